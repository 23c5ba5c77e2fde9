import { EXACT_DIGITS, fromLatin1, startsWith } from '../bytes/bytes';
import { LIMITS } from '../problems/limits';
import {
  APOSTROPHE,
  CLOSE,
  COMMA,
  DOLLAR,
  HASH,
  isDigit,
  isNameByte,
  OPEN,
  POINT,
  QUOTE,
  skipBlanks,
  STAR,
  stringEnd,
  SLASH,
  SPACE,
} from './lexical';
import type { StringDecoder } from './strings';
import {
  Binary,
  DERIVED,
  Enumeration,
  Integer,
  Ref,
  Typed,
  Verbatim,
  type Instance,
  type SimpleRecord,
  type Parameter,
} from './values';

export class Malformed extends Error {}

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?$/i;

/** Parses one record at a time, from wherever it is pointed. */
export class Parser {
  at = 0;
  private readonly keywords: string[] = [];
  /** The items of the lists that are open. An array that grew by `push` would take room for seventeen. */
  private readonly items: Parameter[] = [];

  /** With no decoder, strings and reals stay `Verbatim`, so that an edit leaves the other attributes as they were. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly strings?: StringDecoder,
  ) {}

  private peek(): number | undefined {
    const byte = this.bytes[this.at]!;
    if (byte > SPACE && byte !== SLASH) return byte;
    this.at = skipBlanks(this.bytes, this.at);
    return this.bytes[this.at];
  }

  private accept(byte: number): boolean {
    const found = this.peek() === byte;
    if (found) this.at++;
    return found;
  }

  private expect(byte: number): void {
    if (!this.accept(byte)) throw new Malformed();
  }

  keyword(): string {
    this.peek();
    const start = this.at;
    while (isNameByte(this.bytes[this.at]!)) this.at++;
    if (this.at === start) throw new Malformed();
    // Keywords are few, and one of a length is usually the last of that length.
    const recent = this.keywords[this.at - start];
    if (recent !== undefined && startsWith(this.bytes, recent, start)) return recent;
    return (this.keywords[this.at - start] = fromLatin1(this.bytes, start, this.at).toUpperCase());
  }

  /** entity_instance = name '=' ( record | '(' record { record } ')' ). Starts after `=`; the index knows a simple one's entity. */
  instance(id: number, start: number, entity: string): Instance {
    this.at = start;
    if (this.peek() !== OPEN) {
      this.at += entity.length;
      return { id, parts: [{ entity, values: this.list() }], complex: false };
    }
    this.expect(OPEN);
    const parts: SimpleRecord[] = [];
    do parts.push({ entity: this.keyword(), values: this.list() });
    while (!this.accept(CLOSE));
    return { id, parts, complex: true };
  }

  /** list = '(' [ parameter { ',' parameter } ] ')' */
  list(depth = 0, first = 0): Parameter[] {
    if (depth > LIMITS.nesting.most) throw new Malformed();
    this.expect(OPEN);
    if (this.accept(CLOSE)) return [];
    const { items } = this;
    let end = first;
    do items[end] = this.parameter(depth, end++);
    while (this.accept(COMMA));
    this.expect(CLOSE);
    return items.slice(first, end);
  }

  /** parameter = '$' | '*' | number | string | name | enumeration | binary | list | keyword '(' parameter ')' */
  private parameter(depth: number, place: number): Parameter {
    const byte = this.peek();
    if (byte === APOSTROPHE) return this.string();
    if (byte === HASH) return this.reference();
    if (byte === OPEN) return this.list(depth + 1, place);
    if (this.accept(DOLLAR)) return null;
    if (this.accept(STAR)) return DERIVED;
    if (byte === QUOTE) return new Binary(this.between(QUOTE));
    if (byte === POINT && !isDigit(this.bytes[this.at + 1]!)) return new Enumeration(this.between(POINT));
    if (byte !== undefined && byte <= 57) return (this.strings && this.plainReal()) ?? this.number();
    const type = this.keyword();
    const values = this.list(depth + 1, place);
    if (values.length !== 1) throw new Malformed();
    return new Typed(type, values[0]!);
  }

  private between(delimiter: number): string {
    this.at++;
    const word = this.keyword();
    this.expect(delimiter);
    return word;
  }

  private string(): Parameter {
    const open = this.at;
    const close = stringEnd(this.bytes, open);
    if (this.bytes[close] !== APOSTROPHE) throw new Malformed();
    this.at = close + 1;
    return this.strings?.decode(this.bytes, open + 1, close) ?? new Verbatim(fromLatin1(this.bytes, open, this.at));
  }

  private reference(): Ref {
    const start = ++this.at;
    let id = 0;
    while (isDigit(this.bytes[this.at]!)) id = id * 10 + this.bytes[this.at++]! - 48;
    if (this.at === start) throw new Malformed();
    return new Ref(id);
  }

  /** Digits and a point, as most reals are. Nothing for any other form. */
  private plainReal(): number | undefined {
    const { bytes } = this;
    let { at } = this;
    let digits = 0;
    let scale = 0;
    for (let byte; isDigit((byte = bytes[at]!)) || (byte === POINT && scale === 0); at++) {
      if (byte === POINT) scale = 1;
      else {
        digits = digits * 10 + byte - 48;
        scale *= 10;
      }
    }
    if (scale === 0 || at - this.at > EXACT_DIGITS || (bytes[at] !== CLOSE && bytes[at] !== COMMA)) return undefined;
    this.at = at;
    return digits / scale;
  }

  private number(): Parameter {
    const { bytes } = this;
    const start = this.at;
    while (isNameByte(bytes[this.at]!) || bytes[this.at] === POINT || bytes[this.at] === 43) this.at++;
    const text = fromLatin1(bytes, start, this.at);
    if (text.length > 400 || !NUMBER.test(text)) throw new Malformed();
    if (!/[.E]/i.test(text)) return new Integer(Number(text));
    return this.strings ? Number(text) : new Verbatim(text);
  }
}
