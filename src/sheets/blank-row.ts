// Makes empty rows. A workbook may have 100,000 of them, so each is a copy of a template that is made once per sheet.
import type { AnyColumn } from './column';
import type { FieldValue, Row, RowOf } from './row';
import type { SheetLayout, LayoutOf } from './sheet-layout';
import { columnsOf, type SheetId } from './sheets';

const NO_ITEMS: readonly string[] = [];

export function blankValue({ kind }: AnyColumn): FieldValue {
  if (kind === 'list') return NO_ITEMS;
  if (kind === 'number' || kind === 'value') return undefined;
  return '';
}

function makeTemplate(layout: SheetLayout): Row {
  const fields = Object.fromEntries(columnsOf(layout.sheet).map(([key, column]) => [key, blankValue(column)]));
  const row: Row = { layout, index: 0, origin: '', instances: undefined, faulty: undefined, ...fields };
  // V8 stores all of an object's properties inline only if JSON.parse made it. A copy then takes one allocation.
  const members = Object.keys(row).map((key) => `"${key}":null`);
  const parsed = JSON.parse(`{${members.join(',')}}`) as object;
  return Object.assign(parsed, row);
}

const templates = new Map<SheetId, Row>();

/** A spread is fast in V8 only if it sees few object shapes, so each sheet that can be long has its own copier. */
const COPIERS: Partial<Record<SheetId, (template: Row) => Row>> = {
  products: (template) => ({ ...template }),
  versions: (template) => ({ ...template }),
  usages: (template) => ({ ...template }),
  documents: (template) => ({ ...template }),
  properties: (template) => ({ ...template }),
};

const defaultCopier = (template: Row): Row => ({ ...template });

export function blankRow<S extends SheetId>(layout: LayoutOf<S>, index: number): RowOf<S> {
  let template = templates.get(layout.sheet);
  if (!template) {
    template = makeTemplate(layout);
    templates.set(layout.sheet, template);
  }
  const copy = COPIERS[layout.sheet] ?? defaultCopier;
  const row = copy(template);
  row.layout = layout;
  row.index = index;
  return row as RowOf<S>;
}
