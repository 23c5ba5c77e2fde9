// The bytes that matter to Part 21's syntax, and how to skip blanks and strings without parsing them.
export const NEWLINE = 10;
const CARRIAGE_RETURN = 13;
export const SPACE = 32;
const EXCLAMATION_MARK = 33;
export const QUOTE = 34;
export const HASH = 35;
export const DOLLAR = 36;
export const APOSTROPHE = 39;
export const OPEN_PAREN = 40;
export const CLOSE_PAREN = 41;
export const STAR = 42;
export const PLUS = 43;
export const COMMA = 44;
const HYPHEN = 45;
export const POINT = 46;
export const SLASH = 47;
export const DIGIT_0 = 48;
export const DIGIT_9 = 57;
export const SEMICOLON = 59;
export const EQUALS = 61;
const UPPER_A = 65;
const UPPER_S = 83;
const UPPER_Z = 90;
export const BACKSLASH = 92;
const UNDERSCORE = 95;
const LOWER_A = 97;
const LOWER_Z = 122;
const TILDE = 126;

export const isDigit = (byte: number): boolean => byte >= DIGIT_0 && byte <= DIGIT_9;

export const isPrintableAscii = (code: number): boolean => code >= SPACE && code <= TILDE;

/** Names have letters, digits and `_`. `END-ISO-10303-21` has `-`, and a user-defined entity starts with `!`. */
export const isNameByte = (byte: number): boolean =>
  (byte >= UPPER_A && byte <= UPPER_Z) ||
  byte === UNDERSCORE ||
  isDigit(byte) ||
  (byte >= LOWER_A && byte <= LOWER_Z) ||
  byte === HYPHEN ||
  byte === EXCLAMATION_MARK;

/** The offset of the first byte that is neither white space nor part of a comment. */
export function skipBlanks(bytes: Uint8Array, from: number): number {
  const { length } = bytes;
  let offset = from;
  for (;;) {
    while (offset < length && bytes[offset]! <= SPACE) offset++;
    const startsComment = bytes[offset] === SLASH && bytes[offset + 1] === STAR;
    if (!startsComment) return offset;
    offset = commentEnd(bytes, offset);
  }
}

/** The offset after the comment that opens at `start`, or the end of the file if the comment is never closed. */
function commentEnd(bytes: Uint8Array, start: number): number {
  for (let offset = start + 2; offset < bytes.length; offset++) {
    if (bytes[offset] === STAR && bytes[offset + 1] === SLASH) return offset + 2;
  }
  return bytes.length;
}

/** Whether `#123=` starts at this offset. */
export function startsInstance(bytes: Uint8Array, start: number): boolean {
  if (bytes[start] !== HASH || !isDigit(bytes[start + 1]!)) return false;
  let offset = start + 1;
  while (isDigit(bytes[offset]!)) offset++;
  return bytes[skipBlanks(bytes, offset)] === EQUALS;
}

/** How many blanks, counting a carriage return, may stand between an instance's `;` and the end of its line. */
const MAX_TRAILING_BLANKS = 3;

/** Whether the line that ends at this offset closes one instance, and the next line opens another. */
function dividesInstances(bytes: Uint8Array, newline: number): boolean {
  let last = newline - 1;
  while (last >= newline - MAX_TRAILING_BLANKS && bytes[last]! <= SPACE) last--;
  const endsWithOneSemicolon = bytes[last] === SEMICOLON && bytes[last - 1] !== SEMICOLON;
  return endsWithOneSemicolon && startsInstance(bytes, newline + 1);
}

/** Whether `\S\` comes just before this offset, so that the byte there stands for a character above ASCII. */
function followsUpperHalfEscape(bytes: Uint8Array, offset: number): boolean {
  return bytes[offset - 1] === BACKSLASH && bytes[offset - 2] === UPPER_S && bytes[offset - 3] === BACKSLASH;
}

/**
 * The offset of the apostrophe that closes the string opened at `open`. If that apostrophe is missing, the string
 * stops at the line break before the next instance, or at the end of the file.
 */
export function stringEnd(bytes: Uint8Array, open: number): number {
  const { length } = bytes;
  for (let offset = open + 1; offset < length; offset++) {
    const byte = bytes[offset];
    if (byte === NEWLINE && dividesInstances(bytes, offset)) return offset;
    if (byte !== APOSTROPHE) continue;
    if (followsUpperHalfEscape(bytes, offset)) {
      // Some writers double the apostrophe of \S\' and some do not, so only what follows shows whether the string ends.
      while (bytes[offset + 1] === APOSTROPHE) offset++;
      const nextByte = bytes[skipBlanks(bytes, offset + 1)];
      if (nextByte === COMMA || nextByte === CLOSE_PAREN) return offset;
    } else {
      // A doubled apostrophe does not end the string, even if a line break splits the pair.
      let next = offset + 1;
      while (bytes[next] === NEWLINE || bytes[next] === CARRIAGE_RETURN) next++;
      if (bytes[next] !== APOSTROPHE) return offset;
      offset = next;
    }
  }
  return length;
}
