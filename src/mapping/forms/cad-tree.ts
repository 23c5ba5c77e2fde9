// A CAD viewer builds its tree from shapes and their placements. Each definition is given an empty shape, and each
// piece an occurrence of its own at the origin, since viewers skip a usage that states a quantity.
import type { Definition, Model, Usage } from '../../model/model';
import { shapeOf } from '../../model/resolver';
import { Integer, type Ref } from '../../part21/values';
import { parseUnit, PIECE } from '../../units/unit';
import type { EntityRecord } from '../entities';
import type { Reader } from '../reader';
import { optional } from '../topic';
import type { InstanceWriter } from '../writer';
import { unitRef } from './units';

const TREE_SPACE = 'product tree';
/** Above this, a row keeps its quantity and is not shown. */
export const MAX_PIECES = 1000;

/** Each occurrence of a row but the first has an id of the first one's number and its own place: `41+2`. */
export function firstOccurrenceOf(id: string): number | undefined {
  return /^\d+\+\d+$/.test(id) ? parseInt(id) : undefined;
}

/** Occurrences that one row stands for differ by such a tail, since a position may occur only once. */
export const occurrencePosition = (position: string, at: number): string =>
  at === 0 ? position : `${position} #${at + 1}`;

const isPart = ({ version }: Definition) => version.product.kind !== 'документ';

export const isShown = ({ makeFrom, quantity, assembly, component }: Usage): boolean =>
  !makeFrom &&
  quantity?.unit.symbol === PIECE.symbol &&
  Number.isInteger(quantity.number) &&
  quantity.number <= MAX_PIECES &&
  isPart(assembly) &&
  isPart(component);

export function writeCadTree({ definitions, usages }: Model, writer: InstanceWriter): void {
  const space: EntityRecord = {
    entity: ['GEOMETRIC_REPRESENTATION_CONTEXT', 'GLOBAL_UNIT_ASSIGNED_CONTEXT'],
    context_identifier: TREE_SPACE,
    context_type: '3D',
    coordinate_space_dimension: new Integer(3),
    units: ['мм', 'рад', 'ср'].map((symbol) => unitRef(parseUnit(symbol), writer)),
  };
  const location = writer.add({ entity: 'CARTESIAN_POINT', name: '', coordinates: [0, 0, 0] });
  const origin = writer.add({ entity: 'AXIS2_PLACEMENT_3D', name: '', location });
  const representations = new Map<Definition, Ref>();
  for (const definition of definitions.filter(isPart)) {
    // A transformation relates only representations whose contexts differ.
    const own = writer.add({
      entity: 'SHAPE_REPRESENTATION',
      name: '',
      items: [origin],
      context_of_items: writer.add(space),
    });
    writer.add({
      entity: 'SHAPE_DEFINITION_REPRESENTATION',
      definition: writer.ref(shapeOf(definition)),
      used_representation: own,
    });
    representations.set(definition, own);
  }
  for (const usage of usages.filter(isShown)) {
    const { row, assembly, component, quantity } = usage;
    const further = (at: number) => {
      const definition = writer.add({
        entity: 'NEXT_ASSEMBLY_USAGE_OCCURRENCE',
        id: `${writer.ref(usage).id}+${at + 1}`,
        name: '',
        description: optional(row.note),
        relating: writer.ref(assembly),
        related: writer.ref(component),
        reference_designator: optional(row.position && occurrencePosition(row.position, at)),
      });
      return writer.add({ entity: 'PRODUCT_DEFINITION_SHAPE', name: '', definition });
    };
    for (let at = 0; at < quantity!.number; at++) {
      const identity = writer.add({
        entity: 'ITEM_DEFINED_TRANSFORMATION',
        name: '',
        transform_item_1: origin,
        transform_item_2: origin,
      });
      const representation_relation = writer.add({
        entity: ['REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION', 'SHAPE_REPRESENTATION_RELATIONSHIP'],
        name: '',
        rep_1: representations.get(component),
        rep_2: representations.get(assembly),
        transformation_operator: identity,
      });
      const shape = at === 0 ? writer.ref(shapeOf(usage)) : further(at);
      writer.add({
        entity: 'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION',
        representation_relation,
        represented_product_relation: shape,
      });
    }
  }
}

/** Whether the file's only shapes are those of such a tree. Export writes them anew, so they are taken. */
export function hasCadTree({ graph }: Reader): boolean {
  const [space] = graph.all('GLOBAL_UNIT_ASSIGNED_CONTEXT');
  if (space?.key('context_identifier') !== TREE_SPACE) return false;
  for (const entity of ['SHAPE_DEFINITION_REPRESENTATION', 'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION'] as const)
    for (const { id } of graph.all(entity)) graph.takeWhole(id);
  return true;
}
