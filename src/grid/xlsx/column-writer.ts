import { Snippet, type ByteWriter } from '../../bytes/byte-writer';
import { columnLetters, type Scalar } from '../grid';
import { cellTail, isPlainText } from './cell-xml';

const MAX_CACHED_TAILS = 32;

/** What `cellTail` puts before and after a value. */
interface ValueTags {
  before: Snippet;
  after: Snippet;
}

/** Finds the tags for any value of the sample's type, by cutting the sample out of its XML. */
function tagsAround(sample: Scalar, styleId: number): ValueTags {
  const [before = '', after = ''] = cellTail(styleId, sample).split(`>${sample}<`);
  return { before: new Snippet(`${before}>`), after: new Snippet(`<${after}`) };
}

/** Writes one column's cells of one style. It allocates no string for a typical cell. */
export class ColumnWriter {
  private readonly cellStart: Snippet;
  private readonly textTags: ValueTags;
  private readonly numberTags: ValueTags;
  /** Most columns repeat a few values, so each value's `cellTail` is cached. A column with too many drops the cache. */
  private cachedTails? = new Map<Scalar | null, Snippet>();

  constructor(
    column: number,
    private readonly styleId: number,
  ) {
    this.cellStart = new Snippet(`<c r="${columnLetters(column)}`);
    this.textTags = tagsAround('text', styleId);
    this.numberTags = tagsAround(1, styleId);
  }

  /** `rowNumber` counts from 1. */
  write(writer: ByteWriter, rowNumber: number, value: Scalar | null): void {
    writer.snippet(this.cellStart);
    writer.digits(rowNumber);
    const cachedTail = this.cachedTails?.get(value);
    if (cachedTail) {
      writer.snippet(cachedTail);
    } else {
      this.cacheTail(value);
      this.writeTail(writer, value);
    }
  }

  private cacheTail(value: Scalar | null): void {
    if (!this.cachedTails) return;
    this.cachedTails.set(value, new Snippet(cellTail(this.styleId, value)));
    if (this.cachedTails.size > MAX_CACHED_TAILS) this.cachedTails = undefined;
  }

  private writeTail(writer: ByteWriter, value: Scalar | null): void {
    if (typeof value === 'number') {
      writer.snippet(this.numberTags.before);
      const isUint32 = value >>> 0 === value;
      if (isUint32) writer.digits(value);
      else writer.utf8(String(value));
      writer.snippet(this.numberTags.after);
    } else if (typeof value === 'string' && isPlainText(value)) {
      writer.snippet(this.textTags.before);
      writer.utf8(value);
      writer.snippet(this.textTags.after);
    } else {
      writer.utf8(cellTail(this.styleId, value));
    }
  }
}
