import { ENTITIES, slotOf, toInstance, type EntityRecord } from '../mapping/entities';
import { NEWLINE } from '../part21/lexical';
import { Parser } from '../part21/parser';
import { Printer } from '../part21/printer';
import type { StepFile } from '../part21/step-file';
import type { Instance, Parameter } from '../part21/values';

const RETURN = 13;
const PIECE = 1 << 18;

/** A file with changes laid over it. Whatever is not changed is copied byte for byte. */
export class Draft {
  /** `undefined` marks a removed instance. */
  readonly changes = new Map<number, Instance | undefined>();
  /** Instances that go after all others, in this order, under their own numbers. */
  readonly last = new Set<number>();
  readonly header = new Map<string, Parameter[]>();
  private readonly parser: Parser;

  constructor(readonly file: StepFile) {
    this.parser = new Parser(file.bytes);
  }

  isNew(id: number): boolean {
    return this.file.positionOf(id) < 0;
  }

  /** As it now stands. The strings and reals that come from the file are `Verbatim`. */
  get(id: number): Instance | undefined {
    if (this.changes.has(id)) return this.changes.get(id);
    return this.isNew(id) ? undefined : this.file.parse(this.file.positionOf(id), this.parser);
  }

  /** The entities of its parts, with commas between. */
  entityOf(id: number): string {
    return (
      this.get(id)
        ?.parts.map(({ entity }) => entity)
        .join() ?? ''
    );
  }

  /** Nothing if the instance has no such attribute. */
  attribute(id: number, name: string): Parameter | undefined {
    const instance = this.get(id);
    const slot = instance && slotOf(instance, name);
    return slot?.[0][slot[1]];
  }

  put(instance: Instance): void {
    this.changes.set(instance.id, instance);
  }

  /** Sets those of the attributes that the instance has. */
  patch(id: number, attributes: Record<string, Parameter>): void {
    const instance = this.get(id);
    if (!instance) return;
    for (const [name, value] of Object.entries(attributes)) {
      const slot = slotOf(instance, name);
      if (slot) slot[0][slot[1]] = value;
    }
    this.put(instance);
  }

  /** Gives an instance another entity. It keeps the attributes that both have, but for those given. */
  recast(id: number, record: EntityRecord): void {
    const names = [record.entity].flat().flatMap((leaf) => ENTITIES.get(leaf)!.attributes);
    this.put(
      toInstance(id, { ...Object.fromEntries(names.map((name) => [name, this.attribute(id, name)])), ...record }),
    );
  }

  /** False if the header has no such record or no such value in it. */
  setHeader(entity: string, at: number, value: Parameter): boolean {
    const record = this.file.header.get(entity);
    if (!record || at >= record.values.length) return false;
    this.parser.at = record.start;
    this.parser.keyword();
    this.header.set(entity, (this.header.get(entity) ?? this.parser.list(0)).with(at, value));
    return true;
  }

  /** The instances that follow the file's own, in their order. */
  appended(): Instance[] {
    const added = [...this.changes.keys()].filter((id) => this.isNew(id) && !this.last.has(id)).sort((a, b) => a - b);
    return [...added, ...this.last].flatMap((id) => this.get(id) ?? []);
  }

  /** Each stretch of the file that changes, and how to print what takes its place. */
  private splices(printer: Printer): [start: number, end: number, print?: () => void][] {
    const { bytes, index, header, dataEnd } = this.file;
    const splices: ReturnType<Draft['splices']> = [];
    for (const [entity, values] of this.header)
      splices.push([header.get(entity)!.start, header.get(entity)!.end, () => printer.record(entity, values)]);
    for (const id of new Set([...this.changes.keys(), ...this.last])) {
      if (this.isNew(id)) continue;
      const instance = this.last.has(id) ? undefined : this.changes.get(id);
      const [start, end] = [index.start(index.ordinalOf(id)), index.end(index.ordinalOf(id))];
      const lineBreak = bytes[end] === NEWLINE ? 1 : bytes[end] === RETURN && bytes[end + 1] === NEWLINE ? 2 : 0;
      splices.push(instance ? [start, end, () => printer.instance(instance)] : [start, end + lineBreak]);
    }
    for (const instance of this.appended())
      splices.push([dataEnd, dataEnd, () => printer.instance(instance)], [dataEnd, dataEnd, () => printer.line()]);
    return splices.sort(([a], [b]) => a - b);
  }

  /** Hands the file over in pieces, each of which lasts only for the call. */
  stream(write: (piece: Uint8Array) => void): void {
    const { bytes } = this.file;
    const printer = new Printer(PIECE, bytes[bytes.indexOf(NEWLINE) - 1] === RETURN ? '\r\n' : '\n');
    let copied = 0;
    for (const [start, end, print] of [...this.splices(printer), [bytes.length, bytes.length] as const]) {
      for (; copied < start; copied += PIECE) {
        printer.bytes(bytes.subarray(copied, Math.min(start, copied + PIECE)));
        if (printer.length >= PIECE) write(printer.take());
      }
      print?.();
      copied = end;
    }
    write(printer.take());
  }
}
