import { decodeStrictly, fromLatin1 } from '../bytes/bytes';
import { decodeEscapes, decodeUsualString } from './escapes';
import { decodeByGuess } from './guess-encoding';

export function isEncoding(name: string): boolean {
  return decodeStrictly(new Uint8Array(0), name) !== undefined;
}

const LINE_BREAKS = /[\r\n]/g;
const NON_ASCII = /[\x80-\xff]/;

/** The size is a power of two, so that a mask can reduce a hash to an index. */
const CACHE_SIZE = 1024;

/** A decoded string, and where its bytes are in the file. */
interface CachedString {
  start: number;
  length: number;
  text: string;
}

/** Decodes string literals one by one, since a file may mix encodings, and remembers what it had to guess. */
export class StringDecoder {
  /** For each guessed encoding, the first text that was read in it and where that text starts. */
  readonly guesses = new Map<string, { text: string; offset: number }>();

  /** A file repeats its strings, so recent ones are recognised by their bytes and not decoded again. */
  private readonly cache = new Array<CachedString | undefined>(CACHE_SIZE);

  constructor(private readonly statedEncoding?: string) {}

  /** The range from `start` to `end` excludes the apostrophes. */
  decode(bytes: Uint8Array, start: number, end: number): string {
    const length = end - start;
    if (length === 0) return '';
    const cacheIndex = sampleHash(bytes, start, end) & (CACHE_SIZE - 1);
    const cached = this.cache[cacheIndex];
    if (cached?.length === length && areRangesEqual(bytes, cached.start, start, length)) return cached.text;
    const text = decodeUsualString(bytes, start, end) ?? this.decodeAnyString(bytes, start, end);
    this.cache[cacheIndex] = { start, length, text };
    return text;
  }

  private decodeAnyString(bytes: Uint8Array, start: number, end: number): string {
    const latin1 = fromLatin1(bytes, start, end).replace(LINE_BREAKS, '');
    // The encoding is decoded before the escapes, because in Shift JIS and GBK a second byte may look like a backslash.
    const text = NON_ASCII.test(latin1) ? this.decodeNonAscii(latin1, start) : latin1;
    return decodeEscapes(text);
  }

  private decodeNonAscii(latin1: string, offset: number): string {
    const bytes = Uint8Array.from(latin1, (character) => character.charCodeAt(0));
    if (this.statedEncoding !== undefined) {
      const text = decodeStrictly(bytes, this.statedEncoding);
      if (text !== undefined) return text;
    }
    const { encoding, text } = decodeByGuess(bytes);
    if (!this.guesses.has(encoding)) this.guesses.set(encoding, { text, offset });
    return text;
  }
}

/** A cheap hash of a string's length and three of its bytes. */
function sampleHash(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  const lastByte = bytes[end - 1]!;
  const middleByte = bytes[start + Math.floor(length / 2)]!;
  // Many strings end with `\X0\`, so the byte before that escape tells them apart better than the last one.
  const byteBeforeEscapeEnd = bytes[end - 5] ?? 0;
  return length * 31 + lastByte + middleByte * 7 + byteBeforeEscapeEnd * 131;
}

function areRangesEqual(bytes: Uint8Array, firstStart: number, secondStart: number, length: number): boolean {
  for (let index = length - 1; index >= 0; index--) {
    if (bytes[firstStart + index] !== bytes[secondStart + index]) return false;
  }
  return true;
}
