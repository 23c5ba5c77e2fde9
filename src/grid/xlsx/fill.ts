import { ByteWriter } from '../../bytes/byte-writer';
import { fromUtf8, toUtf8 } from '../../bytes/bytes';
import { Deflater } from '../../bytes/deflate';
import type { ZipEntry } from '../../bytes/zip';
import { columnLetters, type Scalar } from '../grid';
import { cellTail } from './cell-xml';
import { XmlScanner } from './xml';

const CHUNK = 1 << 20;
const MOST_REMEMBERED = 32;

/** Writes one column's cells. Most columns repeat a few values or run through one, so recent ones are kept as bytes. */
class ColumnWriter {
  private readonly open: string;
  private readonly tails = new Map<Scalar, Uint8Array>();
  private last: Scalar | undefined;
  private lastTail = '';

  constructor(
    column: number,
    private readonly style: number,
  ) {
    this.open = `<c r="${columnLetters(column)}`;
  }

  write(writer: ByteWriter, row: number, value: Scalar): void {
    const { tails } = this;
    writer.raw(this.open);
    writer.digits(row);
    let known = tails.get(value);
    if (!known && tails.size < MOST_REMEMBERED) tails.set(value, (known = toUtf8(cellTail(this.style, value))));
    if (known) return writer.bytes(known);
    if (value !== this.last) this.lastTail = cellTail(this.style, (this.last = value));
    if (typeof value === 'string') writer.utf8(this.lastTail);
    else writer.raw(this.lastTail);
  }
}

function columnStyles(xml: Uint8Array): number[] {
  const styles: number[] = [];
  for (const scanner = new XmlScanner(xml); scanner.next() && !scanner.is('sheetData');) {
    if (!scanner.opens('col')) continue;
    const [min = 0, max = 0, style = 0] = ['min', 'max', 'style'].map((name) => Number(scanner.attribute(name) ?? 0));
    for (let column = min; column <= max; column++) styles[column - 1] = style;
  }
  return styles;
}

/** One of our own sheets with these rows under its first, each cell in its column's style. It is deflated as it is made. */
export function fillSheet(blank: Uint8Array, count: number, rows: Iterable<readonly (Scalar | undefined)[]>): ZipEntry {
  const xml = fromUtf8(blank)
    .replace(/(<(?:dimension|autoFilter) ref="A1:[A-Z]+)\d+/g, `$1${count + 1}`)
    .replace(/(?<=sqref="[A-Z]+2:[A-Z]+)\d+/g, (last) => String(Number(last) + count));
  const columns = columnStyles(blank).map((style, column) => new ColumnWriter(column, style));
  const [writer, deflater] = [new ByteWriter(2 * CHUNK), new Deflater()];
  writer.utf8(xml.slice(0, xml.indexOf('</row>') + '</row>'.length));
  let number = 1;
  for (const row of rows) {
    writer.raw('<row r="');
    writer.digits(++number);
    writer.raw('">');
    for (let column = 0; column < row.length; column++) {
      const value = row[column];
      if (value !== undefined) columns[column]!.write(writer, number, value);
    }
    writer.raw('</row>');
    if (writer.length >= CHUNK) deflater.push(writer.take());
  }
  writer.utf8(xml.slice(xml.indexOf('</sheetData>')));
  return deflater.finish(writer.toBytes());
}
