import type { Model, Node } from '../model/model';
import type { Ref } from '../part21/values';
import type { Row } from '../sheets/book';
import type { EntityRecord } from './entities';
import type { Protocol } from './protocol';
import type { Reader } from './reader';

/**
 * Records that point at an instance to say more about it, such as a product's owner, each list under a name.
 * `Reader.attach` is given the same names, which is how an edit finds the instances to replace.
 */
export type Attachments = Record<string, EntityRecord[] | undefined>;

/** Receives a topic's records. Export's writer prints them; an edit's writer compares a node before and after. */
export interface Writer {
  readonly protocol: Protocol;
  /** Whether the protocol has what AP214 lacks: see docs/mapping.md. */
  readonly isAp242: boolean;
  /** Whether the file is to show its tree in CAD viewers: see forms/cad-tree.ts. */
  readonly hasCadTree?: boolean;
  /** The number of the next instance, which can serve as a serial. */
  readonly nextId: number;
  /** The instance of a node, which is written on first use. */
  ref: (node: Node) => Ref;
  /** Adds an instance that is part of the one being described, and then the records that point at it. */
  add: (record: EntityRecord, attached?: (self: Ref) => EntityRecord[]) => Ref;
  /** The one instance for this key in this pool. It is made on first use, since an unused one breaks schema rules. */
  shared: (pool: string | object, key: unknown, make: () => EntityRecord | Ref) => Ref;
}

/** How one kind of node is written to a STEP file and read from it. Export, import and editing all follow from it. */
export interface Topic<N extends Node> {
  nodes: (model: Model) => readonly N[];
  /** What to write, in the order in which the rows are to be read back. The default is `nodes`. */
  writeOrder?: (model: Model) => readonly Node[];
  /** Whether the nodes refer to each other in any order and to any depth, and so must all be numbered first. */
  hasCycles?: boolean;
  /** Whether the node's own instance must stand after the others in the file. */
  comesLast?: (node: N) => boolean;
  /** The node's own instance. A node that needs none returns a reference to the instance that stands for it. */
  record: (node: N, writer: Writer) => EntityRecord | Ref;
  attachments?: (node: N, self: Ref, writer: Writer) => Attachments | undefined;
  /** Adds the rows that a file has for these nodes. It is absent where another topic reads them along with its own. */
  read?: (reader: Reader) => void;
  /** The instances that an imported node stands for, or none if import filled it in. The default is its row's. */
  instances?: (node: N, reader: Reader) => readonly number[];
  /**
   * How an edit recognises a node that does not map to exactly one row: by any of `rows`, and by `name` where several
   * nodes share those rows.
   */
  identity?: (node: N) => { rows: readonly Row[]; name: string };
}

export type Topics = { [Kind in Node['is']]: Topic<Extract<Node, { is: Kind }>> };

/** A blank cell as an optional attribute, which is written as `$`. */
export const optional = (text: string): string | null => (text === '' ? null : text);
