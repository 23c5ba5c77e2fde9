import { ByteWriter, Snippet } from '../bytes/byte-writer';
import { codeAt } from '../bytes/bytes';
import { APOSTROPHE, BACKSLASH, CLOSE, COMMA, DOLLAR, EQUALS, HASH, OPEN, POINT, SEMICOLON } from './lexical';
import {
  Binary,
  DERIVED,
  Enumeration,
  Integer,
  Ref,
  Typed,
  type Instance,
  type SimpleRecord,
  type Parameter,
} from './values';

const wordOf = (text: string) => new Snippet(text).words[0]!;

/** The two hexadecimal digits of each byte. */
const HEX = Uint16Array.from(
  { length: 256 },
  (_, byte) => wordOf(byte.toString(16).toUpperCase().padStart(2, '0')) >> 16,
);
const [NARROW, WIDE, END] = [wordOf('\\X2\\'), wordOf('\\X4\\'), wordOf('\\X0\\')];

const hex = (code: number) => (HEX[(code >> 8) & 255]! << 16) | HEX[code & 255]!;
const isPrintable = (code: number) => code >= 32 && code <= 126;

/** Returns the offset after the four bytes. */
function put(view: DataView, at: number, word: number): number {
  view.setInt32(at, word);
  return at + 4;
}

/** Each entity's name with its opening bracket. */
const keywords = new Map<string, Snippet>();

/** A REAL always has its point: `4.`, `1.E-07`. */
export function formatReal(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text.includes('.') ? text : `${text}.`;
  const [, mantissa = '', sign = '', exponent = ''] = /(.*)e(.)(.*)/.exec(text) ?? [];
  return `${mantissa.includes('.') ? mantissa : `${mantissa}.`}E${sign}${exponent.padStart(2, '0')}`;
}

export class Printer extends ByteWriter {
  constructor(
    expectedLength?: number,
    private readonly newline = '\n',
  ) {
    super(expectedLength);
  }

  private name(id: number): void {
    this.byte(HASH);
    this.digits(id);
  }

  /** A record's name and its opening bracket. */
  keyword(entity: string): void {
    let snippet = keywords.get(entity);
    if (!snippet) keywords.set(entity, (snippet = new Snippet(`${entity}(`)));
    this.snippet(snippet);
  }

  /** Most values have at most three decimals, and those need no general conversion. */
  private real(value: number): void {
    const thousandths = Math.round(value * 1000);
    if (!(thousandths > 0 && thousandths < 2 ** 31) || thousandths / 1000 !== value) return this.raw(formatReal(value));
    this.digits(Math.floor(thousandths / 1000));
    this.byte(POINT);
    for (let rest = thousandths % 1000; rest > 0; rest = (rest % 100) * 10) this.byte(48 + Math.floor(rest / 100));
  }

  private string(text: string): void {
    const { length } = text;
    // At worst each character opens and closes an escape of its own.
    this.reserve(length * 12 + 2);
    const { buffer, view } = this;
    let { at } = this;
    let escape = END;
    buffer[at++] = APOSTROPHE;
    for (let index = 0; index < length; index++) {
      let code = codeAt(text, index);
      if (code >= 0xd800) code = text.codePointAt(index)!;
      const due = isPrintable(code) ? END : code > 0xffff ? WIDE : NARROW;
      if (due !== escape) {
        if (escape !== END) at = put(view, at, END);
        if (due !== END) at = put(view, at, due);
        escape = due;
      }
      if (due === END) {
        buffer[at++] = code;
        if (code === APOSTROPHE || code === BACKSLASH) buffer[at++] = code;
        continue;
      }
      if (due === WIDE) {
        at = put(view, at, hex(code >> 16));
        index++;
      }
      at = put(view, at, hex(code));
    }
    if (escape !== END) at = put(view, at, END);
    buffer[at++] = APOSTROPHE;
    this.at = at;
  }

  private value(value: Parameter): void {
    if (typeof value === 'string') this.string(value);
    else if (value instanceof Ref) this.name(value.id);
    else if (value === null) this.byte(DOLLAR);
    else if (typeof value === 'number') this.real(value);
    else if (Array.isArray(value)) this.record('', value);
    else if (value === DERIVED) this.raw('*');
    else if (value instanceof Typed) {
      this.keyword(value.type);
      this.value(value.value);
      this.byte(CLOSE);
    } else if (value instanceof Enumeration) this.raw(`.${value.name}.`);
    else if (value instanceof Integer) this.raw(String(value.value));
    else this.raw(value instanceof Binary ? `"${value.digits}"` : value.text);
  }

  /** A value, after a comma unless it is the first. */
  parameter(value: Parameter, place: number): void {
    if (place > 0) this.byte(COMMA);
    this.value(value);
  }

  record(entity: string, values: readonly Parameter[]): void {
    this.keyword(entity);
    for (let at = 0; at < values.length; at++) this.parameter(values[at]!, at);
    this.byte(CLOSE);
  }

  open(id: number, complex: boolean): void {
    this.name(id);
    this.byte(EQUALS);
    if (complex) this.byte(OPEN);
  }

  close(complex: boolean): void {
    if (complex) this.byte(CLOSE);
    this.byte(SEMICOLON);
  }

  /** From `#` to `;`. */
  instance({ id, parts, complex }: Instance): void {
    this.open(id, complex);
    for (const { entity, values } of parts) this.record(entity, values);
    this.close(complex);
  }

  line(text = ''): void {
    if (text !== '') this.raw(text);
    this.raw(this.newline);
  }

  /** All that comes before a file's instances. */
  begin(header: SimpleRecord[]): void {
    this.line('ISO-10303-21;');
    this.line('HEADER;');
    for (const { entity, values } of header) {
      this.record(entity, values);
      this.line(';');
    }
    this.line('ENDSEC;');
    this.line('DATA;');
  }

  end(): void {
    this.line('ENDSEC;');
    this.line('END-ISO-10303-21;');
  }
}

/** In bytes as written, with its apostrophes and escapes. */
const MAX_STRING_LENGTH = 32_769;
/** So many characters fit, however they are escaped. */
export const ALWAYS_FITS = Math.floor((MAX_STRING_LENGTH - 2) / 12);
/** In characters. */
export const MAX_HEADER_STRING_LENGTH = 256;

export function isTooLong(value: unknown): boolean {
  if (typeof value !== 'string' || value.length <= ALWAYS_FITS) return false;
  const printer = new Printer();
  printer.parameter(value, 0);
  return printer.length > MAX_STRING_LENGTH;
}
