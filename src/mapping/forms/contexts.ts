import type { Definition } from '../../model/model';
import { isReservedContextName, isStockApplication } from '../../model/reserved';
import { Integer, type Ref, type Parameter } from '../../part21/values';
import { DESIGN_CONTEXT } from '../../sheets/vocabulary';
import type { EntityRecord } from '../entities';
import type { Graph } from '../graph';
import type { Protocol } from '../protocol';
import type { Reader } from '../reader';
import type { Writer } from '../topic';

export const PART_DEFINITION = 'part definition';
const DIGITAL = 'digital document definition';
const FORMS = new Map([
  ['электронная', DIGITAL],
  ['бумажная', 'physical document definition'],
]);
const DESIGN_STRUCTURE = 'конструктивная структура';
const DEFAULT_STAGE = 'design';

/** The pool and key of the protocol's own application context, which an edited model already has. */
export const STOCK_APPLICATION = ['application', ''] as const;
export const PRODUCT_CONTEXT = ['product context', ''] as const;

export const protocolDefinition = ({ interpretedModel, year }: Protocol, application: Parameter): EntityRecord => ({
  entity: 'APPLICATION_PROTOCOL_DEFINITION',
  status: 'international standard',
  schema: interpretedModel,
  year: new Integer(year),
  application,
});

function stockApplication(writer: Writer): Ref {
  return writer.shared(...STOCK_APPLICATION, () => {
    const { application } = writer.protocol;
    return writer.add({ entity: 'APPLICATION_CONTEXT', application }, (context) => [
      protocolDefinition(writer.protocol, context),
    ]);
  });
}

export const productContext = (writer: Writer): Ref =>
  writer.shared(...PRODUCT_CONTEXT, () => ({
    entity: 'PRODUCT_CONTEXT',
    name: '',
    frame_of_reference: stockApplication(writer),
    discipline_type: 'mechanical',
  }));

/** What a context of the protocol's own application is known by. */
const contextNamed = (name: string) =>
  [...FORMS].find(([, each]) => each === name)?.[0] ??
  (name === DESIGN_STRUCTURE || isReservedContextName(name) ? DESIGN_CONTEXT : name);

export function definitionContext({ row, version, context }: Definition, writer: Writer): Ref {
  const isDocument = version.product.kind === 'документ';
  const stock = isDocument ? (FORMS.get(context) ?? DIGITAL) : PART_DEFINITION;
  // AP214 allows a structure only between contexts of the stock name, so there the name is attached to the definition.
  const name = (writer.isAp242 && row?.contextName) || stock;
  const isStock = context === contextNamed(name);
  const stage = row?.stage || DEFAULT_STAGE;
  return writer.shared(`context ${name}`, row?.stage ? `${context}\0${stage}` : context, () => ({
    entity: 'PRODUCT_DEFINITION_CONTEXT',
    name,
    frame_of_reference: isStock
      ? stockApplication(writer)
      : writer.shared('application', context, () => ({ entity: 'APPLICATION_CONTEXT', application: context })),
    life_cycle_stage: stage,
  }));
}

export const NAMING_ROLE = 'context name';

export const contextNaming = (name: string, definition: Ref, writer: Writer): EntityRecord => ({
  entity: 'PRODUCT_DEFINITION_CONTEXT_ASSOCIATION',
  definition,
  frame_of_reference: writer.shared(NAMING_ROLE, name, () => ({
    entity: 'PRODUCT_DEFINITION_CONTEXT',
    name,
    frame_of_reference: stockApplication(writer),
    life_cycle_stage: DEFAULT_STAGE,
  })),
  role: writer.shared('context role', NAMING_ROLE, () => ({
    entity: 'PRODUCT_DEFINITION_CONTEXT_ROLE',
    name: NAMING_ROLE,
  })),
});

export interface ContextReading {
  context: string;
  stage: string;
  contextName: string;
  /** AP214's stand-in for one use of a part, which is no description of it. */
  isOccurrence: boolean;
}

export function readContext(reader: Reader, id: number): ContextReading {
  const item = reader.graph.get(id);
  const [name, stage] = [item?.key('name') ?? '', item?.key('life_cycle_stage') ?? ''];
  const application = item?.ref('frame_of_reference')?.key('application') ?? '';
  const isOwn = reader.since(2, id) && !isReservedContextName(name);
  const stock = contextNamed(isOwn || [...FORMS.values()].includes(name) ? name : '');
  return {
    context: isStockApplication(application) ? stock : application,
    contextName: isOwn ? name : '',
    stage: stage === DEFAULT_STAGE ? '' : stage,
    isOccurrence: name === 'part occurrence',
  };
}

const NO_GEOMETRY = 'no geometry';

/** AP242's rule compatible_dimension fails in a file with no geometric context, even one with no geometry. */
export function writeEmptySpace(writer: Writer): void {
  const space = writer.add({
    entity: 'GEOMETRIC_REPRESENTATION_CONTEXT',
    context_identifier: NO_GEOMETRY,
    context_type: '',
    coordinate_space_dimension: new Integer(3),
  });
  writer.add({
    entity: 'REPRESENTATION',
    name: NO_GEOMETRY,
    items: [writer.add({ entity: 'REPRESENTATION_ITEM', name: '' })],
    context_of_items: space,
  });
}

/** Export writes contexts anew, so none counts as left out. */
export function takeContexts(graph: Graph): void {
  for (const space of graph.exactly('GEOMETRIC_REPRESENTATION_CONTEXT')) {
    if (space.key('context_identifier') === NO_GEOMETRY) graph.take(space.id, space.id + 1, space.id + 2);
  }
  for (const entity of [
    'APPLICATION_CONTEXT',
    'APPLICATION_PROTOCOL_DEFINITION',
    'APPLICATION_CONTEXT_ELEMENT',
  ] as const) {
    for (const item of graph.all(entity)) graph.take(item);
  }
}
