import type { BomChoices } from '../bom';
import { assembliesIn } from '../bom/tops';
import type { Change } from '../diff/changes';
import type { KernelResults, KernelTask } from '../geometry/task';
import type { Area } from '../grid/grid';
import { printChecked } from '../jobs/bom';
import { check } from '../jobs/check';
import { checkBookAgainst, schemaFrom } from '../jobs/conformance';
import { diffGrid } from '../jobs/diff';
import { editBase, openBase } from '../jobs/edit';
import { deliver, exportChecked, type ExportOptions } from '../jobs/export';
import { planMerge, type MergeOptions, type MergeResult } from '../jobs/merge';
import type { Result } from '../jobs/result';
import { template, type TemplateOptions } from '../jobs/template';
import { formatFingerprint, storedFingerprint } from '../mapping/fingerprint';
import { isFinding } from '../problems/finding';
import type { CellEdit, Lang, Place } from '../problems/problem';
import type { Block } from './block';
import { cardOf, productAt, type Card } from './card';
import { incompleteProducts } from './completeness';
import { editsForField } from './fields';
import { Intake, stemOf, type NamedFile } from './intake';
import { reportOn, type Report } from './report';
import { Runner } from './runner';
import { LiveSheets } from './sheets';
import { SourceModel, type Highlight } from './source';
import { searchNodes, visibleNodes, type TreeNode } from './tree';
import { WorkbookFile } from './workbook-file';

export interface ResultWithChanges extends Result {
  changes?: Change[];
}

/** Cell edits to be written as one group. If planning them failed, `status` says so. */
export interface PlannedEdits extends Result {
  edits?: CellEdit[];
}

export type ExportChoices = Pick<ExportOptions, 'protocol' | 'date' | 'cadTree'>;

/** One open workbook, and all that the interface asks of it. It runs in a worker, so it takes and returns plain data. */
export class Workbench {
  private readonly runner = new Runner();
  private readonly sheets = new LiveSheets();
  readonly intake = new Intake(this.sheets, this.runner);
  readonly file = new WorkbookFile(this.sheets, this.runner);
  /** A file that may be the workbook's model. It is opened lazily, since the sheets may come later or be replaced. */
  private offeredModel?: NamedFile;
  /** The result of opening `offeredModel` for a workbook with this fingerprint. `source` is absent on a mismatch. */
  private opened?: { fingerprint: string; source?: SourceModel };

  private get model() {
    return this.sheets.checked.model;
  }

  private get source(): SourceModel | undefined {
    const { book } = this.model;
    const stored = storedFingerprint(book);
    if (!stored || !this.offeredModel) return undefined;
    const fingerprint = formatFingerprint(stored);
    if (this.opened?.fingerprint !== fingerprint) {
      const { name, bytes } = this.offeredModel;
      const base = openBase(book, bytes);
      this.opened = { fingerprint, source: isFinding(base) ? undefined : new SourceModel(name, bytes, base) };
    }
    return this.opened.source;
  }

  setLanguage(lang: Lang): void {
    this.runner.options.lang = lang;
  }

  // The live sheets.

  keepSheets(names: string[]): void {
    this.sheets.keep(names);
  }

  updateSheet(name: string, block?: Block, merges?: Area[]): void {
    this.sheets.update(name, block, merges);
  }

  hasSameRows(name: string, block: Block): boolean {
    return this.sheets.hasSameRows(name, block);
  }

  // What is shown.

  report(): Report {
    return reportOn(this.sheets, this.source, this.runner.options);
  }

  tree(context: string, toggled: string[], search: string): TreeNode[] {
    const model = this.sheets.modelWithVersions();
    const { lang } = this.runner.options;
    return search.trim() === '' ? visibleNodes(model, context, toggled, lang) : searchNodes(model, search);
  }

  productAt(place: Place): string | undefined {
    return productAt(this.model, place)?.row.id;
  }

  card(place: Place): Card | undefined {
    return cardOf(this.model, place, this.runner.options.lang);
  }

  assemblies(): string[] {
    const ids = assembliesIn(this.model).map(({ version }) => version.product.row.id);
    return [...new Set(ids)];
  }

  // The STEP model that the workbook was imported from.

  offerModel(file: NamedFile): void {
    this.offeredModel = file;
    this.opened = undefined;
    this.sheets.markChanged();
  }

  /** Like `offerModel`, but refuses a file that the workbook was not imported from. */
  chooseModel(file: NamedFile): Promise<Result> {
    return this.runner.run(() => {
      const base = openBase(this.model.book, file.bytes);
      if (isFinding(base)) return { findings: [base] };
      this.offerModel(file);
      return { findings: [] };
    });
  }

  /** Makes export write the model as AP242, whatever its own protocol. */
  raiseToAp242(): void {
    if (this.source) this.source.protocol = 'ap242';
    this.sheets.markChanged();
  }

  geometryTask(job: keyof KernelResults): KernelTask | undefined {
    return this.source?.kernelTask(job);
  }

  highlight(place: Place): Highlight | undefined {
    return this.source?.highlight(productAt(this.model, place), incompleteProducts(this.model));
  }

  placeOfShape(definition: number): Place | undefined {
    return this.source?.placeOf(this.model, definition);
  }

  // Edits, for the host to write.

  /** Plans the edits for a text typed on the card of product `id`, unless `place` now belongs to another product. */
  planTyped(place: Place, id: string, key: string, text: string): Promise<PlannedEdits> {
    return this.runner.run(() => {
      const product = productAt(this.model, place);
      const isSameProduct = product?.row.id === id;
      return { findings: [], edits: isSameProduct ? editsForField(this.model, product, key, text) : undefined };
    });
  }

  planMeasured(measures: KernelResults['measure']): Promise<PlannedEdits> {
    return this.runner.run(() => this.source?.planMeasured(this.model, measures) ?? { findings: [], edits: [] });
  }

  planMerge(
    { name, bytes }: NamedFile,
    choices: Pick<MergeOptions, 'match' | 'assembly'>,
  ): Promise<PlannedEdits & MergeResult> {
    return this.runner.run(() =>
      planMerge(this.sheets.checked, bytes, {
        ...choices,
        name: stemOf(name),
        fileName: name,
        base: this.source?.bytes,
      }),
    );
  }

  /** Lists the changes that lead from the open workbook to another file. */
  compare({ bytes }: NamedFile): Promise<ResultWithChanges> {
    return diffGrid(this.sheets.grid, bytes, this.runner.options);
  }

  // Files to save.

  export(choices: ExportChoices): Promise<ResultWithChanges> {
    return this.runner.run(() => exportChecked(this.sheets.checked, choices));
  }

  /** Writes the workbook's edits into a copy of its model. */
  exportModel(): Promise<ResultWithChanges> {
    return this.runner.run(() => {
      const { base, protocol } = this.source!;
      const { draft, ...edited } = editBase(this.sheets.checked, base, protocol);
      return { ...edited, ...deliver(draft?.stream.bind(draft), {}) };
    });
  }

  print(choices: BomChoices): Promise<Result> {
    return this.runner.run(() => printChecked(this.sheets.checked, choices));
  }

  /** Checks the edited model against an EXPRESS schema, or the plain export if the model's file is not given. */
  async checkAgainst(schema: Uint8Array): Promise<Result> {
    if (!this.source) {
      return this.runner.run(() => ({ findings: checkBookAgainst(schemaFrom(schema), this.sheets.checked) }));
    }
    const written = await this.exportModel();
    return written.output ? check(written.output, { ...this.runner.options, schema }) : written;
  }

  template(options: TemplateOptions): Promise<Uint8Array> {
    return template(options);
  }
}
