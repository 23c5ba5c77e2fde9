import { appended, obtain } from '../collections/multimap';
import { isFaulty } from '../sheets/book';
import { usageQuantity, usageUnit } from '../sheets/values';
import { DESIGN_CONTEXT } from '../sheets/vocabulary';
import type { Suggestion } from '../spelling/speller';
import type { Category, Definition, Product, Usage, Version } from './model';
import { renamedProducts } from './renames';
import { impliedComponent, type Resolver } from './resolver';

export function linkProducts(resolver: Resolver, renames?: ReadonlyMap<string, string>): void {
  const { model, products } = resolver;
  let nameless = 0;
  for (const row of model.book.products) {
    const product: Product = { is: 'product', row, kind: row.kind || 'деталь', versions: [] };
    if (products.declare(row, 'id', product)) model.products.push(product);
    else if (products.byName.get(row.id)?.row.name !== row.name) nameless++;
  }
  // A row that lost its designation leaves one name in Версии unexplained, and no more than one.
  products.doubtful = model.book.products.length === 0;
  const orphans = new Set(
    model.book.versions.map((row) => row.product).filter((id) => id !== '' && !products.byName.has(id)),
  );
  let renamed: Map<string, Suggestion> | undefined;
  products.renamedTo = ({ name }) => (renamed ??= renamedProducts(model, orphans, renames)).get(name);
  if (orphans.size <= nameless) for (const id of orphans) resolver.lose('product', id);
}

export function linkVersions(resolver: Resolver): void {
  const { model } = resolver;
  for (const row of model.book.versions) {
    const product = resolver.product(row, 'product');
    if (!product) {
      resolver.lose('version', row.id);
      continue;
    }
    const version: Version = { is: 'version', row, product, definitions: [] };
    const isPlain = product.versions.length === 0 && row.id !== '';
    if (!isPlain && !resolver.versionsOf(product).declare(row, 'id', version) && row.id !== '') continue;
    product.versions = appended(product.versions, version);
    model.versions.push(version);
  }
}

export function linkDefinitions(resolver: Resolver): void {
  const { model } = resolver;
  const add = (version: Version, context: string, row?: Definition['row']) => {
    const definition: Definition = {
      is: 'definition',
      row,
      version,
      context,
      usages: [],
      properties: [],
      shape: undefined,
    };
    if (row && !resolver.contextsOf(version).declare(row, 'context', definition)) return;
    version.definitions = appended(version.definitions, definition);
    model.definitions.push(definition);
  };
  for (const row of model.book.definitions) {
    const version = resolver.version(resolver.product(row, 'product'), row, 'version');
    if (version) add(version, row.context, row);
    else resolver.lose('context', row.context);
  }
  // The core sheets are enough: a document that Описания does not mention has the forms that Документы gives it.
  for (const { id, ownVersion, form } of model.book.documents) {
    const product = form === '' ? undefined : resolver.products.byName.get(id);
    const versions = product?.kind === 'документ' ? product.versions : [];
    const version = versions.find(({ row }) => row.id === ownVersion || (ownVersion === '' && versions.length === 1));
    if (version?.definitions.every(({ row, context }) => !row && context !== form)) add(version, form);
  }
  for (const version of model.versions) if (version.definitions.length === 0) add(version, DESIGN_CONTEXT);
}

function findComponent(
  resolver: Resolver,
  row: Usage['row'],
  version: Version,
  context: string,
): Definition | undefined {
  const implied = impliedComponent(version.definitions, context);
  if (row.componentContext === '') return implied ?? resolver.ambiguousContext(version, row, 'component');
  const stated = resolver.definitionOf(version, row, 'componentContext');
  resolver.spell(row, { componentContext: stated === implied ? '' : row.componentContext });
  return stated;
}

export function linkUsages(resolver: Resolver): void {
  const { model } = resolver;
  for (const row of model.book.usages) {
    const makeFrom = row.type === 'изготавливается из';
    const parent = resolver.product(row, 'assembly');
    if (parent && !makeFrom && parent.row.kind === '') parent.kind = 'сборочная единица';
    const assembly = resolver.definitionOf(resolver.version(parent, row, 'version'), row, 'context');
    const version = resolver.version(resolver.product(row, 'component'), row, 'componentVersion');
    const component = assembly && version && findComponent(resolver, row, version, assembly.context);
    if (!assembly || !component) {
      for (const name of [row.position, row.code]) resolver.lose('position', name);
      continue;
    }
    const quantity = isFaulty(row, 'quantity') ? undefined : usageQuantity(row);
    const usage: Usage = { is: 'usage', row, assembly, component, makeFrom, quantity };
    assembly.usages = appended(assembly.usages, usage);
    model.usages.push(usage);
    resolver.spell(row, { quantity: quantity?.number, unit: usageUnit(row).symbol, type: row.type || 'входит' });
  }
}

export function linkCategories(resolver: Resolver): void {
  const { model } = resolver;
  const [kinds, free] = [new Map<string, Category>(), new Map<string, Category>()];
  for (const product of model.products) {
    const join = (categories: Map<string, Category>, name: string) =>
      obtain(categories, name, (): Category => ({
        is: 'category',
        name,
        role: categories === kinds ? 'kind' : 'category',
        products: [],
      })).products.push(product);
    join(kinds, product.kind);
    resolver.spell(product.row, { kind: product.kind });
    for (const name of product.row.categories) join(free, name);
  }
  model.categories = [...kinds.values(), ...free.values()];
}
