import type { AdoptChoices, Adoption } from '../adopt/adopt';
import { assembliesIn, type BomChoices } from '../bom';
import type { Change } from '../diff/changes';
import { measuredRows, partsAmong } from '../geometry/measured';
import type { Results, Task } from '../geometry/task';
import { parseArea, type Area, type Grid } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { refuseUnread } from '../grid/unread';
import { adoptSheets } from '../jobs/adopt';
import { printChecked } from '../jobs/bom';
import { check } from '../jobs/check';
import { checkBookAgainst, schemaFrom } from '../jobs/conformance';
import { diffGrid } from '../jobs/diff';
import { editBase, openBase } from '../jobs/edit';
import { deliver, exportChecked, type ExportOptions } from '../jobs/export';
import { importFile } from '../jobs/import';
import { openGrid, openRequirements, openStep, tryOpenStep } from '../jobs/load';
import { planMerge, type MergeOptions, type MergeResult } from '../jobs/merge';
import { runJob, type Result } from '../jobs/result';
import { planTemplate, template, type TemplateOptions } from '../jobs/template';
import { fingerprintOf, formatFingerprint, storedFingerprint } from '../mapping/fingerprint';
import { isError, type Finding } from '../problems/finding';
import type { CellEdit, Lang, Place } from '../problems/problem';
import type { Book } from '../sheets/book';
import { planWorkbook, type PlannedRow, type SheetPlan, type WorkbookPlan } from '../sheets/plan';
import { isWorkbook, sheetIdOf } from '../sheets/read-book';
import { toWorkbook } from '../sheets/template';
import type { Block } from './block';
import { cardOf, productAt, type Card } from './card';
import { unfilledIn } from './completeness';
import { measuredEdits, typedEdits } from './fields';
import { countsOf, reportOn, structureOf, type Counts, type Report } from './report';
import { withGroups } from './saved';
import { LiveSheets } from './sheets';
import { Source, type Highlight } from './source';
import { searchNodes, visibleNodes, type TreeNode } from './tree';

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

/** `model` is the very one that the open workbook came from. */
export type FileKind = 'workbook' | 'table' | 'requirements' | 'step' | 'model';

/** Rows that are ready to become sheets or a workbook file, unless `status` says why there are none. */
export interface Loaded extends Result {
  counts?: Counts;
}

export interface AdoptPreview extends Loaded {
  matching?: Adoption['matching'];
}

export interface Written extends Result {
  changes?: Change[];
}

/** Cells to be written all together, unless `status` says why not. */
export interface Planned extends Result {
  edits?: CellEdit[];
}

export type ExportChoices = Pick<ExportOptions, 'protocol' | 'date' | 'cadTree'>;

export type RowView = { header: string; text: string; isAtFault: boolean }[];

const stemOf = (name: string) => name.replace(/\.\w+$/, '');

/** One open workbook and all that the interface asks of it. It lives in a worker, so it takes and gives plain data. */
export class Workbench {
  private lang: Lang = 'ru';
  private readonly sheets = new LiveSheets();
  /** A file that may be the workbook's model. Sheets may come after it, or be replaced. */
  private offered?: NamedFile;
  private opened?: { fingerprint: string; source?: Source };
  /** The page's workbook as a file, and as it was before the last write. */
  private files: Uint8Array[] = [];
  /** What import, adopt or the template made, until it is put into sheets or saved. */
  private pending?: WorkbookPlan;
  private table: Grid = [];

  private get model() {
    return this.sheets.checked.model;
  }

  private get source(): Source | undefined {
    const { book } = this.model;
    const stored = storedFingerprint(book);
    if (!stored || !this.offered) return undefined;
    const fingerprint = formatFingerprint(stored);
    if (this.opened?.fingerprint !== fingerprint) {
      const base = openBase(book, this.offered.bytes);
      this.opened = {
        fingerprint,
        source: 'rule' in base ? undefined : new Source(this.offered.name, this.offered.bytes, base),
      };
    }
    return this.opened.source;
  }

  /** What the command is told by flags has controls here. */
  private get options() {
    return { lang: this.lang, hasFlags: false };
  }

  private run<Extra extends { findings: Finding[] }>(job: () => Extra | Promise<Extra>) {
    return runJob(this.options, job);
  }

  setLanguage(lang: Lang): void {
    this.lang = lang;
  }

  // The live sheets.

  keepSheets(names: string[]): void {
    this.sheets.keep(names);
  }

  updateSheet(name: string, block?: Block, merges?: Area[]): void {
    this.sheets.update(name, block, merges);
  }

  holds(name: string, block: Block): boolean {
    return this.sheets.holds(name, block);
  }

  // What is shown.

  report(): Report {
    return reportOn(this.sheets, this.source, this.lang);
  }

  tree(context: string, toggled: string[], search: string): TreeNode[] {
    const model = structureOf(this.sheets);
    return search.trim() === '' ? visibleNodes(model, context, toggled) : searchNodes(model, search);
  }

  productAt(place: Place): string | undefined {
    return productAt(this.model, place)?.row.id;
  }

  card(place: Place): Card | undefined {
    return cardOf(this.model, place, this.lang);
  }

  /** The filled cells of a row, and the one at fault even if it is empty. */
  row({ sheet = '', cell = '' }: Place): RowView {
    const { grid, layouts } = this.sheets.checked;
    const [area, rows, id] = [parseArea(cell), grid.find(({ name }) => name === sheet)?.rows, sheetIdOf(sheet)];
    if (!area || !rows || !id) return [];
    const cells = Array.from(rows[layouts.get(id)?.headerRow ?? 0] ?? [], (name, column) => ({
      header: shownText(name),
      text: shownText(rows[area.top]?.[column]),
      isAtFault: column === area.left,
    }));
    return cells.filter(({ header, text, isAtFault }) => isAtFault || (text !== '' && header !== '#'));
  }

  assemblies(): string[] {
    return [...new Set(assembliesIn(this.model).map(({ version }) => version.product.row.id))];
  }

  // The model.

  offerModel(file: NamedFile): void {
    [this.offered, this.opened] = [file, undefined];
    this.sheets.touch();
  }

  /** Refuses a file that the workbook did not come from. */
  chooseModel(file: NamedFile): Promise<Result> {
    return this.run(() => {
      const base = openBase(this.model.book, file.bytes);
      if ('rule' in base) return { findings: [base] };
      this.offerModel(file);
      return { findings: [] };
    });
  }

  raiseModel(): void {
    if (this.source) this.source.protocol = 'ap242';
    this.sheets.touch();
  }

  geometryTask<Job extends keyof Results>(job: Job): Task<Job> | undefined {
    const { source } = this;
    const all = source?.drawn ?? [];
    return (
      source && {
        job,
        step: source.base.file.bytes,
        definitions: job === 'mesh' ? all.map(({ definition }) => definition) : partsAmong(all),
      }
    );
  }

  highlight(place: Place): Highlight | undefined {
    return this.source?.highlight(productAt(this.model, place), unfilledIn(this.model));
  }

  placeOfShape(definition: number): Place | undefined {
    return this.source?.placeOf(this.model, definition);
  }

  // Edits, for the host to write.

  /** `id` is the product that the card showed. If its row now holds another, nothing is planned. */
  planTyped(place: Place, id: string, key: string, text: string): Promise<Planned> {
    return this.run(() => {
      const product = productAt(this.model, place);
      return {
        findings: [],
        edits: product?.row.id === id ? typedEdits(this.sheets.checked, product, key, text) : undefined,
      };
    });
  }

  planMeasured(measures: Results['measure']): Promise<Planned> {
    return this.run(() => {
      const { rows, findings } = measuredRows(this.model, this.source?.drawn ?? [], measures);
      return { findings, edits: measuredEdits(this.sheets.checked, rows) };
    });
  }

  planMerge(
    { name, bytes }: NamedFile,
    choices: Pick<MergeOptions, 'match' | 'assembly'>,
  ): Promise<Planned & MergeResult> {
    return this.run(() =>
      planMerge(this.sheets.checked, bytes, {
        ...choices,
        name: stemOf(name),
        fileName: name,
        base: this.source?.bytes,
      }),
    );
  }

  /** From the open workbook to another file. */
  compare({ bytes }: NamedFile): Promise<Written> {
    return diffGrid(this.sheets.grid, bytes, this.options);
  }

  // Files out.

  export(choices: ExportChoices): Promise<Written> {
    return this.run(() => exportChecked(this.sheets.checked, choices));
  }

  exportModel(): Promise<Written> {
    return this.run(() => {
      const { base, protocol } = this.source!;
      const { draft, ...edited } = editBase(this.sheets.checked, base, protocol);
      return { ...edited, ...deliver(draft?.stream.bind(draft), {}) };
    });
  }

  print(choices: BomChoices): Promise<Result> {
    return this.run(() => printChecked(this.sheets.checked, choices));
  }

  /** Of the model as it would be written, if that is known, else of the plain export. */
  async checkAgainst(schema: Uint8Array): Promise<Result> {
    const written = this.source && (await this.exportModel());
    if (!written) return this.run(() => ({ findings: checkBookAgainst(schemaFrom(schema), this.sheets.checked) }));
    return written.output ? check(written.output, { ...this.options, schema }) : written;
  }

  template(options: TemplateOptions): Promise<Uint8Array> {
    return template(options);
  }

  // Files in.

  /** A table that is not our workbook is kept, to be adopted. */
  examine({ name, bytes }: NamedFile): Promise<Result & { kind?: FileKind }> {
    return this.run(async (): Promise<{ findings: Finding[]; kind: FileKind }> => {
      refuseUnread(name);
      const step = tryOpenStep(bytes);
      if (step)
        return {
          findings: [],
          kind: fingerprintOf(step).content === storedFingerprint(this.model.book)?.content ? 'model' : 'step',
        };
      this.table = (await openGrid(bytes, stemOf(name))).grid;
      const hasRequirements = this.table.some((sheet) => sheetIdOf(sheet.name) === 'requirements');
      return { findings: [], kind: isWorkbook(this.table) ? 'workbook' : hasRequirements ? 'requirements' : 'table' };
    });
  }

  require({ bytes }: NamedFile): Promise<Result> {
    return this.run(async () => {
      const requirements = (await openRequirements(bytes))!;
      // Their cells are in another file, so a fault in them is told once and stops them being taken.
      if (!requirements.findings.some(isError)) this.sheets.require({ ...requirements, findings: [] });
      return { findings: requirements.findings };
    });
  }

  private load<Extra extends { findings: Finding[]; book?: Book; plan?: WorkbookPlan }>(make: () => Promise<Extra>) {
    return this.run(async () => {
      const { book, plan, ...rest } = await make();
      this.pending = rest.findings.some(isError) ? undefined : (plan ?? (book && planWorkbook(book, 'flat')));
      return { ...rest, findings: rest.findings, counts: book && countsOf(book) };
    });
  }

  loadTemplate(options: TemplateOptions): Promise<Loaded> {
    return this.load(async () => ({ findings: [], plan: await planTemplate(options) }));
  }

  loadStep({ name, bytes }: NamedFile, encoding?: string): Promise<Loaded> {
    return this.load(async () => {
      const { model, plan, findings } = await importFile(openStep(bytes, encoding), {
        encoding,
        fileName: name,
        layout: 'flat',
      });
      return { findings, plan, book: model.book };
    });
  }

  /** Sets live sheets aside as the parts list to adopt. */
  takeTable(names: string[]): void {
    this.table = names.flatMap((name) => this.sheets.grid.filter((sheet) => sheet.name === name));
  }

  loadTable(choices: AdoptChoices): Promise<AdoptPreview> {
    return this.load(() => adoptSheets(this.table, choices));
  }

  planSheets(): SheetPlan[] {
    return (this.pending?.sheets ?? []).map(({ name, role, hidden, columns, rowCount }) => ({
      name,
      role,
      hidden,
      columns,
      rowCount,
    }));
  }

  plannedRows(name: string, from: number, count: number): PlannedRow[] {
    const sheet = this.pending?.sheets.find((each) => each.name === name);
    return sheet ? Array.from({ length: count }, (_, at) => sheet.row(from + at)) : [];
  }

  // The page's workbook, which is a file.

  private async show(files: Uint8Array[]): Promise<void> {
    this.sheets.replace((await openGrid(files[0]!)).grid);
    this.files = files;
  }

  /** With no file, opens the rows that were loaded. */
  async open(bytes?: Uint8Array): Promise<void> {
    return this.show([bytes ?? (await toWorkbook(this.pending!))]);
  }

  write(groups: CellEdit[][]): Promise<Result> {
    return this.run(async () => {
      const { output, findings } = await withGroups(this.files[0]!, groups);
      await this.show([output, this.files[0]!]);
      return { findings };
    });
  }

  undo(): Promise<void> {
    return this.show(this.files.slice(-1));
  }

  saved(): Uint8Array {
    return this.files[0]!;
  }

  markedCopy(): Promise<Result> {
    return check(this.saved(), { ...this.options, report: true });
  }
}
