// Byte arrays, and text in them.

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A decimal of up to this many digits can be parsed as an integer divided by a power of ten, with no extra error. */
export const EXACT_DIGITS = 15;

/** Below this length V8 joins strings by copying, not as a rope, so adding one character at a time is cheapest. */
export const SHORT_TEXT_LENGTH = 13;
/** A call with many more arguments than this could overflow the stack. */
const MAX_ARGUMENTS = 8192;

/**
 * A faster `text.charCodeAt(index)`. V8 has a dozen kinds of string, and once a loop has seen five of them it looks the
 * method up anew for each character.
 */
export const codeAt = (text: string, index: number): number => String.prototype.charCodeAt.call(text, index);

export const toUtf8 = (text: string): Uint8Array => encoder.encode(text);
export const fromUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);

/** Decodes each byte as one character. `TextDecoder` cannot do this: its `latin1` is Windows-1252. */
export function fromLatin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  if (end - start < SHORT_TEXT_LENGTH) {
    for (let offset = start; offset < end; offset++) text += String.fromCharCode(bytes[offset]!);
    return text;
  }
  for (let offset = start; offset < end; offset += MAX_ARGUMENTS) {
    const codes = bytes.subarray(offset, Math.min(end, offset + MAX_ARGUMENTS));
    text += Reflect.apply(String.fromCharCode, null, codes) as string;
  }
  return text;
}

/** Whether the bytes from `offset` on match a signature, each character of which stands for one byte. */
export function startsWith(bytes: Uint8Array, signature: string, offset = 0): boolean {
  const { length } = signature;
  for (let index = 0; index < length; index++) {
    if (bytes[offset + index] !== codeAt(signature, index)) return false;
  }
  return true;
}

export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const joined = new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

/** Decodes the bytes, or returns `undefined` if they are not valid in the encoding. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** In UTF-16 the high byte is 0 for Latin letters and 4 for Cyrillic ones. */
const looksLikeHighByte = (byte: number) => byte === 0 || byte === 4;

/** The byte order, from the BOM or the first characters' high bytes. It is `undefined` if the text is not UTF-16. */
export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  const head = bytes.subarray(0, 16);
  if (head.length < 4) return undefined;
  const isHighAtOddOffsets = head.every((byte, offset) => looksLikeHighByte(byte) === (offset % 2 === 1));
  if (isHighAtOddOffsets) return 'utf-16le';
  const isHighAtEvenOffsets = head.every((byte, offset) => looksLikeHighByte(byte) === (offset % 2 === 0));
  return isHighAtEvenOffsets ? 'utf-16be' : undefined;
}

/** Converts UTF-16 text to UTF-8, and returns any other bytes as they are. */
export function utf16ToUtf8(bytes: Uint8Array): Uint8Array {
  const order = utf16Order(bytes);
  return order ? toUtf8(new TextDecoder(order).decode(bytes)) : bytes;
}
