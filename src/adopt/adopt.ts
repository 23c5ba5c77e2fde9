import { columnLetters, type Grid } from '../grid/grid';
import type { Finding } from '../problems/finding';
import { Refusal } from '../problems/refusal';
import type { Book } from '../sheets/book';
import { addBlankTitle } from '../sheets/prepare-book';
import { looseName } from '../spelling/look-alikes';
import { BookBuilder } from './build';
import { tidyText } from './header';
import { findParents } from './hierarchy';
import { dropLineColumns, identify } from './identity';
import type { Item, Skip } from './item';
import { readLines } from './lines';
import { notationOf } from './numbers';
import { badChoice, noPartsList } from './problems';
import { reportOn, type Reading } from './report';
import { restatedTables } from './restated';
import { ROLE_NAMES, roleNamed, type Role } from './roles';
import { findLists, isNamed, type Table } from './table';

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

/** A table with no line in so many rows has none. */
const ENOUGH_ROWS = 1000;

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
  const hasItems = (list: Table[]) =>
    list.some(
      (page) => readLines([{ ...page, end: Math.min(page.end, page.lastHeaderRow + ENOUGH_ROWS) }]).items.length > 0,
    );
  const lists = findLists(grid, chosen).filter(hasItems);
  const fits = ([first]: Table[]) =>
    wanted ? first?.sheet === wanted : chosen.every(([name]) => first?.columns.some((column) => isNamed(column, name)));
  // A table that only its cells give away is taken if no sheet has one with a header that we know.
  const ranked = lists.toSorted(
    (a, b) => Number(a[0]?.doubt?.is === 'guessed') - Number(b[0]?.doubt?.is === 'guessed'),
  );
  const pages =
    ranked.find(fits) ?? (wanted ? lists.flat().filter((page) => page.sheet === wanted) : (ranked[0] ?? []));
  const stray = chosen.find(([name]) => pages[0]?.columns.every((column) => !isNamed(column, name)));
  if (stray) throw refuse(stray[0], pages[0]?.columns.map(({ header }) => header) ?? []);
  return { pages, lists };
}

function readPages(pages: Table[]): Reading {
  const lines = readLines(pages);
  const notation = notationOf(lines.items);
  const restated = restatedTables(lines.items, notation);
  const kept = restated.size === 0 ? lines : readLines(pages.filter((page) => !restated.has(page)));
  const left = [...lines.skipped, ...lines.items].filter(({ table }) => restated.has(table));
  const { parents, by } = findParents(kept.items);
  const ids = identify(kept.items, parents);
  dropLineColumns(kept.items, ids);
  const skipped = [...kept.skipped, ...left.map(({ table, row }): Skip => ({ table, row, reason: 'restated' }))];
  return { ...kept, skipped, pages, notation, parents, by, ids };
}

export function adoptGrid(grid: Grid, choices: AdoptChoices): Adoption {
  const { pages, lists } = choosePages(grid, choices);
  const [first] = pages;
  if (!first) {
    // A person can still say what the columns of an unrecognised table mean.
    const sheets = grid.filter(({ name }) => (choices.sheet ?? name) === name);
    const [table] = findLists(sheets, rolesChosen(choices), true).flat();
    const matching = table && {
      sheet: table.sheet.name,
      sheets: grid.map(({ name }) => name),
      isTopStated: false,
      items: 0,
      columns: describeColumns(table, []),
    };
    return { findings: [noPartsList({})], matching };
  }
  const reading = readPages(pages);
  const { items, parents, variants } = reading;
  const title = pages.find((page) => page.title)?.title;
  const builder = new BookBuilder(parents, reading.by === 'Позиция', reading.ids, reading.notation);
  const roots = items.filter((item) => !parents.has(item));
  const isOwnTop = variants.length === 0 && (roots.length === 0 || (roots.length === 1 && parents.size > 0));
  const topId = title?.id ?? (choices.assembly?.trim() || choices.name?.trim() || first.sheet.name);
  // What stands above the variants' own data belongs to each of them.
  const tops = (variants.length > 0 ? variants : isOwnTop ? [] : [topId]).map((id) =>
    builder.assembly(id, title?.name),
  );
  for (const page of isOwnTop && roots.length === 0 ? pages : [])
    if (page.title) builder.assembly(page.title.id, page.title.name);
  for (const item of items) {
    const own = tops.filter(({ product }) => (item.variant ?? product) === product);
    for (const top of parents.has(item) || own.length === 0 ? [tops[0]] : own) builder.add(item, top);
  }
  const [book, [top], { sheet }] = [addBlankTitle(builder.book), tops, first];
  const taken = new Set(pages);
  const others = lists.flat().filter((page) => !taken.has(page));
  const findings = reportOn(
    { ...reading, skipped: [...reading.skipped, ...builder.repeats] },
    book,
    top?.product,
    others,
  );
  const columns = describeColumns(items[0]!.table, items);
  return {
    book,
    findings,
    matching: {
      sheet: sheet.name,
      sheets: lists.map((list) => list[0]!.sheet.name),
      top: top?.product,
      isTopStated: title !== undefined || variants.length > 0,
      items: items.length,
      columns,
    },
  };
}
