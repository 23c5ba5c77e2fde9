import { groupBy } from '../../collections/multimap';
import type { Shape } from '../../model/model';
import { WHOLE_SHAPE } from '../../sheets/vocabulary';
import { asShapeCells, ownerCells, shapeCells } from '../forms/owners';
import type { Reader } from '../reader';
import { optional, type Topic } from '../topic';
import { definitionTopic } from './definitions';

const shapesByOwner = ({ shapes }: Reader) => groupBy(shapes.keys(), (id) => shapes.get(id));

export const shapeTopic: Topic<Shape> = {
  nodes: ({ definitions, usages, objects }) =>
    [...definitions, ...usages, ...objects].flatMap(({ shape }) => shape ?? []),
  // The others are written when something speaks of them.
  sequence: (model) => model.shapes,
  record: ({ owner, row }, writer) => ({
    entity: 'PRODUCT_DEFINITION_SHAPE',
    name: row?.shapeName ?? '',
    description: optional(row?.description ?? ''),
    definition: writer.ref(owner),
  }),
  read: readShapes,
  instances({ owner }, reader) {
    const [id] = owner.is === 'definition' ? definitionTopic.instances!(owner, reader) : owner.row.instances!;
    return reader.once(shapesByOwner).get(id)?.slice(-1) ?? [];
  },
};

function readShapes(reader: Reader): void {
  for (const [owner = -1, ids] of reader.once(shapesByOwner)) {
    const id = ids.at(-1)!;
    const own = shapeCells(reader, id);
    const cells = own && ownerCells(reader, owner);
    if (!cells) continue;
    reader.add('elements', { ...asShapeCells(cells), name: WHOLE_SHAPE, ...own }, [id]);
    reader.graph.take(id);
  }
}
