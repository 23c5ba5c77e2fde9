// Which new rows can stand on their product's row of «Изделия».
import { blankRow, type Cells, type Layout, type Row, type RowOf } from '../book';
import { canonicalName, commonProperty } from '../common-properties';
import type { SheetId } from '../sheets';
import { convertValue } from '../values';
import { inlineCells, type RowCells } from './in-place';
import type { Workbook } from './workbook-index';

/** For each sheet whose rows can be inline: the column that names the product on whose row they stand. */
export const OWNER_COLUMNS: Partial<Record<SheetId, string>> = {
  versions: 'product',
  usages: 'component',
  documents: 'product',
  properties: 'product',
};

export interface InlineRoom {
  row: Row;
  cells: RowCells;
}

function usageRoom(layout: Layout, index: number, fields: Cells): InlineRoom | undefined {
  if (fields.type === 'изготавливается из') return undefined;
  return room(blankRow(layout, index), { ...fields, version: '', componentVersion: '', type: '' });
}

/** With `isExact` the property must keep its spelling and its unit. Otherwise it takes those of the column. */
function propertyRoom(layout: Layout, index: number, fields: Cells, isExact: boolean): InlineRoom | undefined {
  const column = layout.inline!.property!;
  const blank = Object.assign(blankRow(layout, index), { name: column.name });
  const row = { ...blank, ...fields } as RowOf<'properties'>;
  if (row.name === column.name && isExact) return room(blank, { ...fields, version: '' });
  if (isExact) return undefined;
  const isColumnsOwn = canonicalName(row) === canonicalName({ name: column.name, representation: '' });
  if (!isColumnsOwn && row.name !== column.name) return undefined;
  const representation = isColumnsOwn ? '' : row.representation;
  return room(blank, { ...fields, ...convertValue(row, column.unit), version: '', name: column.name, representation });
}

function room(blank: Row, fields: Cells): InlineRoom | undefined {
  const { columns, inline, sheet } = blank.layout;
  const cells = inlineCells(blank, fields);
  if (!cells?.has(inline!.index) || inline!.index === columns.get(OWNER_COLUMNS[sheet]!)) return undefined;
  // The product's own cells that the row has nothing to say in stay as they are.
  cells.delete(columns.get(OWNER_COLUMNS[sheet]!)!);
  for (const [column, value] of cells) if (value === undefined && sheet === 'versions') cells.delete(column);
  return { row: Object.assign(blank, fields), cells };
}

/** A new inline row with these fields, and its cells. Nothing if the layout's columns cannot say all of them. */
export function inlineRoom(layout: Layout, index: number, fields: Cells, isExact: boolean): InlineRoom | undefined {
  if (layout.sheet === 'versions') return room(blankRow(layout, index), fields);
  if (layout.sheet === 'usages') return usageRoom(layout, index, fields);
  return layout.sheet === 'properties' ? propertyRoom(layout, index, fields, isExact) : undefined;
}

/** The unit in which a new value of a property is expected: its column's, else its type's, else the usual one. */
export function expectedUnit({ book, layout }: Workbook, name: string): string {
  const columns = layout.sheets.get('products')?.inlineLayouts?.flatMap(({ inline }) => inline?.property ?? []);
  const column = columns?.find((each) => canonicalName({ name: each.name, representation: '' }) === name);
  const type = book.types.find((each) => each.name === name);
  return column?.unit || type?.unit || commonProperty(name)?.unit || '';
}
