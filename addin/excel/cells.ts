import { groupBy, type CellEdit, type Place, type Scalar } from '../../src/live';
import { Failure } from '../failure';
import { inChunks } from './chunks';
import { listSheets, type SheetInfo } from './read';

export const TEXT_FORMAT = '@';

/** Even in a text cell Excel takes a leading apostrophe for a mark, and drops it. */
export const literal = (value: Scalar | null | undefined): Scalar =>
  typeof value === 'string' && value.startsWith("'") ? `'${value}` : (value ?? '');

export function refuseProtected(sheets: SheetInfo[], names: Iterable<string | undefined>): void {
  const wanted = new Set(names);
  const locked = sheets.find(({ name, isProtected }) => isProtected && wanted.has(name));
  if (locked) throw new Failure((failures) => failures.protectedSheet(locked.name));
}

/** Fails at once, rather than wait, if a cell is being edited. */
export const ensureIdle = (): Promise<unknown> => Excel.run(listSheets);

export function select({ sheet, cell }: Place): Promise<void> {
  return Excel.run(async (context) => {
    if (sheet === undefined) return;
    const worksheet = context.workbook.worksheets.getItem(sheet);
    worksheet.activate();
    if (cell !== undefined) worksheet.getRange(cell).select();
    await context.sync();
  });
}

/** Makes each fix whole or not at all, and replaces no formula. */
export async function applyFixes(fixes: CellEdit[][]): Promise<void> {
  refuseProtected(await Excel.run(listSheets), groupBy(fixes.flat(), ({ sheet }) => sheet).keys());
  let formula: CellEdit | undefined;
  await inChunks(fixes.length, 100, (from, count) =>
    Excel.run(async (context) => {
      const cellOf = (edit: CellEdit) => ({
        edit,
        range: context.workbook.worksheets
          .getItem(edit.sheet)
          .getRange(edit.cell)
          .load(['formulas', 'values', 'numberFormat']),
      });
      const chunk = fixes.slice(from, from + count).map((edits) => edits.map(cellOf));
      await context.sync();
      for (const cells of chunk) {
        const computed = cells.find(({ range }) => range.formulas[0]?.[0] !== range.values[0]?.[0]);
        formula ??= computed?.edit;
        for (const { edit, range } of computed ? [] : cells) {
          if (typeof edit.value === 'string') range.numberFormat = [[TEXT_FORMAT]];
          else if (range.numberFormat[0]?.[0] === TEXT_FORMAT) range.numberFormat = [['General']];
          range.values = [[literal(edit.value)]];
        }
      }
      await context.sync();
    }),
  );
  const cell = formula && `${formula.sheet}!${formula.cell}`;
  if (cell) throw new Failure((failures) => failures.formula(cell));
}
