import { quote } from '../problems/finding';
import { enforceLimit } from '../problems/limits';
import { Refusal } from '../problems/refusal';
import { badSchema } from './problems';

const TOKEN_PATTERNS = [
  /[A-Za-z_]\w*/, // a keyword or an identifier
  /\d+(?:\.\d*)?(?:[eE][+-]?\d+)?/, // a number: 1.5E-3
  /'[^']*'(?:'[^']*')*/, // a string: 'it''s'
  /"[\dA-Fa-f]*"/, // an encoded string: "00000041"
  /%[01]+/, // a binary: %101
  /:=:|:<>:|:=|<=|>=|<>|<\*|\*\*|\|\|/, // an operator of several characters
  /[^]/, // any other character
];
const TOKEN = new RegExp(TOKEN_PATTERNS.map(({ source }) => source).join('|'), 'y');
const WHITE_SPACE = /\s*/y;
/** A colon that does not begin `:=`, `:=:` or `:<>:`. */
const LONE_COLON = /^:(?![=<])/;

/** The offset of the first character that is neither white space nor part of a remark. */
function skipBlanks(source: string, from: number): number {
  let offset = from;
  for (;;) {
    WHITE_SPACE.lastIndex = offset;
    WHITE_SPACE.test(source);
    offset = WHITE_SPACE.lastIndex;
    if (source.startsWith('--', offset)) offset = tailRemarkEnd(source, offset);
    else if (source.startsWith('(*', offset)) offset = embeddedRemarkEnd(source, offset);
    else return offset;
  }
}

/** A tail remark runs from `--` to the end of the line. */
function tailRemarkEnd(source: string, start: number): number {
  const newline = source.indexOf('\n', start);
  return newline < 0 ? source.length : newline + 1;
}

/** An embedded remark runs from `(*` to `*)`, and may contain others. */
function embeddedRemarkEnd(source: string, start: number): number {
  let offset = start;
  let depth = 0;
  do {
    if (source.startsWith('(*', offset)) {
      depth++;
      offset += 2;
    } else if (source.startsWith('*)', offset)) {
      depth--;
      offset += 2;
    } else {
      offset++;
    }
  } while (depth > 0 && offset < source.length);
  return offset;
}

/** Reads the tokens of a schema one at a time, for a recursive-descent parser. */
export class Tokens {
  /** The current token, in lower case unless it is a string. It is empty at the end of the source. */
  text = '';
  /** The offset of the current token. */
  start = 0;
  private end = 0;
  private previousEnd = 0;
  private depth = 0;

  constructor(private readonly source: string) {
    this.take();
  }

  /** Returns the current token and moves on. */
  take(): string {
    const taken = this.text;
    this.previousEnd = this.end;
    this.start = skipBlanks(this.source, this.end);
    TOKEN.lastIndex = this.start;
    const token = TOKEN.exec(this.source)?.[0] ?? '';
    this.end = this.start + token.length;
    this.text = token.startsWith("'") ? token : token.toLowerCase();
    return taken;
  }

  /** Whether the current token is a name followed by a colon, as in `wr1 : …`. */
  isAtLabel(): boolean {
    const next = skipBlanks(this.source, this.end);
    return /^[a-z]/.test(this.text) && LONE_COLON.test(this.source.slice(next, next + 2));
  }

  /** Whether the current token is one of these. */
  isAt(...texts: string[]): boolean {
    return texts.includes(this.text);
  }

  /** Takes the current token if it is this one. */
  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.take();
    return true;
  }

  /** Takes these tokens, one after another. */
  expect(...texts: string[]): void {
    for (const text of texts) {
      if (!this.accept(text)) throw this.syntaxError(quote(text.toUpperCase()));
    }
  }

  takeName(): string {
    if (!/^[a-z_]/.test(this.text)) throw this.syntaxError('identifier');
    return this.take();
  }

  /** '(' name { ',' name } ')' */
  takeNameList(): string[] {
    return this.bracketed(() => this.takeName());
  }

  /** item { separator item } */
  separated<T>(separator: string, parseItem: () => T): T[] {
    const items = [parseItem()];
    while (this.accept(separator)) items.push(parseItem());
    return items;
  }

  /** '(' item { ',' item } ')' */
  bracketed<T>(parseItem: () => T): T[] {
    this.expect('(');
    const items = this.isAt(')') ? [] : this.separated(',', parseItem);
    this.expect(')');
    return items;
  }

  /** { item }, up to one of the terminators. */
  until<T>(terminators: string[], parseItem: () => T): T[] {
    const items: T[] = [];
    while (!terminators.includes(this.text)) items.push(parseItem());
    return items;
  }

  /** Parses a recursive production, and limits its depth so that a deeply nested schema cannot overflow the stack. */
  nested<T>(production: () => T): T {
    this.depth++;
    enforceLimit('nesting', this.depth);
    const parsed = production();
    this.depth--;
    return parsed;
  }

  /** The source from an offset to the end of the last token taken. */
  sourceSince(start: number): string {
    return this.source.slice(start, this.previousEnd);
  }

  syntaxError(expected: string): Refusal {
    const line = this.source.slice(0, this.start).split('\n').length;
    return new Refusal(badSchema({}, { line, found: this.text || 'EOF', expected }));
  }
}
