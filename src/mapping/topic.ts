import type { Model, Node } from '../model/model';
import type { Ref } from '../part21/values';
import type { Row } from '../sheets/book';
import type { EntityRecord } from './entities';
import type { Protocol } from './protocol';
import type { Reader } from './reader';

/** Records that point at an instance to say more of it, by what they say. The reader uses the same names. */
export type Attachments = Record<string, EntityRecord[] | undefined>;

/** What a topic describes its nodes to. One writes a file; another lets an edit compare a node with what it was. */
export interface Writer {
  readonly protocol: Protocol;
  /** Whether the protocol has what AP214 lacks: see docs/mapping.md. */
  readonly isAp242: boolean;
  /** The file is to show CAD viewers its tree: see forms/cad-tree.ts. */
  readonly hasTree?: boolean;
  /** A number that no other instance will be given, to serve as a serial. */
  readonly nextId: number;
  /** The instance of a node. */
  ref: (node: Node) => Ref;
  /** An instance that is part of the one being described, and the records that point at it. */
  add: (record: EntityRecord, attached?: (self: Ref) => EntityRecord[]) => Ref;
  /** One instance for each key of a pool. It is made on first use, since an unused one breaks the schema's rules. */
  shared: (pool: string | object, key: unknown, make: () => EntityRecord | Ref) => Ref;
}

/** One kind of node in a STEP file. Export, import and the editing of a model all follow from it. */
export interface Topic<N extends Node> {
  nodes: (model: Model) => readonly N[];
  /** What to write, in the order in which the rows are to come back. The nodes by default. */
  sequence?: (model: Model) => readonly Node[];
  /** The nodes refer to each other in any order and to any depth. */
  hasCycles?: boolean;
  /** The node's own instance must stand after the others in the file. */
  comesLast?: (node: N) => boolean;
  /** The node's own instance, or the one that says all that it has to say. */
  record: (node: N, writer: Writer) => EntityRecord | Ref;
  attachments?: (node: N, self: Ref, writer: Writer) => Attachments | undefined;
  /** Adds the rows that a file has for these nodes, unless another topic finds them along with its own. */
  read?: (reader: Reader) => void;
  /** The instances that an imported node stands for, none if import only filled it in. Its row's by default. */
  instances?: (node: N, reader: Reader) => readonly number[];
  /** For a node that is not just one row: it is known again by any of these rows, and among rivals by its name. */
  identity?: (node: N) => { rows: readonly Row[]; name: string };
}

export type Topics = { [Kind in Node['is']]: Topic<Extract<Node, { is: Kind }>> };

export const optional = (text: string): string | null => (text === '' ? null : text);
