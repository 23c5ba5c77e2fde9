import type { Scalar } from '../grid/grid';
import { fitted, type NewCell, type NewSheet } from '../grid/xlsx/new-sheet';
import { BOLD, WRAPPED, type Look } from '../grid/xlsx/styles';
import type { Definition } from '../model/model';
import { enumerate } from '../problems/finding';
import { COLOURS } from '../sheets/appearance';

const HEADER: Look = { ...BOLD, fill: COLOURS.optional, alignment: { vertical: 'center', wrapText: 1 } };
const MOST_NAMED = 40;

/** A plain table, to sort and to sum. */
export function plainTable(
  name: string,
  headers: [header: string, width: number][],
  rows: (NewCell | Scalar | undefined)[][],
): NewSheet {
  const columns = headers.map(([, width]) => ({ width, look: WRAPPED }));
  return {
    name,
    columns,
    isTable: true,
    heightOf: fitted(columns),
    rows: [headers.map(([value]) => ({ value, look: HEADER })), ...rows],
  };
}

export const designations = (definitions: Iterable<Definition>): string | undefined =>
  enumerate(
    [...new Set(definitions)].map(({ version }) => version.product.row.id),
    MOST_NAMED,
  ) || undefined;
