import { fitRowHeight, type NewSheet } from '../grid/xlsx/new-sheet';
import { BOLD, WRAPPED, type CellStyle } from '../grid/xlsx/styles';
import type { Definition } from '../model/model';
import { formatList } from '../problems/finding';
import { COLOURS } from '../sheets/appearance';

const HEADER: CellStyle = { ...BOLD, fill: COLOURS.optional, alignment: { vertical: 'center', wrapText: 1 } };
const MAX_NAMED = 40;

function* headed(headers: [string, number][], rows: NewSheet['rows']): NewSheet['rows'] {
  yield headers.map(([value]) => ({ value, style: HEADER }));
  yield* rows;
}

/** A plain table, to sort and to sum. */
export function plainTable(name: string, headers: [header: string, width: number][], rows: NewSheet['rows']): NewSheet {
  const columns = headers.map(([, width]) => ({ width, style: WRAPPED }));
  return {
    name,
    columns,
    isTable: true,
    heightOf: fitRowHeight(columns),
    rows: headed(headers, rows),
  };
}

export function designations(definitions: readonly Definition[]): string | undefined {
  const distinct = definitions.length > 1 ? [...new Set(definitions)] : definitions;
  return (
    formatList(
      distinct.map(({ version }) => version.product.row.id),
      MAX_NAMED,
    ) || undefined
  );
}
