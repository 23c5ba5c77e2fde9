// What a model's file says of each product beyond its rows, in forms that do not depend on the instances' numbers.
import { addTo } from '../collections/multimap';
import type { Outline } from '../model/outline';
import type { StepFile } from '../part21/step-file';
import type { Row } from '../sheets/book';
import { numbersIn, OwnGeometry, refsAt } from './own-geometry';
import type { Reader } from './reader';

/** For the row of each product of a traced reading. */
export function outlinesOf(reader: Reader, file: StepFile): Map<Row, Outline> {
  const { graph, book, shapes, usages } = reader;
  const fingerprints = new OwnGeometry(reader, file).fingerprints();
  const places = new Map<string | undefined, string[]>();
  const rows = new Map(book.usages.flatMap((row) => row.instances?.map((id) => [id, row] as const) ?? []));
  for (const link of graph.all('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION')) {
    const id = shapes.get(link.refId('represented_product_relation')) ?? -1;
    const move = link.ref('representation_relation')?.ref('transformation_operator');
    const axes = ['transform_item_1', 'transform_item_2'].map((end) =>
      [1, 2, 3].map((at) => numbersIn(graph.get(refsAt(move?.ref(end), at)[0] ?? -1)?.instance.parts[0]?.values ?? [])),
    );
    addTo(places, (rows.get(id) ?? usages.get(id))?.component, JSON.stringify(axes));
  }
  const derived = new Set(reader.trace.derived.flatMap(([row, column]) => (column === 'id' ? row : [])));
  // The first of several products with one id keeps it only by being first.
  const repeated = new Set(
    book.products.filter((row) => derived.has(row)).map(({ id }) => id.replace(/ \(\d+\)$/, '')),
  );
  return new Map(
    book.products.map((row) => [
      row,
      {
        shape: fingerprints.get(row.id),
        places: places.get(row.id)?.sort().join(),
        isIdDerived: derived.has(row) || repeated.has(row.id),
      },
    ]),
  );
}
