import type { Item } from './lines';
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

function byLevels(items: Item[]): Parents {
  const parents: Parents = new Map();
  const path: { item: Item; level: number }[] = [];
  for (const item of items) {
    const level = Number(/\d+/.exec(item.text.Уровень ?? '')?.[0] ?? path.at(-1)?.level ?? 0);
    while ((path.at(-1)?.level ?? -1) >= level) path.pop();
    const parent = path.at(-1)?.item;
    if (parent) parents.set(item, parent);
    path.push({ item, level });
  }
  return parents;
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
export function findParents(items: Item[]): { parents: Parents; by?: Role } {
  const has = (role: Role) => items.some(({ text }) => text[role] !== undefined);
  if (has('Сборка')) return { parents: byParentColumn(items), by: 'Сборка' };
  for (const by of ['Номер в дереве', 'Уровень', 'Позиция'] as const) {
    const parents = byDottedNumbers(items, by) ?? (by === 'Уровень' && has(by) ? byLevels(items) : undefined);
    if (parents) return { parents, by };
  }
  return { parents: new Map() };
}
