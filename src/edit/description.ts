// What the topics say of a node, kept as a tree so that two states of it can be compared before anything is written.
import { obtain } from '../collections/multimap';
import type { EntityRecord } from '../mapping/entities';
import type { Protocol } from '../mapping/protocol';
import type { Attachments, Writer } from '../mapping/topic';
import { topicOf } from '../mapping/topics';
import type { Node } from '../model/model';
import { Ref, Typed, type Parameter } from '../part21/values';

/** An instance that would be written. One that stands for a node has no `content`, and equals only itself. */
class PlannedInstance extends Ref {
  constructor(
    id: number,
    readonly write: (writer: Writer) => Ref,
    readonly content?: unknown,
  ) {
    super(id);
  }
}

export function isSame(a: unknown, b: unknown): boolean {
  if ((a ?? null) === (b ?? null)) return true;
  if (a instanceof PlannedInstance || b instanceof PlannedInstance)
    return (
      a instanceof PlannedInstance &&
      b instanceof PlannedInstance &&
      a.content !== undefined &&
      isSame(a.content, b.content)
    );
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>];
  return Object.keys({ ...a, ...b }).every((key) => isSame(first[key], second[key]));
}

/** The value with each planned instance in it written. */
function writeValue(value: Parameter, writer: Writer): Parameter {
  if (value instanceof PlannedInstance) return value.write(writer);
  if (value instanceof Typed) return new Typed(value.type, writeValue(value.value, writer));
  return Array.isArray(value) ? value.map((item) => writeValue(item, writer)) : value;
}

export const writePlanned = <Attributes extends object>(attributes: Attributes, writer: Writer): Attributes =>
  Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [name, writeValue(value as Parameter, writer)]),
  ) as Attributes;

const SELF = new Ref(0);

/** A writer that writes nothing. */
export class Describer implements Writer {
  readonly isAp242: boolean;
  readonly nextId = 0;
  private readonly pools = new Map<string | object, Map<unknown, Ref>>();
  private count = 0;

  /** `current` gives the node of the edited workbook that a node of the model has become. */
  constructor(
    readonly protocol: Protocol,
    private readonly current: (node: Node) => Node,
  ) {
    this.isAp242 = protocol.name === 'ap242';
  }

  private plan(write: PlannedInstance['write'], content?: unknown): Ref {
    return new PlannedInstance(-++this.count, write, content);
  }

  private pool(name: string | object): Map<unknown, Ref> {
    return obtain(this.pools, name, () => new Map<unknown, Ref>());
  }

  ref(node: Node): Ref {
    const current = this.current(node);
    return obtain(this.pool(this), current, () => this.plan((writer) => writer.ref(current)));
  }

  add(record: EntityRecord, attached: (self: Ref) => EntityRecord[] = () => []): Ref {
    return this.plan(
      (writer) =>
        writer.add(writePlanned(record, writer), (self) => attached(self).map((each) => writePlanned(each, writer))),
      [record, attached(SELF)],
    );
  }

  shared(pool: string | object, key: unknown, make: () => EntityRecord | Ref): Ref {
    return obtain(this.pool(pool), key, () => {
      const made = make();
      const { write, content } = (made instanceof Ref ? made : this.add(made)) as PlannedInstance;
      return this.plan((writer) => writer.shared(pool, key, () => write(writer)), content);
    });
  }

  describe(node: Node, self: Ref = SELF): Description {
    const { record, attachments } = topicOf(node);
    return { record: record(node, this), attachments: attachments?.(node, self, this) ?? {} };
  }
}

export interface Description {
  record: EntityRecord | Ref;
  attachments: Attachments;
}
