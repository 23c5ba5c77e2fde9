import { topologicalOrder } from '../../model/cycles';
import { productOf, type Category, type Model, type Product } from '../../model/model';
import { obtain } from '../../model/multimap';
import { isReservedCategory } from '../../model/reserved';
import type { RowOf } from '../../sheets/book';
import { PRODUCT_KINDS, type ProductKind } from '../../sheets/vocabulary';
import type { EntityRecord } from '../entities';
import type { Reader } from '../reader';
import type { Topic, Writer } from '../writer';

const PRODUCT_KIND = 'вид изделия';
const DOCUMENT_KIND = 'вид документа';

/** The products that are in one category, which says one thing about them. */
export interface Membership {
  facet: 'base' | 'kind' | 'category' | 'document kind';
  name: string;
  products: Product[];
  category?: Category;
}

const baseOf = (kind: ProductKind) =>
  kind === 'документ' ? 'document' : /материал|заготовка|полуфабрикат/.test(kind) ? 'raw material' : 'part';

const membershipOf = (category: Category): Membership => ({
  ...category,
  facet: category.isKind ? 'kind' : 'category',
  category,
});

export function membershipRecord({ facet, name, products }: Membership, writer: Writer): EntityRecord {
  if (products.length === 0) return { entity: 'PRODUCT_CATEGORY', name };
  const description = facet === 'kind' ? PRODUCT_KIND : facet === 'document kind' ? DOCUMENT_KIND : null;
  return {
    entity: 'PRODUCT_RELATED_PRODUCT_CATEGORY',
    name,
    description,
    products: products.map((product) => writer.ref(product)),
  };
}

export const categoryTopic: Topic<Category> = {
  record: (category, writer) => membershipRecord(membershipOf(category), writer),
};

/** Categories are ordered so that each product's list comes back as typed, wherever the lists agree on an order. */
export function membershipsOf({ products, categories, documents }: Model): Membership[] {
  const implied = new Map<string, Membership>();
  const join = (facet: Membership['facet'], name: string, product: Product) =>
    obtain(implied, `${facet} ${name}`, () => ({ facet, name, products: [] })).products.push(product);
  for (const product of products) join('base', baseOf(product.kind), product);
  const documentKinds = new Map<Product, string>();
  for (const { equivalent, own } of documents)
    if (equivalent && own.kind !== '') documentKinds.set(productOf(equivalent), own.kind);
  for (const [product, kind] of documentKinds) join('document kind', kind, product);

  const free = new Map(categories.filter(({ isKind }) => !isKind).map((category) => [category.name, category]));
  const typedOrder = products.flatMap(({ row }) =>
    row.categories.slice(1).map((to, at) => ({ from: row.categories[at]!, to })),
  );
  const ordered = topologicalOrder(free.keys(), typedOrder).map((name) => free.get(name)!);
  return [...implied.values(), ...[...categories.filter(({ isKind }) => isKind), ...ordered].map(membershipOf)];
}

/** What other systems' categories say about Вид. */
const STOCK_KINDS = new Map<string, ProductKind | ''>([
  ['part', ''],
  ['product', ''],
  ['detail', ''],
  ['assembly', 'сборочная единица'],
  ['raw material', 'материал'],
  ['document', 'документ'],
]);

/** Returns the Вид of each document that is a product. A product whose file does not tell its kind is left with none. */
export function readCategories(reader: Reader): Map<RowOf<'products'>, string> {
  const { graph, products } = reader;
  const documentKinds = new Map<RowOf<'products'>, string>();
  const categories = [...graph.all('PRODUCT_CATEGORY')].map((item) => ({
    item,
    name: item.key('name'),
    description: item.key('description'),
  }));
  const isKind = ({ name, description }: (typeof categories)[number]) =>
    description === PRODUCT_KIND && Object.hasOwn(PRODUCT_KINDS, name);
  const stated = new Set(categories.filter(isKind).flatMap(({ item }) => item.refIds('products')));

  for (const category of categories) {
    const { item, name, description } = category;
    const ids = item.refIds('products').filter((id) => products.has(id));
    if (ids.length === 0 && name !== '' && !STOCK_KINDS.has(name) && !isReservedCategory(name))
      reader.categories.set(item.id, name);
    for (const id of ids) {
      const row = products.get(id)!;
      const isBase = name === 'part' || name === 'raw material' || name === 'document';
      if (isKind(category)) {
        row.kind = name as ProductKind;
        reader.categories.set(item.id, name);
        reader.facet(id, 'kind', item);
      } else if (description === DOCUMENT_KIND) {
        documentKinds.set(row, name);
        reader.facet(id, 'document kind', item);
      } else if (isBase || (STOCK_KINDS.has(name) && !stated.has(id))) {
        if (!stated.has(id)) row.kind = STOCK_KINDS.get(name) || row.kind;
        reader.facet(id, isBase ? 'base' : 'kind', item);
      } else if (name !== '') {
        const listed = reader.append(row, 'categories', name, isReservedCategory);
        reader.categories.set(item.id, listed);
        reader.facet(id, `category ${listed}`, item);
        if (description !== '' && description !== name && id === ids[0]) reader.lose('PRODUCT_CATEGORY.description');
      }
    }
  }
  return documentKinds;
}
