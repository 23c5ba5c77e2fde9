import { address, isBlank, type Cell, type Sheet } from '../grid/grid';
import { shownText } from '../grid/number-format';
import type { Finding } from '../problems/finding';
import { looseLookup, looseName } from '../spelling/look-alikes';
import { nearest } from '../spelling/speller';
import type { Layout } from './book';
import { missingColumn, misspeltName, repeatedName, unknownColumn } from './layout-problems';
import { columnsOf, specOf, type SheetId } from './sheets';
import { ORIGIN_HEADER } from './vocabulary';

/** How far down a title may push the header. */
const HEADER_SEARCH = 50;
export const ORIGIN = 'origin';

const SERIAL_HEADERS = new Set(['№', '№ п/п', 'N п/п', 'п/п', 'N', 'No', '№ строки'].map(looseName));
export const isSerialHeader = (text: string): boolean => SERIAL_HEADERS.has(looseName(text));

const lookups: Partial<Record<SheetId, ReturnType<typeof headerLookup>>> = {};

function headerLookup(id: SheetId): (cell: Cell) => string | undefined {
  const columns = columnsOf(id);
  const find = looseLookup([
    ...columns.map(([key, { header }]) => [header, key] as const),
    ...columns.flatMap(([key, { aliases = [] }]) => aliases.map((alias) => [alias, key] as const)),
    [ORIGIN_HEADER, ORIGIN],
  ]);
  return (cell) => (typeof cell === 'string' && cell.length < 100 ? find(cell) : undefined);
}

/** Of a sheet's first filled rows, the earliest that names the most columns. */
export function findHeaderRow({ rows }: Sheet, score: (cells: Cell[]) => number): number {
  let [best, bestScore] = [-1, 0];
  for (let index = 0, seen = 0; index < rows.length && seen < HEADER_SEARCH; index++) {
    const cells = rows[index];
    if (!cells || cells.every(isBlank)) continue;
    seen++;
    const points = score(cells);
    if (points > bestScore) [best, bestScore] = [index, points];
  }
  return best;
}

/** Finds the header and the columns under it, and reports those that are missing, repeated or foreign. */
export function findLayout(id: SheetId, sheet: Sheet, findings: Finding[]): Layout {
  const keyOf = (lookups[id] ??= headerLookup(id));
  const found = findHeaderRow(sheet, (cells) => new Set(cells.map(keyOf).filter(Boolean)).size);
  const headerRow = found >= 0 ? found : sheet.rows.findIndex((cells) => cells?.some((cell) => !isBlank(cell)));
  const header = sheet.rows[headerRow] ?? [];
  const width = sheet.rows.reduce((most, cells) => Math.max(most, cells?.length ?? 0), 0);
  const layout: Layout = { sheet: id, name: sheet.name, headerRow, columns: new Map(), width };
  if (headerRow < 0) return layout;
  const placeOf = (column: number) => ({ sheet: sheet.name, cell: address(headerRow, column) });

  const filled = new Set<number>();
  const unmatched = Array.from({ length: width }, (_, column) => column).filter(
    (column) => keyOf(header[column]) === undefined,
  );
  for (let index = headerRow + 1; index < sheet.rows.length && filled.size < unmatched.length; index++) {
    const cells = sheet.rows[index] ?? [];
    for (let at = 0; at < unmatched.length && unmatched[at]! < cells.length; at++) {
      if (!isBlank(cells[unmatched[at]!])) filled.add(unmatched[at]!);
    }
  }

  header.forEach((cell, column) => {
    const key = keyOf(cell);
    if (key === undefined) return;
    const first = layout.columns.get(key);
    if (first === undefined) layout.columns.set(key, column);
    else findings.push(repeatedName(placeOf(column), { name: shownText(cell), first: placeOf(first).cell }));
  });

  const absent = new Map(
    columnsOf(id)
      .filter(([key]) => !layout.columns.has(key))
      .map(([, column]) => [column.header, column]),
  );
  for (const column of found < 0 ? [] : unmatched) {
    const name = shownText(header[column]).trim();
    if (isSerialHeader(name) || (name === '' && !filled.has(column))) continue;
    const meant = absent.get(nearest(name.replace('*', ''), absent.keys()) ?? '');
    if (!meant) findings.push(unknownColumn(placeOf(column), { name }));
    else if (meant.required) findings.push(missingColumn(placeOf(column), { headers: [meant.header], near: name }));
    else findings.push(misspeltName(placeOf(column), { name, meant: meant.header }));
    absent.delete(meant?.header ?? '');
  }
  const headers = [...absent.values()].filter(({ required }) => required).map((column) => column.header);
  if (found < 0 && headers.length === 0)
    headers.push(...Object.values(specOf(id).columns).map((column) => column.header));
  if (headers.length > 0) findings.push(missingColumn(placeOf(0), { headers }));
  return layout;
}
