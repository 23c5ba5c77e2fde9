import { codeAt, toUtf8 } from './bytes';

const encoder = new TextEncoder();

/** A text that is written many times, kept so that four of its bytes go at once. */
export class Snippet {
  readonly length: number;
  readonly words: number[] = [];

  constructor(text: string) {
    const bytes = toUtf8(`${text}\0\0\0`);
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    this.length = bytes.length - 3;
    for (let at = 0; at < this.length; at += 4) this.words.push(view.getInt32(at));
  }
}

/** Builds text straight in bytes: a file of a million rows is longer than a string can be. */
export class ByteWriter {
  protected buffer: Uint8Array;
  protected view: DataView;
  protected at = 0;

  /** A generous guess is cheap, since pages that are never written take no memory, and it saves copying. */
  constructor(expectedLength = 1 << 14) {
    this.buffer = new Uint8Array(expectedLength);
    this.view = new DataView(this.buffer.buffer);
  }

  get length(): number {
    return this.at;
  }

  protected reserve(length: number): void {
    if (this.at + length > this.buffer.length) this.grow(length);
  }

  private grow(length: number): void {
    const old = this.toBytes();
    this.buffer = new Uint8Array(Math.ceil((this.at + length) * 1.5));
    this.view = new DataView(this.buffer.buffer);
    this.buffer.set(old);
  }

  snippet({ words, length }: Snippet): void {
    this.reserve(length + 3);
    const { view, at } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(at + index * 4, words[index]!);
    this.at = at + length;
  }

  byte(byte: number): void {
    this.reserve(1);
    this.buffer[this.at++] = byte;
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.at);
    this.at += bytes.length;
  }

  /** One byte a character. */
  raw(text: string): void {
    const { length } = text;
    this.reserve(length);
    const { buffer, at } = this;
    for (let index = 0; index < length; index++) buffer[at + index] = codeAt(text, index);
    this.at = at + length;
  }

  utf8(text: string): void {
    const { length } = text;
    this.reserve(length * 3);
    const { buffer } = this;
    let { at } = this;
    let index = 0;
    // A call to the encoder costs more than a cell's Latin or Cyrillic letters done here.
    for (let code; index < length && (code = codeAt(text, index)) < 0x800; index++) {
      if (code < 0x80) buffer[at++] = code;
      else {
        buffer[at++] = 0xc0 | (code >> 6);
        buffer[at++] = 0x80 | (code & 63);
      }
    }
    this.at = index < length ? at + encoder.encodeInto(text.slice(index), buffer.subarray(at)).written : at;
  }

  /** A whole number that is not negative. */
  digits(number: number): void {
    if (number >= 2 ** 31) return this.raw(String(number));
    this.reserve(10);
    const { buffer } = this;
    let end = this.at + 1;
    for (let limit = 10; limit <= number; limit *= 10) end++;
    for (let rest = number | 0, at = end - 1; at >= this.at; at--) {
      const higher = (rest / 10) | 0;
      buffer[at] = 48 + rest - higher * 10;
      rest = higher;
    }
    this.at = end;
  }

  toBytes(): Uint8Array {
    return this.buffer.subarray(0, this.at);
  }

  /** What was written so far, as a view that the next writes overwrite. */
  take(): Uint8Array {
    const bytes = this.toBytes();
    this.at = 0;
    return bytes;
  }
}
