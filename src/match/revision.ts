// Two states of one product: two exports of a model, or a workbook before and after.
import { groupBy } from '../collections/multimap';
import { isStockName } from './names';
import { doubtsOf, joined, type Doubt, type Pairing } from './pairing';
import type { Part, Use } from './parts';

const idOf = ({ id, isIdDerived }: Part) => (isIdDerived ? undefined : id);

const detailOf = ({ quantity, usages }: Use) => `${quantity} ${usages.map(({ row }) => row.position).join()}`;

/** A material, say: it has neither a shape nor a place to be known by. */
const isLoose = ({ shape, uses, components }: Part) => shape === undefined && uses.length + components.length === 0;

export function matchRevision(pairing: Pairing): Doubt[] {
  const counts = [pairing.ours, pairing.theirs].map((parts) => groupBy(parts, ({ name }) => name));
  // Of forty parts called «Деталь», the last one left is not thereby the same.
  const ownName = ({ name }: Part) =>
    isStockName(name) || counts.some((each) => (each.get(name)?.length ?? 0) > 1) ? undefined : name;
  pairing.by((part) => joined(idOf(part), part.shape ?? ''));
  pairing.by((part) => joined(part.name, part.shape));
  pairing.by(idOf);
  pairing.by(ownName);
  pairing.by(({ shape }) => shape);
  pairing.repeat(() => {
    pairing.byComponents();
    pairing.byTops();
    pairing.by((part) => joined(part.name, part.shape ?? '', part.places ?? '', pairing.placeOf(part, detailOf)));
    pairing.by((part) => joined(part.shape, part.places, pairing.placeOf(part)));
    pairing.by((part) => joined(part.shape, pairing.placeOf(part, detailOf)));
    // It has no geometry of its own to know it by, and stands just where it stood.
    pairing.by((part) =>
      part.shape === undefined
        ? joined(part.places, String(part.components.length), pairing.placeOf(part, detailOf))
        : undefined,
    );
  });
  return doubtsOf(pairing, (part) => [
    part.shape,
    `name ${part.name}`,
    isLoose(part) ? `kind ${part.product.kind}` : undefined,
    joined(part.places ?? '', pairing.placeOf(part)),
  ]);
}
