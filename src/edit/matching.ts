import { cellIn, pairRows, signatureOf, type RowPair } from '../diff/changes';
import type { Definition, Document, Model, Node, Version } from '../model/model';
import { rowsOf, type Row } from '../sheets/book';
import { SHEET_IDS, specOf } from '../sheets/sheets';

/** Of a row and its copies, the original is the one that has changed least, its key above all. */
function likeness(a: Row, b: Row): number {
  const { key, columns } = specOf(a.layout.sheet);
  return Object.keys(columns).reduce(
    (sum, column) => sum + (cellIn(a, column) === cellIn(b, column) ? (key.includes(column) ? 10 : 1) : 0),
    0,
  );
}

/** Content goes before ties, so that rows which were sorted without their hidden column are not taken for edits. */
const ROW_KEYS = [
  (row: Row) => row.tie + signatureOf(row),
  (row: Row) => signatureOf(row),
  (row: Row) => row.tie || undefined,
  (row: Row) => signatureOf(row, specOf(row.layout.sheet).key),
];

/** Which rows and nodes of the edited workbook are which of the model's. */
export class Matching {
  readonly rows: RowPair[];
  /** From each node of the edited workbook to the model's, and back. */
  readonly before = new Map<Node, Node>();
  readonly after = new Map<Node, Node>();
  private readonly oldRows = new Map<Row | undefined, Row | undefined>();

  constructor(old: Model, edited: Model) {
    this.rows = SHEET_IDS.flatMap((sheet) =>
      pairRows(rowsOf(old.book, sheet), rowsOf(edited.book, sheet), ROW_KEYS, likeness),
    );
    for (const [before, after] of this.rows) if (after) this.oldRows.set(after, before);
    for (const list of [
      'products',
      'versions',
      'definitions',
      'usages',
      'objects',
      'elements',
      'types',
      'links',
      'relations',
      'values',
    ] as const) {
      const byRow = new Map<Row | undefined, Node>(old[list].flatMap((node) => (node.row ? [[node.row, node]] : [])));
      for (const node of edited[list]) this.pair(byRow.get(this.oldRows.get(node.row)), node);
    }
    for (const version of edited.versions) this.pairDefinitions(version);
    for (const definition of edited.definitions) this.pair(this.oldOf(definition)?.shape, definition.shape);
    this.pairDocuments(old.documents, edited.documents);
  }

  pair(before: Node | undefined, after: Node | undefined): void {
    if (!before || !after || this.before.has(after) || this.after.has(before)) return;
    this.before.set(after, before);
    this.after.set(before, after);
  }

  unpair(after: Node): void {
    this.after.delete(this.before.get(after)!);
    this.before.delete(after);
  }

  oldOf<N extends Node>(node: N): N | undefined {
    return this.before.get(node) as N | undefined;
  }

  /** A definition that has no row on one side is known by its context, or by being the only one left. */
  private pairDefinitions(version: Version): void {
    const old = this.oldOf(version)?.definitions ?? [];
    for (const definition of version.definitions)
      this.pair(
        old.find(({ context }) => context === definition.context),
        definition,
      );
    const left = (definitions: Definition[], paired: Map<Node, Node>) =>
      definitions.filter((each) => !paired.has(each));
    const [before, after] = [left(old, this.after), left(version.definitions, this.before)];
    if (before.length === 1 && after.length === 1) this.pair(before[0], after[0]);
  }

  /** Where one of a document's rows was given another designation, the document stays with the others. */
  private pairDocuments(old: Document[], edited: Document[]): void {
    const byRow = new Map<Row | undefined, Document>(
      old.flatMap((document) => document.rows.map((row) => [row, document])),
    );
    const sources = (document: Document) => document.rows.flatMap((row) => byRow.get(this.oldRows.get(row)) ?? []);
    for (const document of edited)
      this.pair(
        sources(document).find(({ row }) => row.id === document.row.id),
        document,
      );
    for (const document of edited) for (const source of sources(document)) this.pair(source, document);
  }
}
