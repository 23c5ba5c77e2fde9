// How step 2 of an edit (see apply.ts) learns what has changed in a node. The node's topic writes it to a `Describer`,
// which keeps the records as a tree and adds nothing to the file. The trees of the old and the current node are
// compared with `isSame`, and only the parts that differ are then written, with `writePlanned`.
import { getOrCreate } from '../collections/multimap';
import type { EntityRecord } from '../mapping/entities';
import type { Protocol } from '../mapping/protocol';
import type { Attachments, Writer } from '../mapping/topic';
import { topicOf } from '../mapping/topics';
import type { Node } from '../model/model';
import { Ref, TypedParameter, type Parameter } from '../part21/values';

export interface Description {
  record: EntityRecord | Ref;
  attachments: Attachments;
}

type WriteInstance = (writer: Writer) => Ref;

/** A reference to an instance that is not written yet. */
class PlannedInstance extends Ref {
  constructor(
    id: number,
    readonly write: WriteInstance,
    /** What `isSame` compares. An instance that stands for a node has none, and equals only itself. */
    readonly content?: unknown,
  ) {
    super(id);
  }
}

/** A placeholder for the instance that attachments are attached to, until that instance has a number. */
const SELF = new Ref(0);

/** A writer that only plans instances. */
export class Describer implements Writer {
  readonly isAp242: boolean;
  /** Topics make serial ids from `nextId`. It is constant here, so that those ids never make descriptions differ. */
  readonly nextId = 0;
  private readonly plannedNodes = new Map<Node, Ref>();
  private readonly pools = new Map<string | object, Map<unknown, Ref>>();
  private plannedCount = 0;

  /** `toCurrent` gives the node of the edited workbook that a node of the base has become. */
  constructor(
    readonly protocol: Protocol,
    private readonly toCurrent: (node: Node) => Node,
  ) {
    this.isAp242 = protocol.name === 'ap242';
  }

  describe(node: Node, self: Ref = SELF): Description {
    const { record, attachments } = topicOf(node);
    return { record: record(node, this), attachments: attachments?.(node, self, this) ?? {} };
  }

  /** An old node and its current node share a reference, so editing a node does not change the nodes that use it. */
  ref(node: Node): Ref {
    const current = this.toCurrent(node);
    return getOrCreate(this.plannedNodes, current, () => this.plan((writer) => writer.ref(current)));
  }

  add(record: EntityRecord, attached: (self: Ref) => EntityRecord[] = () => []): Ref {
    const write: WriteInstance = (writer) => {
      const writeAttached = (self: Ref) => attached(self).map((attachment) => writePlanned(attachment, writer));
      return writer.add(writePlanned(record, writer), writeAttached);
    };
    return this.plan(write, [record, attached(SELF)]);
  }

  shared(pool: string | object, key: unknown, make: () => EntityRecord | Ref): Ref {
    const refsByKey = getOrCreate(this.pools, pool, () => new Map<unknown, Ref>());
    return getOrCreate(refsByKey, key, () => {
      const made = make();
      // A reference that `make` returns came from this describer, so it is a planned one too.
      const { write, content } = (made instanceof Ref ? made : this.add(made)) as PlannedInstance;
      const writeShared: WriteInstance = (writer) => writer.shared(pool, key, () => write(writer));
      return this.plan(writeShared, content);
    });
  }

  /** Planned instances have negative numbers, which no instance of a file has. */
  private plan(write: WriteInstance, content?: unknown): Ref {
    this.plannedCount++;
    return new PlannedInstance(-this.plannedCount, write, content);
  }
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Deep equality of descriptions or their parts. `null` equals `undefined`, since both are written as `$`. */
export function isSame(a: unknown, b: unknown): boolean {
  if ((a ?? null) === (b ?? null)) return true;
  if (a instanceof PlannedInstance && b instanceof PlannedInstance) {
    return a.content !== undefined && isSame(a.content, b.content);
  }
  if (a instanceof PlannedInstance || b instanceof PlannedInstance) return false;
  if (!isObject(a) || !isObject(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]));
}

/** Writes the planned instances that some attributes refer to, and returns the attributes with real references. */
export function writePlanned<Attributes extends object>(attributes: Attributes, writer: Writer): Attributes {
  const entries = Object.entries(attributes).map(([name, value]) => [name, writeValue(value as Parameter, writer)]);
  return Object.fromEntries(entries) as Attributes;
}

function writeValue(value: Parameter, writer: Writer): Parameter {
  if (value instanceof PlannedInstance) return value.write(writer);
  if (value instanceof TypedParameter) return new TypedParameter(value.type, writeValue(value.value, writer));
  if (Array.isArray(value)) return value.map((item) => writeValue(item, writer));
  return value;
}
