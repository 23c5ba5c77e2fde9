// A product's `#` names its own instance and its versions'. So when a designation or a version is changed
// in its own row only, the origins tell what the references that were left behind should say.
import { addTo, groupBy } from '../collections/multimap';
import type { RowOf } from '../sheets/book';
import { skeleton } from '../spelling/look-alikes';
import type { Suggestion } from '../spelling/speller';
import type { Model, Product } from './model';

const instancesIn = ({ origin }: { origin: string }) => (origin === '' ? [] : origin.split(' '));

/** From each designation that only `orphans` still have to the one that its product has now. */
function renamedByOrigin(
  products: readonly Product[],
  versions: readonly RowOf<'versions'>[],
  orphans: ReadonlySet<string>,
): Map<string, string> {
  if (orphans.size === 0) return new Map();
  const owners = new Map<string, string[]>();
  const named = new Set(versions.map(({ product }) => product));
  for (const { row } of products)
    if (!named.has(row.id)) for (const instance of instancesIn(row)) addTo(owners, instance, row.id);
  return new Map(
    versions.flatMap(({ product, origin }) => {
      // A copied row has its original's origin, and then either could be meant.
      const [id, ...copies] = owners.get(origin) ?? [];
      return orphans.has(product) && id !== undefined && copies.length === 0 ? [[product, id]] : [];
    }),
  );
}

/** Typed by hand, one name that Версии has and no product does belongs to the one product that has no version. */
function renamedByHand(
  products: readonly Product[],
  versions: readonly RowOf<'versions'>[],
  orphans: ReadonlySet<string>,
): [string, string][] {
  const named = new Set(orphans.size === 1 ? versions.map(({ product }) => product) : []);
  const [only, ...others] = orphans.size === 1 ? products.filter(({ row }) => !named.has(row.id)) : [];
  const [orphan = ''] = orphans;
  // A slip in the reference is no rename.
  return only && others.length === 0 && skeleton(orphan) !== skeleton(only.row.id) ? [[orphan, only.row.id]] : [];
}

/** What the products that are gone are called now. `seen` are the changes of designation that were watched being typed. */
export function renamedProducts(
  { products, book: { versions } }: Model,
  orphans: ReadonlySet<string>,
  seen: ReadonlyMap<string, string> = new Map(),
): Map<string, Suggestion> {
  const stated = [
    ...groupBy(
      products.filter(({ row }) => row.formerId !== undefined),
      ({ row }) => row.formerId!,
    ),
  ];
  const sure = [
    ...renamedByOrigin(products, versions, orphans),
    ...stated.flatMap(([id, [only, copy]]) => (copy ? [] : [[id, only!.row.id] as const])),
  ];
  const ids = new Set(seen.size > 0 ? products.map(({ row }) => row.id) : []);
  const likely = [...renamedByHand(products, versions, orphans), ...[...seen].filter(([, id]) => ids.has(id))];
  return new Map<string, Suggestion>([
    ...likely.map(([from, name]) => [from, { name, certain: false }] as const),
    ...sure.map(([from, name]) => [from, { name, certain: true }] as const),
  ]);
}

/** The id of a product's version, if it was imported with just that one and has no other now. */
export function soleImportedVersion({ row, versions }: Product): string | undefined {
  const [own, ...others] = instancesIn(row);
  const [only] = versions;
  return versions.length === 1 && others.length <= 1 && only?.row.origin === (others[0] ?? own)
    ? only?.row.id
    : undefined;
}
