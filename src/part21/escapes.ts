// Decodes the escapes of Part 21 strings, such as `\X2\0416\X0\` for Ж.
import { decodeStrictly, startsWith } from '../bytes/bytes';
import { APOSTROPHE, BACKSLASH, isPrintableAscii } from './lexical';

const ESCAPE_PATTERNS = [
  /''|\\\\/, // a doubled apostrophe or backslash
  /\\X2\\((?:[\dA-F]{4})*)(?:\\X0\\|$)/, // \X2\0416\X0\: four digits a character; the end of the string closes it too
  /\\X4\\((?:[\dA-F]{8})*)\\X0\\/, // \X4\0001F600\X0\: eight digits a character
  /\\X\\([\dA-F]{2})/, // \X\E9: one character of ISO 8859-1
  /\\S\\(''|[ -~])/, // \S\i: the character 128 above `i` in the current part of ISO 8859
  /\\P([A-I])\\/, // \PE\: makes ISO 8859-5 the current part
];
/** Case is ignored so that lower-case hexadecimal digits match. */
const ESCAPE = new RegExp(ESCAPE_PATTERNS.map(({ source }) => source).join('|'), 'gi');
/** The letter of a real escape is in upper case, so the `\s\` of `C:\s\part` is not one. */
const REAL_ESCAPE = /^(?:''|\\[\\A-Z])/;

const REPLACEMENT_CHARACTER = '\ufffd';
const MAX_CODE_POINT = 0x10ffff;

/** A backslash that starts no escape is kept, because CAD systems write Windows paths without doubling it. */
export function decodeEscapes(text: string): string {
  let isoPart = 1;
  return text.replace(ESCAPE, (match, x2?: string, x4?: string, x?: string, shifted?: string, partLetter?: string) => {
    if (!REAL_ESCAPE.test(match)) return match;
    if (x2 !== undefined) return decodeHex(x2, 4);
    if (x4 !== undefined) return decodeHex(x4, 8);
    if (x !== undefined) return decodeHex(x, 2);
    if (shifted !== undefined) return decodeUpperHalf(shifted, isoPart);
    if (partLetter !== undefined) {
      isoPart = partLetter.toUpperCase().charCodeAt(0) - 'A'.charCodeAt(0) + 1;
      return '';
    }
    // The match is a doubled apostrophe or backslash.
    return match.charAt(0);
  });
}

function decodeHex(hex: string, digitsPerCharacter: number): string {
  let text = '';
  for (let start = 0; start < hex.length; start += digitsPerCharacter) {
    const code = parseInt(hex.slice(start, start + digitsPerCharacter), 16);
    text += code <= MAX_CODE_POINT ? String.fromCodePoint(code) : REPLACEMENT_CHARACTER;
  }
  return text;
}

function decodeUpperHalf(character: string, isoPart: number): string {
  const code = character.charCodeAt(0) + 128;
  if (isoPart === 1) return String.fromCharCode(code);
  return decodeStrictly(Uint8Array.of(code), `iso-8859-${isoPart}`) ?? REPLACEMENT_CHARACTER;
}

const RUN_START = '\\X2\\';
const RUN_END = '\\X0\\';
const DIGITS_PER_UNIT = 4;
/** The fast path passes each character as an argument, and a call can take only so many. */
const MAX_FAST_LENGTH = 4096;

/**
 * Decodes the usual string, of ASCII and `\X2\` runs, without the cost of `decodeEscapes`. Returns `undefined` for any
 * other string.
 */
export function decodeUsualString(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > MAX_FAST_LENGTH) return undefined;
  const codes: number[] = [];
  let offset = start;
  while (offset < end) {
    const byte = bytes[offset]!;
    if (!isPrintableAscii(byte) || byte === APOSTROPHE) return undefined;
    if (byte !== BACKSLASH) {
      codes.push(byte);
      offset++;
      continue;
    }
    if (!startsWith(bytes, RUN_START, offset)) return undefined;
    for (offset += RUN_START.length; bytes[offset] !== BACKSLASH; offset += DIGITS_PER_UNIT) {
      const code = codeUnitAt(bytes, offset);
      if (code < 0 || offset + DIGITS_PER_UNIT > end) return undefined;
      codes.push(code);
    }
    if (!startsWith(bytes, RUN_END, offset)) return undefined;
    offset += RUN_END.length;
  }
  return String.fromCharCode(...codes);
}

/** The value of each byte as an upper-case hexadecimal digit, or -1. */
const HEX_VALUES = Int8Array.from({ length: 256 }, (_, byte) => '0123456789ABCDEF'.indexOf(String.fromCharCode(byte)));

/** The value of four hexadecimal digits. It is negative if any of the bytes is not such a digit. */
function codeUnitAt(bytes: Uint8Array, offset: number): number {
  return (
    (HEX_VALUES[bytes[offset]!]! << 12) |
    (HEX_VALUES[bytes[offset + 1]!]! << 8) |
    (HEX_VALUES[bytes[offset + 2]!]! << 4) |
    HEX_VALUES[bytes[offset + 3]!]!
  );
}
