// A product's `#` names its own instance and its versions'. So when a designation or a version is changed
// in its own row only, the origins tell what the references that were left behind should say.
import type { RowOf } from '../sheets/book';
import type { Product } from './model';
import { addTo } from './multimap';

const instancesIn = ({ origin }: { origin: string }) => (origin === '' ? [] : origin.split(' '));

/** From each designation that only `orphans` still have to the one that its product has now. */
export function renamedProducts(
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

/** The id of a product's version, if it was imported with just that one and has no other now. */
export function soleImportedVersion({ row, versions }: Product): string | undefined {
  const [own, ...others] = instancesIn(row);
  const [only] = versions;
  return versions.length === 1 && others.length <= 1 && only?.row.origin === (others[0] ?? own)
    ? only?.row.id
    : undefined;
}
