import { rowOf, type Model, type Node } from '../model/model';
import { obtain } from '../model/multimap';
import { Ref } from '../part21/values';
import type { Row } from '../sheets/book';
import type { EntityRecord } from './entities';
import type { Protocol } from './protocol';

/**
 * How one kind of node is written. Both functions only describe, so that an edit of a model can compare what a
 * node was with what it is, and change no more than the difference.
 */
export interface Topic<N> {
  /** The instance that stands for the node. */
  record: (node: N, writer: Writer) => EntityRecord;
  /** Instances that point at it to say more, grouped by what they say. */
  facets?: (node: N, self: Ref, writer: Writer) => Record<string, EntityRecord[] | undefined> | undefined;
}

export type Topics = { [Kind in Node['is']]: Topic<Extract<Node, { is: Kind }>> };

/** Takes each instance, with the row that it was written for. */
export type Sink = (id: number, record: EntityRecord, row: Row | undefined) => void;

export const optional = (text: string): string | null => (text === '' ? null : text);

export class Writer {
  readonly refs = new Map<Node, Ref>();
  private readonly pools = new Map<string | object, Map<unknown, Ref>>();
  private row: Row | undefined;

  constructor(
    readonly model: Model,
    readonly protocol: Protocol,
    private readonly topics: Topics,
    private readonly sink: Sink,
    private lastId = 0,
  ) {}

  /** Whether the protocol has what AP214 lacks: see docs/mapping.md. */
  get isAp242(): boolean {
    return this.protocol.name === 'ap242';
  }

  /** The number that the next instance will have. */
  get nextId(): number {
    return this.lastId + 1;
  }

  reserve(): Ref {
    return new Ref(++this.lastId);
  }

  add(record: EntityRecord, ref = this.reserve()): Ref {
    this.sink(ref.id, record, this.row);
    return ref;
  }

  /** One instance for each key of a pool. It is written on first use, since an unused one breaks the schema's rules. */
  shared(pool: string | object, key: unknown, make: () => EntityRecord | Ref): Ref {
    const known = this.pools.get(pool)?.get(key);
    if (known) return known;
    const made = make();
    const ref = made instanceof Ref ? made : this.add(made);
    obtain(this.pools, pool, () => new Map<unknown, Ref>()).set(key, ref);
    return ref;
  }

  topicOf(node: Node): Topic<Node> {
    return this.topics[node.is] as Topic<Node>;
  }

  /** The instance of a node, written now if it has not been. */
  ref(node: Node): Ref {
    return this.refs.get(node) ?? this.write(node);
  }

  write(node: Node, reserved?: Ref): Ref {
    const { record, facets } = this.topicOf(node);
    const outer = this.row;
    this.row = rowOf(node);
    const ref = this.add(record(node, this), reserved);
    // Nothing else will ask for these, and there may be a million of them.
    const isLeaf = node.is === 'value' || node.is === 'link' || (node.is === 'property' && node.values.length === 1);
    if (!isLeaf) this.refs.set(node, ref);
    const groups = facets?.(node, ref, this);
    if (groups) for (const name in groups) groups[name]?.forEach((facet) => this.add(facet));
    this.row = outer;
    return ref;
  }

  /** Numbers the nodes before writing any, for those that refer to each other in any order and to any depth. */
  writeTogether(nodes: readonly Node[]): void {
    for (const node of nodes) this.refs.set(node, this.reserve());
    for (const node of nodes) this.write(node, this.refs.get(node));
  }
}
