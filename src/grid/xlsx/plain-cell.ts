import { EXACT_DIGITS, fromLatin1 } from '../../bytes/bytes';

const [SPACE, QUOTE, SLASH, LESS, EQUALS, GREATER, POINT] = [32, 34, 47, 60, 61, 62, 46];
const [C, R, S, T, V] = [99, 114, 115, 116, 118];

/**
 * Nearly every cell is `<c r="B7" s="3" t="s"><v>12</v></c>`, with or without its style and type. Reading just that
 * form in one pass halves the time of reading a sheet. Any other form is left to the general scanner.
 */
export class PlainCell {
  column = 0;
  style = 0;
  isShared = false;
  /** The number, or the index of the shared string. */
  value = 0;

  /** Returns the offset after the cell, or -1 if what starts at `from` is not of this form. */
  read(bytes: Uint8Array, from: number): number {
    let at = from;
    if (
      bytes[at] !== LESS ||
      bytes[at + 1] !== C ||
      bytes[at + 2] !== SPACE ||
      bytes[at + 3] !== R ||
      bytes[at + 5] !== QUOTE
    )
      return -1;
    let column = 0;
    let style = 0;
    let byte;
    for (at += 6; (byte = bytes[at]!) >= 65 && byte <= 90; at++) column = column * 26 + byte - 64;
    while ((byte = bytes[at++]!) >= 48 && byte <= 57);
    if (byte !== QUOTE || column === 0) return -1;
    if (bytes[at + 1] === S && bytes[at + 2] === EQUALS) {
      for (at += 4; (byte = bytes[at++]!) >= 48 && byte <= 57;) style = style * 10 + byte - 48;
    }
    const hasType = bytes[at + 1] === T && bytes[at + 5] === QUOTE;
    this.isShared = hasType && bytes[at + 4] === S;
    if (this.isShared || (hasType && bytes[at + 4] === 110)) at += 6;
    if (bytes[at] !== GREATER || bytes[at + 1] !== LESS || bytes[at + 2] !== V || bytes[at + 3] !== GREATER) return -1;

    const start = (at += 4);
    let digits = 0;
    let scale = 0;
    for (; ((byte = bytes[at]!) >= 48 && byte <= 57) || (byte === POINT && scale === 0); at++) {
      if (byte === POINT) scale = 1;
      else {
        digits = digits * 10 + byte - 48;
        scale *= 10;
      }
    }
    if (
      at === start ||
      byte !== LESS ||
      bytes[at + 4] !== LESS ||
      bytes[at + 5] !== SLASH ||
      bytes[at + 6] !== C ||
      bytes[at + 7] !== GREATER
    )
      return -1;
    this.value = at - start > EXACT_DIGITS ? Number(fromLatin1(bytes, start, at)) : scale > 1 ? digits / scale : digits;
    this.column = column - 1;
    this.style = style;
    return Number.isFinite(this.value) ? at + 8 : -1;
  }
}
