/** The bytes that Part 21's syntax turns on. */
export const APOSTROPHE = 39;
export const OPEN = 40;
export const CLOSE = 41;
export const STAR = 42;
export const COMMA = 44;
export const POINT = 46;
export const SLASH = 47;
export const SEMICOLON = 59;
export const EQUALS = 61;
export const HASH = 35;
export const DOLLAR = 36;
export const QUOTE = 34;
export const BACKSLASH = 92;
export const NEWLINE = 10;
export const SPACE = 32;
const LETTER_S = 83;

export const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;

/** Letters, digits, `_`, the `-` of `END-ISO-10303-21` and the `!` of a user-defined entity. */
export const isNameByte = (byte: number): boolean =>
  (byte >= 65 && byte <= 90) ||
  byte === 95 ||
  isDigit(byte) ||
  (byte >= 97 && byte <= 122) ||
  byte === 45 ||
  byte === 33;

/** The offset of the first byte that is neither white space nor comment. */
export function skipBlanks(bytes: Uint8Array, from: number): number {
  const { length } = bytes;
  let at = from;
  for (;;) {
    while (at < length && bytes[at]! <= SPACE) at++;
    if (bytes[at] !== SLASH || bytes[at + 1] !== STAR) return at;
    at += 2;
    while (at < length && !(bytes[at] === STAR && bytes[at + 1] === SLASH)) at++;
    at = Math.min(length, at + 2);
  }
}

/** Whether `#123=` starts at this offset. */
export function startsInstance(bytes: Uint8Array, from: number): boolean {
  if (bytes[from] !== HASH || !isDigit(bytes[from + 1]!)) return false;
  let at = from + 1;
  while (isDigit(bytes[at]!)) at++;
  return bytes[skipBlanks(bytes, at)] === EQUALS;
}

/** Whether the line that ends here closes one instance and the next opens another. */
function dividesInstances(bytes: Uint8Array, newline: number): boolean {
  let before = newline - 1;
  while (before > newline - 4 && bytes[before]! <= SPACE) before--;
  return bytes[before] === SEMICOLON && bytes[before - 1] !== SEMICOLON && startsInstance(bytes, newline + 1);
}

/**
 * The offset of the apostrophe that closes the string opened at `open`. A string that a lost apostrophe left open
 * stops at the line break before the next instance, or at the end of the file.
 */
export function stringEnd(bytes: Uint8Array, open: number): number {
  const { length } = bytes;
  for (let at = open + 1; at < length; at++) {
    const byte = bytes[at];
    if (byte === NEWLINE && dividesInstances(bytes, at)) return at;
    if (byte !== APOSTROPHE) continue;
    if (bytes[at - 1] === BACKSLASH && bytes[at - 2] === LETTER_S && bytes[at - 3] === BACKSLASH) {
      // Some writers double the apostrophe of \S\' and some do not, so only what follows tells the end.
      while (bytes[at + 1] === APOSTROPHE) at++;
      const next = bytes[skipBlanks(bytes, at + 1)];
      if (next === COMMA || next === CLOSE) return at;
      continue;
    }
    let next = at + 1;
    while (bytes[next] === NEWLINE || bytes[next] === 13) next++;
    if (bytes[next] !== APOSTROPHE) return at;
    at = next;
  }
  return length;
}
