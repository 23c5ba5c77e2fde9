// The short and the long form mix freely. What both say is said once, and what they disagree on is one error.
import { groupBy } from '../collections/multimap';
import { problemKind, quote, type Finding } from '../problems/finding';
import { parseUnit, PIECE } from '../units/unit';
import { cellAt, type Book, type Row, type RowOf } from './book';
import { commonProperty } from './common-properties';
import { propertyKey } from './layout';
import type { ShortRows } from './short-form';
import { valueText } from './typed-text';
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

class Joiner {
  constructor(private readonly findings: Finding[]) {}

  private compare(short: Row, long: Row, column: string, own: string, other: string): void {
    if (own === other || short.faulty || long.faulty) return;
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
    if (short.length === 0 || long.length === 0) return short.length === 0 ? long : short;
    const rivals = groupBy(long, keyOf);
    return short.filter((row) => !rivals.get(keyOf(row))?.some((other) => isSame(row, other))).concat(long);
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
        else if (row.source !== '') this.compare(row, other, 'source', row.source, other.source);
        // A source with no version beside it is that of every version.
        return isStated(row);
      },
    );
    // Rows are kept from one check to the next, and so are never changed.
    return rows
      .filter((row) => row.layout.home === undefined || isStated(row))
      .map((row) => (sources.get(row) ? { ...row, source: sources.get(row)! } : row));
  }

  usages(short: Book['usages'], long: Book['usages']): Book['usages'] {
    const amount = ({ quantity = 1, unit }: RowOf<'usages'>) => `${quantity} ${parseUnit(unit || PIECE.symbol).symbol}`;
    return this.join(
      short,
      long,
      (row) => `${row.assembly}\0${row.component}`,
      (row, other) => {
        const isOtherVersion =
          row.componentVersion !== '' &&
          other.componentVersion !== '' &&
          row.componentVersion !== other.componentVersion;
        if (
          row.position !== other.position ||
          isOtherVersion ||
          other.type === 'изготавливается из' ||
          !isDefaultContext(other.context)
        )
          return false;
        this.compare(row, other, 'quantity', amount(row), amount(other));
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
    const text = (row: RowOf<'properties'>, rival: RowOf<'properties'>) =>
      valueText(row, parseUnit(row.unit || rival.unit).symbol);
    return this.join(
      short,
      long,
      (row) => `${row.product}\0${propertyKey(row.name)}`,
      (row, other) => {
        const isOtherVersion = row.version !== '' && other.version !== '' && row.version !== other.version;
        const isOtherName = row.name !== other.name && commonProperty(row.name)?.unit === 'мкм';
        if (isOtherVersion || isOtherName || !isPlainProperty(other) || row.representation !== other.representation)
          return false;
        this.compare(row, other, 'value', text(row, other), text(other, row));
        return true;
      },
    );
  }
}

const isDefaultContext = (context: string) => context === '' || context === DESIGN_CONTEXT;

/** A property of the product itself, under no conditions. */
export const isPlainProperty = (row: RowOf<'properties'>): boolean =>
  isDefaultContext(row.context) && !(row.position || row.element || row.relation || row.object || row.conditions);

/** Adds to a book the rows that «Изделия» stands for. */
export function joinForms(book: Book, short: ShortRows, findings: Finding[]): void {
  const joiner = new Joiner(findings);
  book.versions = joiner.versions(short.versions, book.versions);
  book.usages = joiner.usages(short.usages, book.usages);
  book.documents = joiner.documents(short.documents, book.documents);
  book.properties = joiner.properties(short.properties, book.properties);
}
