// Every sheet and column is declared once, in declarations/. The template, header matching, drop-downs, hints and the
// column reference all come from there. Names are public: add to them, never rename.
import type { AnyColumn } from './column';
import { DOCUMENTS_SHEET, DOCUMENT_KINDS_SHEET } from './declarations/documents';
import { REQUIREMENTS_SHEET, SIGNATURES_SHEET, TITLE_SHEET } from './declarations/handover';
import { DEFINITIONS_SHEET, PRODUCTS_SHEET, VERSIONS_SHEET } from './declarations/products';
import { ELEMENTS_SHEET, OBJECTS_SHEET, PROPERTIES_SHEET, TYPES_SHEET } from './declarations/properties';
import type { SheetSpec } from './declarations/sheet-spec';
import { RELATIONS_SHEET, SUBSTITUTES_SHEET, USAGES_SHEET } from './declarations/structure';

export type { SheetSpec };

/** The sheets, in the order that a workbook has them. */
export const SHEETS = {
  products: PRODUCTS_SHEET,
  versions: VERSIONS_SHEET,
  documents: DOCUMENTS_SHEET,
  properties: PROPERTIES_SHEET,
  usages: USAGES_SHEET,
  definitions: DEFINITIONS_SHEET,
  types: TYPES_SHEET,
  elements: ELEMENTS_SHEET,
  objects: OBJECTS_SHEET,
  relations: RELATIONS_SHEET,
  substitutes: SUBSTITUTES_SHEET,
  signatures: SIGNATURES_SHEET,
  documentKinds: DOCUMENT_KINDS_SHEET,
  requirements: REQUIREMENTS_SHEET,
  title: TITLE_SHEET,
} satisfies Record<string, SheetSpec>;

export type SheetId = keyof typeof SHEETS;

export const SHEET_IDS = Object.keys(SHEETS) as SheetId[];

export const specOf = (id: SheetId): SheetSpec => SHEETS[id];

/** The sheets whose rows a STEP file holds. */
export const DATA_SHEETS = SHEET_IDS.filter((id) => !specOf(id).local);

export const columnsOf = (id: SheetId): [key: string, column: AnyColumn][] => Object.entries(specOf(id).columns);

/** Each column that names a version, with the column that names its product. */
export function versionColumns(id: SheetId): [version: string, product: string][] {
  const pairs: [version: string, product: string][] = [];
  for (const [key, column] of columnsOf(id)) {
    if (column.of !== undefined) pairs.push([key, column.of]);
  }
  return pairs;
}
