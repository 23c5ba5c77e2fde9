import type { Book } from '../sheets/book';
import { SHEET_IDS, type SheetId } from '../sheets/sheets';
import { linkDocuments } from './link-documents';
import { linkCategories, linkDefinitions, linkProducts, linkUsages, linkVersions } from './link-products';
import { linkProperties } from './link-properties';
import { linkRelations } from './link-relations';
import { linkElements } from './link-shapes';
import type { Model, PropertyType, Thing } from './model';
import { Resolver, type Spellings } from './resolver';
import { Scope } from './scope';

/** Follows every reference of a book. It never changes the book. */
export function link(book: Book, present: ReadonlySet<SheetId> = new Set(SHEET_IDS), spellings?: Spellings): Model {
  const model: Model = {
    book,
    present,
    products: [],
    versions: [],
    definitions: [],
    categories: [],
    usages: [],
    objects: [],
    elements: [],
    types: [],
    documents: [],
    links: [],
    relations: [],
    values: [],
    unknown: [],
    ambiguous: [],
    repeated: [],
  };
  const resolver = new Resolver(model, spellings);
  const objects = new Scope<Thing>(model, 'object');
  const types = new Scope<PropertyType>(model, 'type');
  for (const row of book.objects) objects.declare(row, 'name', { is: 'object', row });
  for (const row of book.types) types.declare(row, 'name', { is: 'type', row });
  model.objects = [...objects.byName.values()];
  model.types = [...types.byName.values()];

  linkProducts(resolver);
  linkVersions(resolver);
  linkDefinitions(resolver);
  linkUsages(resolver);
  linkCategories(resolver);
  linkElements(resolver, objects);
  linkDocuments(resolver);
  linkProperties(resolver, types, objects, linkRelations(resolver, types));
  return model;
}
