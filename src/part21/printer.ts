import { concat } from '../bytes/bytes';
import { APOSTROPHE, BACKSLASH, CLOSE, COMMA, HASH, OPEN } from './lexical';
import { Binary, DERIVED, Enumeration, Integer, Ref, Typed, type Instance, type Part, type Value } from './values';

const HEX = Uint8Array.from('0123456789ABCDEF', (digit) => digit.charCodeAt(0));
const CHUNK = 1 << 20;

/** A REAL always has its point: `4.`, `1.E-07`. */
export function formatReal(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text.includes('.') ? text : `${text}.`;
  const [, mantissa = '', sign = '', exponent = ''] = /(.*)e(.)(.*)/.exec(text) ?? [];
  return `${mantissa.includes('.') ? mantissa : `${mantissa}.`}E${sign}${exponent.padStart(2, '0')}`;
}

/** Writes Part 21 straight into bytes: a file of a million rows is longer than a string can be. */
export class Printer {
  private readonly full: Uint8Array[] = [];
  private buffer = new Uint8Array(1 << 14);
  private at = 0;

  constructor(private readonly newline = '\n') {}

  /** Leaves a little over, so that a single byte after any other write needs no check. */
  private reserve(length: number): void {
    if (this.at + length + 16 <= this.buffer.length) return;
    this.full.push(this.buffer.subarray(0, this.at));
    this.buffer = new Uint8Array(Math.max(CHUNK, length + 16));
    this.at = 0;
  }

  /** One byte a character. */
  raw(text: string): void {
    this.reserve(text.length);
    const { buffer } = this;
    let { at } = this;
    for (let index = 0; index < text.length; index++) buffer[at++] = text.charCodeAt(index);
    this.at = at;
  }

  private byte(byte: number): void {
    this.reserve(1);
    this.buffer[this.at++] = byte;
  }

  private name(id: number): void {
    if (id >= 2 ** 31) return this.raw(`#${id}`);
    this.reserve(11);
    this.buffer[this.at++] = HASH;
    for (let rest = id; rest >= 10; rest = (rest / 10) | 0) this.at++;
    for (let rest = id, at = this.at++; ; rest = (rest / 10) | 0) {
      this.buffer[at--] = 48 + (rest % 10);
      if (rest < 10) return;
    }
  }

  private string(text: string): void {
    // At worst each character opens and closes an escape of its own.
    this.reserve(text.length * 12 + 2);
    const { buffer } = this;
    let { at } = this;
    let width = 0;
    buffer[at++] = APOSTROPHE;
    for (let index = 0; index <= text.length; index++) {
      const code = index < text.length ? text.codePointAt(index)! : APOSTROPHE;
      const wanted = code >= 32 && code <= 126 ? 0 : code > 0xffff ? 4 : 2;
      while (width !== wanted) {
        width = width === 0 ? wanted : 0;
        buffer[at++] = BACKSLASH;
        buffer[at++] = 88;
        buffer[at++] = 48 + width;
        buffer[at++] = BACKSLASH;
      }
      if (width === 0) {
        buffer[at++] = code;
        if (index < text.length && (code === APOSTROPHE || code === BACKSLASH)) buffer[at++] = code;
      }
      for (let shift = width * 8 - 4; shift >= 0; shift -= 4) buffer[at++] = HEX[(code >> shift) & 15]!;
      if (width === 4) index++;
    }
    this.at = at;
  }

  private value(value: Value): void {
    if (typeof value === 'string') this.string(value);
    else if (value instanceof Ref) this.name(value.id);
    else if (value === null) this.raw('$');
    else if (typeof value === 'number') this.raw(formatReal(value));
    else if (Array.isArray(value)) this.record('', value);
    else if (value === DERIVED) this.raw('*');
    else if (value instanceof Typed) this.record(value.type, [value.value]);
    else if (value instanceof Enumeration) this.raw(`.${value.name}.`);
    else if (value instanceof Integer) this.raw(String(value.value));
    else this.raw(value instanceof Binary ? `"${value.digits}"` : value.text);
  }

  record(entity: string, values: readonly Value[]): void {
    this.raw(entity);
    this.byte(OPEN);
    for (let index = 0; index < values.length; index++) {
      if (index > 0) this.byte(COMMA);
      this.value(values[index]!);
    }
    this.byte(CLOSE);
  }

  /** From `#` to `;`. */
  instance({ id, parts, complex }: Instance): void {
    this.name(id);
    this.raw(complex ? '=(' : '=');
    for (const { entity, values } of parts) this.record(entity, values);
    this.raw(complex ? ');' : ';');
  }

  line(text = ''): void {
    this.raw(text + this.newline);
  }

  /** Takes bytes as they are, without copying them yet. */
  splice(bytes: Uint8Array): void {
    this.full.push(this.buffer.subarray(0, this.at), bytes);
    this.buffer = this.buffer.subarray(this.at);
    this.at = 0;
  }

  /** The whole file: this header, and what `writeData` prints as its DATA section. */
  file(header: Part[], writeData: () => void): Uint8Array {
    this.line('ISO-10303-21;');
    this.line('HEADER;');
    for (const { entity, values } of header) {
      this.record(entity, values);
      this.line(';');
    }
    this.line('ENDSEC;');
    this.line('DATA;');
    writeData();
    this.line('ENDSEC;');
    this.line('END-ISO-10303-21;');
    return this.toBytes();
  }

  toBytes(): Uint8Array {
    return concat([...this.full, this.buffer.subarray(0, this.at)]);
  }
}
