// A form is drawn as boxes in millimetres. The sheet's rows and columns are whatever their edges cut the page into.
import type { Area, Scalar } from '../grid/grid';
import type { NewCell, NewSheet } from '../grid/xlsx/new-sheet';
import type { CellStyle } from '../grid/xlsx/styles';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
  value?: Scalar;
  align?: 'left' | 'center';
  size?: number;
  underline?: boolean;
  /** It reads upwards. */
  isTurned?: boolean;
  isWrapped?: boolean;
  /** Lines between the rows of a table are thin, and all others are thick. */
  isRow?: boolean;
}

const POINTS_A_MM = 72 / 25.4;
/**
 * A column's width is in digits of the workbook's default font. This one's are 7 pixels at 96 to the inch both in Excel,
 * which rounds, and in LibreOffice, which does not and may lack Calibri.
 */
export const DEFAULT_FONT = { name: 'Arial', size: 9.5 };
const DIGITS_A_MM = 96 / 25.4 / 7;

function lookOf(
  { align = 'center', size = 10, underline, isTurned, isWrapped, value }: Box,
  border: CellStyle['border'],
): CellStyle {
  return {
    border,
    format: typeof value === 'string' ? 'text' : undefined,
    font: { name: 'Arial', italic: true, size, underline },
    alignment: {
      horizontal: align,
      vertical: 'center',
      textRotation: isTurned ? 90 : undefined,
      ...(isWrapped ? { wrapText: 1 } : { shrinkToFit: 1 }),
    },
  };
}

const edgesOf = (spans: [number, number][]) =>
  [...new Set(spans.flatMap(([from, length]) => [from, from + length]))].sort((a, b) => a - b);

/** Pages of one size, one under another. `x` and `y` count from the corner of the paper. */
export function drawSheet(name: string, paper: 'A4' | 'A3', pages: Box[][]): NewSheet {
  const xs = edgesOf(pages.flat().map(({ x, width }) => [x, width]));
  const [rows, heights, merges, breaks] = [[] as NewCell[][], [] as number[], [] as Area[], [] as number[]];
  for (const boxes of pages) {
    const [ys, first] = [edgesOf(boxes.map(({ y, height }) => [y, height])), rows.length];
    if (first > 0) breaks.push(first);
    for (let at = 1; at < ys.length; at++) heights[rows.push([]) - 1] = (ys[at]! - ys[at - 1]!) * POINTS_A_MM;
    for (const box of boxes) {
      const area = {
        top: first + ys.indexOf(box.y),
        left: xs.indexOf(box.x),
        bottom: first + ys.indexOf(box.y + box.height) - 1,
        right: xs.indexOf(box.x + box.width) - 1,
      };
      const across = box.isRow ? 'thin' : 'medium';
      const look = lookOf(box, { left: 'medium', right: 'medium', top: across, bottom: across });
      if (area.bottom > area.top || area.right > area.left) merges.push(area);
      for (let row = area.top; row <= area.bottom; row++)
        for (let column = area.left; column <= area.right; column++)
          rows[row]![column] = { value: row === area.top && column === area.left ? box.value : undefined, style: look };
    }
  }
  const columns = xs.slice(1).map((x, at) => ({ width: (x - xs[at]!) * DIGITS_A_MM }));
  return {
    name,
    rows,
    columns,
    merges,
    heightOf: (row) => heights[row],
    hasGridLines: false,
    form: { paper, left: xs[0]!, top: pages[0]!.reduce((top, { y }) => Math.min(top, y), Infinity), breaks },
  };
}

/** The mean width of a letter of 10 points, with some to spare. */
const MM_A_LETTER = 2.05;

/** A text as lines of a column. A word that is too long for one stays whole, and is printed smaller. */
export function wrap(text: string, width: number, size = 10): string[] {
  const most = Math.floor((width * 10) / size / MM_A_LETTER);
  const lines: string[] = [];
  for (const word of text
    .replace(/\s+/g, ' ')
    .split(/(?<!ГОСТ) /)
    .filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && (last.length + 1 + word.length <= most || last.endsWith('-')))
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
