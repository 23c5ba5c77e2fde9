import type { Relation, RelationEnd } from '../../model/model';
import { isReservedRelation, PRODUCT_LEVEL_MARK } from '../../model/reserved';
import type { Fields } from '../../sheets/book';
import type { Level } from '../../sheets/vocabulary';
import type { EntityName } from '../entities';
import type { EntityView, Referrers } from '../graph';
import { addressOf, Names, type Reader } from '../reader';
import { optional, type Topic } from '../topic';

/** Each level's entity, and where that has room for Код. */
const LEVELS: Record<Level, [entity: EntityName, code: 'id' | 'attribute' | 'description']> = {
  изделия: ['PRODUCT_RELATIONSHIP', 'id'],
  версии: ['PRODUCT_DEFINITION_FORMATION_RELATIONSHIP', 'id'],
  описания: ['PRODUCT_DEFINITION_RELATIONSHIP', 'id'],
  'элементы формы': ['SHAPE_ASPECT_RELATIONSHIP', 'attribute'],
  'типы свойств': ['GENERAL_PROPERTY_RELATIONSHIP', 'description'],
  категории: ['PRODUCT_CATEGORY_RELATIONSHIP', 'description'],
  документы: ['DOCUMENT_RELATIONSHIP', 'description'],
};

/** `code 'С-1'; the description`. */
const CODED = /^code '((?:[^']|'')*)'; ([^]*)$/;
const withCode = (code: string, description: string) =>
  code !== '' || CODED.test(description) ? `code '${code.replaceAll("'", "''")}'; ${description}` : description;

export const relationTopic: Topic<Relation> = {
  nodes: (model) => model.relations,
  record({ row, level, relating, related }, writer) {
    const [entity, codePlace] = LEVELS[level];
    const isLowered = level === 'изделия' && !writer.isAp242;
    const end = (node: RelationEnd) => writer.ref(isLowered && node.is === 'product' ? node.versions[0]! : node);
    return {
      entity: isLowered ? LEVELS.версии[0] : entity,
      id: isLowered ? PRODUCT_LEVEL_MARK + row.code : row.code,
      name: row.type,
      description: optional(codePlace === 'description' ? withCode(row.code, row.description) : row.description),
      relating: end(relating),
      related: end(related),
    };
  },
  attachments: ({ row, level }, self) =>
    LEVELS[level][1] === 'attribute' && row.code !== ''
      ? { code: [{ entity: 'ID_ATTRIBUTE', attribute_value: row.code, item: self }] }
      : {},
  read: readRelations,
};

type End = [object: string, version?: string, context?: string, element?: string, position?: string];

function endOf(reader: Reader, level: Level, id: number): End | undefined {
  const version = reader.versions.get(id)?.row;
  const definition = reader.definitions.get(id);
  const element = reader.elements.get(id);
  const document = reader.documents.get(id);
  const named = (name: string | undefined): End | undefined => (name === undefined ? undefined : [name]);
  switch (level) {
    case 'изделия':
      return named(reader.products.get(id)?.id ?? version?.product);
    case 'версии':
      return version && [version.product, version.id];
    case 'описания':
      return definition && [addressOf(definition).product, definition.version.row.id, definition.context];
    case 'элементы формы':
      return (
        element && [
          element.product || element.ofObject,
          element.version,
          element.context,
          element.name,
          element.position,
        ]
      );
    case 'типы свойств':
      return named(reader.types.get(id)?.name);
    case 'категории':
      return named(reader.categories.get(id));
    case 'документы':
      return document && [document.id, document.ownVersion, document.form];
  }
}

function readCells(
  reader: Reader,
  item: EntityView,
  stated: Level,
  codes: Referrers,
): Partial<Fields<'relations'>> | undefined {
  const isLowered = stated === 'версии' && item.key('id').startsWith(PRODUCT_LEVEL_MARK);
  const level = isLowered ? 'изделия' : stated;
  const [first, second] = ['relating', 'related'].map((end) => endOf(reader, level, item.refId(end)));
  const type = item.key('name');
  const isReserved = (level === 'описания' || level === 'элементы формы') && isReservedRelation(type);
  if (!first || !second || isReserved) return undefined;
  const coded = LEVELS[level][1] === 'description' ? CODED.exec(item.text('description')) : null;
  const code =
    coded?.[1]?.replaceAll("''", "'") ??
    codes.get(item.id)?.[0]?.key('attribute_value') ??
    item.key('id').replace(PRODUCT_LEVEL_MARK, '');
  const [object1, version1 = '', context1 = '', element1 = '', position1 = ''] = first;
  const [object2, version2 = '', context2 = '', element2 = '', position2 = ''] = second;
  const description = coded?.[2] ?? item.text('description');
  return {
    level,
    type,
    object1,
    version1,
    context1,
    element1,
    object2,
    version2,
    context2,
    element2,
    position1,
    position2,
    code,
    description,
  };
}

/** A category that no product has can only head others, so one that heads none is no row's end. */
function usefulCategories(reader: Reader): Set<number> {
  const { graph } = reader;
  const heads = graph.referring('PRODUCT_CATEGORY_RELATIONSHIP', 'related');
  const filled = new Set([...reader.categories.keys()].filter((id) => graph.get(id)?.refIds('products').length));
  // An edit may leave one instance of a category with no products, and give them to another.
  const names = new Set([...filled].map((id) => reader.categories.get(id)));
  const useful = new Set(
    [...reader.categories].flatMap(([id, name]) =>
      filled.has(id) || (names.has(name) && reader.since(2, id)) ? id : [],
    ),
  );
  for (const id of useful) {
    for (const head of heads.get(id) ?? [])
      if (reader.categories.has(head.refId('relating'))) useful.add(head.refId('relating'));
  }
  return useful;
}

function readRelations(reader: Reader): void {
  const { graph } = reader;
  const codes = graph.referring('ID_ATTRIBUTE', 'item');
  const categories = usefulCategories(reader);
  const names = new Names();
  const seen = new Set<string>();
  for (const [level, [entity]] of Object.entries(LEVELS) as [Level, [EntityName, string]][]) {
    for (const item of graph.exactly(entity)) {
      const cells = readCells(reader, item, level, codes);
      const key = JSON.stringify({ ...cells, description: '' });
      if (!cells || seen.has(key) || (level === 'категории' && !categories.has(item.refId('related')))) continue;
      seen.add(key);
      const row = reader.add('relations', cells, [item.id]);
      reader.fill(row, 'type', 'связь');
      if (row.code !== '') reader.makeUnique(row, 'code', names);
      if (level === 'описания' || level === 'элементы формы') reader.relations.set(item.id, row);
      if (level === 'категории') graph.take(item.refId('relating'));
      reader.attach(item.id, 'code', codes.get(item.id)?.[0]);
      graph.take(item);
    }
  }
  reader.sort('relations', ([id]) => id);
}
