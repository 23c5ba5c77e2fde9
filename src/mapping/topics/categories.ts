import { groupBy, obtain } from '../../collections/multimap';
import { topologicalOrder } from '../../model/cycles';
import { productOf, type Category, type Model, type Product } from '../../model/model';
import { isReservedCategory } from '../../model/reserved';
import { PRODUCT_KINDS, type ProductKind } from '../../sheets/vocabulary';
import type { Reader } from '../reader';
import type { Topic } from '../topic';

const PRODUCT_KIND = 'вид изделия';
const DOCUMENT_KIND = 'вид документа';

const DESCRIPTIONS = { kind: PRODUCT_KIND, 'document kind': DOCUMENT_KIND, base: null, category: null };

const baseOf = (kind: ProductKind) =>
  kind === 'документ' ? 'document' : /материал|заготовка|полуфабрикат/.test(kind) ? 'raw material' : 'part';

/** The name under which a product's place in a category is attached to it. */
export const membershipOf = ({ role, name }: Pick<Category, 'role' | 'name'>): string =>
  role === 'category' ? `category ${name}` : role;

/** The implied categories are made here, and must be the same objects each time. */
const categoriesByModel = new WeakMap<Model, Category[]>();

const instancesByName = ({ categories }: Reader) => groupBy(categories.keys(), (id) => categories.get(id));

export const categoryTopic: Topic<Category> = {
  nodes: (model) => categoriesByModel.get(model) ?? categoriesByModel.set(model, categoriesOf(model)).get(model)!,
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
  instances: ({ role, name }, reader) =>
    role === 'kind' || role === 'category' ? (reader.once(instancesByName).get(name) ?? []) : [],
  identity: ({ role, name }) => ({ rows: [], name: `${role} ${name}` }),
};

/** With those that the schemas or the mapping add. They are ordered so that each product's list comes back as typed, wherever the lists agree on an order. */
function categoriesOf({ products, categories, documents }: Model): Category[] {
  const implied = new Map<string, Category>();
  const join = (role: Category['role'], name: string, product: Product) =>
    obtain(implied, `${role} ${name}`, (): Category => ({ is: 'category', role, name, products: [] })).products.push(
      product,
    );
  for (const product of products) join('base', baseOf(product.kind), product);
  const documentKinds = new Map<Product, string>();
  for (const { equivalent, own } of documents)
    if (equivalent && own.kind !== '') documentKinds.set(productOf(equivalent), own.kind);
  for (const [product, kind] of documentKinds) join('document kind', kind, product);

  const free = new Map(
    categories.filter(({ role }) => role === 'category').map((category) => [category.name, category]),
  );
  const typedOrder = products.flatMap(({ row }) =>
    row.categories.slice(1).map((to, at) => ({ from: row.categories[at]!, to })),
  );
  const ordered = topologicalOrder(free.keys(), typedOrder).map((name) => free.get(name)!);
  return [...implied.values(), ...categories.filter(({ role }) => role === 'kind'), ...ordered];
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

/** A product whose file does not tell its kind is left with none. */
function readCategories(reader: Reader): void {
  const { graph, products, documentKinds } = reader;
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
        reader.attach(id, 'kind', item);
      } else if (description === DOCUMENT_KIND) {
        documentKinds.set(row, name);
        reader.attach(id, 'document kind', item);
      } else if (isBase || (STOCK_KINDS.has(name) && !stated.has(id))) {
        if (!stated.has(id)) row.kind = STOCK_KINDS.get(name) || row.kind;
        reader.attach(id, isBase ? 'base' : 'kind', item);
      } else if (name !== '') {
        const listed = reader.append(row, 'categories', name, isReservedCategory);
        reader.categories.set(item.id, listed);
        reader.attach(id, membershipOf({ role: 'category', name: listed }), item);
        if (description !== '' && description !== name && id === ids[0]) reader.lose('PRODUCT_CATEGORY.description');
      }
    }
  }
}
