// Вид and Категории of a product, and the base category that the schemas demand, as instances of `product_category`.
import { groupBy, getOrCreate } from '../../collections/multimap';
import { topologicalOrder } from '../../model/cycles';
import { productOf, type Category, type Model, type Product } from '../../model/model';
import { isReservedCategory } from '../../model/reserved';
import { PRODUCT_KINDS, type ProductKind } from '../../sheets/vocabulary';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import type { Topic } from '../topic';

const PRODUCT_KIND = 'вид изделия';
const DOCUMENT_KIND = 'вид документа';

/** The `description` that marks each role of a category in a file. */
const DESCRIPTIONS = { kind: PRODUCT_KIND, 'document kind': DOCUMENT_KIND, base: null, category: null };

const BASE_CATEGORIES = new Set(['part', 'raw material', 'document']);
const RAW_MATERIAL_KINDS = new Set<ProductKind>(['материал', 'заготовка', 'полуфабрикат']);

function baseCategoryOf(kind: ProductKind): string {
  if (kind === 'документ') return 'document';
  return RAW_MATERIAL_KINDS.has(kind) ? 'raw material' : 'part';
}

/** The name of the attachment that puts a product in a category: see `Reader.attach`. */
export const membershipNameOf = ({ role, name }: Pick<Category, 'role' | 'name'>): string =>
  role === 'category' ? `category ${name}` : role;

export const categoryTopic: Topic<Category> = {
  nodes: categoriesOf,
  record({ role, name, products }, writer) {
    if (products.length === 0) return { entity: 'PRODUCT_CATEGORY', name };
    return {
      entity: 'PRODUCT_RELATED_PRODUCT_CATEGORY',
      name,
      description: DESCRIPTIONS[role],
      products: products.map((product) => writer.ref(product)),
    };
  },
  read: readCategories,
  instances({ role, name }, reader) {
    if (role !== 'kind' && role !== 'category') return [];
    return reader.once(instancesByName).get(name) ?? [];
  },
  identity: ({ role, name }) => ({ rows: [], name: `${role} ${name}` }),
};

const instancesByName = ({ categories }: Reader) => groupBy(categories.keys(), (id) => categories.get(id));

/** Nodes are compared by identity, so a model's implied categories are made only once. */
const categoriesByModel = new WeakMap<Model, Category[]>();

/** All the categories to write: first the implied ones, then the model's kinds and listed categories. */
function categoriesOf(model: Model): Category[] {
  const known = categoriesByModel.get(model);
  if (known) return known;
  const kinds = model.categories.filter(({ role }) => role === 'kind');
  const categories = [...impliedCategories(model), ...kinds, ...listedCategories(model)];
  categoriesByModel.set(model, categories);
  return categories;
}

/** The base category of each product, and the Вид of each document that is a product. */
function impliedCategories({ products, documents }: Model): Category[] {
  const categories = new Map<string, Category>();
  function addMember(role: Category['role'], name: string, product: Product): void {
    const category = getOrCreate(categories, `${role} ${name}`, (): Category => ({
      is: 'category',
      role,
      name,
      products: [],
    }));
    category.products.push(product);
  }

  for (const product of products) addMember('base', baseCategoryOf(product.kind), product);
  const documentKinds = new Map<Product, string>();
  for (const { equivalent, ownCells } of documents) {
    if (equivalent && ownCells.kind !== '') documentKinds.set(productOf(equivalent), ownCells.kind);
  }
  for (const [product, kind] of documentKinds) addMember('document kind', kind, product);
  return [...categories.values()];
}

/**
 * The categories that products list in Категории. They are ordered so that each list is read back as it was typed,
 * wherever the lists agree on an order.
 */
function listedCategories({ products, categories }: Model): Category[] {
  const listed = categories.filter(({ role }) => role === 'category');
  const byName = new Map(listed.map((category) => [category.name, category]));
  const typedOrder: { from: string; to: string }[] = [];
  for (const { row } of products) {
    for (let index = 1; index < row.categories.length; index++) {
      typedOrder.push({ from: row.categories[index - 1]!, to: row.categories[index]! });
    }
  }
  return topologicalOrder(byName.keys(), typedOrder).map((name) => byName.get(name)!);
}

/** The Вид that each of other systems' stock categories implies. A blank means that it implies none. */
const STOCK_KINDS = new Map<string, ProductKind | ''>([
  ['part', ''],
  ['product', ''],
  ['detail', ''],
  ['assembly', 'сборочная единица'],
  ['raw material', 'материал'],
  ['document', 'документ'],
]);

interface CategoryReading {
  item: EntityView;
  name: string;
  description: string;
  /** The Вид that the category states, if the category is in the form that export writes for one. */
  kind: ProductKind | undefined;
  productIds: number[];
}

const isProductKind = (name: string): name is ProductKind => Object.hasOwn(PRODUCT_KINDS, name);

/** A product whose categories do not tell its Вид is left with none, until the usages are read. */
function readCategories(reader: Reader): void {
  const categories = [...reader.graph.all('PRODUCT_CATEGORY')].map((item) => readCategory(reader, item));
  const kinds = categories.filter(({ kind }) => kind !== undefined);
  const withStatedKind = new Set(kinds.flatMap(({ productIds }) => productIds));
  for (const category of categories) {
    const { item, name, productIds } = category;
    // A category with no products may still be named by a row of Связи.
    const isCustom = name !== '' && !STOCK_KINDS.has(name) && !isReservedCategory(name);
    if (productIds.length === 0 && isCustom) reader.categories.set(item.id, name);
    for (const productId of productIds) readMembership(reader, category, productId, withStatedKind);
  }
}

function readCategory(reader: Reader, item: EntityView): CategoryReading {
  const name = item.trimmedText('name');
  const description = item.trimmedText('description');
  const kind = description === PRODUCT_KIND && isProductKind(name) ? name : undefined;
  const productIds = item.refIds('products').filter((id) => reader.products.has(id));
  return { item, name, description, kind, productIds };
}

/** Fills the cell that says that a product is in a category. */
function readMembership(
  reader: Reader,
  { item, name, description, kind, productIds }: CategoryReading,
  productId: number,
  withStatedKind: Set<number>,
): void {
  const row = reader.products.get(productId)!;
  const isBase = BASE_CATEGORIES.has(name);
  const mayImplyKind = STOCK_KINDS.has(name) && !withStatedKind.has(productId);
  if (kind) {
    row.kind = kind;
    reader.categories.set(item.id, kind);
    reader.attach(productId, 'kind', item);
  } else if (description === DOCUMENT_KIND) {
    reader.documentKinds.set(row, name);
    reader.attach(productId, 'document kind', item);
  } else if (isBase || mayImplyKind) {
    if (mayImplyKind) row.kind = STOCK_KINDS.get(name) || row.kind;
    reader.attach(productId, isBase ? 'base' : 'kind', item);
  } else if (name !== '') {
    const listedName = reader.addToList(row, 'categories', name, isReservedCategory);
    reader.categories.set(item.id, listedName);
    reader.attach(productId, membershipNameOf({ role: 'category', name: listedName }), item);
    // A lost description is counted once, with the category's first product.
    const hasDescription = description !== '' && description !== name;
    if (hasDescription && productId === productIds[0]) reader.countLost('PRODUCT_CATEGORY.description');
  }
}
