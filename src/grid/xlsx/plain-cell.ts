import {
  DIGIT_0,
  EQUALS,
  GREATER_THAN,
  isCapital,
  isDigit,
  LESS_THAN,
  POINT,
  QUOTE,
  SLASH,
  SPACE,
} from '../../bytes/ascii';
import { EXACT_DIGITS, fromLatin1 } from '../../bytes/bytes';
import { addColumnLetter } from '../grid';

const SMALL_C = 99;
const SMALL_N = 110;
const SMALL_R = 114;
const SMALL_S = 115;
const SMALL_T = 116;
const SMALL_V = 118;

// Each of these looks for a fixed text at an offset. For speed, it compares only the bytes that tell that text apart.

/** `<c r="` */
const isCellStart = (bytes: Uint8Array, offset: number) =>
  bytes[offset] === LESS_THAN &&
  bytes[offset + 1] === SMALL_C &&
  bytes[offset + 2] === SPACE &&
  bytes[offset + 3] === SMALL_R &&
  bytes[offset + 5] === QUOTE;

/** ` s="` */
const isStyleStart = (bytes: Uint8Array, offset: number) =>
  bytes[offset + 1] === SMALL_S && bytes[offset + 2] === EQUALS;

/** ` t="s"`, with any one letter for the type. */
const isTypeAttribute = (bytes: Uint8Array, offset: number) =>
  bytes[offset + 1] === SMALL_T && bytes[offset + 5] === QUOTE;

/** `><v>` */
const isValueStart = (bytes: Uint8Array, offset: number) =>
  bytes[offset] === GREATER_THAN &&
  bytes[offset + 1] === LESS_THAN &&
  bytes[offset + 2] === SMALL_V &&
  bytes[offset + 3] === GREATER_THAN;

/** `</v></c>` */
const isCellEnd = (bytes: Uint8Array, offset: number) =>
  bytes[offset] === LESS_THAN &&
  bytes[offset + 4] === LESS_THAN &&
  bytes[offset + 5] === SLASH &&
  bytes[offset + 6] === SMALL_C &&
  bytes[offset + 7] === GREATER_THAN;

/**
 * Nearly every cell is `<c r="B7" s="3" t="s"><v>12</v></c>`, with or without its style and type. Reading just that
 * form in one pass halves the time of reading a sheet. Any other form is left to the general scanner.
 *
 * The fields describe the cell that was last read. Each method returns the offset after what it has read.
 */
export class PlainCellReader {
  column = 0;
  styleId = 0;
  isSharedString = false;
  /** The number, or the index of the shared string. */
  value = 0;

  /** Returns -1 if what starts at `start` is not a cell of this form. */
  read(bytes: Uint8Array, start: number): number {
    if (!isCellStart(bytes, start)) return -1;
    const addressEnd = this.readAddress(bytes, start + '<c r="'.length);
    if (bytes[addressEnd] !== QUOTE || this.column < 0) return -1;
    const styleEnd = this.readStyle(bytes, addressEnd + 1);
    const typeEnd = this.readType(bytes, styleEnd);
    if (!isValueStart(bytes, typeEnd)) return -1;
    const valueStart = typeEnd + '><v>'.length;
    const valueEnd = this.readValue(bytes, valueStart);
    if (valueEnd === valueStart || !isCellEnd(bytes, valueEnd) || !Number.isFinite(this.value)) return -1;
    return valueEnd + '</v></c>'.length;
  }

  /** Reads the letters of the column, and skips the number of the row. */
  private readAddress(bytes: Uint8Array, start: number): number {
    let offset = start;
    let columnNumber = 0;
    while (isCapital(bytes[offset]!)) columnNumber = addColumnLetter(columnNumber, bytes[offset++]!);
    while (isDigit(bytes[offset]!)) offset++;
    this.column = columnNumber - 1;
    return offset;
  }

  private readStyle(bytes: Uint8Array, start: number): number {
    this.styleId = 0;
    if (!isStyleStart(bytes, start)) return start;
    let offset = start + ' s="'.length;
    let styleId = 0;
    while (isDigit(bytes[offset]!)) styleId = styleId * 10 + bytes[offset++]! - DIGIT_0;
    this.styleId = styleId;
    return offset + '"'.length;
  }

  /** Reads the type of a shared string or of a number. Any other type is left unread, so `isValueStart` fails. */
  private readType(bytes: Uint8Array, start: number): number {
    this.isSharedString = false;
    if (!isTypeAttribute(bytes, start)) return start;
    const type = bytes[start + ' t="'.length];
    if (type !== SMALL_S && type !== SMALL_N) return start;
    this.isSharedString = type === SMALL_S;
    return start + ' t="s"'.length;
  }

  /** Reads a number that has neither a sign nor an exponent. `12.5` is read as 125 divided by 10. */
  private readValue(bytes: Uint8Array, start: number): number {
    let offset = start;
    let digits = 0;
    let divisor = 1;
    while (isDigit(bytes[offset]!)) digits = digits * 10 + bytes[offset++]! - DIGIT_0;
    if (bytes[offset] === POINT) {
      offset++;
      while (isDigit(bytes[offset]!)) {
        digits = digits * 10 + bytes[offset++]! - DIGIT_0;
        divisor *= 10;
      }
    }
    if (offset - start > EXACT_DIGITS) this.value = Number(fromLatin1(bytes, start, offset));
    else this.value = divisor > 1 ? digits / divisor : digits;
    return offset;
  }
}
