import type { Area, Scalar } from '../grid';
import type { CellStyle } from './styles';

export interface NewCell {
  value: Scalar | undefined;
  look?: CellStyle;
  link?: { sheet: string; cell: string };
}

export interface NewColumn {
  /** In characters. */
  width: number;
  /** Of its cells that have none of their own, the empty ones too. */
  look?: CellStyle;
  hidden?: boolean;
  /** It can be folded away. */
  grouped?: boolean;
  /** Shown while one of its cells is selected. */
  hint?: { title: string; text: string };
  /** A range with the values to offer, and whether only they are allowed. */
  dropDown?: { source: string; strict: boolean };
}

export interface NewSheet {
  name: string;
  /** A bare value takes its column's look. */
  rows: Iterable<readonly (NewCell | Scalar | undefined)[]>;
  columns?: NewColumn[];
  /** Its first row is frozen and filtered. */
  isTable?: boolean;
  hidden?: boolean;
  /** RRGGBB. */
  tabColour?: string;
  /** A row's height in points. */
  heightOf?: (row: number, cells: readonly (NewCell | Scalar | undefined)[]) => number | undefined;
  merges?: Area[];
  /** Given for a form that is printed at its true size on A4 or A3. Margins are in millimetres; a page ends before each break. */
  form?: { paper: 'A4' | 'A3'; left: number; top: number; breaks: number[] };
  hasGridLines?: boolean;
}

/** For a table of wrapped text. LibreOffice does not fit a row to it when it opens a file. */
export const fitted =
  (columns: NewColumn[]): NonNullable<NewSheet['heightOf']> =>
  (_, cells) => {
    let lines = 1;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const value = typeof cell === 'object' ? cell.value : cell;
      if (value === undefined) continue;
      const { length } = typeof value === 'string' ? value : String(value);
      lines = Math.max(lines, Math.ceil((length * 1.05) / (columns[at]?.width ?? 10)));
    }
    return 16 * Math.min(25, lines);
  };
