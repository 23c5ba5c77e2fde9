// Fingerprints of a model's geometry that do not depend on how its instances are numbered or ordered.
import { addTo } from '../collections/multimap';
import type { Outline } from '../model/outline';
import type { StepFile } from '../part21/step-file';
import { forEachRef, Typed, type Value } from '../part21/values';
import type { Row } from '../sheets/book';
import type { Item } from './graph';
import type { Reader } from './reader';

/** To the ten-thousandth of the file's unit, so that the last digits of an export do not count. */
const PRECISION = 1e4;

function mix(hash: number, text: string): number {
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  return hash >>> 0;
}

function numbersIn(value: Value): number[] {
  if (typeof value === 'number') return [Math.round(value * PRECISION) + 0];
  return value instanceof Typed ? numbersIn(value.value) : Array.isArray(value) ? value.flatMap(numbersIn) : [];
}

/** Sums the hashes of the distinct things, each an entity with its own figures, that the instances are made of. */
function fingerprint({ graph }: Reader, roots: number[]): string | undefined {
  const [reached, seen] = [new Set(roots), new Set<string>()];
  let [first, second] = [0, 0];
  for (const id of reached) {
    for (const { entity, values } of graph.get(id)?.instance.parts ?? []) {
      if (/CONTEXT|_UNIT|MAPPED_ITEM/.test(entity)) continue;
      forEachRef(values, (ref) => reached.add(ref));
      const text = `${entity} ${numbersIn(values).join()}`;
      if (seen.size === seen.add(text).size) continue;
      [first, second] = [(first + mix(2166136261, text)) >>> 0, (second + mix(1, `${text}.`)) >>> 0];
    }
  }
  return seen.size > 0 ? `${first.toString(16)}-${second.toString(16)}` : undefined;
}

/** The attributes of geometric entities that the mapping does not know are still in their places. */
const refsAt = (item: Item | undefined, place: number): number[] => {
  const ids: number[] = [];
  forEachRef(item?.instance.parts[0]?.values[place] ?? null, (id) => ids.push(id));
  return ids;
};

/** Each representation, and those that are the same shape in more detail. */
function relatedRepresentations({ graph }: Reader, file: StepFile): Map<number, number[]> {
  const related = new Map<number, number[]>();
  const code = file.index.entityNames.indexOf('SHAPE_REPRESENTATION_RELATIONSHIP');
  for (let ordinal = 0; code >= 0 && ordinal < file.count; ordinal++) {
    const item = file.index.entityCodeOf(ordinal) === code ? graph.get(file.index.id(ordinal)) : undefined;
    const [a, b] = [item?.refId('rep_1'), item?.refId('rep_2')];
    if (a === undefined || b === undefined) continue;
    addTo(related, a, b);
    addTo(related, b, a);
  }
  return related;
}

/** For the row of each product of a traced reading. */
export function outlinesOf(reader: Reader, file: StepFile): Map<Row, Outline> {
  const { graph, book, definitions, shapes, usages } = reader;
  const related = relatedRepresentations(reader, file);
  const [items, places] = [new Map<string | undefined, number[]>(), new Map<string | undefined, string[]>()];
  for (const link of graph.all('SHAPE_DEFINITION_REPRESENTATION')) {
    const product = definitions.get(shapes.get(link.refId('definition')) ?? -1)?.version.row.product;
    const own = link.refId('used_representation');
    // An assembly's own items are its components' placements.
    const solids = [own, ...(related.get(own) ?? [])]
      .flatMap((id) => refsAt(graph.get(id), 1))
      .filter((id) => !graph.get(id)?.entity?.startsWith('AXIS2'));
    for (const id of solids) addTo(items, product, id);
  }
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
        shape: fingerprint(reader, items.get(row.id) ?? []),
        places: places.get(row.id)?.sort().join(),
        isIdDerived: derived.has(row) || repeated.has(row.id),
      },
    ]),
  );
}
