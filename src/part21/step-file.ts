import { fromLatin1, startsWith } from '../bytes/bytes';
import type { Finding } from '../problems/finding';
import type { Place } from '../problems/problem';
import { damaged } from '../problems/refusal';
import { BROKEN, InstanceIndex } from './instance-index';
import type { Instances } from './instances';
import { APOSTROPHE, NEWLINE, OPEN, SEMICOLON, skipBlanks, startsInstance, stringEnd } from './lexical';
import { Malformed, Parser } from './parser';
import { brokenInstance, danglingReference, encodingGuessed, moreFaults, repeatedInstance } from './problems';
import { StringDecoder } from './strings';
import { firstStatement } from './unwrap';
import { forEachRef, type Instance, type Parameter } from './values';

const MAX_FAULTS = 1000;
const LINE_BLOCK = 1 << 14;
/** Edition 3's links between files. An instance that lives in another file is reported where it is referred to. */
const LINK_SECTIONS = ['ANCHOR', 'REFERENCE'];

/** An exchange file, indexed at once and parsed on demand: most of a CAD file is geometry that nobody asks for. */
export class StepFile implements Instances {
  readonly index: InstanceIndex;
  readonly header = new Map<string, { values: Parameter[]; start: number; end: number }>();
  /** The offset of the last DATA section's `ENDSEC`. */
  dataEnd = -1;
  /** The numbers that other files may refer to, or that stand for instances of other files. */
  readonly linked = new Set<number>();
  private readonly strings: StringDecoder;
  private readonly parser: Parser;
  private readonly malformed = new Set<number>();
  private readonly strayOffsets: number[] = [];
  /** The line at the start of each block of bytes, counted as far as anyone has asked. */
  private readonly blockLines = [1];

  constructor(
    readonly bytes: Uint8Array,
    encoding?: string,
  ) {
    this.index = new InstanceIndex(bytes);
    this.strings = new StringDecoder(encoding);
    this.parser = new Parser(bytes, this.strings);
    this.readSections();
  }

  private readSections(): void {
    const { bytes, index } = this;
    let section = '';
    for (let at = firstStatement(bytes); at < bytes.length; at = skipBlanks(bytes, at)) {
      if (LINK_SECTIONS.includes(section) && !startsWith(bytes, 'ENDSEC', at)) {
        const end = this.statementEnd(at);
        for (const [, id] of fromLatin1(bytes, at, Math.min(end, at + 4096)).matchAll(/<[^>]*>|[#@](\d+)/g))
          if (id) this.linked.add(Number(id));
        at = end;
        continue;
      }
      if (startsInstance(bytes, at)) {
        section = 'DATA';
        at = index.add(at);
        continue;
      }
      const keyword = this.statement(at, section);
      if (keyword === 'END-ISO-10303-21') {
        if (this.dataEnd < 0 || section === 'DATA') this.dataEnd = at;
        return;
      }
      if (keyword === 'ENDSEC' && section === 'DATA') this.dataEnd = at;
      if (['HEADER', 'DATA', 'ENDSEC', ...LINK_SECTIONS].includes(keyword)) section = keyword;
      else if (section === 'DATA' && this.strayOffsets.push(at) > 100 * MAX_FAULTS) break;
      at = this.statementEnd(at);
    }
    const cause = { ru: 'нет завершающей строки END-ISO-10303-21', en: 'it does not end with END-ISO-10303-21' };
    throw damaged(cause, this.lineAt(bytes.length));
  }

  /** Reads the keyword of a statement, and keeps the statement if it is a record of the header. */
  private statement(at: number, section: string): string {
    const { parser, bytes } = this;
    parser.at = at;
    try {
      const keyword = parser.keyword();
      const isRecord = section === 'HEADER' && bytes[skipBlanks(bytes, parser.at)] === OPEN;
      if (isRecord && keyword !== 'DATA')
        this.header.set(keyword, { values: parser.list(), start: at, end: parser.at });
      return keyword;
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      return this.stray(at, section);
    }
  }

  private stray(at: number, section: string): string {
    if (section !== 'DATA' && this.strayOffsets.push(at) > 100 * MAX_FAULTS) {
      throw damaged({ ru: 'его текст не похож на STEP', en: 'its text is not STEP' }, this.lineAt(at));
    }
    return '';
  }

  private statementEnd(from: number): number {
    const { bytes } = this;
    for (let at = from; at < bytes.length; at = skipBlanks(bytes, at + 1)) {
      if (bytes[at] === SEMICOLON) return at + 1;
      if (at > from && startsInstance(bytes, at)) return at;
      if (bytes[at] === APOSTROPHE) at = stringEnd(bytes, at);
    }
    return bytes.length;
  }

  get count(): number {
    return this.index.count;
  }

  /** The highest number that anything in the file has or refers to. A new instance must take none of those. */
  get lastNumber(): number {
    const { highestId, highestReference } = this.index;
    return [...this.linked].reduce((a, b) => Math.max(a, b), Math.max(highestId, highestReference));
  }

  entityAt(ordinal: number): string {
    const { index } = this;
    return index.repeated.size > 0 && index.repeated.has(ordinal) ? BROKEN : index.entity(ordinal);
  }

  positionOf(id: number): number {
    return this.index.ordinalOf(id);
  }

  /** Nothing if the instance is broken. Parses it anew each time. */
  parse(ordinal: number, parser = this.parser): Instance | undefined {
    const { index } = this;
    const entity = index.entity(ordinal);
    if (entity === BROKEN) return undefined;
    try {
      return parser.instance(index.id(ordinal), index.body(ordinal), entity);
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      this.malformed.add(ordinal);
      return undefined;
    }
  }

  /** The names in FILE_SCHEMA, without their object identifiers. */
  get schemas(): string[] {
    const names = [this.header.get('FILE_SCHEMA')?.values ?? []].flat(2).filter((name) => typeof name === 'string');
    return names.map((name) => name.replace(/\{.*/, '').trim().toUpperCase());
  }

  lineAt(offset: number): number {
    const { bytes, blockLines } = this;
    const breaks = (start: number, end: number) => {
      let count = 0;
      const part = bytes.subarray(start, end);
      for (let at = part.indexOf(NEWLINE); at >= 0; at = part.indexOf(NEWLINE, at + 1)) count++;
      return count;
    };
    const block = Math.floor(offset / LINE_BLOCK);
    for (let known = blockLines.length; known <= block; known++) {
      blockLines.push(blockLines[known - 1]! + breaks((known - 1) * LINE_BLOCK, known * LINE_BLOCK));
    }
    return blockLines[block]! + breaks(block * LINE_BLOCK, offset);
  }

  placeOf(id: number): Place {
    const ordinal = this.index.ordinalOf(id);
    return ordinal < 0 ? { instance: id } : this.placeAt(ordinal);
  }

  private placeAt(ordinal: number): Place {
    return { instance: this.index.id(ordinal), line: this.lineAt(this.index.start(ordinal)) };
  }

  /** What is wrong with the file's syntax and references, and what was guessed in the strings read so far. */
  findings(): Finding[] {
    const { index, malformed } = this;
    const found: Finding[] = [];
    let count = 0;
    const add = (finding: () => Finding) => count++ < MAX_FAULTS && found.push(finding());
    for (const offset of this.strayOffsets) add(() => brokenInstance({ line: this.lineAt(offset) }));
    for (const ordinal of index.repeated) add(() => repeatedInstance(this.placeAt(ordinal)));
    const missing = index.missingIds();
    const silent = new Parser(this.bytes);
    for (let ordinal = 0; ordinal < index.count && count < 2 * MAX_FAULTS; ordinal++) {
      for (const part of missing.size > 0 ? (this.parse(ordinal, silent)?.parts ?? []) : []) {
        forEachRef(
          part.values,
          (target) => missing.delete(target) && add(() => danglingReference(this.placeAt(ordinal), { target })),
        );
      }
      if (index.entity(ordinal) === BROKEN || (malformed.size > 0 && malformed.has(ordinal)))
        add(() => brokenInstance(this.placeAt(ordinal)));
    }
    if (count > MAX_FAULTS) found.push(moreFaults({}, { count: count - MAX_FAULTS }));
    for (const [encoding, { text, offset }] of this.strings.guesses) {
      found.push(encodingGuessed({ line: this.lineAt(offset) }, { encoding, text }));
    }
    return found;
  }
}
