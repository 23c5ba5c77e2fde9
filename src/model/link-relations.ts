// A row of Связи relates two nodes. Its Уровень says what kind of node they are, and so how its cells name them.
import { groupBy } from '../collections/multimap';
import { isFaulty, type RowOf } from '../sheets/book';
import type { RelationLevel } from '../sheets/vocabulary';
import { skeleton } from '../spelling/look-alikes';
import { Speller } from '../spelling/speller';
import type {
  Category,
  Definition,
  Document,
  Model,
  Product,
  PropertyType,
  Relation,
  RelationEnd,
  ShapeOwner,
  Version,
} from './model';
import { Namespace } from './namespace';
import type { Resolver } from './resolver';

/** The number in the keys of an end's columns: 1 for the relating end, and 2 for the related one. */
type Side = 1 | 2;

type EndFinder = (row: RowOf<'relations'>, side: Side) => RelationEnd | undefined;

function findProduct(resolver: Resolver, row: RowOf<'relations'>, side: Side): Product | undefined {
  return resolver.product(row, `object${side}`);
}

function findVersion(resolver: Resolver, row: RowOf<'relations'>, side: Side): Version | undefined {
  return resolver.version(findProduct(resolver, row, side), row, `version${side}`);
}

function findDefinition(resolver: Resolver, row: RowOf<'relations'>, side: Side): Definition | undefined {
  const definition = resolver.definitionOf(findVersion(resolver, row, side), row, `context${side}`);
  if (definition) resolver.setCanonical(row, { [`context${side}`]: definition.context });
  return definition;
}

/** One column names either a product or a row of Объекты. The product wins if both have the name. */
function findShapeOwner(resolver: Resolver, row: RowOf<'relations'>, side: Side): ShapeOwner | undefined {
  const name = row[`object${side}`];
  const hasProductCells = row[`version${side}`] !== '' || row[`context${side}`] !== '' || row[`position${side}`] !== '';
  const namesProduct = hasProductCells || resolver.products.byName.has(name);
  const object = resolver.objects.byName.get(name);
  if (object && !namesProduct) return object;
  return resolver.usageOrDefinition(findDefinition(resolver, row, side), row, `position${side}`);
}

/** Whether the name of a row's parent category looks like a typo for a category that products have. */
function isMistypedParent({ object1: parent, object2: child }: RowOf<'relations'>, speller: Speller): boolean {
  const nearest = speller.findNearestName(parent)?.name;
  if (nearest === undefined) return false;
  if (skeleton(nearest) === skeleton(parent)) return true;
  // A parent's name often resembles its own child's, and that is not a typo.
  return nearest !== child && Math.abs(nearest.length - parent.length) <= 1;
}

/** Adds to the model the categories that no product has, and that a relation names as the parent of another. */
function addParentCategories(model: Model): void {
  const names = new Set(model.categories.map(({ name }) => name));
  const speller = new Speller(names);
  for (const row of model.book.relations) {
    const name = row.object1;
    if (row.level !== 'категории' || name === '' || names.has(name)) continue;
    if (isMistypedParent(row, speller)) continue;
    model.categories.push({ is: 'category', name, role: 'category', products: [] });
    names.add(name);
  }
}

function categoryFinder(model: Model): EndFinder {
  const namespace = new Namespace<{ row: undefined; category: Category }>(model, 'category');
  namespace.isIncomplete = model.book.products.some((row) => isFaulty(row, 'id') || isFaulty(row, 'categories'));
  for (const category of model.categories) namespace.byName.set(category.name, { row: undefined, category });
  return (row, side) => namespace.find(row, `object${side}`)?.category;
}

function versionIdOf({ equivalent }: Document): string {
  if (equivalent?.is === 'version') return equivalent.row.id;
  if (equivalent?.is === 'definition') return equivalent.version.row.id;
  return '';
}

/** Picks among the documents of one designation. An empty version or form matches any, if that leaves just one. */
function pickDocument(documents: readonly Document[], version: string, form: string): Document | undefined {
  const hasVersion = (document: Document) => versionIdOf(document) === version;
  const hasForm = (document: Document) => document.row.form === form;
  const candidates = documents
    .filter((document) => version === '' || hasVersion(document))
    .filter((document) => form === '' || hasForm(document));
  if (candidates.length === 1) return candidates[0];
  return candidates.find((document) => hasVersion(document) && hasForm(document));
}

/** For a document, Версия holds its version and Контекст holds its form. */
function documentFinder(resolver: Resolver): EndFinder {
  const { model } = resolver;
  const namespace = new Namespace<{ row: undefined; documents: Document[] }>(model, 'document');
  namespace.isIncomplete = model.book.documents.some(({ id }) => id === '');
  for (const [id, documents] of groupBy(model.documents, ({ row }) => row.id)) {
    namespace.byName.set(id, { row: undefined, documents });
  }
  return (row, side) => {
    const documents = namespace.find(row, `object${side}`)?.documents;
    if (!documents) return undefined;
    const picked = pickDocument(documents, row[`version${side}`], row[`context${side}`]);
    if (picked) {
      resolver.setCanonical(row, { [`version${side}`]: versionIdOf(picked), [`context${side}`]: picked.row.form });
      return picked;
    }
    const options = documents.map((document) => `${versionIdOf(document)} ${document.row.form}`.trim() || '—');
    resolver.reportAmbiguous(row, `version${side}`, 'document', row[`object${side}`], options);
    return undefined;
  };
}

function endFinders(resolver: Resolver, types: Namespace<PropertyType>): Record<RelationLevel, EndFinder> {
  return {
    изделия: (row, side) => findProduct(resolver, row, side),
    версии: (row, side) => findVersion(resolver, row, side),
    описания: (row, side) => findDefinition(resolver, row, side),
    'элементы формы': (row, side) => resolver.element(findShapeOwner(resolver, row, side), row, `element${side}`),
    'типы свойств': (row, side) => types.find(row, `object${side}`),
    категории: categoryFinder(resolver.model),
    документы: documentFinder(resolver),
  };
}

function resolveRelation(row: RowOf<'relations'>, finders: Record<RelationLevel, EndFinder>): Relation | undefined {
  const { level } = row;
  if (level === '') return undefined;
  const findEnd = finders[level];
  const relating = findEnd(row, 1);
  const related = findEnd(row, 2);
  if (!relating || !related) return undefined;
  return { is: 'relation', row, level, relating, related };
}

/** Returns the relations by their Код. */
export function linkRelations(resolver: Resolver, types: Namespace<PropertyType>): Namespace<Relation> {
  const { model } = resolver;
  const codes = new Namespace<Relation>(model, 'relation');
  if (model.book.relations.length === 0) return codes;

  addParentCategories(model);
  const finders = endFinders(resolver, types);
  for (const row of model.book.relations) {
    const relation = resolveRelation(row, finders);
    if (relation) {
      codes.declare(row, 'code', relation);
      model.relations.push(relation);
    } else {
      resolver.markUnlinked('relation', row.code);
      codes.isIncomplete ||= isFaulty(row, 'code');
    }
  }
  return codes;
}
