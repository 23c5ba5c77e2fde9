const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Up to this many digits, a whole number divided by a power of ten is the nearest double. */
export const EXACT_DIGITS = 15;

/** V8 has a dozen kinds of string. Where a loop has seen five, `text.charCodeAt` is looked up anew for each letter. */
export const codeAt = (text: string, index: number): number => String.prototype.charCodeAt.call(text, index);

export const toUtf8 = (text: string): Uint8Array => encoder.encode(text);
export const fromUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);

/** One character a byte. `TextDecoder` cannot do this: its `latin1` is Windows-1252. */
export function fromLatin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  if (end - start < 13) {
    for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]!);
    return text;
  }
  for (let at = start; at < end; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, Math.min(end, at + 8192))) as string;
  }
  return text;
}

/** Whether the bytes at `at` are these, given one character a byte. */
export function startsWith(bytes: Uint8Array, signature: string, at = 0): boolean {
  for (let index = 0, { length } = signature; index < length; index++) {
    if (bytes[at + index] !== codeAt(signature, index)) return false;
  }
  return true;
}

export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** The text in that encoding, or nothing if the bytes are not valid in it. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The byte order of UTF-16 text, by its mark or by the zero bytes of its first characters. */
export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  const head = bytes.subarray(0, 16);
  // The high byte is 0 for Latin letters and 4 for Cyrillic ones.
  const isHigh = (parity: number) => head.every((byte, at) => (byte === 0 || byte === 4) === (at % 2 === parity));
  if (head.length < 4) return undefined;
  return isHigh(1) ? 'utf-16le' : isHigh(0) ? 'utf-16be' : undefined;
}

/** The same bytes, or UTF-8 in place of UTF-16. */
export function withoutUtf16(bytes: Uint8Array): Uint8Array {
  const order = utf16Order(bytes);
  return order ? toUtf8(new TextDecoder(order).decode(bytes)) : bytes;
}
