import { problemKind, quote } from '../problems/finding';
import { enforce } from '../problems/limits';
import { Refusal } from '../problems/refusal';

const badSchema = problemKind<{ line: number; found: string; expected: string }>({
  id: 'schema-unreadable',
  severity: 'error',
  about: 'Файл схемы не читается как полная форма (long form) на языке EXPRESS.',
  basis: 'ГОСТ Р ИСО 10303-11',
  message: {
    ru: ({ line, found, expected }) =>
      `Схема не читается: в её строке ${line} стоит ${quote(found)} вместо ${expected}. Нужен файл .exp с одной полной схемой (long form).`,
    en: ({ line, found, expected }) =>
      `The schema does not read: its line ${line} has ${quote(found)} where ${expected} is due. Give an .exp file with one long form.`,
  },
});

const TOKEN =
  /[A-Za-z_]\w*|\d+(?:\.\d*)?(?:[eE][+-]?\d+)?|'[^']*'(?:'[^']*')*|"[\dA-Fa-f]*"|%[01]+|:=:|:<>:|:=|<=|>=|<>|<\*|\*\*|\|\||[^]/y;
const BLANKS = /\s*/y;

/** The tokens of a schema, one at a time. */
export class Tokens {
  /** The current token, in lower case unless it is a string; empty at the end. */
  text = '';
  start = 0;
  private end = 0;
  private previousEnd = 0;
  private depth = 0;

  constructor(private readonly source: string) {
    this.take();
  }

  private skipRemarks(from: number): number {
    const { source } = this;
    for (let at = from; ;) {
      BLANKS.lastIndex = at;
      BLANKS.test(source);
      at = BLANKS.lastIndex;
      if (source.startsWith('--', at)) at = source.indexOf('\n', at) + 1 || source.length;
      else if (!source.startsWith('(*', at)) return at;
      else {
        // Remarks nest.
        for (let open = 1, next = (at += 2); open > 0 && at < source.length; next = at) {
          if (source.startsWith('(*', at)) open++;
          else if (source.startsWith('*)', at)) open--;
          else next--;
          at = next + 2;
        }
        at = Math.min(at, source.length);
      }
    }
  }

  /** Returns the current token and moves on. */
  take(): string {
    const taken = this.text;
    this.previousEnd = this.end;
    this.start = TOKEN.lastIndex = this.skipRemarks(this.end);
    const token = TOKEN.exec(this.source)?.[0] ?? '';
    this.end = this.start + token.length;
    this.text = token.startsWith("'") ? token : token.toLowerCase();
    return taken;
  }

  /** Whether the token after the current one is `:`, as after a label. */
  get isLabel(): boolean {
    const next = this.skipRemarks(this.end);
    return /^[a-z]/.test(this.text) && /^:(?![=<])/.test(this.source.slice(next, next + 2));
  }

  at(...texts: string[]): boolean {
    return texts.includes(this.text);
  }

  accept(text: string): boolean {
    return this.text === text && Boolean(this.take());
  }

  expect(...texts: string[]): void {
    for (const text of texts) if (!this.accept(text)) throw this.failure(quote(text.toUpperCase()));
  }

  name(): string {
    if (!/^[a-z_]/.test(this.text)) throw this.failure('identifier');
    return this.take();
  }

  /** item { separator item } */
  separated<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** '(' item { ',' item } ')' */
  bracketed<T>(item: () => T): T[] {
    this.expect('(');
    const items = this.at(')') ? [] : this.separated(',', item);
    this.expect(')');
    return items;
  }

  /** { item }, up to one of the terminators. */
  until<T>(terminators: string[], item: () => T): T[] {
    const items: T[] = [];
    while (!terminators.includes(this.text)) items.push(item());
    return items;
  }

  /** Guards the stack against a production that contains itself without end. */
  nested<T>(production: () => T): T {
    enforce('nesting', ++this.depth);
    const parsed = production();
    this.depth--;
    return parsed;
  }

  /** The source from an offset to the end of the last token taken. */
  since(start: number): string {
    return this.source.slice(start, this.previousEnd);
  }

  failure(expected: string): Refusal {
    const line = this.source.slice(0, this.start).split('\n').length;
    return new Refusal(badSchema({}, { line, found: this.text || 'EOF', expected }));
  }
}
