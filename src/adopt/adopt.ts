import { address, columnLetters, isBlank, type Grid } from '../grid/grid';
import { groupBy, obtain } from '../model/multimap';
import type { Finding } from '../problems/finding';
import { Refusal } from '../problems/refusal';
import type { Book } from '../sheets/book';
import { formulaError } from '../sheets/cell-problems';
import { addBlankTitle } from '../sheets/write-book';
import { looseName } from '../spelling/look-alikes';
import { BookBuilder, variantCounts } from './build';
import { filledIndex, tidyText } from './header';
import { findParents } from './hierarchy';
import { readLines, type Item, type Skip } from './lines';
import {
  adopted,
  badChoice,
  columnRead,
  columnUnheaded,
  noPartsList,
  otherList,
  quantityAssumed,
  rowsSkipped,
} from './problems';
import { ROLE_NAMES, roleNamed, type Role } from './roles';
import { findLists, findTable, isNamed, type Table } from './table';

export interface AdoptChoices {
  /** The sheet to take. By default, the first that holds a parts list. */
  sheet?: string;
  /** The designation of the top product, where the table names none. */
  assembly?: string;
  /** What columns mean, by header or letter: `{ Артикул: 'Обозначение' }`. See docs/adopt.md. */
  columns?: Record<string, string>;
  /** The file's name without its extension. It stands in for `assembly`. */
  name?: string;
}

export interface Adoption {
  book?: Book;
  findings: Finding[];
  /** How the table was read, for a person to change. */
  matching?: {
    sheet: string;
    sheets: string[];
    top?: string;
    /** The title block names it, so it is not a choice. */
    isTopStated: boolean;
    items: number;
    columns: { letter: string; header: string; role: Role; sample: string }[];
  };
}

const refuse = (given: string, known: string[]) => new Refusal(badChoice({}, { given, known }));

const describeColumns = ({ columns }: Table, items: Item[]) =>
  columns.map((column) => {
    const sample = items.find((item) => item.cells.has(column))?.cells.get(column);
    return { letter: columnLetters(column.index), header: column.header, role: column.role, sample: tidyText(sample) };
  });

const rolesChosen = ({ columns = {} }: AdoptChoices) =>
  Object.entries(columns).map(([name, given]): [string, Role] => {
    const role = roleNamed(given);
    if (!role) throw refuse(given, ROLE_NAMES);
    return [name, role];
  });

function choosePages(grid: Grid, choices: AdoptChoices): { pages: Table[]; lists: Table[][] } {
  const [{ sheet }, chosen] = [choices, rolesChosen(choices)];
  const wanted =
    grid.find(({ name }) => name === sheet) ??
    grid.find(({ name }) => sheet !== undefined && looseName(name) === looseName(sheet));
  if (sheet !== undefined && !wanted)
    throw refuse(
      sheet,
      grid.map(({ name }) => name),
    );
  const lists = findLists(grid, chosen).filter((list) => readLines(list).items.length > 0);
  const fits = ([first]: Table[]) =>
    wanted ? first?.sheet === wanted : chosen.every(([name]) => first?.columns.some((column) => isNamed(column, name)));
  const pages = lists.find(fits) ?? (wanted ? lists.flat().filter((page) => page.sheet === wanted) : (lists[0] ?? []));
  const stray = chosen.find(([name]) => pages[0]?.columns.every((column) => !isNamed(column, name)));
  if (stray) throw refuse(stray[0], pages[0]?.columns.map(({ header }) => header) ?? []);
  return { pages, lists };
}

/** One finding for each sheet's rows that have one thing in common. */
function perSheet<T extends Skip | Item>(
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
        obtain(found, `${at} ${sheet}`, () =>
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

export function adoptGrid(grid: Grid, choices: AdoptChoices): Adoption {
  const { pages, lists } = choosePages(grid, choices);
  const [first] = pages;
  if (!first) {
    // A person can still say what the columns of an unrecognised table mean.
    const sheets = grid.filter(({ name }) => (choices.sheet ?? name) === name);
    const [table] = sheets.flatMap((sheet) => findTable(sheet, rolesChosen(choices), true) ?? []);
    const matching = table && {
      sheet: table.sheet.name,
      sheets: grid.map(({ name }) => name),
      isTopStated: false,
      items: 0,
      columns: describeColumns(table, []),
    };
    return { findings: [noPartsList({})], matching };
  }
  const { items, skipped, title } = readLines(pages);
  const { parents, by } = findParents(items);
  const builder = new BookBuilder(parents, by === 'Позиция');

  const roots = items.filter((item) => !parents.has(item));
  const isOwnTop = roots.length === 0 || (roots.length === 1 && parents.size > 0);
  const topId = title?.id ?? (choices.assembly?.trim() || choices.name?.trim() || first.sheet.name);
  const top = isOwnTop ? undefined : builder.assembly(topId, title?.name);
  for (const item of items) builder.add(item, top);
  const book = addBlankTitle(builder.book);

  const { sheet, headerRow } = first;
  const isCounted = first.columns.some(({ role }) => role === 'Количество');
  const uncounted = items.filter(
    (item) =>
      isCounted &&
      !item.section.is &&
      item.text.Количество === undefined &&
      variantCounts(item).length === 0 &&
      (top ?? parents.has(item)),
  );
  const roleOf = (role: Role): Role =>
    role === 'Номер в дереве' && by !== role ? 'Пропустить' : role === by && by === 'Позиция' ? 'Номер в дереве' : role;
  const findings = [
    adopted({}, { items: items.length, top: top?.product ?? book.products[0]?.id }),
    ...first.columns.map(({ index, header, role }) =>
      columnRead({ sheet: sheet.name, cell: address(headerRow, index) }, { header, role: roleOf(role) }),
    ),
    ...perSheet(
      [...skipped, ...builder.repeats],
      ({ reason }) => reason,
      (place, rows, { reason }) => rowsSkipped(place, { rows, reason }),
    ),
    ...perSheet(
      uncounted,
      () => '',
      (place, rows) => quantityAssumed(place, { rows }),
    ),
    ...unheadedColumns(items),
    ...items.flatMap(failedFormulas),
    ...lists
      .flat()
      .filter((page) => !pages.includes(page))
      .map((page) => otherList({ sheet: page.sheet.name }, page.sheet)),
  ];
  const columns = describeColumns(first, items);
  return {
    book,
    findings,
    matching: {
      sheet: sheet.name,
      sheets: lists.map((list) => list[0]!.sheet.name),
      top: top?.product,
      isTopStated: title !== undefined,
      items: items.length,
      columns,
    },
  };
}
