import { codeAt } from '../bytes/bytes';

export type Scalar = string | number | boolean;

/** A number whose format changes what it means to a reader: `001`, `1.10`, `15%`. */
export interface FormattedCell {
  kind: 'formatted';
  value: number;
  format: string;
}

export interface DateCell {
  kind: 'date';
  /** `2026-12-21` or `2026-12-21T09:30:00`. */
  iso: string;
}

/** A formula's error such as `#N/A`, or, with no code, a formula that was never calculated. */
export interface ErrorCell {
  kind: 'error';
  code: string;
}

/** A formula is known by its cached value. */
export type Cell = Scalar | FormattedCell | DateCell | ErrorCell | undefined;

/** Rows and columns count from 0, and the bounds are inclusive. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Sheet {
  name: string;
  /** Sparse both ways. */
  rows: (Cell[] | undefined)[];
  merges: Area[];
  /** The format has only text, as CSV has, so a number can be told only by its look. */
  untyped?: boolean;
  /** Set only for .xlsx and .xlsm. */
  hasFormulas?: boolean;
  /** By row: how deep it is in an outline, and the indents of its cells by column. Only rows that have any. */
  outline?: Map<number, number>;
  indents?: Map<number, Map<number, number>>;
}

export type Grid = Sheet[];

/** Counted from 1, as Excel shows it. */
export const LAST_ROW = 1_048_576;
export const MAX_CELL_TEXT_LENGTH = 32_767;

/** ASCII and Cyrillic have no white space but the controls and the space, which spares most text a `trim`. */
export const isVisible = (code: number) => (code > 32 && code < 127) || (code >= 0x400 && code < 0x500);

export const isBlank = (cell: Cell): boolean =>
  cell === undefined || (typeof cell === 'string' && !isVisible(codeAt(cell, 0)) && cell.trim() === '');

export function columnLetters(column: number): string {
  return (column > 25 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export const address = (row: number, column: number): string => `${columnLetters(column)}${row + 1}`;

/** Reads `B7` or `A1:C3`. */
export function parseArea(text: string): Area | undefined {
  const match = /^\$?([A-Z]{1,3})\$?(\d{1,7})(?::\$?([A-Z]{1,3})\$?(\d{1,7}))?$/.exec(text);
  if (!match) return undefined;
  const [, left = '', top = '', right = left, bottom = top] = match;
  const column = (letters: string) => [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { top: Number(top) - 1, left: column(left), bottom: Number(bottom) - 1, right: column(right) };
}
