import { obtain } from '../collections/multimap';
import type { RowPair } from '../diff/changes';
import { pairByOrigin } from '../diff/origins';
import type { Topic } from '../mapping/topic';
import { ALL_TOPICS } from '../mapping/topics';
import { rowOf, type Model, type Node, type ShapeOwner } from '../model/model';
import { shapeOf } from '../model/resolver';
import type { Row } from '../sheets/book';

const isShapeOwner = (node: Node): node is ShapeOwner =>
  node.is === 'definition' || node.is === 'usage' || node.is === 'object';

/** A topic's nodes in the model and in the edited workbook. */
export interface TopicNodes {
  before: readonly Node[];
  after: readonly Node[];
}

/** Which rows and nodes of the edited workbook are which of the model's. */
export class Matching {
  readonly rows: RowPair[];
  readonly topics: TopicNodes[] = [];
  private readonly oldRows = new Map<Row | undefined, Row | undefined>();
  private readonly olds = new Map<Node, Node>();
  private readonly currents = new Map<Node, Node>();

  constructor(old: Model, edited: Model) {
    this.rows = pairByOrigin(old, edited);
    for (const [before, after] of this.rows) if (after) this.oldRows.set(after, before);
    for (const topic of ALL_TOPICS) {
      const nodes = { before: topic.nodes(old), after: topic.nodes(edited) };
      if (nodes.after[0]?.is !== 'shape')
        this.pairNodes(nodes, topic.identity ?? ((node) => ({ rows: [rowOf(node)!], name: '' })));
      this.topics.push(nodes);
    }
  }

  private pairNodes({ before, after }: TopicNodes, identity: NonNullable<Topic<Node>['identity']>): void {
    const byRow = new Map<Row | undefined, Map<string, Node>>();
    for (const node of before) {
      const { rows, name } = identity(node);
      for (const row of rows.length > 0 ? rows : [undefined])
        obtain(byRow, row, () => new Map<string, Node>()).set(name, node);
    }
    const rivalsOf = (rows: readonly Row[]) =>
      rows.flatMap((row) => (this.oldRows.get(row) && byRow.get(this.oldRows.get(row))) ?? []);
    for (const node of after) {
      const { rows, name } = identity(node);
      for (const rivals of rows.length > 0 ? rivalsOf(rows) : [byRow.get(undefined)])
        this.pair(rivals?.get(name), node);
    }
    for (const node of after) {
      for (const rivals of this.olds.has(node) ? [] : rivalsOf(identity(node).rows))
        rivals.forEach((old) => this.pair(old, node));
    }
  }

  private pair(old: Node | undefined, node: Node): void {
    if (!old || this.olds.has(node) || this.currents.has(old)) return;
    this.olds.set(node, old);
    this.currents.set(old, node);
    // A shape goes with its owner, though only one side may speak of it.
    if (isShapeOwner(old) && isShapeOwner(node) && (old.shape ?? node.shape)) this.pair(shapeOf(old), shapeOf(node));
  }

  /** The node then counts as new, and what it was as removed. */
  unpair(node: Node): void {
    this.currents.delete(this.olds.get(node)!);
    this.olds.delete(node);
  }

  oldOf<N extends Node>(node: N): N | undefined {
    return this.olds.get(node) as N | undefined;
  }

  currentOf<N extends Node>(old: N): N | undefined {
    return this.currents.get(old) as N | undefined;
  }
}
