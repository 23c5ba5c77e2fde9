import { groupBy } from '../collections/multimap';
import { isFaulty, type RowOf } from '../sheets/book';
import type { Level } from '../sheets/vocabulary';
import { skeleton } from '../spelling/look-alikes';
import { Speller } from '../spelling/speller';
import type { Category, Document, Model, PropertyType, Relation, RelationEnd } from './model';
import type { Resolver } from './resolver';
import { Namespace } from './namespace';

type RelationRow = RowOf<'relations'>;
type Side = 1 | 2;

/** A category exists when a product has it, or when it heads others and is no slip for one that products have. */
function categoryFinder(model: Model): (row: RelationRow, side: Side) => Category | undefined {
  const scope = new Namespace<{ row: undefined; category: Category }>(model, 'category');
  const add = (category: Category) => scope.byName.set(category.name, { row: undefined, category });
  model.categories.forEach(add);
  scope.doubtful = model.book.products.some((row) => isFaulty(row, 'id') || isFaulty(row, 'categories'));
  const speller = new Speller(scope.byName.keys());
  for (const { level, object1: name, object2 } of model.book.relations) {
    if (level !== 'категории' || name === '' || scope.byName.has(name)) continue;
    const near = speller.nearest(name);
    if (
      near &&
      (skeleton(near.name) === skeleton(name) ||
        (near.name !== object2 && Math.abs(near.name.length - name.length) < 2))
    )
      continue;
    const category: Category = { is: 'category', name, role: 'category', products: [] };
    model.categories.push(category);
    add(category);
  }
  return (row, side) => scope.find(row, `object${side}`)?.category;
}

/** Версия and Контекст pick among the versions and forms of one document. */
function documentFinder(resolver: Resolver): (row: RelationRow, side: Side) => Document | undefined {
  const { model } = resolver;
  const scope = new Namespace<{ row: undefined; documents: Document[] }>(model, 'document');
  scope.doubtful = model.book.documents.some(({ id }) => id === '');
  for (const [id, documents] of groupBy(model.documents, ({ row }) => row.id))
    scope.byName.set(id, { row: undefined, documents });
  const versionOf = ({ equivalent }: Document) =>
    equivalent?.is === 'version' ? equivalent.row.id : equivalent?.is === 'definition' ? equivalent.version.row.id : '';
  return (row, side) => {
    const documents = scope.find(row, `object${side}`)?.documents;
    if (!documents) return undefined;
    const [version, form] = [row[`version${side}`], row[`context${side}`]];
    const fitting = documents.filter(
      (each) => (version === '' || versionOf(each) === version) && (form === '' || each.row.form === form),
    );
    const found =
      fitting.length === 1 ? fitting[0] : fitting.find((each) => versionOf(each) === version && each.row.form === form);
    const options = documents.map((each) => `${versionOf(each)} ${each.row.form}`.trim() || '—');
    if (found) resolver.spell(row, { [`version${side}`]: versionOf(found), [`context${side}`]: found.row.form });
    return found ?? resolver.ambiguous(row, `version${side}`, 'document', row[`object${side}`], options);
  };
}

/** Returns the relations by their Код. */
export function linkRelations(resolver: Resolver, types: Namespace<PropertyType>): Namespace<Relation> {
  const { model } = resolver;
  const codes = new Namespace<Relation>(model, 'relation');
  if (model.book.relations.length === 0) return codes;
  const product = (row: RelationRow, side: Side) => resolver.product(row, `object${side}`);
  const version = (row: RelationRow, side: Side) => resolver.version(product(row, side), row, `version${side}`);
  const definition = (row: RelationRow, side: Side) => {
    const found = resolver.definitionOf(version(row, side), row, `context${side}`);
    if (found) resolver.spell(row, { [`context${side}`]: found.context });
    return found;
  };
  const shapeOwner = (row: RelationRow, side: Side) => {
    const name = row[`object${side}`];
    const isObject =
      !resolver.products.byName.has(name) &&
      !(row[`version${side}`] || row[`context${side}`] || row[`position${side}`]);
    return (
      (isObject ? resolver.objects.byName.get(name) : undefined) ??
      resolver.within(definition(row, side), row, `position${side}`)
    );
  };
  const finders: Record<Level, (row: RelationRow, side: Side) => RelationEnd | undefined> = {
    изделия: product,
    версии: version,
    описания: definition,
    'элементы формы': (row, side) => resolver.element(shapeOwner(row, side), row, `element${side}`),
    'типы свойств': (row, side) => types.find(row, `object${side}`),
    категории: categoryFinder(model),
    документы: documentFinder(resolver),
  };
  for (const row of model.book.relations) {
    const { level } = row;
    const [relating, related] = level === '' ? [] : [finders[level](row, 1), finders[level](row, 2)];
    if (level === '' || !relating || !related) {
      resolver.lose('relation', row.code);
      codes.doubtful ||= isFaulty(row, 'code');
      continue;
    }
    const relation: Relation = { is: 'relation', row, level, relating, related };
    codes.declare(row, 'code', relation);
    model.relations.push(relation);
  }
  return codes;
}
