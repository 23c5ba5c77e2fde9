// What a person needs in order to trust an adoption: its totals, its doubts, and the fate of each column and row.
import { groupBy, getOrCreate } from '../collections/multimap';
import { address, columnLetters, isBlank } from '../grid/grid';
import { topologicalOrder } from '../model/cycles';
import type { Finding } from '../problems/finding';
import type { Book } from '../sheets/book';
import { formulaError } from '../sheets/cell-problems';
import { designatorsIn } from '../spelling/designators';
import { Quantity } from '../units/quantity';
import { familyOf, parseUnit, PIECE } from '../units/unit';
import { variantCounts } from './build';
import { filledIndex, tidyText } from './header';
import type { Parents } from './hierarchy';
import { columnOf, type Item, type Skip } from './item';
import type { Lines, TotalLine } from './lines';
import { AMBIGUOUS, amountIn, quantityOf, type Notation } from './numbers';
import {
  adopted,
  columnRead,
  columnUnheaded,
  crossCheckFailed,
  otherList,
  quantityAssumed,
  quantityUnsure,
  rowsSkipped,
  type CrossCheck,
  type Tally,
} from './problems';
import type { Role } from './roles';
import type { Table } from './table';

/** One finding for each sheet's rows that have one thing in common. */
function perSheet<T extends Pick<Skip, 'table' | 'row'>>(
  lines: T[],
  keyOf: (line: T) => string,
  finding: (place: { sheet: string; cell: string }, rows: number[], first: T) => Finding,
): Finding[] {
  return [...groupBy(lines, (line) => `${keyOf(line)} ${line.table.sheet.name}`).values()].map((group) => {
    const first = group[0]!;
    return finding(
      { sheet: first.table.sheet.name, cell: address(first.row, 0) },
      group.map(({ row }) => row + 1),
      first,
    );
  });
}

/** One finding for each column in which items have cells that no header claims. */
function unheadedColumns(items: Item[]): Finding[] {
  const found = new Map<string, Finding>();
  for (const { table, row } of items) {
    const { name: sheet, rows } = table.sheet;
    const cells = rows[row] ?? [];
    const taken = new Set(table.columns.map((column) => filledIndex(cells, column)));
    cells.forEach((cell, at) => {
      if (!isBlank(cell) && !taken.has(at))
        getOrCreate(found, `${at} ${sheet}`, () =>
          columnUnheaded({ sheet, cell: address(row, at) }, { letter: columnLetters(at), text: tidyText(cell) }),
        );
    });
  }
  return [...found.values()];
}

/** They are carried over as the text that they show, which `check` has no reason to doubt. */
const failedFormulas = ({ table, row, cells }: Item): Finding[] =>
  [...cells].flatMap(([{ index, role }, cell]) =>
    typeof cell === 'object' && cell.kind === 'error' && role !== 'Пропустить'
      ? { ...formulaError({ sheet: table.sheet.name, cell: address(row, index) }, cell), severity: 'warning' }
      : [],
  );

/** Each definition is visited once, however often it is used. */
function tallyOf(book: Book): Pick<Tally, 'assemblies' | 'pieces'> {
  const usages = book.usages.filter(({ type }) => type !== 'изготавливается из');
  const byAssembly = groupBy(usages, ({ assembly }) => assembly);
  const pieces = new Map<string, number>();
  for (const id of topologicalOrder(
    byAssembly.keys(),
    usages.map(({ assembly, component }) => ({ from: component, to: assembly })),
  )) {
    const counted = byAssembly.get(id)?.filter(({ unit }) => unit === '' || familyOf(parseUnit(unit)) === 'counted');
    if (counted)
      pieces.set(
        id,
        counted.reduce(
          (sum, { component, quantity = 1 }) => sum + (Number(quantity) || 0) * (pieces.get(component) ?? 1),
          0,
        ),
      );
  }
  const used = new Set(usages.map(({ component }) => component));
  const total = [...pieces].reduce((sum, [id, count]) => sum + (used.has(id) ? 0 : count), 0);
  return { assemblies: byAssembly.size, pieces: new Quantity(total, PIECE).withoutNoise().number };
}

export interface Reading extends Lines {
  pages: Table[];
  notation: Notation;
  parents: Parents;
  by?: Role | 'indents';
  ids: Map<Item, string>;
}

/** A total may be of all the lines above it, or of those since the last total. */
function wrongTotals({ totals, items, notation, parents }: Reading): TotalLine[] {
  const sums = [0];
  for (const item of items) sums.push(sums.at(-1)! + (item.section.is ? 0 : (quantityOf(item, notation).value ?? 1)));
  return totals.filter(({ text, count }, at) => {
    const { value } = amountIn(text, text, notation);
    const fits = (from = 0) => Math.abs(sums[count]! - sums[from]! - value!) < 1e-6;
    return value !== undefined && !fits() && !fits(totals[at - 1]?.count) && !(parents.size > 0 && totals.length > 1);
  });
}

/** Lines that list an assembly's components otherwise than its first line does. */
function relisted({ items, parents, ids }: Reading): Item[] {
  const children = groupBy(items, (item) => parents.get(item));
  const contents = new Map<string | undefined, string>();
  return items.filter((item) => {
    const content = children
      .get(item)
      ?.map((child) => `${ids.get(child)} ${child.text.Количество}`)
      .sort()
      .join();
    return content !== undefined && getOrCreate(contents, ids.get(item), () => content) !== content;
  });
}

function crossChecks(reading: Reading): Record<CrossCheck, Pick<Skip, 'table' | 'row'>[]> {
  const { items, skipped, notation, variants } = reading;
  const quantityCell = ({ table, row }: Skip | Item) =>
    table.sheet.rows[row]?.[columnOf(table, 'Количество')?.index ?? -1];
  const [first, ...others] = new Set(items.map(({ table }) => table));
  const headersOf = (table?: Table) => table?.columns.map(({ header }) => header).join();
  return {
    designators: items.filter((item) => {
      const count =
        item.text.Количество === undefined ? undefined : designatorsIn(item.text['Поз. обозначение'] ?? '')?.length;
      return count !== undefined && count !== quantityOf(item, notation).value;
    }),
    total: wrongTotals(reading),
    thousands: notation.isShown
      ? []
      : items.filter((item) => typeof quantityCell(item) === 'string' && AMBIGUOUS.test(item.text.Количество ?? '')),
    nameless: skipped.filter(
      (skip) =>
        skip.reason === 'nameless' &&
        Number(tidyText(quantityCell(skip))) > 0 &&
        (skip.table.sheet.rows[skip.row]?.filter((cell) => !isBlank(cell)).length ?? 0) > 1,
    ),
    variants: variants.length > 0 ? [] : skipped.filter(({ reason }) => reason === 'variants'),
    tables: others
      .filter((table) => headersOf(table) !== headersOf(first))
      .map((table) => ({ table, row: table.headerRow })),
    content: relisted(reading),
  };
}

/** They have no cell, so that they stand at the top of the report. */
function doubtsIn(reading: Reading, hasTop: boolean): Finding[] {
  const { items, parents, notation } = reading;
  const { doubt } = items[0]!.table;
  const hasDesignators = items.some(({ text }) => text['Поз. обозначение'] !== undefined);
  const isUncounted = (item: Item) => {
    const { value, text } = quantityOf(item, notation);
    return (
      columnOf(item.table, 'Количество') &&
      !item.section.is &&
      (value ?? text) === undefined &&
      variantCounts(item).length === 0 &&
      (hasTop || parents.has(item))
    );
  };
  return [
    ...(doubt ? [quantityUnsure({}, { ...doubt, hasDesignators })] : []),
    ...Object.entries(crossChecks(reading)).flatMap(([check, lines]) =>
      perSheet(
        lines,
        () => '',
        ({ sheet }, rows) => crossCheckFailed({}, { check: check as CrossCheck, sheet, rows }),
      ),
    ),
    ...perSheet(
      items.filter(isUncounted),
      () => '',
      (place, rows) => quantityAssumed(place, { rows }),
    ),
  ];
}

export function reportOn(reading: Reading, book: Book, top: string | undefined, others: Table[]): Finding[] {
  const { items, skipped, by } = reading;
  const { sheet, headerRow, columns } = items[0]!.table;
  const roleOf = (role: Role): Role =>
    role === 'Номер в дереве' && by !== role ? 'Пропустить' : role === by && by === 'Позиция' ? 'Номер в дереве' : role;
  return [
    adopted(
      {},
      { lines: items.length, ...tallyOf(book), top: top ?? book.products[0]?.id, isIndented: by === 'indents' },
    ),
    ...doubtsIn(reading, top !== undefined),
    ...columns.map(({ index, header, role }) =>
      columnRead(
        { sheet: sheet.name, cell: address(Math.max(0, headerRow), index) },
        { header: header || columnLetters(index), role: roleOf(role) },
      ),
    ),
    ...perSheet(
      skipped.toSorted((a, b) => a.row - b.row),
      ({ reason }) => reason,
      (place, rows, { reason }) => rowsSkipped(place, { rows, reason }),
    ),
    ...unheadedColumns(items),
    ...items.flatMap(failedFormulas),
    ...[...new Set(others.map((page) => page.sheet))].map((other) => otherList({ sheet: other.name }, other)),
  ];
}
