import { shownText } from '../grid/number-format';
import type { Item } from './item';
import type { Role } from './roles';

/** For each item that is inside another: that item, or the designation of an assembly that has no line. */
export type Parents = Map<Item, Item | string>;

const DOTTED = /^\d+(\.\d+)+$/;

/** `1.2.3` is inside `1.2`. Numbers such as 1.1 under a heading that is no item make no tree. */
function byDottedNumbers(items: Item[], role: Role): Parents | undefined {
  const numberOf = (item: Item) => item.text[role]?.replace(/\.$/, '') ?? '';
  const dotted = items.filter((item) => DOTTED.test(numberOf(item)));
  // The nearest line above wins; rows sorted as text may have their parent anywhere.
  const byNumber = new Map(items.toReversed().map((item) => [numberOf(item), item]));
  const parents: Parents = new Map();
  for (const item of items) {
    const number = numberOf(item);
    const parent = DOTTED.test(number) ? byNumber.get(number.replace(/\.\d+$/, '')) : undefined;
    if (parent) parents.set(item, parent);
    byNumber.set(number, item);
  }
  return parents.size > dotted.length / 2 ? parents : undefined;
}

function byLevels(items: Item[], levelOf: (item: Item) => number | undefined): Parents {
  const parents: Parents = new Map();
  const path: { item: Item; level: number }[] = [];
  for (const item of items) {
    const level = levelOf(item) ?? path.at(-1)?.level ?? 0;
    while ((path.at(-1)?.level ?? -1) >= level) path.pop();
    const parent = path.at(-1)?.item;
    if (parent) parents.set(item, parent);
    path.push({ item, level });
  }
  return parents;
}

/** `2`, `..2`, or just as many dots. */
function statedLevel({ text: { Уровень: level } }: Item): number | undefined {
  return level === undefined ? undefined : Number(/\d+/.exec(level)?.[0] ?? level.replaceAll(' ', '').length);
}

const namingColumns = ({ table }: Item) =>
  table.columns.filter(({ role }) => role === 'Наименование' || role === 'Обозначение');

/** The ways in which a table shows a level with no column for it. One space before a name is only a slip. */
const DEPTHS: ((item: Item) => number)[] = [
  ({ table, row }) => table.sheet.outline?.get(row) ?? 0,
  (item) =>
    Math.max(0, ...namingColumns(item).map(({ index }) => item.table.sheet.indents?.get(item.row)?.get(index) ?? 0)),
  (item) =>
    Math.max(
      0,
      ...namingColumns(item).map(
        (column) => /^\s*/.exec(shownText(item.cells.get(column)))![0].replaceAll('\t', '    ').length,
      ),
    ),
];

function byIndents(items: Item[]): Parents | undefined {
  for (const depthOf of DEPTHS) {
    const depths = new Set(items.map(depthOf));
    if (depths.size < 2 || (depthOf === DEPTHS[2] && Math.max(...depths) - Math.min(...depths) < 2)) continue;
    // An outline may have each assembly under its components, as a total is.
    const isBelow = depthOf === DEPTHS[0] && depthOf(items[0]!) > depthOf(items.at(-1)!);
    const parents = byLevels(isBelow ? items.toReversed() : items, depthOf);
    if (parents.size > 0) return parents;
  }
  return undefined;
}

function byParentColumn(items: Item[]): Parents {
  const byName = new Map(
    (['Наименование', 'Обозначение'] as const).flatMap((role) =>
      items.toReversed().map((item) => [item.text[role], item] as const),
    ),
  );
  return new Map(
    items.flatMap((item) =>
      item.text.Сборка === undefined ? [] : [[item, byName.get(item.text.Сборка) ?? item.text.Сборка] as const],
    ),
  );
}

/** The structure, and the column that gave it. */
export function findParents(items: Item[]): { parents: Parents; by?: Role | 'indents' } {
  const has = (role: Role) => items.some(({ text }) => text[role] !== undefined);
  // Each of several forms lists the components of the product in its title block.
  if (new Set(items.flatMap(({ table }) => table.title?.id ?? [])).size > 1 && items.every(({ table }) => table.title))
    return { parents: new Map(items.map((item) => [item, item.table.title!.id])) };
  if (has('Сборка')) return { parents: byParentColumn(items), by: 'Сборка' };
  for (const by of ['Номер в дереве', 'Уровень', 'Позиция'] as const) {
    const parents =
      byDottedNumbers(items, by) ?? (by === 'Уровень' && has(by) ? byLevels(items, statedLevel) : undefined);
    if (parents) return { parents, by };
  }
  // A printed form indents its headings and its run-on lines, and has no levels.
  const parents =
    items.some(({ section }) => section.kind ?? section.source) && !items[0]?.table.sheet.outline
      ? undefined
      : byIndents(items);
  return parents ? { parents, by: 'indents' } : { parents: new Map() };
}
