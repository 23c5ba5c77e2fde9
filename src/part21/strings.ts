import { decodeStrictly, fromLatin1, startsWith } from '../bytes/bytes';
import { APOSTROPHE, BACKSLASH } from './lexical';

const ESCAPE =
  /''|\\\\|\\X2\\((?:[\dA-F]{4})*)(?:\\X0\\|$)|\\X4\\((?:[\dA-F]{8})*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(''|[ -~])|\\P([A-I])\\/gi;
const CANONICAL_ESCAPE = /^(?:''|\\[\\A-Z])/;

function fromHex(hex: string, width: number): string {
  let text = '';
  for (let at = 0; at < hex.length; at += width) {
    const code = parseInt(hex.slice(at, at + width), 16);
    text += code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
  }
  return text;
}

/** A backslash that starts no escape is kept: CAD systems write Windows paths so. */
function unescape(text: string): string {
  let page = 1;
  return text.replace(ESCAPE, (whole, two?: string, four?: string, one?: string, high?: string, part?: string) => {
    if (!CANONICAL_ESCAPE.test(whole)) return whole;
    if (two !== undefined) return fromHex(two, 4);
    if (four !== undefined) return fromHex(four, 8);
    if (one !== undefined) return fromHex(one, 2);
    if (high !== undefined) {
      const code = high.charCodeAt(0) + 128;
      return page === 1
        ? String.fromCharCode(code)
        : (decodeStrictly(Uint8Array.of(code), `iso-8859-${page}`) ?? '\ufffd');
    }
    if (part === undefined) return whole.charAt(0);
    page = part.toUpperCase().charCodeAt(0) - 64;
    return '';
  });
}

const HEX_VALUES = Int8Array.from({ length: 256 }, (_, byte) => '0123456789ABCDEF'.indexOf(String.fromCharCode(byte)));
const RECENT = 1024;

/** The usual string, of ASCII and `\X2\` runs, without the cost of `unescape`. Nothing for any other. */
function decodeRegular(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > 4096) return undefined;
  const codes: number[] = [];
  for (let at = start; at < end;) {
    const byte = bytes[at]!;
    if (byte < 32 || byte > 126 || byte === APOSTROPHE) return undefined;
    if (byte !== BACKSLASH) codes.push(bytes[at++]!);
    else if (!startsWith(bytes, '\\X2\\', at)) return undefined;
    else {
      for (at += 4; bytes[at] !== BACKSLASH; at += 4) {
        const code =
          (HEX_VALUES[bytes[at]!]! << 12) |
          (HEX_VALUES[bytes[at + 1]!]! << 8) |
          (HEX_VALUES[bytes[at + 2]!]! << 4) |
          HEX_VALUES[bytes[at + 3]!]!;
        if (code < 0 || at + 4 > end) return undefined;
        codes.push(code);
      }
      if (!startsWith(bytes, '\\X0\\', at)) return undefined;
      at += 4;
    }
  }
  return String.fromCharCode(...codes);
}

/** UTF-8 that a writer with a fixed buffer cut in the middle of its last character. */
function cutUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  return /^[^\ufffd]*[\u0400-\u04ff\u3000-\u9fff][^\ufffd]*\ufffd\??$/.test(text) ? text : undefined;
}

/** Western words have an accent here and there; in Russian ones every letter is above ASCII. */
function looksWestern(text: string): boolean {
  let lead = 0;
  for (const word of text.match(/[A-Za-z\xc0-\xff]+/g) ?? []) {
    const high = word.replace(/[A-Za-z]/g, '').length;
    if (high > 0 && high * 2 <= word.length) lead += high;
    else if (high > 1) lead -= high;
  }
  return lead > 0 || (lead === 0 && /\xd8 ?\d|\d ?\xd7 ?\d|m[\xb2\xb3]/.test(text));
}

export function isEncoding(name: string): boolean {
  return decodeStrictly(new Uint8Array(0), name) !== undefined;
}

/** Decodes string literals one by one, since a file may mix encodings, and remembers what it had to guess. */
export class StringDecoder {
  /** For each guessed encoding, a text that was read in it and where that starts. */
  readonly guesses = new Map<string, { text: string; offset: number }>();

  private readonly recent = new Array<{ start: number; length: number; text: string } | undefined>(RECENT);

  constructor(private readonly encoding?: string) {}

  /** The bounds exclude the apostrophes. A file repeats its strings, so recent ones are known by their bytes. */
  decode(bytes: Uint8Array, start: number, end: number): string {
    const length = end - start;
    if (length === 0) return '';
    const slot =
      (length * 31 + bytes[end - 1]! + bytes[start + (length >> 1)]! * 7 + (bytes[end - 5] ?? 0) * 131) & (RECENT - 1);
    const known = this.recent[slot];
    if (known?.length === length) {
      let at = length - 1;
      while (at >= 0 && bytes[known.start + at] === bytes[start + at]) at--;
      if (at < 0) return known.text;
    }
    const text = decodeRegular(bytes, start, end) ?? this.decodeAny(bytes, start, end);
    this.recent[slot] = { start, length, text };
    return text;
  }

  private decodeAny(bytes: Uint8Array, start: number, end: number): string {
    const text = fromLatin1(bytes, start, end).replace(/[\r\n]/g, '');
    // Raw bytes first: in Shift JIS and GBK a second byte may look like a backslash.
    return unescape(/[\x80-\xff]/.test(text) ? this.decodeRaw(text, start) : text);
  }

  private decodeRaw(latin1: string, offset: number): string {
    const bytes = Uint8Array.from(latin1, (sign) => sign.charCodeAt(0));
    const stated = this.encoding === undefined ? undefined : decodeStrictly(bytes, this.encoding);
    if (stated !== undefined) return stated;
    const utf8 = decodeStrictly(bytes, 'utf-8') ?? cutUtf8(bytes);
    const encoding = utf8 !== undefined ? 'utf-8' : looksWestern(latin1) ? 'windows-1252' : 'windows-1251';
    const text = utf8 ?? new TextDecoder(encoding).decode(bytes);
    if (!this.guesses.has(encoding)) this.guesses.set(encoding, { text, offset });
    return text;
  }
}
