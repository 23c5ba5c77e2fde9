import { getOrCreate } from '../collections/multimap';
import { rowOf, type Model, type Node } from '../model/model';
import { Ref } from '../part21/values';
import type { Row } from '../sheets/book';
import type { EntityRecord } from './entities';
import type { Protocol } from './protocol';
import type { Attachments, Topic, Writer } from './topic';
import { ALL_TOPICS, topicOf } from './topics';

/** Receives each instance, with the row that it was written for. */
export type InstanceSink = (id: number, record: EntityRecord, row: Row | undefined) => void;

/** An instance that has its number, but must stand after the others in the file. */
interface DeferredInstance {
  id: number;
  record: EntityRecord;
  row: Row | undefined;
}

/** A leaf's instance is asked for only once, so `refs` does not keep it. There may be a million leaves. */
function isLeaf(node: Node): boolean {
  if (node.is === 'property') return node.values.length === 1;
  return node.is === 'value' || node.is === 'link';
}

/** Numbers the instances that the topics describe, and hands them to a sink. */
export class InstanceWriter implements Writer {
  /** The instance of each node that is written, other than the leaves. */
  readonly refs = new Map<Node, Ref>();
  readonly isAp242: boolean;
  /** The row that is being written. */
  row: Row | undefined;
  private readonly deferred: DeferredInstance[] = [];
  private readonly pools = new Map<string | object, Map<unknown, Ref>>();

  constructor(
    readonly protocol: Protocol,
    private readonly sink: InstanceSink,
    private lastId = 0,
    readonly hasCadTree = false,
  ) {
    this.isAp242 = protocol.name === 'ap242';
  }

  get nextId(): number {
    return this.lastId + 1;
  }

  reserve(): Ref {
    this.lastId++;
    return new Ref(this.lastId);
  }

  add(record: EntityRecord, attached?: (self: Ref) => EntityRecord[]): Ref {
    const ref = this.reserve();
    this.sink(ref.id, record, this.row);
    if (attached) this.addAll(attached(ref));
    return ref;
  }

  shared(pool: string | object, key: unknown, make: () => EntityRecord | Ref): Ref {
    const known = this.pools.get(pool)?.get(key);
    if (known) return known;
    const made = make();
    const ref = made instanceof Ref ? made : this.add(made);
    getOrCreate(this.pools, pool, () => new Map<unknown, Ref>()).set(key, ref);
    return ref;
  }

  ref(node: Node): Ref {
    return this.refs.get(node) ?? this.writeNode(node);
  }

  /** Writes the nodes of a model that are wanted and not yet written, topic by topic. */
  writeNodes(model: Model, isWanted?: (node: Node) => boolean): void {
    for (const topic of ALL_TOPICS) {
      const nodes = topic.writeOrder ? topic.writeOrder(model) : topic.nodes(model);
      const wanted = isWanted ? nodes.filter(isWanted) : nodes;
      if (topic.hasCycles) this.writeCyclic(wanted);
      else wanted.forEach((node) => this.ref(node));
    }
  }

  /** Writes the instances that come last, and returns their numbers. */
  writeDeferred(): number[] {
    const instances = this.deferred.splice(0);
    for (const { id, record, row } of instances) this.sink(id, record, row);
    return instances.map(({ id }) => id);
  }

  /** Numbers all the nodes first, so that writing one never recurses into another. */
  private writeCyclic(nodes: readonly Node[]): void {
    const unwritten = nodes.filter((node) => !this.refs.has(node));
    for (const node of unwritten) this.refs.set(node, this.reserve());
    for (const node of unwritten) this.writeNode(node, this.refs.get(node));
  }

  private writeNode(node: Node, reserved?: Ref): Ref {
    const topic = topicOf(node);
    // Describing one node may write others, each for a row of its own.
    const outerRow = this.row;
    this.row = rowOf(node);
    const ref = this.writeRecord(topic, node, reserved);
    if (!isLeaf(node)) this.refs.set(node, ref);
    const attachments = topic.attachments?.(node, ref, this);
    if (attachments) this.addAttachments(attachments);
    this.row = outerRow;
    return ref;
  }

  private writeRecord(topic: Topic<Node>, node: Node, reserved: Ref | undefined): Ref {
    const record = topic.record(node, this);
    if (record instanceof Ref) return record;
    const ref = reserved ?? this.reserve();
    if (topic.comesLast?.(node)) this.deferred.push({ id: ref.id, record, row: this.row });
    else this.sink(ref.id, record, this.row);
    return ref;
  }

  private addAttachments(attachments: Attachments): void {
    for (const name in attachments) {
      const records = attachments[name];
      if (records) this.addAll(records);
    }
  }

  private addAll(records: EntityRecord[]): void {
    records.forEach((record) => this.add(record));
  }
}
