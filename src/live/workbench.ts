import type { AdoptChoices, Adoption } from '../adopt/adopt';
import type { Change } from '../diff/changes';
import { parseArea, type Area, type Grid, type Sheet } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { adoptSheets } from '../jobs/adopt';
import { check } from '../jobs/check';
import { checkBookAgainst, schemaFrom } from '../jobs/conformance';
import { exportChecked, type ExportOptions } from '../jobs/export';
import { fix } from '../jobs/fix';
import { importFile } from '../jobs/import';
import { checkGrid, openGrid, openStep, tryOpenStep, type Checked } from '../jobs/load';
import { runJob, type Result } from '../jobs/result';
import { template } from '../jobs/template';
import { storedFingerprint } from '../mapping/fingerprint';
import { isError, type Finding } from '../problems/finding';
import type { CellEdit, Lang, Place, Problem } from '../problems/problem';
import { emptyBook, type Book } from '../sheets/book';
import { planWorkbook, toGrid, type PlannedRow, type SheetPlan, type WorkbookPlan } from '../sheets/plan';
import { readBook, sheetIdOf, type ReadingCache } from '../sheets/read-book';
import { SHEET_IDS, specOf } from '../sheets/sheets';
import { toWorkbook } from '../sheets/template';
import { addBlankTitle } from '../sheets/write-book';
import { rowOfBlock, type Block } from './block';
import { cardOf, type Card } from './card';
import { contextsOf, searchNodes, visibleNodes, type TreeNode } from './tree';

export interface Report {
  /** Grows whenever cells are read. */
  revision: number;
  hasSheets: boolean;
  problems: Problem[];
  /** The edits of all the fixes that can be made together, fix by fix. */
  fixes: CellEdit[][];
  /** Rows by sheet, for sheets that have any. */
  counts: [sheet: string, rows: number][];
  contexts: string[];
  /** It was imported from a model with geometry. */
  hasGeometry: boolean;
}

/** Rows that are ready to become sheets or a workbook file, unless `status` says why there are none. */
export interface Loaded extends Result {
  counts?: Report['counts'];
}

export interface AdoptPreview extends Loaded {
  matching?: Adoption['matching'];
}

export interface Written extends Result {
  changes?: Change[];
}

export type ExportChoices = Pick<ExportOptions, 'protocol' | 'date' | 'base' | 'cadTree'>;
export type RowView = { header: string; text: string; isAtFault: boolean }[];

const countsOf = (book: Book): Report['counts'] =>
  SHEET_IDS.filter((id) => id !== 'title' && book[id].length > 0).map((id) => [specOf(id).name, book[id].length]);

const kindOf = (grid: Grid): 'workbook' | 'table' =>
  grid.some(({ name }) => sheetIdOf(name) === 'products') ? 'workbook' : 'table';

/** One open workbook and all that the interface asks of it. It lives in a worker, so it takes and gives plain data. */
export class Workbench {
  private lang: Lang = 'ru';
  private sheets = new Map<string, Sheet>();
  private readonly cache: ReadingCache = new WeakMap();
  private latest?: Checked;
  private revision = 0;
  /** The file that the page opened. */
  private file?: Uint8Array;
  /** What import, adopt or the template made, until it is put into sheets or saved. */
  private pending?: WorkbookPlan;
  private table: Grid = [];

  private get checked(): Checked {
    return (this.latest ??= checkGrid([...this.sheets.values()], { cache: this.cache }));
  }

  setLanguage(lang: Lang): void {
    this.lang = lang;
  }

  /** Forgets the sheets that are not named. */
  keepSheets(names: string[]): void {
    this.sheets = new Map(names.flatMap((name) => (this.sheets.has(name) ? [[name, this.sheets.get(name)!]] : [])));
    this.latest = undefined;
  }

  /** With `merges`, starts the sheet afresh. */
  updateSheet(name: string, block?: Block, merges?: Area[]): void {
    const old = merges ? undefined : this.sheets.get(name);
    const rows = old?.rows ?? [];
    block?.values.forEach((_, at) => (rows[block.top + at] = rowOfBlock(block, at)));
    this.sheets.set(name, { name, rows, merges: merges ?? old?.merges ?? [] });
    this.revision++;
    this.latest = undefined;
  }

  async report(): Promise<Report> {
    const { problems, checked } = await runJob({ lang: this.lang }, () => ({
      findings: this.checked.findings,
      checked: this.checked,
    }));
    const model = checked?.model;
    return {
      revision: this.revision,
      hasSheets: [...this.sheets.keys()].some(sheetIdOf),
      problems,
      fixes: problems.flatMap(({ fix }) => (fix ? [fix.edits] : [])),
      counts: countsOf(model?.book ?? emptyBook()),
      contexts: model ? contextsOf(model) : [],
      hasGeometry: (model && storedFingerprint(model.book)?.hasGeometry) ?? false,
    };
  }

  tree(context: string, toggled: string[], search: string): TreeNode[] {
    return search.trim() === ''
      ? visibleNodes(this.checked.model, context, toggled)
      : searchNodes(this.checked.model, search);
  }

  card({ sheet = '', cell = '' }: Place): Card | undefined {
    return cardOf(this.checked.model, sheet, parseArea(cell)?.top ?? -1, this.lang);
  }

  /** The filled cells of a row, and the one at fault even if it is empty. */
  row({ sheet = '', cell = '' }: Place): RowView {
    const [area, rows, id] = [parseArea(cell), this.sheets.get(sheet)?.rows, sheetIdOf(sheet)];
    if (!area || !rows || !id) return [];
    const header = rows[this.checked.model.book[id][0]?.layout.headerRow ?? 0] ?? [];
    const cells = Array.from(header, (name, column) => ({
      header: shownText(name),
      text: shownText(rows[area.top]?.[column]),
      isAtFault: column === area.left,
    }));
    return cells.filter(({ header: name, text, isAtFault }) => isAtFault || (text !== '' && name !== '#'));
  }

  export(choices: ExportChoices): Promise<Written> {
    return runJob({ lang: this.lang }, () => exportChecked(this.checked, choices));
  }

  checkAgainst(schema: Uint8Array): Promise<Result> {
    const { lang, file } = this;
    return file
      ? check(file, { lang, schema })
      : runJob({ lang }, () => ({ findings: checkBookAgainst(schemaFrom(schema), this.checked) }));
  }

  private load<Extra extends { findings: Finding[]; book?: Book }>(make: () => Extra | Promise<Extra>) {
    return runJob({ lang: this.lang }, async () => {
      const { book, ...rest } = await make();
      this.pending = rest.findings.some(isError) ? undefined : book && planWorkbook(book, 'full');
      return { ...rest, findings: rest.findings, counts: book && countsOf(book) };
    });
  }

  template(example: boolean): Promise<Uint8Array> {
    return template({ example });
  }

  loadTemplate(example: boolean): Promise<Loaded> {
    return this.load(async () => ({
      findings: [],
      book: example ? readBook((await openGrid(await template({ example }))).grid).book : addBlankTitle(emptyBook()),
    }));
  }

  loadStep(bytes: Uint8Array, encoding?: string): Promise<Loaded> {
    return this.load(() => {
      const { model, findings } = importFile(openStep(bytes, encoding), { encoding });
      return { findings, book: model.book };
    });
  }

  /** Sets one sheet aside as the parts list to adopt. */
  takeTable(name: string): void {
    this.table = [...this.sheets.values()].filter((sheet) => sheet.name === name);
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

  /** Makes the loaded rows the open workbook, and returns its file. */
  openLoaded(): Uint8Array {
    const book = this.pending ?? { sheets: [] };
    const workbook = toWorkbook(book);
    this.show(toGrid(book));
    this.file ??= workbook;
    return workbook;
  }

  private show(grid: Grid): void {
    this.revision++;
    this.sheets = new Map(grid.map((sheet) => [sheet.name, sheet]));
    this.latest = undefined;
  }

  /** A STEP file is then to be loaded, and a table that is not our workbook to be adopted. */
  openFile(bytes: Uint8Array, name: string): Promise<Result & { kind?: 'workbook' | 'step' | 'table' }> {
    return runJob({ lang: this.lang }, async () => {
      const grid = tryOpenStep(bytes) ? undefined : (await openGrid(bytes, name)).grid;
      const kind = grid ? kindOf(grid) : ('step' as const);
      this.file = kind === 'table' ? undefined : bytes;
      this.table = grid ?? [];
      this.show(kind === 'workbook' ? this.table : []);
      return { findings: [], kind };
    });
  }

  markedCopy(): Promise<Result> {
    return check(this.file ?? new Uint8Array(), { lang: this.lang, report: true });
  }

  fixedCopy(): Promise<Result> {
    return fix(this.file ?? new Uint8Array(), { lang: this.lang });
  }
}
