// The contexts of products and definitions: how Контекст, Стадия and Имя контекста are written and read.
import type { Definition } from '../../model/model';
import { isReservedContextName, isGenericApplication } from '../../model/reserved';
import { Integer, type Ref, type Parameter } from '../../part21/values';
import { DESIGN_CONTEXT } from '../../sheets/vocabulary';
import type { EntityRecord } from '../entities';
import type { Graph } from '../graph';
import type { Protocol } from '../protocol';
import type { Reader } from '../reader';
import type { Writer } from '../topic';

export const PART_DEFINITION = 'part definition';
const DIGITAL_DOCUMENT = 'digital document definition';
const PHYSICAL_DOCUMENT = 'physical document definition';
/** A context of this name, in the protocol's own application, is read as конструкторский. */
const DESIGN_STRUCTURE = 'конструктивная структура';
const DEFAULT_STAGE = 'design';

/** The pool and key of the protocol's own application context, which an edited model already has. */
export const STOCK_APPLICATION_KEY = ['application', ''] as const;
export const PRODUCT_CONTEXT_KEY = ['product context', ''] as const;

export const protocolDefinitionRecord = (
  { interpretedModel, year }: Protocol,
  application: Parameter,
): EntityRecord => ({
  entity: 'APPLICATION_PROTOCOL_DEFINITION',
  status: 'international standard',
  schema: interpretedModel,
  year: new Integer(year),
  application,
});

function stockApplication(writer: Writer): Ref {
  return writer.shared(...STOCK_APPLICATION_KEY, () => {
    const { application } = writer.protocol;
    return writer.add({ entity: 'APPLICATION_CONTEXT', application }, (context) => [
      protocolDefinitionRecord(writer.protocol, context),
    ]);
  });
}

export const productContext = (writer: Writer): Ref =>
  writer.shared(...PRODUCT_CONTEXT_KEY, () => ({
    entity: 'PRODUCT_CONTEXT',
    name: '',
    frame_of_reference: stockApplication(writer),
    discipline_type: 'mechanical',
  }));

/** The Контекст that a context's name stands for, when its application is the protocol's own. */
function contextImpliedBy(name: string): string {
  if (name === DIGITAL_DOCUMENT) return 'электронная';
  if (name === PHYSICAL_DOCUMENT) return 'бумажная';
  if (name === DESIGN_STRUCTURE || isReservedContextName(name)) return DESIGN_CONTEXT;
  return name;
}

/** The name that the protocols expect of a definition's context. */
function stockContextName({ version, context }: Definition): string {
  if (version.product.kind !== 'документ') return PART_DEFINITION;
  return context === 'бумажная' ? PHYSICAL_DOCUMENT : DIGITAL_DOCUMENT;
}

export function definitionContext(definition: Definition, writer: Writer): Ref {
  const { row, context } = definition;
  // AP214 allows usages only between contexts with the stock name, so there the typed name goes in `contextNaming`.
  const typedName = writer.isAp242 ? row?.contextName : undefined;
  const name = typedName || stockContextName(definition);
  const stage = row?.stage || DEFAULT_STAGE;
  const key = row?.stage ? `${context}\0${stage}` : context;
  return writer.shared(`context ${name}`, key, () => ({
    entity: 'PRODUCT_DEFINITION_CONTEXT',
    name,
    frame_of_reference:
      context === contextImpliedBy(name) ? stockApplication(writer) : namedApplication(context, writer),
    life_cycle_stage: stage,
  }));
}

const namedApplication = (application: string, writer: Writer): Ref =>
  writer.shared('application', application, () => ({ entity: 'APPLICATION_CONTEXT', application }));

export const NAMING_ROLE = 'context name';

/** Attaches Имя контекста to a definition whose own context must have the stock name. */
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
  /** Whether a definition in this context is AP214's stand-in for one use of a part, and so gets no row of Описания. */
  isOccurrence: boolean;
}

export function readContext(reader: Reader, id: number): ContextReading {
  const item = reader.graph.get(id);
  const name = item?.trimmedText('name') ?? '';
  const stage = item?.trimmedText('life_cycle_stage') ?? '';
  const application = item?.ref('frame_of_reference')?.trimmedText('application') ?? '';
  const isCustomName = reader.since(2, id) && !isReservedContextName(name);
  const isDocumentForm = name === DIGITAL_DOCUMENT || name === PHYSICAL_DOCUMENT;
  const impliedContext = isCustomName || isDocumentForm ? contextImpliedBy(name) : DESIGN_CONTEXT;
  return {
    context: isGenericApplication(application) ? impliedContext : application,
    contextName: isCustomName ? name : '',
    stage: stage === DEFAULT_STAGE ? '' : stage,
    isOccurrence: name === 'part occurrence',
  };
}

const NO_GEOMETRY = 'no geometry';

/** AP242's rule compatible_dimension fails in a file with no geometric context, even one with no geometry. */
export function writeGeometricContext(writer: Writer): void {
  const context = writer.add({
    entity: 'GEOMETRIC_REPRESENTATION_CONTEXT',
    context_identifier: NO_GEOMETRY,
    context_type: '',
    coordinate_space_dimension: new Integer(3),
  });
  const item = writer.add({ entity: 'REPRESENTATION_ITEM', name: '' });
  writer.add({ entity: 'REPRESENTATION', name: NO_GEOMETRY, items: [item], context_of_items: context });
}

const CONTEXT_ENTITIES = [
  'APPLICATION_CONTEXT',
  'APPLICATION_PROTOCOL_DEFINITION',
  'APPLICATION_CONTEXT_ELEMENT',
] as const;

/** Export writes its own contexts, so import does not report a file's contexts as left out. */
export function markContextsImported(graph: Graph): void {
  for (const context of graph.allWithoutSubtypes('GEOMETRIC_REPRESENTATION_CONTEXT')) {
    if (context.trimmedText('context_identifier') !== NO_GEOMETRY) continue;
    // `writeGeometricContext` gives the next two numbers to the item and the representation.
    graph.markImported(context.id, context.id + 1, context.id + 2);
  }
  for (const entity of CONTEXT_ENTITIES) {
    for (const item of graph.all(entity)) graph.markImported(item);
  }
}
