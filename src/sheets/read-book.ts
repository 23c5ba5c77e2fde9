import { isBlank, type Grid, type Sheet } from '../grid/grid';
import type { Finding } from '../problems/finding';
import { enforce } from '../problems/limits';
import { looseLookup } from '../spelling/look-alikes';
import { nearest } from '../spelling/speller';
import { emptyBook, type Book } from './book';
import { misspeltName, noSheets, repeatedName, unknownSheet } from './layout-problems';
import { readSheet, type SheetReading } from './read-sheet';
import { SHEET_IDS, specOf, type SheetId } from './sheets';
import { GUIDE_SHEET, LISTS_SHEET, REPORT_SHEET } from './vocabulary';

export interface BookReading {
  book: Book;
  /** The sheets that the workbook has, empty or not. */
  present: ReadonlySet<SheetId>;
  findings: Finding[];
}

export const sheetIdOf = looseLookup(SHEET_IDS.map((id) => [specOf(id).name, id] as const));

const isOurs = (name: string) => [GUIDE_SHEET, LISTS_SHEET, REPORT_SHEET].includes(name.replace(/ \d+$/, ''));
const isEmpty = ({ rows }: Sheet) => rows.every((cells) => !cells || cells.every(isBlank));

/** A sheet is read once for as long as it is the same object, which is what makes a live recheck quick. */
export type ReadingCache = WeakMap<Sheet, SheetReading & { types: unknown }>;

function assignSheets(grid: Grid, findings: Finding[]): Map<SheetId, Sheet> {
  const sheets = new Map<SheetId, Sheet>();
  const foreign: Sheet[] = [];
  for (const sheet of grid) {
    const id = sheetIdOf(sheet.name);
    const first = id && sheets.get(id);
    if (first) findings.push(repeatedName({ sheet: sheet.name }, { name: sheet.name, first: first.name }));
    else if (id) sheets.set(id, sheet);
    else if (!isOurs(sheet.name) && !isEmpty(sheet)) foreign.push(sheet);
  }
  if (sheets.size === 0) findings.push(noSheets({}));
  const absent = SHEET_IDS.filter((id) => !sheets.has(id)).map((id) => specOf(id).name);
  for (const { name } of sheets.size > 0 ? foreign : []) {
    const meant = nearest(name, absent);
    findings.push(meant ? misspeltName({ sheet: name }, { name, meant }) : unknownSheet({ sheet: name }, { name }));
  }
  return sheets;
}

export function readBook(grid: Grid, cache?: ReadingCache): BookReading {
  let findings: Finding[] = [];
  const sheets = assignSheets(grid, findings);
  const book = emptyBook();
  let count = 0;
  // Property types come first, since they say how a property's value is read.
  for (const id of new Set(['types', ...SHEET_IDS] as const)) {
    const sheet = sheets.get(id);
    if (!sheet) continue;
    const types = id === 'properties' ? sheets.get('types') : undefined;
    const cached = cache?.get(sheet);
    const reading = cached && cached.types === types ? cached : { ...readSheet(id, sheet, book.types), types };
    cache?.set(sheet, reading);
    Object.assign(book, { [id]: reading.rows });
    findings = findings.concat(reading.findings);
    enforce('bookRows', (count += reading.rows.length));
  }
  return { book, present: new Set(sheets.keys()), findings };
}
