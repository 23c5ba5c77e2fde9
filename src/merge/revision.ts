// The edits made to one export of a model are carried onto the next: a three-way merge, made in the workbook's own cells.
import { groupBy } from '../collections/multimap';
import { cellValue, pairRows, rowSignature } from '../diff/changes';
import { pairByOrigin } from '../diff/origins';
import { address, type Grid, type Scalar } from '../grid/grid';
import { Pairing } from '../match/pairing';
import { partsOf, type Part } from '../match/parts';
import { matchRevision } from '../match/revision';
import type { Model } from '../model/model';
import type { ProductOutline } from '../model/outline';
import { blankRow, fieldsOf, type FieldValues, type Row, type RowOf } from '../sheets/book';
import { NO_GEOMETRY, stampOf } from '../sheets/geometry-stamp';
import { columnsOf, DATA_SHEETS, specOf, versionColumns, type SheetId } from '../sheets/sheets';
import { isSameMeasure, measureColumns } from '../sheets/values';
import { WorkbookEditor } from '../sheets/writer/editor';
import { reportConflicts, type Conflict } from './conflicts';
import { describeRow, keyOf, neutralRows, ownCells, productsIn } from './neutral';
import { editWithoutPart, merged, newsOf } from './problems';
import { reportDoubts, settle, type Matches, type Merger } from './settle';

/** A model's file as import reads it. */
export interface Imported {
  model: Model;
  outlines: ReadonlyMap<Row, ProductOutline>;
}

const SET_ASIDE = 'Правки без изделия';

const usageKey = (row: Row, ...more: string[]) =>
  row.layout.sheet === 'usages' ? rowSignature(row, ['assembly', 'context', 'component', 'type', ...more]) : undefined;

/** A usage's code and a lone version's name are the CAD system's to change. */
const ROW_KEYS = [
  (row: Row) => rowSignature(row),
  (row: Row) => usageKey(row, 'position', 'note') ?? keyOf(row),
  (row: Row) => usageKey(row) ?? (row.layout.sheet === 'versions' ? rowSignature(row, ['product']) : undefined),
];

/** The designation that each product of the three books is to have. */
function finalNames(pairing: Pairing, typed: Map<Row | undefined, Row | undefined>) {
  const [old, book, next] = [new Map<string, string>(), new Map<string, string>(), new Map<string, string>()];
  for (const part of pairing.ours) {
    const own = (typed.get(part.product.row) as RowOf<'products'> | undefined)?.id ?? part.id;
    const partner = pairing.partnerOf(part);
    // What is gone takes a name that no cell can have, so that nothing is taken for it.
    const id = partner ? (own === part.id ? partner.id : own) : `\0${own}`;
    old.set(part.id, id);
    if (typed.get(part.product.row) && id !== own) book.set(own, id);
    if (partner) next.set(partner.id, id);
  }
  return { old, book, next };
}

/** Notes each product's geometry in the next revision, so that values computed from the old one do not pass for current. */
function noteGeometry(
  { book }: Model,
  pairing: Pairing,
  typed: Map<Row | undefined, Row | undefined>,
  editor: WorkbookEditor,
): void {
  const measured = new Set(book.properties.filter(stampOf).map(({ product }) => product));
  for (const part of pairing.ours) {
    const row = typed.get(part.product.row) as RowOf<'products'> | undefined;
    const next = pairing.partnerOf(part);
    if (!row || !next) continue;
    const { geometry, hasBodies } = next.product.row.notes ?? {};
    editor.setNotes(row, { geometry: measured.has(row.id) ? (next.shape ?? NO_GEOMETRY) : geometry, hasBodies });
  }
}

const isGone = (row: Row) => productsIn(row).some((id) => id.startsWith('\0'));

/** The columns of a sheet as they are merged: figures together with their unit, and every other alone. */
function columnGroups(sheet: SheetId): (readonly string[])[] {
  const measure = measureColumns(sheet);
  const others = columnsOf(sheet).flatMap(([column]) => (measure.includes(column) ? [] : [[column]]));
  return measure.length > 0 ? [...others, measure] : others;
}

const isSameIn = (columns: readonly string[], first: Row, second: Row) =>
  columns.every((column) => cellValue(first, column) === cellValue(second, column));

class RevisionMerge {
  readonly conflicts: Conflict[] = [];
  readonly setAside: (Scalar | undefined)[][] = [];

  constructor(
    readonly editor: WorkbookEditor,
    private readonly versionOf: Parameters<typeof ownCells>[1],
  ) {}

  /** Cells that nobody edited follow the designer. */
  carry(row: Row, typed: Row, old: Row, next: Row): void {
    const cells: FieldValues = {};
    const theirs = ownCells(next, this.versionOf);
    for (const columns of columnGroups(row.layout.sheet)) {
      if (isSameIn(columns, next, old) || isSameIn(columns, next, typed)) continue;
      const designers = Object.fromEntries(columns.map((column) => [column, theirs[column]]));
      if (isSameIn(columns, typed, old)) Object.assign(cells, designers);
      // The designer may only have restated the old value, or the typed one, in another unit.
      else if (columns.length === 1 || !(isSameMeasure(next, old) || isSameMeasure(next, typed)))
        this.conflicts.push({ row, column: columns[0]!, theirs: designers });
    }
    this.keep(row, typed, cells);
    this.editor.setOrigin(row, next.origin);
  }

  /** A row that the designer has added. */
  add(next: Row): void {
    const row = this.editor.add(next.layout.sheet, ownCells(next, this.versionOf), next.origin);
    if (next.notes) this.editor.setNotes(row, next.notes);
  }

  /** A row that names its product's only version follows that version's name. */
  keep(row: Row, typed: Row, cells: FieldValues = {}): void {
    const { sheet, inline } = row.layout;
    // An inline row has no cell for a version, and follows its product's.
    const columns = sheet === 'versions' || inline ? [] : versionColumns(sheet);
    for (const [column, product] of columns) {
      const [own, version] = [fieldsOf(row)[column], this.versionOf(fieldsOf(typed)[product] as string)];
      if (own !== '' && version?.isSole && version.id !== own) cells[column] = version.id;
    }
    if (Object.keys(cells).length > 0) this.editor.set(row, cells);
  }

  /** What was typed in a row that has to go is kept on a sheet of its own. */
  drop(row: Row, typed: Row, old: Row | undefined): void {
    const { sheet, name } = row.layout;
    const edited = columnsOf(sheet)
      .map(([column]) => column)
      .filter((column) => !old || cellValue(old, column) !== cellValue(typed, column));
    this.editor.clear(row);
    if (edited.length === 0) return;
    const text = describeRow(row, [...new Set([...specOf(sheet).key, ...edited])]);
    this.setAside.push([name, row.index + 1, text]);
  }
}

export function mergeRevision(
  book: { model: Model; grid: Grid },
  old: Imported,
  next: Imported,
  matches: Matches,
): Merger {
  const pairs = pairByOrigin(old.model, book.model);
  const typedOf = new Map(pairs);
  const idOf = ({ product, id }: Part) => (typedOf.get(product.row) as RowOf<'products'> | undefined)?.id ?? id;
  const pairing = new Pairing(partsOf(old.model, old.outlines), partsOf(next.model, next.outlines));
  settle(pairing, matches, idOf);
  const doubts = matchRevision(pairing);

  const names = finalNames(pairing, typedOf);
  const [olds, typeds, nexts] = [
    neutralRows(old.model, names.old),
    neutralRows(book.model, names.book),
    neutralRows(next.model, names.next),
  ];
  const bySheet = (rows: Map<Row, Row>) => groupBy(rows.values(), ({ layout }) => layout.sheet);
  const [before, after] = [bySheet(olds), bySheet(nexts)];
  const successions = DATA_SHEETS.flatMap((sheet) =>
    pairRows(before.get(sheet) ?? [], after.get(sheet) ?? [], ROW_KEYS),
  );
  const successors = new Map(successions);

  // The designer's name for a version holds, unless another was typed.
  const versions = groupBy([...(after.get('versions') ?? [])] as RowOf<'versions'>[], ({ product }) => product);
  for (const [was, is] of pairs) {
    const typed = is && (typeds.get(is) as RowOf<'versions'> | undefined);
    if (typed?.layout.sheet !== 'versions' || (was && cellValue(was, 'id') === typed.id)) continue;
    versions.set(
      typed.product,
      was && versions.get(typed.product)?.length === 1 ? [typed] : [...(versions.get(typed.product) ?? []), typed],
    );
  }
  const versionOf = (id: string) =>
    versions.get(id) && { id: versions.get(id)![0]!.id, isSole: versions.get(id)!.length === 1 };

  const merge = new RevisionMerge(new WorkbookEditor(book.model), versionOf);
  merge.editor.rename(names.book);
  noteGeometry(book.model, pairing, typedOf, merge.editor);
  for (const [source, row] of pairs) {
    const [was, typed] = [source && olds.get(source), row && typeds.get(row)];
    const successor = was && successors.get(was);
    if (!row || !typed) continue;
    const isRenamed = was && row.layout.sheet === 'products' && cellValue(source, 'id') !== cellValue(row, 'id');
    if (isGone(typed) || (was && !successor)) merge.drop(row, typed, isRenamed ? undefined : was);
    else if (was && successor) merge.carry(row, typed, was, successor);
    else {
      merge.keep(row, typed);
      merge.editor.setOrigin(row, '');
    }
  }
  const own = new Map([...typeds].map(([row, typed]) => [typed.layout.sheet + keyOf(typed), [row, typed] as const]));
  const deleted = new Set(
    pairs.flatMap(([source, row]) =>
      source?.layout.sheet === 'products' && !row ? cellValue(olds.get(source), 'id') : [],
    ),
  );
  for (const [was, row] of successions) {
    if (was || !row || productsIn(row).some((id) => deleted.has(id))) continue;
    // The designer may have added what was typed meanwhile: a material, say.
    const [twin, typed] = (row.layout.sheet !== 'usages' && own.get(row.layout.sheet + keyOf(row))) || [];
    if (twin && typed) merge.carry(twin, typed, blankRow(row.layout, 0), row);
    else merge.add(row);
  }

  const taken = new Set(book.grid.map(({ name }) => name));
  let sheet = SET_ASIDE;
  for (let serial = 2; taken.has(sheet); serial++) sheet = `${SET_ASIDE} ${serial}`;
  if (merge.setAside.length > 0)
    merge.editor.addSheet(sheet, [['Лист', 'Строка', 'Что было записано'], ...merge.setAside]);

  const { unsure, findings } = reportDoubts(doubts, idOf);
  const paired = pairing.ours.flatMap((part) =>
    pairing.partnerOf(part) ? [[part, pairing.partnerOf(part)!] as const] : [],
  );
  const added = pairing.theirs.filter((part) => !pairing.partnerOf(part)).map(({ id }) => id);
  const finalIds = (fits: (was: Part, is: Part) => boolean) =>
    paired.filter(([was, is]) => fits(was, is)).map(([was]) => names.old.get(was.id)!);
  const edits = merge.editor.finish();
  return {
    edits,
    unsure,
    findings: [
      merged({}, { matched: paired.length, added: added.length, unsure: unsure.length }),
      ...findings,
      ...newsOf({
        added,
        removed: pairing.ours.filter((part) => !pairing.partnerOf(part)).map(idOf),
        renamed: finalIds((was, is) => was.name !== is.name || (was.id !== is.id && !was.isIdDerived)),
        reshaped: finalIds((was, is) => was.shape !== is.shape),
      }),
      ...merge.setAside.map(([, , text], at) =>
        editWithoutPart({ sheet, cell: address(at + 1, 2) }, { text: String(text), sheet }),
      ),
      ...reportConflicts(merge.conflicts, merge.editor),
    ],
  };
}
