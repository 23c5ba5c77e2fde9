import { decodeStrictly, fromLatin1 } from '../bytes/bytes';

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

  constructor(private readonly encoding?: string) {}

  /** The bounds exclude the apostrophes. */
  decode(bytes: Uint8Array, start: number, end: number): string {
    let text = fromLatin1(bytes, start, end);
    if (!/[^ -&(-[\]-~]/.test(text)) return text;
    text = text.replace(/[\r\n]/g, '');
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
