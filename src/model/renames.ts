// A designation or a version may be changed in its own row only, which leaves references to the old name behind. The
// functions here work out the new name. A product's `#` cell helps: it lists the STEP instances of the product and
// of its versions.
import { addTo, groupBy } from '../collections/multimap';
import type { Row } from '../sheets/book';
import { skeleton } from '../spelling/look-alikes';
import type { Suggestion } from '../spelling/speller';
import type { Model, Product } from './model';

/** Maps an old designation to the new one. */
type NewDesignations = Map<string, string>;

const instancesIn = ({ origin }: Row): string[] => (origin === '' ? [] : origin.split(' '));

/** The products that no row of Версии names. */
function productsWithoutVersions({ products, book }: Model): Product[] {
  const idsInVersions = new Set(book.versions.map(({ product }) => product));
  return products.filter(({ row }) => !idsInVersions.has(row.id));
}

/** An imported version belongs to the product whose `#` cell lists the version's instance. */
function renamedByOrigin(model: Model, orphanIds: ReadonlySet<string>): NewDesignations {
  const renamed: NewDesignations = new Map();
  if (orphanIds.size === 0) return renamed;

  const idsByInstance = new Map<string, string[]>();
  for (const { row } of productsWithoutVersions(model)) {
    for (const instance of instancesIn(row)) addTo(idsByInstance, instance, row.id);
  }
  for (const { product: oldId, origin } of model.book.versions) {
    if (!orphanIds.has(oldId)) continue;
    const candidates = idsByInstance.get(origin);
    // A copied row has its original's origin, and then either could be meant.
    if (candidates?.length === 1) renamed.set(oldId, candidates[0]!);
  }
  return renamed;
}

/** A product's `#` cell may hold the designation that it was imported with. A copied row makes that ambiguous. */
function renamedByFormerId({ products }: Model): NewDesignations {
  const withFormerIds = products.filter(({ row }) => row.formerId !== undefined);
  const renamed: NewDesignations = new Map();
  for (const [oldId, candidates] of groupBy(withFormerIds, ({ row }) => row.formerId!)) {
    if (candidates.length === 1) renamed.set(oldId, candidates[0]!.row.id);
  }
  return renamed;
}

/** For a typed workbook, which has no origins: a single unknown designation means the single versionless product. */
function renamedByElimination(model: Model, orphanIds: ReadonlySet<string>): NewDesignations {
  if (orphanIds.size !== 1) return new Map();
  const candidates = productsWithoutVersions(model);
  if (candidates.length !== 1) return new Map();

  const oldId = [...orphanIds][0]!;
  const newId = candidates[0]!.row.id;
  const isTypo = skeleton(oldId) === skeleton(newId);
  if (isTypo) return new Map();
  return new Map([[oldId, newId]]);
}

/** The changes that the user typed, except those whose new designation no product has any more. */
function renamedByTyping({ products }: Model, typedRenames: ReadonlyMap<string, string>): NewDesignations {
  if (typedRenames.size === 0) return new Map();
  const ids = new Set(products.map(({ row }) => row.id));
  return new Map([...typedRenames].filter(([, newId]) => ids.has(newId)));
}

/**
 * Maps the old designation of each renamed product to its new one. `orphanIds` are the designations that Версии names
 * and no product has. `typedRenames` are the changes of designation that the user was seen to type.
 */
export function renamedProducts(
  model: Model,
  orphanIds: ReadonlySet<string>,
  typedRenames: ReadonlyMap<string, string> = new Map(),
): Map<string, Suggestion> {
  const likely = [...renamedByElimination(model, orphanIds), ...renamedByTyping(model, typedRenames)];
  const certain = [...renamedByOrigin(model, orphanIds), ...renamedByFormerId(model)];
  // Where two sources disagree, the later one wins.
  const suggestions = new Map<string, Suggestion>();
  for (const [oldId, name] of likely) suggestions.set(oldId, { name, certain: false });
  for (const [oldId, name] of certain) suggestions.set(oldId, { name, certain: true });
  return suggestions;
}

/** The id of a product's version, if the product was imported with just that version and still has no other. */
export function soleImportedVersion({ row, versions }: Product): string | undefined {
  // With one version, `#` lists at most two instances, and the version's origin is the last of them.
  const instances = instancesIn(row);
  if (versions.length !== 1 || instances.length > 2) return undefined;
  const versionRow = versions[0]!.row;
  return versionRow.origin === instances.at(-1) ? versionRow.id : undefined;
}
