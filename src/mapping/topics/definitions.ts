import { obtain } from '../../collections/multimap';
import type { Definition } from '../../model/model';
import { isReservedContext } from '../../model/reserved';
import { DESIGN_CONTEXT } from '../../sheets/vocabulary';
import { contextNaming, definitionContext, NAMING_ROLE, readContext, type ContextReading } from '../forms/contexts';
import type { EntityView } from '../graph';
import { Names, type Reader } from '../reader';
import { optional, type Topic } from '../topic';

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
    if (row.contextName !== '')
      return writer.isAp242 ? undefined : { context: [contextNaming(row.contextName, self, writer)] };
    // A row that only repeats the default would not come back without a name to show that it was there.
    const isDefault =
      version.definitions.length === 1 && context === DESIGN_CONTEXT && !(row.code || row.stage || row.description);
    return isDefault ? { name: [{ entity: 'NAME_ATTRIBUTE', attribute_value: context, item: self }] } : undefined;
  },
  read: readDefinitions,
  instances: ({ version, context }, reader) =>
    reader.versions
      .get(version.row.instances![0]!)
      ?.definitions.filter((entry) => entry.context === context)
      .map(({ id }) => id) ?? [],
  identity: ({ row, version, context }) => ({ rows: row ? [row, version.row] : [version.row], name: context }),
};

function readDefinitions(reader: Reader): void {
  const { graph } = reader;
  const contexts = new Map<number, ContextReading>();
  const named = graph.referring('NAME_ATTRIBUTE', 'item');
  const associations = graph.referring('PRODUCT_DEFINITION_CONTEXT_ASSOCIATION', 'definition');
  const occurrences: EntityView[] = [];
  const found = [...graph.all('PRODUCT_DEFINITION')].flatMap((item) => {
    const version = reader.versions.get(item.refId('formation'));
    const contextId = item.refId('frame_of_reference');
    const { context, stage, contextName, isOccurrence } = obtain(contexts, contextId, () =>
      readContext(reader, contextId),
    );
    if (isOccurrence) occurrences.push(item);
    if (!version || isOccurrence) return [];
    const entry = { id: item.id, version, context };
    version.definitions.push(entry);
    reader.definitions.set(item.id, entry);
    graph.take(item);
    // Inventor repeats the part's number in both.
    const isLabel = item.key('id') === item.key('description');
    const naming = associations.get(item.id)?.find((each) => each.ref('role')?.key('name') === NAMING_ROLE);
    reader.attach(item.id, 'context', naming);
    graph.take(naming?.ref('role'));
    return {
      entry,
      stage,
      contextName: naming?.ref('frame_of_reference')?.key('name') ?? contextName,
      code: reader.meant(item.key('id'), isLabel),
      description: reader.meant(item.text('description'), isLabel),
    };
  });

  const names = new Names();
  for (const { entry, ...fields } of found) {
    const { id, version, context } = entry;
    const mark = named.get(id)?.find((name) => name.text('attribute_value') === DESIGN_CONTEXT);
    reader.attach(id, 'name', mark);
    const isDefault =
      version.definitions.length === 1 && context === DESIGN_CONTEXT && !mark && !Object.values(fields).some(Boolean);
    if (isDefault) continue;
    const row = reader.add(
      'definitions',
      { product: version.row.product, version: version.row.id, context, ...fields },
      [id],
    );
    reader.avoid(row, 'context', isReservedContext);
    reader.makeUnique(row, 'context', names, `${version.row.index} `);
    entry.context = row.context;
  }
  for (const item of occurrences) {
    const entry = reader.versions.get(item.refId('formation'))?.definitions[0];
    if (entry) reader.partOccurrences.set(item.id, entry);
  }
  for (const shape of graph.all('PRODUCT_DEFINITION_SHAPE')) reader.shapes.set(shape.id, shape.refId('definition'));
}
