import type { Place, Scalar } from '../../src/live';
import { Failure } from '../failure';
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
    const found = (await listSheets(context)).find(({ name }) => name === sheet);
    if (!found) return;
    const worksheet = context.workbook.worksheets.getItem(found.id);
    if (found.isHidden) worksheet.visibility = 'Visible';
    worksheet.activate();
    if (cell !== undefined) worksheet.getRange(cell).select();
    await context.sync();
  });
}
