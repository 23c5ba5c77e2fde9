// Which column a header means, and which row of a sheet is its header.
import { isBlank, type Cell, type Sheet } from '../grid/grid';
import { looseLookup, looseName } from '../spelling/look-alikes';
import { commonProperty } from './common-properties';
import { columnsOf, specOf, type SheetId } from './sheets';
import { splitUnit } from './parse-quantity';
import { ORIGIN_HEADER } from './vocabulary';

/** The key of the hidden `#` column. */
export const ORIGIN_KEY = 'origin';

/** How many rows are searched for the header, since a title may push it down. */
const HEADER_SEARCH_ROWS = 50;

/** A text this long or longer is never the header of a declared column. */
const HEADER_LENGTH_LIMIT = 100;

/** Gives the key of the column that a header cell names. */
export type HeaderLookup = (cell: Cell) => string | undefined;

/** Gives the name under which «Типы свойств» lists a property, from any spelling of it. */
export type TypeLookup = (text: string) => string | undefined;

function makeHeaderLookup(id: SheetId): HeaderLookup {
  const columns = [...columnsOf(id), ...Object.entries(specOf(id).short ?? {})];
  const headers = columns.map(([key, { header }]) => [header, key] as const);
  const aliases = columns.flatMap(([key, { aliases = [] }]) => aliases.map((alias) => [alias, key] as const));
  // The earliest entry wins, so one column's header outranks another's alias.
  const findKey = looseLookup([...headers, ...aliases, [ORIGIN_HEADER, ORIGIN_KEY]]);
  return (cell) => (typeof cell === 'string' && cell.length < HEADER_LENGTH_LIMIT ? findKey(cell) : undefined);
}

const lookups: Partial<Record<SheetId, HeaderLookup>> = {};

/** The lookup of a sheet's declared columns, its short ones and `#` included. */
export function headerLookupOf(id: SheetId): HeaderLookup {
  lookups[id] ??= makeHeaderLookup(id);
  return lookups[id];
}

export function isDeclaredHeader(id: SheetId, text: string): boolean {
  const keyOf = headerLookupOf(id);
  return keyOf(text) !== undefined;
}

/** The index of the best-scoring row among a sheet's first filled rows. The earliest wins a tie. -1 if all score 0. */
export function findHeaderRow({ rows }: Sheet, score: (cells: Cell[]) => number): number {
  let bestIndex = -1;
  let bestScore = 0;
  let filledRows = 0;
  for (let index = 0; index < rows.length && filledRows < HEADER_SEARCH_ROWS; index++) {
    const cells = rows[index];
    if (!cells || cells.every(isBlank)) continue;
    filledRows++;
    const rowScore = score(cells);
    if (rowScore > bestScore) {
      bestIndex = index;
      bestScore = rowScore;
    }
  }
  return bestIndex;
}

/** Whether a sheet with a declared name is really that sheet, and not the user's own: see `identifyingColumns`. */
export function isOurSheet(id: SheetId, { rows }: Sheet): boolean {
  const { identifyingColumns } = specOf(id);
  if (!identifyingColumns) return true;
  const keyOf = headerLookupOf(id);
  const isIdentifying = (cell: Cell) => identifyingColumns.includes(keyOf(cell) ?? '');
  return rows.slice(0, HEADER_SEARCH_ROWS).some((cells) => cells?.some(isIdentifying));
}

export const PROPERTY_KEY_PREFIX = 'property ';

/** The key of the short column that holds a property. All spellings of a common property have one key. */
export const propertyKey = (name: string): string => PROPERTY_KEY_PREFIX + (commonProperty(name)?.name ?? name);

/** The property that a header of «Изделия» names, if it is a listed type or a common one. */
export function parsePropertyHeader(header: string, findType: TypeLookup): { name: string; unit: string } | undefined {
  const text = header.replace(/\s+/g, ' ').trim();
  // The name of a type may itself end in what looks like a unit.
  const wholeName = findType(text);
  if (wholeName !== undefined) return { name: wholeName, unit: '' };

  const { name, unit } = splitUnit(text);
  const typeName = findType(name);
  if (typeName !== undefined) return { name: typeName, unit };

  const common = commonProperty(name);
  if (!common) return undefined;
  // «МАССА» becomes «Масса», but an alias such as «Вес» stays as typed.
  const isAlias = looseName(name) !== looseName(common.name);
  return { name: isAlias ? name : common.name, unit };
}
