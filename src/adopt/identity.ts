// Which lines are one product. A designation settles it. Parts that have only a name are one unless something tells them apart.
import { addToCount, groupBy, getOrCreate } from '../collections/multimap';
import { splitUnit } from '../sheets/parse-quantity';
import { tidyText } from './header';
import type { Parents } from './hierarchy';
import { nameOf, type Item } from './item';
import { isOfLine } from './roles';

/** What a line says of its part, by header. */
function traitsOf({ cells }: Item): Map<string, string> {
  const own = [...cells].filter(
    ([{ role, header }]) => (role === 'Свойство' || role === 'Описание') && !isOfLine(header),
  );
  return new Map(own.map(([{ header }, cell]) => [header, tidyText(cell)]));
}

interface Kind {
  items: Item[];
  traits: Map<string, string>;
  /** Its components, or nothing where no line lists them. */
  content: string;
}

/** So many parts of one name are told apart only by being alike in everything. */
const MAX_COMPARED = 50;

/** An empty cell contradicts nothing, and neither does an assembly whose components are listed elsewhere. */
function sortIntoKinds(items: Item[], contentOf: (item: Item) => string): Kind[] {
  const kinds = new Map<string, Kind>();
  for (const item of items) {
    const [traits, content] = [traitsOf(item), contentOf(item)];
    const key = JSON.stringify([[...traits], content]);
    const fits = (kind: Kind) =>
      (!content || !kind.content || content === kind.content) &&
      [...traits].every(([header, text]) => (kind.traits.get(header) ?? text) === text);
    const kind = kinds.get(key) ?? (kinds.size < MAX_COMPARED ? [...kinds.values()].find(fits) : undefined);
    if (!kind) kinds.set(key, { items: [item], traits, content });
    else {
      kind.items.push(item);
      kind.content ||= content;
      for (const [header, text] of traits) kind.traits.set(header, text);
    }
  }
  return [...kinds.values()];
}

/** The name with what sets each kind apart: `Труба 40×40, Длина 600`. */
function labelsOf(name: string, kinds: Kind[]): string[] {
  const headers = [...new Set(kinds.flatMap(({ traits }) => [...traits.keys()]))];
  const variety = (header: string) => new Set(kinds.map(({ traits }) => traits.get(header))).size;
  const [telling] = headers.filter((header) => variety(header) > 1).sort((a, b) => variety(b) - variety(a));
  return kinds.map(({ traits }) => {
    const text = telling === undefined ? undefined : traits.get(telling);
    return text === undefined || text.length > 60
      ? name
      : `${name}, ${/^[\d.,]+$/.test(text) ? `${splitUnit(telling!).name} ` : ''}${text}`;
  });
}

/** Gives each line the designation of its product. */
export function identify(items: Item[], parents: Parents): Map<Item, string> {
  const children = groupBy(items, (item) => parents.get(item));
  const contents = new Map<Item, string>();
  const serials = new Map<string, number>();
  // Components come after their assembly nearly always, and then each is known before it is asked for.
  for (const item of items.toReversed()) {
    const parts = (children.get(item) ?? []).map((child) =>
      JSON.stringify([
        child.text.Обозначение ?? [nameOf(child), ...traitsOf(child).values(), contents.get(child)],
        child.text.Количество ?? '1',
      ]),
    );
    if (parts.length > 0) contents.set(item, String(getOrCreate(serials, parts.sort().join(), () => serials.size)));
  }

  const ids = new Map(
    items.flatMap((item) => (item.text.Обозначение === undefined ? [] : [[item, item.text.Обозначение] as const])),
  );
  const taken = new Map<string, number>();
  for (const [name, alike] of groupBy(
    items.filter((item) => !ids.has(item)),
    nameOf,
  )) {
    const kinds =
      alike.length === 1
        ? [{ items: alike, traits: new Map<string, string>(), content: '' }]
        : sortIntoKinds(alike, (item) => contents.get(item) ?? '');
    labelsOf(name, kinds).forEach((label, at) => {
      const serial = addToCount(taken, label);
      for (const item of kinds[at]!.items) ids.set(item, serial > 1 ? `${label} (${serial})` : label);
    });
  }
  return ids;
}

/** A column that speaks of lines, such as a sum, is no property where two lines of one product differ in it. */
export function dropLineColumns(items: Item[], ids: Map<Item, string>): void {
  const seen = new Map<string, string>();
  const differing = new Set<string>();
  for (const item of items) {
    for (const [{ role, header }, cell] of item.cells) {
      if (role !== 'Свойство' || item.section.is || !isOfLine(header)) continue;
      if (getOrCreate(seen, `${header}\0${ids.get(item)}`, () => tidyText(cell)) !== tidyText(cell))
        differing.add(header);
    }
  }
  for (const { columns } of new Set(items.map(({ table }) => table)))
    for (const column of columns) if (differing.has(column.header)) column.role = 'Пропустить';
}
