// Writes single cells of a live workbook: only into rows that are as they were checked, and so that it can be undone.
import { altersNumbers, groupBy, parseArea, type CellEdit, type Scalar } from '../../src/live';
import type { Core } from '../core';
import { Failure } from '../failure';
import { literal, refuseProtected, TEXT_FORMAT } from './cells';
import { inChunks } from './chunks';
import { listSheets, readBlocks, type RowRange, type SheetInfo } from './read';

/** A header is looked for no lower than this. */
const HEADER_ROWS: RowRange = { top: 0, bottom: 49 };
/** A request about one cell weighs as much as this many cells of a block. */
const CELL_WEIGHT = 20;

interface Content extends CellEdit {
  format: string;
}

export interface Receipt {
  /** The cells as they were. */
  before: Content[];
  addedSheets: string[];
  /** The written rows as they were left. */
  after: string;
  /** The first cell that was not written because it holds a formula. */
  formula?: CellEdit;
}

function rowsOf(edits: CellEdit[]): RowRange {
  const rows = edits.map(({ cell }) => parseArea(cell)!.top);
  return { top: rows.reduce((a, b) => Math.min(a, b)), bottom: rows.reduce((a, b) => Math.max(a, b)) };
}

function touched(sheets: SheetInfo[], edits: CellEdit[]): [SheetInfo, RowRange][] {
  const bySheet = groupBy(edits, ({ sheet }) => sheet);
  return sheets.flatMap((sheet): [SheetInfo, RowRange][] =>
    bySheet.has(sheet.name) ? [[sheet, rowsOf(bySheet.get(sheet.name)!)]] : [],
  );
}

/** Some changes, a sort among them, raise no event, so the rows and their headers are read again. */
export async function isAsChecked(core: Core, edits: CellEdit[]): Promise<boolean> {
  let isSame = true;
  for (const [sheet, rows] of touched(await Excel.run(listSheets), edits))
    for (const span of [HEADER_ROWS, rows])
      await readBlocks(sheet, span, async (block) => (isSame &&= await core.holds(sheet.name, block)));
  return isSame;
}

async function snapshotOf(edits: CellEdit[]): Promise<string> {
  const values: unknown[] = [];
  for (const [sheet, rows] of touched(await Excel.run(listSheets), edits))
    await readBlocks(sheet, rows, (block) => values.push(block.values));
  return JSON.stringify(values);
}

const cellOf = ({ workbook }: Excel.RequestContext, { sheet, cell }: CellEdit) =>
  workbook.worksheets.getItem(sheet).getRange(cell);

/** What the cells hold. Nothing for one that holds a formula. */
async function contentsOf(edits: CellEdit[]): Promise<Map<CellEdit, Content>> {
  const contents = new Map<CellEdit, Content>();
  await inChunks(edits.length, CELL_WEIGHT, (from, count) =>
    Excel.run(async (context) => {
      const cells = edits
        .slice(from, from + count)
        .map((edit) => [edit, cellOf(context, edit).load(['formulas', 'values', 'numberFormat'])] as const);
      await context.sync();
      for (const [edit, { formulas, values, numberFormat }] of cells)
        if (formulas[0]?.[0] === values[0]?.[0])
          contents.set(edit, { ...edit, value: values[0]?.[0] as Scalar, format: numberFormat[0]?.[0] as string });
    }),
  );
  return contents;
}

/** Text goes in as text whatever the format, or `001` would become a number and `=x` a formula. */
const put = (contents: Content[]) =>
  inChunks(contents.length, CELL_WEIGHT, (from, count) =>
    Excel.run(async (context) => {
      for (const content of contents.slice(from, from + count)) {
        const [range, { value, format }] = [cellOf(context, content), content];
        const entry = typeof value === 'string' ? TEXT_FORMAT : format;
        range.numberFormat = [[entry]];
        range.values = [[literal(value)]];
        if (entry !== format) range.numberFormat = [[format]];
      }
      await context.sync();
    }),
  );

/** In manual mode, formulas would keep the results that they had before a write. */
const recalculate = () =>
  Excel.run(async (context) => {
    const application = context.workbook.application.load('calculationMode');
    await context.sync();
    if (application.calculationMode !== 'Manual') return;
    application.calculate('Recalculate');
    await context.sync();
  });

async function restore({ before, addedSheets }: Pick<Receipt, 'before' | 'addedSheets'>): Promise<void> {
  await put(before);
  await recalculate();
  await Excel.run(async (context) => {
    for (const { id, name, used } of await listSheets(context))
      if (addedSheets.includes(name) && !used) context.workbook.worksheets.getItem(id).delete();
    await context.sync();
  });
}

/** A number must not become text, a date or hundredths by the format that its cell had. */
function formatFor({ value }: CellEdit, old: string): string {
  if (typeof value === 'string') return TEXT_FORMAT;
  return value !== null && (old === TEXT_FORMAT || altersNumbers(old)) ? 'General' : old;
}

/** Makes each group whole or not at all, and replaces no formula. A failure puts back what was written. */
export async function writeCells(groups: CellEdit[][]): Promise<Receipt> {
  const sheets = await Excel.run(listSheets);
  const names = [...new Set(groups.flat().map(({ sheet }) => sheet))];
  refuseProtected(sheets, names);
  const receipt: Receipt = {
    before: [],
    addedSheets: names.filter((name) => !sheets.some((sheet) => sheet.name === name)),
    after: '',
  };
  try {
    await Excel.run(async (context) => {
      const { worksheets } = context.workbook;
      for (const name of receipt.addedSheets) worksheets.add(name);
      for (const { id, name, isHidden } of sheets)
        if (isHidden && names.includes(name)) worksheets.getItem(id).visibility = 'Visible';
      await context.sync();
    });
    const contents = await contentsOf(groups.flat());
    const edits = groups.filter((group) => group.every((edit) => contents.has(edit))).flat();
    receipt.before = edits.map((edit) => contents.get(edit)!);
    receipt.formula = groups.flat().find((edit) => !contents.has(edit));
    await put(edits.map((edit) => ({ ...edit, format: formatFor(edit, contents.get(edit)!.format) })));
    await recalculate();
    return { ...receipt, after: await snapshotOf(edits) };
  } catch (error) {
    await restore(receipt).catch(() => undefined);
    throw error;
  }
}

/** Excel forgets its own undo history when an add-in writes. */
export async function undoWrite(receipt: Receipt): Promise<void> {
  if ((await snapshotOf(receipt.before)) !== receipt.after) throw new Failure(({ changedSince }) => changedSince);
  refuseProtected(
    await Excel.run(listSheets),
    receipt.before.map(({ sheet }) => sheet),
  );
  await restore(receipt);
}
