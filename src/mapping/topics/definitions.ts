import { getOrCreate } from '../../collections/multimap';
import type { Definition } from '../../model/model';
import { isReservedContext } from '../../model/reserved';
import { DESIGN_CONTEXT } from '../../sheets/vocabulary';
import { contextNaming, definitionContext, NAMING_ROLE, readContext, type ContextReading } from '../forms/contexts';
import type { EntityView, Referrers } from '../graph';
import type { DefinitionEntry, Reader, VersionEntry } from '../reader';
import { optional, type Topic } from '../topic';
import { UniqueNames } from '../unique-names';

export const definitionTopic: Topic<Definition> = {
  nodes: (model) => model.definitions,
  record: (definition, writer) => ({
    entity: 'PRODUCT_DEFINITION',
    id: definition.row?.code ?? '',
    description: optional(definition.row?.description ?? ''),
    formation: writer.ref(definition.version),
    frame_of_reference: definitionContext(definition, writer),
  }),
  attachments({ row, version, context }, self, writer) {
    if (!row) return undefined;
    if (row.contextName !== '') {
      return writer.isAp242 ? undefined : { context: [contextNaming(row.contextName, self, writer)] };
    }
    // Import makes no row for a default definition, so a row that only repeats the default is marked with a name.
    if (!isDefault(version.definitions.length, context, row)) return undefined;
    return { name: [{ entity: 'NAME_ATTRIBUTE', attribute_value: context, item: self }] };
  },
  read: readDefinitions,
  instances: definitionInstances,
  identity: ({ row, version, context }) => ({ rows: row ? [row, version.row] : [version.row], name: context }),
};

/** A default definition has no row, so every definition is found through its version. */
export function definitionInstances({ version, context }: Definition, reader: Reader): number[] {
  const versionId = version.row.instances![0]!;
  const entries = reader.versions.get(versionId)?.definitions ?? [];
  return entries.filter((entry) => entry.context === context).map(({ id }) => id);
}

/** The cells of Описания other than those which name the definition. */
interface DefinitionDetails {
  stage: string;
  contextName: string;
  code: string;
  description: string;
}

/** Whether a definition is the one that a version has when Описания says nothing of it. */
function isDefault(definitionCount: number, context: string, details: DefinitionDetails): boolean {
  const hasDetails = details.stage || details.contextName || details.code || details.description;
  return definitionCount === 1 && context === DESIGN_CONTEXT && !hasDetails;
}

interface DefinitionReading {
  entry: DefinitionEntry;
  details: DefinitionDetails;
}

function readDefinitions(reader: Reader): void {
  const { graph } = reader;
  const contexts = new Map<number, ContextReading>();
  const associations = graph.referrersOf('PRODUCT_DEFINITION_CONTEXT_ASSOCIATION', 'definition');
  const readings: DefinitionReading[] = [];
  const partOccurrences = new Map<number, VersionEntry>();
  for (const item of graph.all('PRODUCT_DEFINITION')) {
    const version = reader.versions.get(item.refId('formation'));
    if (!version) continue;
    const contextId = item.refId('frame_of_reference');
    const context = getOrCreate(contexts, contextId, () => readContext(reader, contextId));
    if (context.isOccurrence) {
      partOccurrences.set(item.id, version);
      continue;
    }
    const entry = { id: item.id, version, context: context.context };
    version.definitions.push(entry);
    reader.definitions.set(item.id, entry);
    graph.markImported(item);
    readings.push({ entry, details: readDetails(reader, item, context, associations) });
  }

  // Adding the rows and resolving the part occurrences both need all of a version's definitions to be known.
  addDefinitionRows(reader, readings);
  for (const [id, version] of partOccurrences) {
    const [definition] = version.definitions;
    if (definition) reader.partOccurrences.set(id, definition);
  }

  // Usages need the owners of shapes before the topic of shapes is read.
  for (const shape of graph.all('PRODUCT_DEFINITION_SHAPE')) reader.shapes.set(shape.id, shape.refId('definition'));
}

function readDetails(
  reader: Reader,
  item: EntityView,
  { stage, contextName }: ContextReading,
  associations: Referrers,
): DefinitionDetails {
  const naming = associations
    .get(item.id)
    ?.find((association) => association.ref('role')?.trimmedText('name') === NAMING_ROLE);
  reader.attach(item.id, 'context', naming);
  reader.graph.markImported(naming?.ref('role'));
  // Inventor repeats the part's number as both the id and the description.
  const isFiller = item.trimmedText('id') === item.trimmedText('description');
  return {
    stage,
    contextName: naming?.ref('frame_of_reference')?.trimmedText('name') ?? contextName,
    code: reader.unlessFiller(item.trimmedText('id'), isFiller),
    description: reader.unlessFiller(item.text('description'), isFiller),
  };
}

/** Adds a row for each definition. A default one gets a row only if export marked it with a `name_attribute`. */
function addDefinitionRows(reader: Reader, readings: DefinitionReading[]): void {
  const nameAttributes = reader.graph.referrersOf('NAME_ATTRIBUTE', 'item');
  const contextNames = new UniqueNames();
  for (const { entry, details } of readings) {
    const { id, version, context } = entry;
    const mark = nameAttributes.get(id)?.find((name) => name.text('attribute_value') === DESIGN_CONTEXT);
    reader.attach(id, 'name', mark);
    if (!mark && isDefault(version.definitions.length, context, details)) continue;
    const cells = { product: version.row.product, version: version.row.id, context, ...details };
    const row = reader.addRow('definitions', cells, [id]);
    reader.bracketIfReserved(row, 'context', isReservedContext);
    reader.makeUnique(row, 'context', contextNames, `${version.row.index} `);
    entry.context = row.context;
  }
}
