import { obtain } from '../collections/multimap';
import { rowOf, type Model, type Node } from '../model/model';
import { Ref } from '../part21/values';
import type { Row } from '../sheets/book';
import type { EntityRecord } from './entities';
import type { Protocol } from './protocol';
import type { Writer } from './topic';
import { ALL_TOPICS, topicOf } from './topics';

/** Takes each instance, with the row that it was written for. */
export type Sink = (id: number, record: EntityRecord, row: Row | undefined) => void;

/** Numbers the instances that the topics describe, and hands them to a sink. */
export class InstanceWriter implements Writer {
  readonly refs = new Map<Node, Ref>();
  readonly isAp242: boolean;
  /** The row that is being written. */
  row: Row | undefined;
  private readonly deferred: Parameters<Sink>[] = [];
  private readonly pools = new Map<string | object, Map<unknown, Ref>>();

  constructor(
    readonly protocol: Protocol,
    private readonly sink: Sink,
    private lastId = 0,
    readonly hasTree = false,
  ) {
    this.isAp242 = protocol.name === 'ap242';
  }

  get nextId(): number {
    return this.lastId + 1;
  }

  reserve(): Ref {
    return new Ref(++this.lastId);
  }

  add(record: EntityRecord, attached?: (self: Ref) => EntityRecord[]): Ref {
    const ref = this.reserve();
    this.sink(ref.id, record, this.row);
    attached?.(ref).forEach((each) => this.add(each));
    return ref;
  }

  shared(pool: string | object, key: unknown, make: () => EntityRecord | Ref): Ref {
    const known = this.pools.get(pool)?.get(key);
    if (known) return known;
    const made = make();
    const ref = made instanceof Ref ? made : this.add(made);
    obtain(this.pools, pool, () => new Map<unknown, Ref>()).set(key, ref);
    return ref;
  }

  ref(node: Node): Ref {
    return this.refs.get(node) ?? this.write(node);
  }

  private write(node: Node, reserved?: Ref): Ref {
    const { record, attachments, comesLast } = topicOf(node);
    const outer = this.row;
    this.row = rowOf(node);
    const own = record(node, this);
    const ref = own instanceof Ref ? own : (reserved ?? this.reserve());
    if (!(own instanceof Ref)) {
      if (comesLast?.(node)) this.deferred.push([ref.id, own, this.row]);
      else this.sink(ref.id, own, this.row);
    }
    // Nothing else will ask for these, and there may be a million of them.
    const isLeaf = node.is === 'value' || node.is === 'link' || (node.is === 'property' && node.values.length === 1);
    if (!isLeaf) this.refs.set(node, ref);
    const groups = attachments?.(node, ref, this);
    if (groups) for (const name in groups) groups[name]?.forEach((each) => this.add(each));
    this.row = outer;
    return ref;
  }

  /** Writes the nodes of a model that are wanted and not yet written, topic by topic. */
  writeNodes(model: Model, isWanted?: (node: Node) => boolean): void {
    for (const { nodes, sequence = nodes, hasCycles } of ALL_TOPICS) {
      const wanted = isWanted ? sequence(model).filter(isWanted) : sequence(model);
      if (hasCycles) this.writeTogether(wanted.filter((node) => !this.refs.has(node)));
      else wanted.forEach((node) => this.ref(node));
    }
  }

  /** Writes the instances that come last, and returns their numbers. */
  flush(): number[] {
    return this.deferred.splice(0).map((instance) => (this.sink(...instance), instance[0]));
  }

  private writeTogether(nodes: readonly Node[]): void {
    for (const node of nodes) this.refs.set(node, this.reserve());
    for (const node of nodes) this.write(node, this.refs.get(node));
  }
}
