// What a model's file says of each product beyond its rows, in forms that do not depend on the instances' numbers.
import { addTo } from '../collections/multimap';
import type { ProductOutline } from '../model/outline';
import type { StepFile } from '../part21/step-file';
import type { Row, RowOf } from '../sheets/book';
import { refIdsAt, roundedNumbersIn } from './geometry-values';
import { NO_ID, type EntityView, type Graph } from './graph';
import { OwnGeometry } from './own-geometry';
import type { Reader } from './reader';

/** The indices of `location`, `axis` and `ref_direction` in an `axis2_placement_3d`. */
const PLACEMENT_INDICES = [1, 2, 3];

/** Matches the serial that import adds to a repeated id, such as ` (2)`. */
const SERIAL_SUFFIX = / \(\d+\)$/;

/** The outline of each product, by its row. The file must have been read with `isTraced`. */
export function outlinesOf(reader: Reader, file: StepFile): Map<Row, ProductOutline> {
  const fingerprints = new OwnGeometry(reader, file).fingerprints();
  const placements = placementsByComponent(reader);
  const withDerivedIds = productsWithDerivedIds(reader);
  const outlines = new Map<Row, ProductOutline>();
  for (const row of reader.book.products) {
    outlines.set(row, {
      shape: fingerprints.get(row.id),
      places: placements.get(row.id)?.sort().join(),
      isIdDerived: withDerivedIds.has(row),
    });
  }
  return outlines;
}

/** Maps each component's designation to its placements in assemblies, each as a string of coordinates. */
function placementsByComponent({ graph, book, shapes, usages }: Reader): Map<string, string[]> {
  // `usages` knows only the first of the occurrences that were folded into a row.
  const rowsByOccurrence = new Map<number, RowOf<'usages'>>();
  for (const row of book.usages) {
    for (const id of row.instances ?? []) rowsByOccurrence.set(id, row);
  }
  const placements = new Map<string, string[]>();
  for (const link of graph.all('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION')) {
    const occurrence = shapes.get(link.refId('represented_product_relation')) ?? NO_ID;
    const row = rowsByOccurrence.get(occurrence) ?? usages.get(occurrence);
    const transformation = link.ref('representation_relation')?.ref('transformation_operator');
    const from = coordinatesOf(graph, transformation?.ref('transform_item_1'));
    const to = coordinatesOf(graph, transformation?.ref('transform_item_2'));
    if (row) addTo(placements, row.component, JSON.stringify([from, to]));
  }
  return placements;
}

/** The rounded coordinates of a placement's origin and of its two directions. */
function coordinatesOf(graph: Graph, placement: EntityView | undefined): number[][] {
  return PLACEMENT_INDICES.map((index) => {
    const [id = NO_ID] = refIdsAt(placement, index);
    const pointOrDirection = graph.get(id)?.instance.parts[0];
    return roundedNumbersIn(pointOrDirection?.values ?? []);
  });
}

function productsWithDerivedIds({ book, trace }: Reader): Set<Row> {
  const derivedIdCells = trace.derived.filter(([, column]) => column === 'id');
  const derived = new Set(derivedIdCells.map(([row]) => row));
  // The first of several products with one id keeps it only by being first, so its id counts as derived too.
  const renamed = book.products.filter((row) => derived.has(row));
  const repeatedIds = new Set(renamed.map(({ id }) => id.replace(SERIAL_SUFFIX, '')));
  return new Set(book.products.filter((row) => derived.has(row) || repeatedIds.has(row.id)));
}
