import { isBlank, type Cell, type Sheet } from '../grid/grid';
import { spreadMerges } from '../grid/merges';
import { shownText } from '../grid/number-format';
import type { Finding } from '../problems/finding';
import { enforce } from '../problems/limits';
import { looseLookup } from '../spelling/look-alikes';
import { blankRow, cellAt, fieldsOf, headerOf, type Layout, type Row, type RowOf } from './book';
import { splitNotes } from './hidden-cell';
import { findLayout, ORIGIN } from './layout';
import { mergedColumns } from './layout-problems';
import { CellReader } from './read-cell';
import { readValue } from './read-value';
import { columnsOf, type SheetId } from './sheets';
import { ShortReader, type ShortRows } from './short-form';

export interface SheetReading {
  layout: Layout;
  rows: Row[];
  /** For «Изделия»: the rows of other sheets that its columns stand for. */
  short?: ShortRows;
  findings: Finding[];
}

/** For each row, the declared columns that one filled cell is merged across. */
function mergedAcross({ rows, merges }: Sheet, { columns, headerRow }: Layout): Map<number, string[]> {
  const found = new Map<number, string[]>();
  for (const { top, left, right } of merges) {
    if (top <= headerRow || left === right || isBlank(rows[top]?.[left])) continue;
    const covered = [...columns].filter(([, column]) => column >= left && column <= right).map(([key]) => key);
    if (covered.length > 1) found.set(top, covered);
  }
  return found;
}

function isEmptyRow(cells: Cell[], used: number[]): boolean {
  for (let at = 0; at < used.length; at++) if (!isBlank(cells[used[at]!])) return false;
  return true;
}

/** Printed tables repeat their header on each page, and number their columns under it. */
function isPartOfHeader(cells: Cell[], header: Cell[], used: number[], isFirst: boolean): boolean {
  if (!isFirst && cells[used[0]!] !== header[used[0]!]) return false;
  if (used.length > 1 && used.every((column) => cells[column] === header[column])) return true;
  const filled = isFirst ? cells.filter((cell) => !isBlank(cell)) : [];
  return filled.length >= Math.max(3, used.length) && filled.every((cell, at) => shownText(cell) === String(at + 1));
}

function readHiddenCell(row: Row, cell: Cell): void {
  const { ties, notes } = splitNotes(shownText(cell).trim());
  row.origin = ties;
  if (notes) row.notes = notes;
}

/** With `only`, reads the header and just those rows. */
export function readSheet(
  id: SheetId,
  sheet: Sheet,
  types: readonly RowOf<'types'>[],
  only?: ReadonlySet<number>,
): SheetReading {
  const findings: Finding[] = [];
  const findType = looseLookup(types.map(({ name }) => [name, name] as const));
  const layout = findLayout(id, sheet, findings, findType);
  const reader = new CellReader(findings);
  const typesByName = new Map(types.toReversed().map((type) => [type.name, type]));
  const declared = columnsOf(id).map(([key, column]) => ({ key, column, at: layout.columns.get(key) ?? -1 }));
  const absent = declared.filter(({ column, at }) => at < 0 && column.required);
  // Numbers are read after the unit, and Значение after its limits.
  const rank = (kind: string) => ['number', 'value'].indexOf(kind);
  const present = declared.filter(({ at }) => at >= 0).sort((a, b) => rank(a.column.kind) - rank(b.column.kind));
  const used = present.map(({ at }) => at);
  const origin = layout.columns.get(ORIGIN);
  const merged = mergedAcross(sheet, layout);
  const grid = spreadMerges(sheet);
  const header = grid[layout.headerRow] ?? [];
  const short =
    id === 'products'
      ? new ShortReader(layout, header, reader, findType, typesByName, sheet.untyped ?? false)
      : undefined;
  // A row with nothing but its version or its mass is a product that lacks its designation.
  const filled = short ? [...layout.columns].flatMap(([key, at]) => (key === ORIGIN ? [] : at)) : used;
  const rows: Row[] = [];

  for (let index = layout.headerRow + 1; index < grid.length; index++) {
    const cells = only?.has(index) === false ? undefined : grid[index];
    if (!cells || isEmptyRow(cells, filled) || isPartOfHeader(cells, header, used, rows.length === 0)) continue;
    const row: Row = blankRow(layout, index);
    const covered = merged.get(index);
    if (covered) {
      findings.push(mergedColumns(cellAt(row, covered[0]), { headers: covered.map((key) => headerOf(row, key)) }));
      for (const { key } of declared) reader.fault(row, key);
    }
    if (absent.length > 0) for (const { key } of absent) reader.fault(row, key);
    for (let next = 0; next < present.length; next++) {
      const { key, column, at } = present[next]!;
      if (row.faulty?.has(key)) continue;
      const property = row as RowOf<'properties'>;
      const value =
        column.kind === 'value'
          ? readValue(reader, property, cells[at], typesByName.get(property.name), sheet.untyped ?? false)
          : reader.read(row, key, column, cells[at]);
      if (value !== undefined) fieldsOf(row)[key] = value;
    }
    if (origin !== undefined) readHiddenCell(row, cells[origin]);
    short?.read(row as RowOf<'products'>, cells);
    enforce('bookRows', rows.push(row));
  }
  return { layout, rows, short: short?.rows, findings };
}
