// The one-row form and the long form mix freely. What both say is said once, and what they disagree on is one error.
import { groupBy } from '../collections/multimap';
import { problemKind, quote, type Finding } from '../problems/finding';
import { cellAt, type Book, type Row, type RowOf } from './book';
import { commonProperty, ROUGHNESS } from './common-properties';
import { propertyKey } from './layout';
import type { ShortRows } from './short-form';
import { isSameValue, usageQuantity, valueIn, valueText } from './values';
import { DESIGN_CONTEXT } from './vocabulary';

const contradiction = problemKind<{ own: string; other: string; cell: string }>({
  id: 'forms-contradict',
  severity: 'error',
  about: 'Лист «Изделия» и другой лист говорят об одном и том же разное.',
  message: {
    ru: ({ own, other, cell }) =>
      `Здесь указано ${quote(own)}, а в ячейке ${cell} — ${quote(other)}. Оставьте одно из двух значений.`,
    en: ({ own, other, cell }) =>
      `This cell says ${quote(own)}, and ${cell} says ${quote(other)}. Keep one of the two.`,
  },
});

const isDefaultContext = (context: string) => context === '' || context === DESIGN_CONTEXT;

/** A blank cell names the product's only version, whichever that is. */
const canBeOneVersion = (own: string, other: string) => own === '' || other === '' || own === other;

/** A property of the product itself, under no conditions. */
export const isPlainProperty = (row: RowOf<'properties'>): boolean =>
  isDefaultContext(row.context) && !(row.position || row.element || row.relation || row.object || row.conditions);

class Joiner {
  readonly repeats = new Map<Row, Row>();

  constructor(private readonly findings: Finding[]) {}

  private contradict(short: Row, long: Row, column: string, own: string, other: string): void {
    if (short.faulty || long.faulty) return;
    const { sheet, cell } = cellAt(long, column);
    this.findings.push(contradiction(cellAt(short, column), { own, other, cell: `${sheet}!${cell}` }));
  }

  /** The long rows, after those of the short ones that no long row stands for too. */
  private join<R extends Row>(
    short: R[],
    long: R[],
    keyOf: (row: R) => string,
    isSame: (short: R, long: R) => boolean,
  ): R[] {
    if (short.length === 0) return long;
    if (long.length === 0) return short;
    const rivals = groupBy(long, keyOf);
    const rows: R[] = [];
    for (const row of short) {
      const same = rivals.get(keyOf(row))?.find((other) => isSame(row, other));
      if (same) this.repeats.set(same, row);
      else rows.push(row);
    }
    return rows.concat(long);
  }

  versions(short: Book['versions'], long: Book['versions']): Book['versions'] {
    const sources = new Map<Row, RowOf<'versions'>['source']>();
    const isStated = (row: RowOf<'versions'>) => row.id !== '' || row.faulty !== undefined;
    const rows = this.join(
      short,
      long,
      (row) => row.product,
      (row, other) => {
        if (isStated(row) && row.id !== other.id) return false;
        if (other.source === '') sources.set(other, row.source);
        else if (row.source !== '' && row.source !== other.source)
          this.contradict(row, other, 'source', row.source, other.source);
        // A source with no version beside it is that of every version.
        return isStated(row);
      },
    );
    return rows
      .filter((row) => !row.layout.inline || isStated(row))
      .map((row) => this.withSource(row, sources.get(row)));
  }

  /** Rows are kept from one check to the next, and so are copied and never changed. */
  private withSource(row: RowOf<'versions'>, source: RowOf<'versions'>['source'] | undefined): RowOf<'versions'> {
    if (!source) return row;
    const copy = { ...row, source };
    const repeat = this.repeats.get(row);
    if (repeat) this.repeats.set(copy, repeat);
    return copy;
  }

  usages(short: Book['usages'], long: Book['usages']): Book['usages'] {
    return this.join(
      short,
      long,
      (row) => `${row.assembly}\0${row.component}`,
      (row, other) => {
        const isSameUsage =
          row.position === other.position &&
          canBeOneVersion(row.componentVersion, other.componentVersion) &&
          other.type !== 'изготавливается из' &&
          isDefaultContext(other.context);
        if (!isSameUsage) return false;
        const own = usageQuantity(row)!;
        const theirs = usageQuantity(other)!;
        if (!own.equals(theirs)) this.contradict(row, other, 'quantity', own.text('ru'), theirs.text('ru'));
        return true;
      },
    );
  }

  documents(short: Book['documents'], long: Book['documents']): Book['documents'] {
    return this.join(
      short,
      long,
      (row) => `${row.id}\0${row.product}`,
      () => true,
    );
  }

  properties(short: Book['properties'], long: Book['properties']): Book['properties'] {
    return this.join(
      short,
      long,
      (row) => `${row.product}\0${propertyKey(row.name)}`,
      (row, other) => {
        const isSameProperty =
          canBeOneVersion(row.version, other.version) &&
          isPlainProperty(other) &&
          row.representation === other.representation &&
          (row.name === other.name || commonProperty(row.name) !== ROUGHNESS);
        if (!isSameProperty) return false;
        const own = { ...valueIn(row), unit: row.unit || other.unit };
        const theirs = { ...valueIn(other), unit: other.unit || row.unit };
        // A grade of figures is text on «Изделия», and may be a number on «Свойства».
        if (!isSameValue(own, theirs) && valueText(own, 'ru') !== valueText(theirs, 'ru'))
          this.contradict(row, other, 'value', valueText(own, 'ru'), valueText(theirs, 'ru'));
        return true;
      },
    );
  }
}

/** Adds to a book the rows that «Изделия» stands for. Returns, for a long row, the short one that says it again. */
export function joinForms(book: Book, short: ShortRows, findings: Finding[]): Map<Row, Row> {
  const joiner = new Joiner(findings);
  book.versions = joiner.versions(short.versions, book.versions);
  book.usages = joiner.usages(short.usages, book.usages);
  book.documents = joiner.documents(short.documents, book.documents);
  book.properties = joiner.properties(short.properties, book.properties);
  return joiner.repeats;
}
