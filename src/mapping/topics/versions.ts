import type { Definition, Version } from '../../model/model';
import { obtain } from '../../model/multimap';
import { isReservedContext } from '../../model/reserved';
import { Enumeration } from '../../part21/values';
import { BLANK_VERSION, DESIGN_CONTEXT } from '../../sheets/vocabulary';
import type { Item } from '../graph';
import { Names, type DefinitionEntry, type Reader } from '../reader';
import { optional, type Topic } from '../writer';
import { definitionContext, readContext, type ContextReading } from './contexts';

const SOURCES = { изготавливаемое: 'MADE', покупное: 'BOUGHT', '': 'NOT_KNOWN' } as const;

export const versionTopic: Topic<Version> = {
  record: ({ row, product }, writer) => ({
    entity: 'PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE',
    id: row.id === BLANK_VERSION ? '' : row.id,
    // Open CASCADE refuses `$` here.
    description: row.description,
    of_product: writer.ref(product),
    make_or_buy: new Enumeration(SOURCES[row.source]),
  }),
};

export const definitionTopic: Topic<Definition> = {
  record: (definition, writer) => ({
    entity: 'PRODUCT_DEFINITION',
    id: definition.row?.code ?? '',
    description: optional(definition.row?.description ?? ''),
    formation: writer.ref(definition.version),
    frame_of_reference: definitionContext(definition, writer),
  }),
  // A row that only repeats the default would not come back without a name to show that it was there.
  facets: ({ row, version, context }, self) =>
    row && version.definitions.length === 1 && context === DESIGN_CONTEXT && !(row.code || row.stage || row.description)
      ? { name: [{ entity: 'NAME_ATTRIBUTE', attribute_value: context, item: self }] }
      : {},
};

function sourceOf(item: Item): keyof typeof SOURCES {
  const value = item.get('make_or_buy');
  const name = value instanceof Enumeration ? value.name : '';
  return name === SOURCES.покупное ? 'покупное' : name === SOURCES.изготавливаемое ? 'изготавливаемое' : '';
}

export function readVersions(reader: Reader): void {
  const names = new Names();
  const versionless = new Map(reader.products);
  for (const item of reader.graph.all('PRODUCT_DEFINITION_FORMATION')) {
    const productId = item.refId('of_product');
    const product = reader.products.get(productId)?.id;
    if (product === undefined) continue;
    const row = reader.add(
      'versions',
      { product, id: item.key('id') || BLANK_VERSION, source: sourceOf(item), description: item.text('description') },
      [item.id],
    );
    reader.makeUnique(row, 'id', names, `${productId} `);
    reader.versions.set(item.id, { row, definitions: [] });
    reader.products.get(productId)?.instances?.push(item.id);
    reader.graph.hold(item);
    versionless.delete(productId);
  }
  for (const [id, product] of versionless)
    reader.fill(reader.add('versions', { product: product.id }, [id]), 'id', BLANK_VERSION);
}

/** Returns AP214's part occurrences, each with the definition that it is a use of. */
export function readDefinitions(reader: Reader): Map<number, DefinitionEntry> {
  const { graph } = reader;
  const contexts = new Map<number, ContextReading>();
  const named = graph.referring('NAME_ATTRIBUTE', 'item');
  const occurrences: Item[] = [];
  const found = [...graph.all('PRODUCT_DEFINITION')].flatMap((item) => {
    const version = reader.versions.get(item.refId('formation'));
    const contextId = item.refId('frame_of_reference');
    const { context, stage, isOccurrence } = obtain(contexts, contextId, () => readContext(graph, contextId));
    if (isOccurrence) occurrences.push(item);
    if (!version || isOccurrence) return [];
    const entry = { id: item.id, version, context };
    version.definitions.push(entry);
    reader.definitions.set(item.id, entry);
    graph.hold(item);
    return { entry, stage, code: item.key('id'), description: item.text('description') };
  });

  const names = new Names();
  for (const { entry, ...fields } of found) {
    const { id, version, context } = entry;
    const mark = named.get(id)?.find((name) => name.text('attribute_value') === DESIGN_CONTEXT);
    reader.facet(id, 'name', mark);
    const isDefault =
      version.definitions.length === 1 &&
      context === DESIGN_CONTEXT &&
      !mark &&
      !(fields.stage || fields.code || fields.description);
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
  for (const shape of graph.all('PRODUCT_DEFINITION_SHAPE')) reader.shapes.set(shape.id, shape.refId('definition'));
  return new Map(
    occurrences.flatMap(
      (item) =>
        reader.versions
          .get(item.refId('formation'))
          ?.definitions.slice(0, 1)
          .map((entry) => [item.id, entry] as const) ?? [],
    ),
  );
}
