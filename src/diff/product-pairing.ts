// Decides which product of one compared model is which of the other, so that a renamed product is still recognised.
import { groupBy } from '../collections/multimap';
import { Pairing } from '../match/pairing';
import { partsOf, type Part } from '../match/parts';
import { matchRevision } from '../match/revision';
import type { Model } from '../model/model';
import type { ProductOutline } from '../model/outline';
import type { Row } from '../sheets/book';
import { pairByOrigin } from './origins';

/** One side of a comparison. */
export interface ComparedModel {
  model: Model;
  /** Only a STEP file has these. */
  outlines?: ReadonlyMap<Row, ProductOutline>;
}

/** The pairing's `ours` are the products of `first`. Each step pairs only the products that the earlier ones left. */
export function pairProducts(first: ComparedModel, second: ComparedModel, hasSameSource: boolean): Pairing {
  const canCompareGeometry = hasShapesOrPlacements(first) && hasShapesOrPlacements(second);
  const toParts = ({ model, outlines }: ComparedModel) =>
    canCompareGeometry ? partsOf(model, outlines) : partsWithTextsAsShapes(model);
  const pairing = new Pairing(toParts(first), toParts(second));

  if (hasSameSource) pairProductsByOrigin(pairing, first.model, second.model);
  // First pair the products that agree in everything, even if import invented the designation.
  pairing.by(({ id, name, shape, places }) => [id, name, shape, places].join('\0'));

  // Without geometry, a designation is the best evidence there is. With it, the geometry is asked first.
  if (!canCompareGeometry) pairing.by(({ id }) => id);

  // A lone product with no geometry has no structure to be recognised by, so only its name can show a rename.
  const isLoneProduct = pairing.ours.length <= 1 && !canCompareGeometry;
  if (isLoneProduct) pairing.by(({ name }) => name);
  else matchRevision(pairing);

  // Whatever is left under one designation is one product that has changed.
  pairing.by(({ id }) => id);
  return pairing;
}

function hasShapesOrPlacements({ outlines }: ComparedModel): boolean {
  if (!outlines) return false;
  return [...outlines.values()].some(({ shape, places }) => Boolean(shape ?? places));
}

/** Where there is no geometry to recognise a product by, its properties and its description stand in for its shape. */
function partsWithTextsAsShapes(model: Model): Part[] {
  const parts = partsOf(model);
  const valuesByProduct = groupBy(model.values, ({ row }) => row.product);
  for (const part of parts) {
    const values = valuesByProduct.get(part.id) ?? [];
    const texts = values.map(({ row }) => `${row.name}=${row.value}`);
    const { description } = part.product.row;
    if (description !== '') texts.push(description);
    part.shape = texts.length > 0 ? texts.sort().join() : undefined;
    part.places = undefined;
    part.isIdDerived = false;
  }
  return parts;
}

function pairProductsByOrigin(pairing: Pairing, first: Model, second: Model): void {
  const parts = [...pairing.ours, ...pairing.theirs];
  const partByRow = new Map<Row | undefined, Part>(parts.map((part) => [part.product.row, part]));
  for (const [before, after] of pairByOrigin(first, second)) {
    const ours = partByRow.get(before);
    const theirs = partByRow.get(after);
    if (ours && theirs) pairing.settle(theirs, ours);
  }
}
