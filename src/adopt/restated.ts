// Some systems print a list twice: a line for each component, and then the same grouped.
import { addToCount, groupBy } from '../collections/multimap';
import { designatorsIn } from '../spelling/designators';
import { nameOf, type Item } from './item';
import { quantityOf, type Notation } from './numbers';
import type { Table } from './table';

/** What a table lists and how many of each: its designators if it has them, else its parts. */
function contentOf(items: Item[], notation: Notation): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) {
    const designators = designatorsIn(item.text['Поз. обозначение'] ?? '');
    if (designators) for (const each of designators) counts.set(each, 1);
    else addToCount(counts, item.text.Обозначение ?? nameOf(item), quantityOf(item, notation).value ?? 1);
  }
  return counts;
}

const MAX_TABLES = 20;

/** The tables that only say again what another does. Of two such, the one with quantities is kept. */
export function restatedTables(items: Item[], notation: Notation): Set<Table> {
  const tables = [...groupBy(items, ({ table }) => table)];
  const restated = new Set<Table>();
  if (tables.length < 2 || tables.length > MAX_TABLES) return restated;
  const contents = tables.map(([, own]) => contentOf(own, notation));
  const isCounted = (at: number) => tables[at]![1].some(({ text }) => text.Количество !== undefined);
  for (let later = 1; later < tables.length; later++) {
    const own = contents[later]!;
    const earlier = contents.findIndex(
      (other, at) =>
        at < later &&
        !restated.has(tables[at]![0]) &&
        tables[at]![0].sheet === tables[later]![0].sheet &&
        own.size === other.size &&
        [...own].every(([key, count]) => other.get(key) === count),
    );
    if (earlier >= 0) restated.add(tables[isCounted(later) && !isCounted(earlier) ? earlier : later]![0]);
  }
  return restated;
}
