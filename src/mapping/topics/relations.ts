// «Связи» as the `…_relationship` entity of each level, and back.
import type { Relation, RelationEnd } from '../../model/model';
import { isReservedRelation, PRODUCT_LEVEL_MARK } from '../../model/reserved';
import type { Fields } from '../../sheets/book';
import type { RelationLevel } from '../../sheets/vocabulary';
import type { EntityName } from '../entities';
import type { EntityView, Referrers } from '../graph';
import type { Reader } from '../reader';
import { optional, type Topic } from '../topic';
import { UniqueNames } from '../unique-names';

/** Each level's entity, and where it keeps Код: in its id, in an attached `id_attribute`, or in its description. */
const LEVELS: Record<RelationLevel, { entity: EntityName; codeIn: 'id' | 'attribute' | 'description' }> = {
  изделия: { entity: 'PRODUCT_RELATIONSHIP', codeIn: 'id' },
  версии: { entity: 'PRODUCT_DEFINITION_FORMATION_RELATIONSHIP', codeIn: 'id' },
  описания: { entity: 'PRODUCT_DEFINITION_RELATIONSHIP', codeIn: 'id' },
  'элементы формы': { entity: 'SHAPE_ASPECT_RELATIONSHIP', codeIn: 'attribute' },
  'типы свойств': { entity: 'GENERAL_PROPERTY_RELATIONSHIP', codeIn: 'description' },
  категории: { entity: 'PRODUCT_CATEGORY_RELATIONSHIP', codeIn: 'description' },
  документы: { entity: 'DOCUMENT_RELATIONSHIP', codeIn: 'description' },
};

/** Matches `code 'С-1'; the description`. A quote within the code is doubled. */
const CODED_DESCRIPTION = /^code '((?:[^']|'')*)'; ([^]*)$/;

/** Puts the code before a description. One that already looks coded gets a blank code, so it is read back whole. */
function withCode(code: string, description: string): string {
  if (code === '' && !CODED_DESCRIPTION.test(description)) return description;
  return `code '${code.replaceAll("'", "''")}'; ${description}`;
}

export const relationTopic: Topic<Relation> = {
  nodes: (model) => model.relations,
  record({ row, level, relating, related }, writer) {
    const { entity, codeIn } = LEVELS[level];
    // Only AP242 relates products. Other protocols relate their first versions instead, and mark that in the id.
    const usesVersions = level === 'изделия' && !writer.isAp242;
    const endRef = (end: RelationEnd) => writer.ref(usesVersions && end.is === 'product' ? end.versions[0]! : end);
    const description = codeIn === 'description' ? withCode(row.code, row.description) : row.description;
    return {
      entity: usesVersions ? LEVELS.версии.entity : entity,
      id: usesVersions ? PRODUCT_LEVEL_MARK + row.code : row.code,
      name: row.type,
      description: optional(description),
      relating: endRef(relating),
      related: endRef(related),
    };
  },
  attachments({ row, level }, self) {
    if (LEVELS[level].codeIn !== 'attribute' || row.code === '') return {};
    return { code: [{ entity: 'ID_ATTRIBUTE', attribute_value: row.code, item: self }] };
  },
  read: readRelations,
};

/** Relations of these levels can have properties, and the schemas reserve some of their names. */
const isDefinitionOrElementLevel = (level: RelationLevel) => level === 'описания' || level === 'элементы формы';

function readRelations(reader: Reader): void {
  const { graph } = reader;
  const idAttributes = graph.referrersOf('ID_ATTRIBUTE', 'item');
  const categoriesInUse = findCategoriesInUse(reader);
  const codes = new UniqueNames();
  const seen = new Set<string>();
  for (const level of Object.keys(LEVELS) as RelationLevel[]) {
    for (const item of graph.allWithoutSubtypes(LEVELS[level].entity)) {
      if (level === 'категории' && !categoriesInUse.has(item.refId('related'))) continue;
      const cells = readCells(reader, item, level, idAttributes);
      if (!cells) continue;
      // A relation that differs from an earlier one only in its description is a duplicate.
      const key = JSON.stringify({ ...cells, description: '' });
      if (seen.has(key)) continue;
      seen.add(key);

      const row = reader.addRow('relations', cells, [item.id]);
      reader.fillIfBlank(row, 'type', 'связь');
      if (row.code !== '') reader.makeUnique(row, 'code', codes);
      if (isDefinitionOrElementLevel(level)) reader.relations.set(item.id, row);
      if (level === 'категории') graph.markImported(item.refId('relating'));
      reader.attach(item.id, 'code', idAttributes.get(item.id)?.[0]);
      graph.markImported(item);
    }
  }
  reader.sortRows('relations', ([id]) => id);
}

/** The categories that have products, and all those above them. A row of Связи can name no other category. */
function findCategoriesInUse(reader: Reader): Set<number> {
  const { graph, categories } = reader;
  const hasProducts = (id: number) => Boolean(graph.get(id)?.refIds('products').length);
  const inUse = new Set([...categories.keys()].filter(hasProducts));

  // An edit may leave one instance of a category with no products, and give them to another of the same name.
  const namesInUse = new Set([...inUse].map((id) => categories.get(id)));
  for (const [id, name] of categories) {
    if (namesInUse.has(name) && reader.since(2, id)) inUse.add(id);
  }

  // The loop also visits the parents that it adds to the set.
  const relationshipsByChild = graph.referrersOf('PRODUCT_CATEGORY_RELATIONSHIP', 'related');
  for (const id of inUse) {
    for (const relationship of relationshipsByChild.get(id) ?? []) {
      const parentId = relationship.refId('relating');
      if (categories.has(parentId)) inUse.add(parentId);
    }
  }
  return inUse;
}

/** Undefined if an end has no row, or if the relation's name is reserved. */
function readCells(
  reader: Reader,
  item: EntityView,
  entityLevel: RelationLevel,
  idAttributes: Referrers,
): Partial<Fields<'relations'>> | undefined {
  const standsForProducts = entityLevel === 'версии' && item.trimmedText('id').startsWith(PRODUCT_LEVEL_MARK);
  const level = standsForProducts ? 'изделия' : entityLevel;
  const type = item.trimmedText('name');
  if (isDefinitionOrElementLevel(level) && isReservedRelation(type)) return undefined;
  const readEnd = END_READERS[level];
  const first = readEnd(reader, item.refId('relating'));
  const second = readEnd(reader, item.refId('related'));
  if (!first || !second) return undefined;
  const { code, description } = readCodeAndDescription(item, level, idAttributes);
  return {
    level,
    type,
    object1: first.object,
    version1: first.version,
    context1: first.context,
    element1: first.element,
    position1: first.position,
    object2: second.object,
    version2: second.version,
    context2: second.context,
    element2: second.element,
    position2: second.position,
    code,
    description,
  };
}

function readCodeAndDescription(
  item: EntityView,
  level: RelationLevel,
  idAttributes: Referrers,
): { code: string; description: string } {
  const description = item.text('description');
  const coded = LEVELS[level].codeIn === 'description' ? CODED_DESCRIPTION.exec(description) : null;
  if (coded) {
    const [, quotedCode = '', rest = ''] = coded;
    return { code: quotedCode.replaceAll("''", "'"), description: rest };
  }
  const idAttribute = idAttributes.get(item.id)?.[0];
  if (idAttribute) return { code: idAttribute.trimmedText('attribute_value'), description };
  return { code: item.trimmedText('id').replace(PRODUCT_LEVEL_MARK, ''), description };
}

/** The cells that name one end of a relation. */
interface EndCells {
  object: string;
  version: string;
  context: string;
  element: string;
  position: string;
}

const BLANK_END: EndCells = { object: '', version: '', context: '', element: '', position: '' };

const endNamed = (name: string | undefined) => (name === undefined ? undefined : { ...BLANK_END, object: name });

/** For each level, the cells that name an instance as an end. They are undefined if the instance has no row. */
const END_READERS: Record<RelationLevel, (reader: Reader, id: number) => EndCells | undefined> = {
  изделия: ({ products, versions }, id) => endNamed(products.get(id)?.id ?? versions.get(id)?.row.product),
  версии({ versions }, id) {
    const row = versions.get(id)?.row;
    return row && { ...BLANK_END, object: row.product, version: row.id };
  },
  описания({ definitions }, id) {
    const definition = definitions.get(id);
    if (!definition) return undefined;
    const { row } = definition.version;
    return { ...BLANK_END, object: row.product, version: row.id, context: definition.context };
  },
  'элементы формы'({ elements }, id) {
    const row = elements.get(id);
    if (!row) return undefined;
    const { version, context, position } = row;
    return { object: row.product || row.ofObject, version, context, element: row.name, position };
  },
  'типы свойств': ({ types }, id) => endNamed(types.get(id)?.name),
  категории: ({ categories }, id) => endNamed(categories.get(id)),
  документы({ documents }, id) {
    const row = documents.get(id);
    return row && { ...BLANK_END, object: row.id, version: row.ownVersion, context: row.form };
  },
};
