import { fitted, type NewSheet } from '../grid/xlsx/new-sheet';
import { BOLD, WRAPPED, type CellStyle } from '../grid/xlsx/styles';
import type { Definition } from '../model/model';
import { enumerate } from '../problems/finding';
import { COLOURS } from '../sheets/appearance';

const HEADER: CellStyle = { ...BOLD, fill: COLOURS.optional, alignment: { vertical: 'center', wrapText: 1 } };
const MAX_NAMED = 40;

function* headed(headers: [string, number][], rows: NewSheet['rows']): NewSheet['rows'] {
  yield headers.map(([value]) => ({ value, look: HEADER }));
  yield* rows;
}

/** A plain table, to sort and to sum. */
export function plainTable(name: string, headers: [header: string, width: number][], rows: NewSheet['rows']): NewSheet {
  const columns = headers.map(([, width]) => ({ width, look: WRAPPED }));
  return {
    name,
    columns,
    isTable: true,
    heightOf: fitted(columns),
    rows: headed(headers, rows),
  };
}

export function designations(definitions: readonly Definition[]): string | undefined {
  const distinct = definitions.length > 1 ? [...new Set(definitions)] : definitions;
  return (
    enumerate(
      distinct.map(({ version }) => version.product.row.id),
      MAX_NAMED,
    ) || undefined
  );
}
