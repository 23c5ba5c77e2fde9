import { isBlank, parseArea, type Grid, type Sheet } from '../grid/grid';
import { shownText } from '../grid/number-format';
import type { Finding } from '../problems/finding';
import { enforce } from '../problems/limits';
import { looseLookup } from '../spelling/look-alikes';
import { nearest } from '../spelling/speller';
import { emptyBook, type Layout, type Row, type WorkbookLayout } from './book';
import { joinForms } from './join-forms';
import { isDeclaredHeader, isOurs } from './layout';
import { misspeltName, noSheets, repeatedName, unknownSheet } from './layout-problems';
import { readSheet } from './read-sheet';
import type { ReadingCache } from './reading-cache';
import { SHEET_IDS, specOf, type SheetId } from './sheets';
import type { ShortRows } from './short-form';
import { splitUnit } from './typed-text';
import { GUIDE_SHEET, LISTS_SHEET, REPORT_SHEET } from './vocabulary';
import { WorkbookEditor, type Workbook } from './writer/editor';

export interface BookReading extends Workbook {
  /** The sheets that the workbook has, empty or not. */
  present: ReadonlySet<SheetId>;
  findings: Finding[];
}

export const sheetIdOf = looseLookup(SHEET_IDS.map((id) => [specOf(id).name, id] as const));

/** Otherwise it may be a parts list. */
export const isWorkbook = (grid: Grid): boolean => grid.some(({ name }) => sheetIdOf(name) === 'products');

const isWrittenByUs = (name: string) => [GUIDE_SHEET, LISTS_SHEET, REPORT_SHEET].includes(name.replace(/ \d+$/, ''));
const isEmpty = ({ rows }: Sheet) => rows.every((cells) => !cells || cells.every(isBlank));

function assignSheets(grid: Grid, findings: Finding[]): Map<SheetId, Sheet> {
  const sheets = new Map<SheetId, Sheet>();
  const foreign: Sheet[] = [];
  for (const sheet of grid) {
    const named = sheetIdOf(sheet.name);
    const id = named && isOurs(named, sheet) ? named : undefined;
    const first = id && sheets.get(id);
    if (first) findings.push(repeatedName({ sheet: sheet.name }, { name: sheet.name, first: first.name }));
    else if (id) sheets.set(id, sheet);
    else if (!isWrittenByUs(sheet.name) && !isEmpty(sheet)) foreign.push(sheet);
  }
  if (sheets.size === 0) findings.push(noSheets({}));
  const absent = SHEET_IDS.filter((id) => !sheets.has(id) && !specOf(id).identifyingColumns).map(
    (id) => specOf(id).name,
  );
  for (const { name } of sheets.size > 0 ? foreign : []) {
    const meant = nearest(name, absent);
    findings.push(meant ? misspeltName({ sheet: name }, { name, meant }) : unknownSheet({ sheet: name }, { name }));
  }
  return sheets;
}

/** A column of the user's own on «Изделия» becomes a property once «Типы свойств» lists it. */
function withTypeOffered(finding: Finding, products: Sheet | undefined, workbook: Workbook): Finding {
  const area =
    finding.rule === 'unknown-column' && finding.place.sheet === products?.name
      ? parseArea(finding.place.cell ?? '')
      : undefined;
  const header = area && shownText(products?.rows[area.top]?.[area.left]).trim();
  if (!header || isDeclaredHeader('products', header)) return finding;
  const edits = new WorkbookEditor(workbook).offer((editor) => editor.add('types', { name: splitUnit(header).name }));
  return { ...finding, edits, isDoubtful: true };
}

export function readBook(grid: Grid, cache?: ReadingCache): BookReading {
  let findings: Finding[] = [];
  const sheets = assignSheets(grid, findings);
  const book = emptyBook();
  const layouts = new Map<SheetId, Layout>();
  let short: ShortRows | undefined;
  let count = 0;
  // Property types come first, since they say how a property's value is read.
  for (const id of new Set(['types', ...SHEET_IDS] as const)) {
    const sheet = sheets.get(id);
    if (!sheet) continue;
    const types = id === 'properties' || id === 'products' ? book.types : [];
    const reading = cache ? cache.read(id, sheet, types) : readSheet(id, sheet, types);
    Object.assign(book, { [id]: reading.rows });
    findings = findings.concat(reading.findings);
    layouts.set(id, reading.layout);
    short ??= reading.short;
    enforce('bookRows', (count += reading.rows.length));
  }
  const named = grid.flatMap(({ name }) => sheetIdOf(name) ?? []);
  const layout: WorkbookLayout = {
    sheets: layouts,
    repeats: short ? joinForms(book, short, findings) : new Map<Row, Row>(),
    foreign: new Set(named.filter((id) => !sheets.has(id))),
  };
  const present = new Set(sheets.keys());
  if (layouts.get('products')?.columns.has('assembly')) present.add('usages');
  return {
    book,
    present,
    layout,
    findings: findings.map((finding) => withTypeOffered(finding, sheets.get('products'), { book, layout })),
  };
}
