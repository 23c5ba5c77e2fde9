// The shape of a definition, a usage or an object. A shape with a name or a description is a row of «Элементы формы».
import type { Shape } from '../../model/model';
import { WHOLE_SHAPE } from '../../sheets/vocabulary';
import { asElementOwner, ownerCells } from '../forms/owners';
import { readShapeTexts } from '../forms/shape-texts';
import type { Reader } from '../reader';
import { optional, type Topic } from '../topic';
import { definitionInstances } from './definitions';

export const shapeTopic: Topic<Shape> = {
  nodes({ definitions, usages, objects }) {
    const owners = [...definitions, ...usages, ...objects];
    return owners.map(({ shape }) => shape).filter((shape) => shape !== undefined);
  },
  // A shape that has no row is written when something refers to it.
  writeOrder: (model) => model.shapes,
  record: ({ owner, row }, writer) => ({
    entity: 'PRODUCT_DEFINITION_SHAPE',
    name: row?.shapeName ?? '',
    description: optional(row?.description ?? ''),
    definition: writer.ref(owner),
  }),
  read: readShapes,
  instances({ owner }, reader) {
    const [ownerId] = owner.is === 'definition' ? definitionInstances(owner, reader) : owner.row.instances!;
    if (ownerId === undefined) return [];
    const shapeId = reader.once(lastShapeByOwner).get(ownerId);
    return shapeId === undefined ? [] : [shapeId];
  },
};

/** Where a file gives one owner several shapes, the last stands for them all. */
function lastShapeByOwner({ shapes }: Reader): Map<number, number> {
  const shapeIds = new Map<number, number>();
  for (const [shapeId, ownerId] of shapes) shapeIds.set(ownerId, shapeId);
  return shapeIds;
}

function readShapes(reader: Reader): void {
  for (const [ownerId, shapeId] of reader.once(lastShapeByOwner)) {
    const texts = readShapeTexts(reader, shapeId);
    if (!texts) continue;
    const owner = ownerCells(reader, ownerId);
    if (!owner) continue;
    reader.addRow('elements', { ...asElementOwner(owner), name: WHOLE_SHAPE, ...texts }, [shapeId]);
    reader.graph.markImported(shapeId);
  }
}
