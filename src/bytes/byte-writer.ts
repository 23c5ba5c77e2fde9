import { DIGIT_0 } from './ascii';
import { codeAt, toUtf8 } from './bytes';

const encoder = new TextEncoder();

const WORD_LENGTH = 4;
/** A snippet's last word may have this many bytes beyond the end of its text. */
const WORD_PADDING = WORD_LENGTH - 1;

const MAX_BYTES_PER_UTF16_UNIT = 3;
const MAX_INT32_DIGITS = 10;

/** A text that is written many times. It is kept as 32-bit words, so that four of its bytes are written at once. */
export class Snippet {
  readonly length: number;
  readonly words: number[] = [];

  constructor(text: string) {
    const padded = toUtf8(text + '\0'.repeat(WORD_PADDING));
    const view = new DataView(padded.buffer, padded.byteOffset);
    this.length = padded.length - WORD_PADDING;
    for (let offset = 0; offset < this.length; offset += WORD_LENGTH) this.words.push(view.getInt32(offset));
  }
}

/** Builds text directly in bytes, since a file of a million rows is longer than a string can be. */
export class ByteWriter {
  protected buffer: Uint8Array;
  protected view: DataView;
  protected writeOffset = 0;

  /** A generous `expectedLength` saves copying, and is cheap: pages that are never written take no memory. */
  constructor(expectedLength = 16 * 1024) {
    this.buffer = new Uint8Array(expectedLength);
    this.view = new DataView(this.buffer.buffer);
  }

  get length(): number {
    return this.writeOffset;
  }

  protected reserve(length: number): void {
    if (this.writeOffset + length > this.buffer.length) this.grow(length);
  }

  private grow(length: number): void {
    const written = this.toBytes();
    this.buffer = new Uint8Array(Math.ceil((this.writeOffset + length) * 1.5));
    this.view = new DataView(this.buffer.buffer);
    this.buffer.set(written);
  }

  snippet({ words, length }: Snippet): void {
    this.reserve(length + WORD_PADDING);
    const { view } = this;
    const start = this.writeOffset;
    for (let index = 0; index < words.length; index++) view.setInt32(start + index * WORD_LENGTH, words[index]!);
    this.writeOffset = start + length;
  }

  byte(byte: number): void {
    this.reserve(1);
    this.buffer[this.writeOffset++] = byte;
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.writeOffset);
    this.writeOffset += bytes.length;
  }

  /** Writes each character as one byte. */
  latin1(text: string): void {
    const { length } = text;
    this.reserve(length);
    const { buffer } = this;
    const start = this.writeOffset;
    for (let index = 0; index < length; index++) buffer[start + index] = codeAt(text, index);
    this.writeOffset = start + length;
  }

  utf8(text: string): void {
    const { length } = text;
    this.reserve(length * MAX_BYTES_PER_UTF16_UNIT);
    const { buffer } = this;
    let end = this.writeOffset;
    let index = 0;
    // For text as short as a cell's, this loop is faster than calling the encoder. It handles the characters of one or
    // two bytes, which include Latin and Cyrillic, and the encoder takes over at the first longer one.
    for (; index < length; index++) {
      const code = codeAt(text, index);
      if (code < 0x80) {
        buffer[end++] = code;
      } else if (code < 0x800) {
        buffer[end++] = 0xc0 | (code >> 6);
        buffer[end++] = 0x80 | (code & 0x3f);
      } else {
        break;
      }
    }
    if (index < length) end += encoder.encodeInto(text.slice(index), buffer.subarray(end)).written;
    this.writeOffset = end;
  }

  /** Writes a whole number that is not negative. */
  digits(number: number): void {
    if (number >= 2 ** 31) {
      this.latin1(String(number));
      return;
    }
    this.reserve(MAX_INT32_DIGITS);
    const { buffer } = this;
    let end = this.writeOffset + 1;
    for (let powerOfTen = 10; powerOfTen <= number; powerOfTen *= 10) end++;
    // The digits are written from the last to the first. `| 0` keeps the arithmetic in 32-bit integers.
    let rest = number | 0;
    for (let offset = end - 1; offset >= this.writeOffset; offset--) {
      const quotient = (rest / 10) | 0;
      buffer[offset] = DIGIT_0 + rest - quotient * 10;
      rest = quotient;
    }
    this.writeOffset = end;
  }

  toBytes(): Uint8Array {
    return this.buffer.subarray(0, this.writeOffset);
  }

  /** Empties the writer and returns what it held, as a view that the next writes overwrite. */
  take(): Uint8Array {
    const bytes = this.toBytes();
    this.writeOffset = 0;
    return bytes;
  }
}
