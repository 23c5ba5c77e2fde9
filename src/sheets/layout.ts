import { address, isBlank, type Cell, type Sheet } from '../grid/grid';
import { shownText } from '../grid/number-format';
import type { Finding } from '../problems/finding';
import { looseLookup, looseName } from '../spelling/look-alikes';
import { nearest } from '../spelling/speller';
import type { Layout } from './book';
import { COMMON_PROPERTIES, commonProperty } from './common-properties';
import { missingColumn, misspeltName, repeatedName, unknownColumn } from './layout-problems';
import { columnsOf, specOf, type SheetId } from './sheets';
import { splitUnit } from './typed-text';
import { ORIGIN_HEADER } from './vocabulary';

/** How far down a title may push the header. */
const HEADER_SEARCH = 50;
export const ORIGIN = 'origin';

const SERIAL_HEADERS = new Set(['№', '№ п/п', 'N п/п', 'п/п', 'N', 'No', '№ строки'].map(looseName));
export const isSerialHeader = (text: string): boolean => SERIAL_HEADERS.has(looseName(text));

const lookups: Partial<Record<SheetId, ReturnType<typeof headerLookup>>> = {};

function headerLookup(id: SheetId): (cell: Cell) => string | undefined {
  const columns = [...columnsOf(id), ...Object.entries(specOf(id).short ?? {})];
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

/** Whether a sheet that has one of our names has what makes it ours. */
export function isOurs(id: SheetId, { rows }: Sheet): boolean {
  const { identifyingColumns } = specOf(id);
  const keyOf = (lookups[id] ??= headerLookup(id));
  return (
    !identifyingColumns ||
    rows.slice(0, HEADER_SEARCH).some((cells) => cells?.some((cell) => identifyingColumns.includes(keyOf(cell) ?? '')))
  );
}

export const isDeclaredHeader = (id: SheetId, text: string): boolean =>
  (lookups[id] ??= headerLookup(id))(text) !== undefined;

/** The key of a column of «Изделия» that holds a property. */
export const propertyKey = (name: string): string => `property ${commonProperty(name)?.name ?? name}`;

/** The property that a header of «Изделия» names, if it is a listed type or a common one. */
export function propertyHeaded(header: string, types: TypeLookup): { name: string; unit: string } | undefined {
  const text = header.replace(/\s+/g, ' ').trim();
  const whole = types(text);
  if (whole !== undefined) return { name: whole, unit: '' };
  const { name, unit } = splitUnit(text);
  const common = commonProperty(name);
  const known = types(name) ?? (common && (looseName(name) === looseName(common.name) ? common.name : name));
  return known === undefined ? undefined : { name: known, unit };
}

export type TypeLookup = (text: string) => string | undefined;

/** On «Изделия», properties are columns too, and a position or a quantity means something only beside an assembly. */
function withShortForm(
  declared: (cell: Cell) => string | undefined,
  header: Cell[],
  types: TypeLookup,
): typeof declared {
  const hasAssembly = header.some((cell) => declared(cell) === 'assembly');
  return (cell) => {
    const key = declared(cell);
    if (key !== undefined) return hasAssembly || !['position', 'quantity', 'unit'].includes(key) ? key : undefined;
    const property = typeof cell === 'string' && cell.length < 200 ? propertyHeaded(cell, types) : undefined;
    // Шероховатость Ra and Шероховатость Rz are two columns.
    return property && (/\bR[az]$/.test(property.name) ? `property ${property.name}` : propertyKey(property.name));
  };
}

/** The header that a slip in a common property's name was meant to be. */
function nearProperty(header: string, { columns }: Layout): string | undefined {
  const { name, unit } = splitUnit(header);
  const near =
    name.length > 3
      ? nearest(
          name,
          COMMON_PROPERTIES.map((each) => each.name),
        )
      : undefined;
  const isSlip =
    near !== undefined &&
    near[0]?.toLowerCase() === name[0]?.toLowerCase() &&
    Math.abs(near.length - name.length) < 2 &&
    !columns.has(propertyKey(near));
  return isSlip ? [near, unit].filter(Boolean).join(', ') : undefined;
}

/** Finds the header and the columns under it, and reports those that are missing, repeated or foreign. */
export function findLayout(id: SheetId, sheet: Sheet, findings: Finding[], types: TypeLookup): Layout {
  const declared = (lookups[id] ??= headerLookup(id));
  const found = findHeaderRow(sheet, (cells) => new Set(cells.map(declared).filter(Boolean)).size);
  const headerRow = found >= 0 ? found : sheet.rows.findIndex((cells) => cells?.some((cell) => !isBlank(cell)));
  const header = sheet.rows[headerRow] ?? [];
  const keyOf = specOf(id).short ? withShortForm(declared, header, types) : declared;
  const width = sheet.rows.reduce((most, cells) => Math.max(most, cells?.length ?? 0), 0);
  const layout: Layout = {
    sheet: id,
    name: sheet.name,
    headerRow,
    columns: new Map(),
    width,
    merges: sheet.merges,
    height: sheet.rows.findLastIndex((cells) => cells?.some((cell) => !isBlank(cell))) + 1,
  };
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
    const property = specOf(id).short && !meant ? nearProperty(name, layout) : undefined;
    if (property)
      findings.push(
        misspeltName(placeOf(column), { name, meant: property }, [{ ...placeOf(column), value: property }], true),
      );
    else if (!meant)
      findings.push(
        unknownColumn(placeOf(column), {
          name,
          canBeProperty: id === 'products' && name !== '' && declared(name) === undefined,
        }),
      );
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
