// The `r` attribute of a row or a cell is optional. Without it, the row or the cell follows the previous one.
import { isCapital } from '../../bytes/ascii';
import { addColumnLetter } from '../grid';
import type { XmlScanner } from './xml';

/** The row that a `<row>` tag opens. */
export function rowIndex(xml: XmlScanner, previous: number): number {
  const number = xml.integerAttribute('r');
  return number > 0 ? number - 1 : previous + 1;
}

/** The column that a `<c>` tag opens. */
export function columnIndex(xml: XmlScanner, previous: number): number {
  const { bytes } = xml;
  const start = xml.valueStart('r');
  if (start < 0) return previous + 1;
  let number = 0;
  for (let offset = start; isCapital(bytes[offset]!); offset++) number = addColumnLetter(number, bytes[offset]!);
  return number > 0 ? number - 1 : previous + 1;
}
