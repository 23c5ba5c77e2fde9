// A parts list, or another workbook, against a workbook that may have only a CAD system's names.
import { groupBy } from '../collections/multimap';
import { haveCommonCodes, designatorsIn } from '../spelling/designators';
import { skeleton } from '../spelling/look-alikes';
import { areAkin, bareName, designationsIn, isStockName, looksLikeDesignation, nameKey } from './names';
import { doubtsOf, joined, type Doubt, type Pairing } from './pairing';
import type { Part, Use } from './parts';

/** Its designation is only its name, perhaps with the number that import adds. */
export const lacksDesignation = ({ id, name }: Part): boolean => id.replace(/ \(\d+\)$/, '') === name.trim();

const designationOf = (part: Part) =>
  looksLikeDesignation(part.id)
    ? skeleton(part.id)
    : designationsIn(part.id).find((run) => /\p{L}.*\d\.\d{3}/u.test(run) && !run.includes(' '));

/** Two designations that differ are two products, whatever their names. */
export function canBeOne(ours: Part, theirs: Part): boolean {
  const [own, other] = [designationOf(ours), designationOf(theirs)];
  const isOneSystem = own?.replace(/\d/g, '').slice(0, 5) === other?.replace(/\d/g, '').slice(0, 5);
  return own === undefined || other === undefined || own === other || !isOneSystem;
}

const isNameless = (part: Part) => isStockName(part.name) && (lacksDesignation(part) || isStockName(part.id));

const positionsOf = ({ usages }: Use) =>
  usages
    .flatMap(({ row }) => designatorsIn(row.position) ?? (row.position || designatorsIn(row.code)) ?? [])
    .sort()
    .join();

const nameOf = (part: Part) => (isNameless(part) ? undefined : nameKey(bareName(part.name)) || undefined);

function byDesignations(pairing: Pairing): void {
  const known = new Set(pairing.theirs.map(({ id }) => skeleton(id)));
  const namesakes = groupBy([...pairing.ours, ...pairing.theirs], ({ name }) => name);
  // `Деталь` beside `Деталь (2)` is the first only by chance.
  pairing.by((part) =>
    lacksDesignation(part) && (isNameless(part) || namesakes.get(part.name)!.length > 2)
      ? undefined
      : skeleton(part.id),
  );
  pairing.by(
    ({ id, name }) => [id, name].flatMap(designationsIn).find((run) => known.has(run)),
    ({ id }) => skeleton(id),
  );
}

/** Under a pair of assemblies, parts that nobody has named are told apart by their quantities, if these add up. */
function byQuantities(pairing: Pairing, assembly: Part): void {
  const left = (part: Part) =>
    part.components.filter(({ component, usages }) => pairing.isOpen(component) && usages[0]!.quantity?.isCounted);
  const [ours, listed] = [left(assembly), left(pairing.partnerOf(assembly)!)];
  const quantities = (uses: Use[]) =>
    uses
      .map(({ quantity }) => quantity)
      .sort()
      .join();
  const drawn = listed.filter(({ component }) =>
    component.product.versions.some(({ row }) => row.source !== 'покупное'),
  );
  const theirs = [listed, drawn].find((uses) => quantities(uses) === quantities(ours)) ?? [];
  const rivals = groupBy(theirs, ({ quantity }) => quantity);
  for (const { component, quantity } of ours) {
    const [other, rival] = (rivals.get(quantity) ?? []).map((use) => use.component);
    const isAlike = other && !rival && component.components.length > 0 === other.components.length > 0;
    if (
      isAlike &&
      (isNameless(component) || areAkin(component.name, other.name)) &&
      areSameSize(component.name, other.name)
    )
      pairing.by(() => '', undefined, [component], [other]);
  }
}

/** `Болт М8` and `Болт М10` are akin and are two parts. */
function areSameSize(ours: string, theirs: string): boolean {
  const figures = (name: string): string[] => nameKey(bareName(name)).match(/[\dˌ]+/g) ?? [];
  return isStockName(ours) || figures(ours).every((figure) => figures(theirs).includes(figure));
}

export function matchList(pairing: Pairing): Doubt[] {
  byDesignations(pairing);
  pairing.by(nameOf);
  pairing.by(nameOf, ({ id }) => nameKey(id));
  // A board's model names each component by its designator.
  pairing.by(
    ({ name }) => (haveCommonCodes(designatorsIn(name) ?? []) ? name : undefined),
    ({ uses: [use, other] }) => (use && !other ? positionsOf(use) : undefined),
  );
  pairing.repeat(() => {
    pairing.byComponents();
    pairing.byTops();
    pairing.by((part) => joined(nameOf(part), pairing.placeOf(part)));
    pairing.by((part) =>
      part.uses.every(positionsOf) ? pairing.placeOf(part, (use) => `${positionsOf(use)} ${use.quantity}`) : undefined,
    );
    for (const assembly of pairing.ours)
      if (assembly.components.length > 0 && pairing.partnerOf(assembly)) byQuantities(pairing, assembly);
  });
  const clues = (part: Part) => [
    nameOf(part),
    ...part.uses.map((use) => joined(pairing.serialOf(use.assembly)?.toString(), use.quantity)),
    ...part.uses.map(({ assembly }) => pairing.serialOf(assembly)?.toString() ?? 'unplaced'),
    part.uses.length === 0 ? 'top' : undefined,
  ];
  const isMaterial = ({ uses }: Part) => uses.some(({ usages }) => !usages[0]!.quantity?.isCounted);
  const isAsMany = (a: Part, b: Part) =>
    a.uses.length === 0 || a.uses.some(({ quantity }) => b.uses.some((use) => use.quantity === quantity));
  return doubtsOf(
    pairing,
    clues,
    (ours, theirs) =>
      canBeOne(ours, theirs) &&
      isMaterial(ours) === isMaterial(theirs) &&
      (isNameless(ours) || isAsMany(ours, theirs) || areAkin(ours.name, theirs.name)),
  );
}
