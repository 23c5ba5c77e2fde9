import { fromLatin1, fromUtf8, startsWith } from '../../bytes/bytes';
import { damaged } from '../../problems/refusal';

const [LESS, GREATER, SLASH, COLON, EQUALS, BANG, QUESTION, QUOTE, APOSTROPHE] = [60, 62, 47, 58, 61, 33, 63, 34, 39];
const SPACE = 32;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

export const brokenXml = () =>
  damaged({ ru: 'разметка XML внутри книги нарушена', en: 'XML inside the workbook is broken' });

function unescapeXml(text: string): string {
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  if (!lines.includes('&')) return lines;
  return lines.replace(
    /&(?:#x([\da-f]{1,6})|#(\d{1,7})|(lt|gt|amp|quot|apos));/gi,
    (whole, hex?: string, decimal?: string, name?: string) => {
      if (name) return ENTITIES[name] ?? whole;
      const code = hex ? parseInt(hex, 16) : Number(decimal);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}

export const escapeXml = (text: string): string => text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * Walks the tags of UTF-8 XML in place, ignoring namespace prefixes. It allocates only what is asked for, which is
 * what makes reading a workbook several times as fast as with a library (see docs/performance.md).
 */
export class XmlScanner {
  /** Where the current tag starts, and where what follows it does. */
  start = 0;
  end = 0;
  closing = false;
  selfClosing = false;
  private nameStart = 0;
  private nameEnd = 0;
  /** Four offsets an attribute: the bounds of its name and of its value. */
  private readonly attributes: number[] = [];
  private attributesEnd = 0;

  constructor(readonly bytes: Uint8Array) {}

  next(): boolean {
    const { bytes, attributes } = this;
    const { length } = bytes;
    let at = this.end;
    for (;;) {
      while (at < length && bytes[at] !== LESS) at++;
      if (at >= length) return false;
      if (bytes[at + 1] !== BANG && bytes[at + 1] !== QUESTION) break;
      at = this.after(startsWith(bytes, '<!--', at) ? '-->' : startsWith(bytes, '<![', at) ? ']]>' : '>', at);
    }
    this.start = at++;
    this.closing = bytes[at] === SLASH;
    if (this.closing) at++;
    this.nameStart = at;
    for (let byte; at < length && (byte = bytes[at]!) > SPACE && byte !== GREATER && byte !== SLASH; at++) {
      if (byte === COLON) this.nameStart = at + 1;
    }
    this.nameEnd = at;
    let count = 0;
    for (let name = at, nameEnd = at; at < length && bytes[at] !== GREATER; at++) {
      const byte = bytes[at]!;
      if (byte === QUOTE || byte === APOSTROPHE) {
        attributes[count++] = name;
        attributes[count++] = nameEnd;
        attributes[count++] = ++at;
        while (at < length && bytes[at] !== byte) at++;
        attributes[count++] = at;
        if (count > 4000) throw brokenXml();
      } else if (byte > SPACE && byte !== EQUALS) {
        if (nameEnd !== at || bytes[at - 1] === COLON) name = at;
        nameEnd = at + 1;
      }
    }
    if (at >= length) throw brokenXml();
    this.attributesEnd = count;
    this.selfClosing = bytes[at - 1] === SLASH;
    this.end = at + 1;
    return true;
  }

  private after(terminator: string, from: number): number {
    for (let at = from; at < this.bytes.length; at++) {
      if (startsWith(this.bytes, terminator, at)) return at + terminator.length;
    }
    throw brokenXml();
  }

  is(name: string): boolean {
    return this.nameEnd - this.nameStart === name.length && startsWith(this.bytes, name, this.nameStart);
  }

  opens(name: string): boolean {
    return !this.closing && this.is(name);
  }

  /** Moves to the next tag, and says whether it is still inside the open element of that name. */
  nextIn(name: string): boolean {
    if (!this.next()) throw brokenXml();
    return !(this.closing && this.is(name));
  }

  /** Moves to the tag that closes the current element. */
  skip(name: string): void {
    if (!this.selfClosing) while (this.nextIn(name));
  }

  /** The namespace prefix of the current tag, with its colon. */
  get prefix(): string {
    return fromLatin1(this.bytes, this.start + (this.closing ? 2 : 1), this.nameStart);
  }

  /** Where the value of an attribute starts, or -1. */
  valueStart(name: string): number {
    const { attributes, bytes } = this;
    for (let at = 0; at < this.attributesEnd; at += 4) {
      const start = attributes[at]!;
      if (attributes[at + 1]! - start === name.length && startsWith(bytes, name, start)) return attributes[at + 2]!;
    }
    return -1;
  }

  attribute(name: string): string | undefined {
    const start = this.valueStart(name);
    return start < 0 ? undefined : unescapeXml(this.slice(start, this.bytes.indexOf(this.bytes[start - 1]!, start)));
  }

  /** The whole number whose digits start at that offset, or -1. */
  integerAt(start: number): number {
    let value = -1;
    for (let at = start, digit; at >= 0 && (digit = this.bytes[at]! - 48) >= 0 && digit <= 9; at++) {
      value = (value < 0 ? 0 : value * 10) + digit;
    }
    return value;
  }

  /** The text that the current element starts with. */
  text(): string {
    return this.selfClosing ? '' : this.following();
  }

  /** The text between the current tag and the next. */
  following(): string {
    const { bytes } = this;
    let text = '';
    for (let start = this.end; ;) {
      let end = start;
      while (end < bytes.length && bytes[end] !== LESS) end++;
      text += unescapeXml(this.slice(start, end));
      if (!startsWith(bytes, '<![CDATA[', end)) return text;
      start = this.after(']]>', end);
      text += this.slice(end + 9, start - 3);
    }
  }

  slice(start: number, end: number): string {
    if (end - start > 2 ** 26) throw brokenXml();
    let ascii = end - start < 13;
    for (let at = start; ascii && at < end; at++) ascii = this.bytes[at]! < 128;
    return ascii ? fromLatin1(this.bytes, start, end) : fromUtf8(this.bytes.subarray(start, end));
  }
}
