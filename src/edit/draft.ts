import { addTo } from '../model/multimap';
import { HASH, isDigit, NEWLINE, APOSTROPHE, SLASH, skipBlanks, stringEnd } from '../part21/lexical';
import { Parser } from '../part21/parser';
import { Printer } from '../part21/printer';
import type { StepFile } from '../part21/step-file';
import { forEachRef, type Instance, type Value } from '../part21/values';

export function refsOf(instance: Instance | undefined): Set<number> {
  const ids = new Set<number>();
  for (const { values } of instance?.parts ?? []) forEachRef(values, (id) => ids.add(id));
  return ids;
}

/** For each instance, a chain through those that refer to it, from a scan that parses nothing. */
function indexReferrers({ bytes, index }: StepFile): (id: number) => number[] {
  const heads = new Int32Array(index.count).fill(-1);
  const chain: number[] = [];
  for (let ordinal = 0; ordinal < index.count; ordinal++) {
    for (let at = index.body(ordinal), end = index.end(ordinal); at < end; at++) {
      if (bytes[at] === APOSTROPHE) at = stringEnd(bytes, at);
      else if (bytes[at] === SLASH) at = Math.max(at, skipBlanks(bytes, at) - 1);
      else if (bytes[at] === HASH) {
        let id = 0;
        while (isDigit(bytes[at + 1]!)) id = id * 10 + bytes[++at]! - 48;
        const target = index.ordinalOf(id);
        if (target >= 0) heads[target] = chain.push(ordinal, heads[target]!) - 2;
      }
    }
  }
  return (id) => {
    const found: number[] = [];
    for (let link = heads[index.ordinalOf(id)] ?? -1; link >= 0; link = chain[link + 1]!)
      found.push(index.id(chain[link]!));
    return found;
  };
}

/** A file with changes laid over it. Whatever is not changed is copied byte for byte. */
export class Draft {
  /** `undefined` marks a removed instance. */
  readonly changes = new Map<number, Instance | undefined>();
  /** Instances that a change may have left unused. */
  readonly released = new Set<number>();
  private readonly header = new Map<string, Value[]>();
  private readonly parser: Parser;
  private readonly newReferrers = new Map<number, number[]>();
  private oldReferrers?: (id: number) => number[];

  constructor(readonly file: StepFile) {
    this.parser = new Parser(file.bytes);
  }

  isNew(id: number): boolean {
    return id > this.file.index.highestId;
  }

  /** As it now stands. Its strings and reals are `Verbatim`. */
  get(id: number): Instance | undefined {
    if (this.changes.has(id)) return this.changes.get(id);
    const ordinal = this.file.index.ordinalOf(id);
    return ordinal < 0 ? undefined : this.file.parse(ordinal, this.parser);
  }

  entitiesOf(id: number): string[] {
    return this.get(id)?.parts.map(({ entity }) => entity) ?? [];
  }

  put(instance: Instance): void {
    this.delete(instance.id);
    this.changes.set(instance.id, instance);
    for (const id of refsOf(instance)) addTo(this.newReferrers, id, instance.id);
  }

  /** Removes this one instance and no more. */
  delete(id: number): void {
    for (const target of refsOf(this.get(id))) {
      // Moved to the end, so that a pass under way comes to it again.
      this.released.delete(target);
      this.released.add(target);
    }
    this.changes.set(id, undefined);
  }

  referrers(id: number): number[] {
    const old = this.isNew(id)
      ? []
      : (this.oldReferrers ??= indexReferrers(this.file))(id).filter((each) => !this.changes.has(each));
    const recent = (this.newReferrers.get(id) ?? []).filter((each) => refsOf(this.changes.get(each)).has(id));
    return [...new Set([...old, ...recent])];
  }

  /** False if the header has no such record or no such value in it. */
  setHeader(entity: string, at: number, value: Value): boolean {
    const record = this.file.header.get(entity);
    if (!record || at >= record.values.length) return false;
    this.parser.at = record.start;
    this.parser.keyword();
    this.header.set(entity, (this.header.get(entity) ?? this.parser.list(0)).with(at, value));
    return true;
  }

  toBytes(): Uint8Array {
    const { bytes, index, header, dataEnd } = this.file;
    const printer = new Printer(
      bytes.length + 1000 * this.changes.size,
      bytes[bytes.indexOf(NEWLINE) - 1] === 13 ? '\r\n' : '\n',
    );
    const splices: [start: number, end: number, print: () => void][] = [];
    for (const [entity, values] of this.header)
      splices.push([header.get(entity)!.start, header.get(entity)!.end, () => printer.record(entity, values)]);
    for (const [id, instance] of [...this.changes].sort(([a], [b]) => a - b)) {
      const ordinal = index.ordinalOf(id);
      const print = () => instance && printer.instance(instance);
      if (ordinal >= 0) {
        const end = index.end(ordinal);
        const lineBreak = bytes[end] === NEWLINE ? 1 : bytes[end] === 13 && bytes[end + 1] === NEWLINE ? 2 : 0;
        splices.push([index.start(ordinal), instance ? end : end + lineBreak, print]);
      } else if (instance) splices.push([dataEnd, dataEnd, print], [dataEnd, dataEnd, () => printer.line()]);
    }
    let copied = 0;
    for (const [start, end, print] of splices.sort(([a], [b]) => a - b)) {
      if (start > copied) printer.bytes(bytes.subarray(copied, start));
      print();
      copied = end;
    }
    printer.bytes(bytes.subarray(copied));
    return printer.toBytes();
  }
}
