// Every sheet and column is declared once, in this folder. The template, header matching, drop-downs, hints and the
// column reference all come from here. Names are public: add to them, never rename.
import { DOCUMENTS_SHEET, DOCUMENT_KINDS_SHEET } from './documents';
import { REQUIREMENTS_SHEET, SIGNATURES_SHEET, TITLE_SHEET } from './handover';
import { DEFINITIONS_SHEET, PRODUCTS_SHEET, VERSIONS_SHEET } from './products';
import { ELEMENTS_SHEET, OBJECTS_SHEET, PROPERTIES_SHEET, TYPES_SHEET } from './properties';
import type { SheetSpec } from './sheet-spec';
import { RELATIONS_SHEET, SUBSTITUTES_SHEET, USAGES_SHEET } from './structure';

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
