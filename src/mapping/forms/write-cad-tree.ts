// Writes the empty shapes and the placements that make CAD viewers show a model's tree: see cad-tree.ts.
import type { Definition, Model, Usage } from '../../model/model';
import { shapeOf } from '../../model/resolver';
import { Integer, type Ref } from '../../part21/values';
import { parseUnit } from '../../units/unit';
import type { EntityRecord } from '../entities';
import { optional, type Writer } from '../topic';
import { isPart, isShownInCadTree, laterOccurrenceId, occurrencePosition, TREE_CONTEXT } from './cad-tree';
import { unitRef } from './units';

export function writeCadTree({ definitions, usages }: Model, writer: Writer): void {
  const context: EntityRecord = {
    entity: ['GEOMETRIC_REPRESENTATION_CONTEXT', 'GLOBAL_UNIT_ASSIGNED_CONTEXT'],
    context_identifier: TREE_CONTEXT,
    context_type: '3D',
    coordinate_space_dimension: new Integer(3),
    units: ['мм', 'рад', 'ср'].map((symbol) => unitRef(parseUnit(symbol), writer)),
  };
  const location = writer.add({ entity: 'CARTESIAN_POINT', name: '', coordinates: [0, 0, 0] });
  const origin = writer.add({ entity: 'AXIS2_PLACEMENT_3D', name: '', location });

  const representations = new Map<Definition, Ref>();
  for (const definition of definitions.filter(isPart)) {
    // A transformation relates only representations whose contexts differ, so each gets a context of its own.
    representations.set(definition, writeEmptyShape(definition, origin, writer.add(context), writer));
  }
  for (const usage of usages.filter(isShownInCadTree)) placePieces(usage, origin, representations, writer);
}

/** Returns the shape's representation. */
function writeEmptyShape(definition: Definition, origin: Ref, context: Ref, writer: Writer): Ref {
  const representation = writer.add({
    entity: 'SHAPE_REPRESENTATION',
    name: '',
    items: [origin],
    context_of_items: context,
  });
  writer.add({
    entity: 'SHAPE_DEFINITION_REPRESENTATION',
    definition: writer.ref(shapeOf(definition)),
    used_representation: representation,
  });
  return representation;
}

/** Places each piece of a usage at the origin of its assembly. The usage's own instance is the first piece. */
function placePieces(usage: Usage, origin: Ref, representations: Map<Definition, Ref>, writer: Writer): void {
  const pieceCount = usage.quantity!.number;
  for (let index = 0; index < pieceCount; index++) {
    const identity = writer.add({
      entity: 'ITEM_DEFINED_TRANSFORMATION',
      name: '',
      transform_item_1: origin,
      transform_item_2: origin,
    });
    const relationship = writer.add({
      entity: ['REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION', 'SHAPE_REPRESENTATION_RELATIONSHIP'],
      name: '',
      rep_1: representations.get(usage.component),
      rep_2: representations.get(usage.assembly),
      transformation_operator: identity,
    });
    const shape = index === 0 ? writer.ref(shapeOf(usage)) : writeLaterOccurrence(usage, index, writer);
    writer.add({
      entity: 'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION',
      representation_relation: relationship,
      represented_product_relation: shape,
    });
  }
}

/** Returns the occurrence's shape. */
function writeLaterOccurrence(usage: Usage, index: number, writer: Writer): Ref {
  const { row, assembly, component } = usage;
  const occurrence = writer.add({
    entity: 'NEXT_ASSEMBLY_USAGE_OCCURRENCE',
    id: laterOccurrenceId(writer.ref(usage).id, index),
    name: '',
    description: optional(row.note),
    relating: writer.ref(assembly),
    related: writer.ref(component),
    reference_designator: row.position === '' ? null : occurrencePosition(row.position, index),
  });
  return writer.add({ entity: 'PRODUCT_DEFINITION_SHAPE', name: '', definition: occurrence });
}
