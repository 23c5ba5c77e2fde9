import type { Book, WorkbookLayout } from '../sheets/book';
import { SHEET_IDS, type SheetId } from '../sheets/sheets';
import { linkDocuments } from './link-documents';
import { linkCategories, linkDefinitions, linkProducts, linkUsages, linkVersions } from './link-products';
import { linkProperties } from './link-properties';
import { linkRelations } from './link-relations';
import { linkElements } from './link-shapes';
import { linkSignatures } from './link-signatures';
import { linkSubstitutes } from './link-substitutes';
import type { Model, PropertyType } from './model';
import { Resolver, type Spellings } from './resolver';
import { Namespace } from './namespace';

const NO_WORKBOOK: WorkbookLayout = { sheets: new Map(), repeats: new Map(), foreign: new Set() };

export interface LinkOptions {
  layout?: WorkbookLayout;
  /** The sheets that the workbook has. All by default. */
  present?: ReadonlySet<SheetId>;
  /** Filled in for a comparison. */
  spellings?: Spellings;
  /** Designations that were seen to be typed over, and what with. */
  renames?: ReadonlyMap<string, string>;
}

/** Follows every reference of a book. It never changes the book. */
export function link(
  book: Book,
  { layout = NO_WORKBOOK, present = new Set(SHEET_IDS), spellings, renames }: LinkOptions = {},
): Model {
  const model: Model = {
    book,
    layout,
    present,
    products: [],
    versions: [],
    definitions: [],
    categories: [],
    usages: [],
    objects: [],
    shapes: [],
    elements: [],
    types: [],
    documents: [],
    links: [],
    relations: [],
    values: [],
    substitutes: [],
    signatures: [],
    unknown: [],
    ambiguous: [],
    repeated: [],
  };
  const resolver = new Resolver(model, spellings);
  const { objects } = resolver;
  const types = new Namespace<PropertyType>(model, 'type');
  for (const row of book.objects) objects.declare(row, 'name', { is: 'object', row });
  for (const row of book.types) types.declare(row, 'name', { is: 'type', row });
  model.objects = [...objects.byName.values()];
  model.types = [...types.byName.values()];

  linkProducts(resolver, renames);
  linkVersions(resolver);
  linkDefinitions(resolver);
  linkUsages(resolver);
  linkCategories(resolver);
  linkElements(resolver);
  linkDocuments(resolver);
  linkProperties(resolver, types, linkRelations(resolver, types));
  linkSubstitutes(resolver);
  linkSignatures(resolver);
  return model;
}
