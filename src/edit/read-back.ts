// Before a file is handed over it is read again, and compared with the workbook.
import { canonicalBook } from '../diff/canonical';
import { cellIn } from '../diff/changes';
import { pairBooks } from '../diff/diff';
import { readRows } from '../mapping/read';
import { BROKEN } from '../part21/instance-index';
import type { Instances } from '../part21/instances';
import { Printer } from '../part21/printer';
import { StepFile } from '../part21/step-file';
import type { Instance } from '../part21/values';
import type { Finding } from '../problems/finding';
import { cellAt, rowsOf, type Book, type Row } from '../sheets/book';
import { columnsOf, SHEET_IDS } from '../sheets/sheets';
import { fitToCells } from '../sheets/write-book';
import type { Draft } from './draft';
import type { Edit } from './edit';
import { nameOf, notReadBack, placeIn } from './problems';

/**
 * The file that a draft gives, with no copy of its geometry: the changed instances are printed and parsed as a file of
 * their own, and laid over the model's.
 */
export class DraftFile implements Instances {
  readonly header: Instances['header'];
  readonly count: number;
  private readonly changed: StepFile;
  /** Where `changed` has each instance that does not stand at its position in the model's file. -1 if it is gone. */
  private readonly replaced = new Map<number, number>();
  private readonly appended: number;

  constructor(
    private readonly draft: Draft,
    encoding?: string,
  ) {
    const { file, changes, last } = draft;
    const printer = new Printer();
    printer.begin([...draft.header].map(([entity, values]) => ({ entity, values })));
    const appended = draft.appended();
    const inPlace = [...changes].flatMap(([id, instance]) =>
      instance && !draft.isNew(id) && !last.has(id) ? instance : [],
    );
    for (const instance of [...appended, ...inPlace]) printer.instance(instance);
    printer.end();
    this.changed = new StepFile(printer.toBytes(), encoding);
    this.header = new Map([...file.header, ...this.changed.header]);
    this.appended = appended.length;
    this.count = file.count + appended.length;
    for (const id of [...changes.keys(), ...last])
      this.replaced.set(file.positionOf(id), last.has(id) ? -1 : this.changed.positionOf(id));
  }

  private placeInChanged(position: number): number | undefined {
    const { count } = this.draft.file;
    return position >= count ? position - count : this.replaced.get(position);
  }

  entityAt(position: number): string {
    const at = this.placeInChanged(position);
    return at === undefined ? this.draft.file.entityAt(position) : at < 0 ? BROKEN : this.changed.entityAt(at);
  }

  positionOf(id: number): number {
    const at = this.changed.positionOf(id);
    if (at >= 0 && at < this.appended) return this.draft.file.count + at;
    return at < 0 && this.draft.changes.has(id) ? -1 : this.draft.file.positionOf(id);
  }

  parse(position: number): Instance | undefined {
    const at = this.placeInChanged(position);
    return at === undefined ? this.draft.file.parse(position) : at < 0 ? undefined : this.changed.parse(at);
  }
}

export function readBack({ draft, base: { fingerprint } }: Edit): Book {
  const { format, encoding, layout } = fingerprint;
  const { book } = readRows(new DraftFile(draft, encoding), {
    format,
    isQuiet: layout === 'flat',
    isWritten: (id) => draft.changes.has(id),
  });
  fitToCells(book);
  return book;
}

/** The cells that import worked out and nobody edited, but that now come back otherwise. */
export function shiftedCells({ base, matching, unsettled }: Edit, back: Book): [Row, string][] {
  const edited = new Map(matching.rows);
  const keysOf = (row: Row) => [`${row.layout.sheet} ${row.origin}`, `${row.layout.sheet} ${row.instances?.[0]}`];
  const rows = new Map(
    SHEET_IDS.flatMap((sheet) =>
      rowsOf(back, sheet)
        .toReversed()
        .flatMap((row) => keysOf(row).map((key) => [key, row] as const)),
    ),
  );
  return base.reader.trace.derived.filter(([row, column]) => {
    const [typed, found] = [
      edited.get(row),
      keysOf(row)
        .map((key) => rows.get(key))
        .find(Boolean),
    ];
    if (!typed || unsettled.get(row)?.includes(column)) return false;
    return (
      [null, cellIn(row, column)].includes(cellIn(typed, column)) &&
      (!found || cellIn(found, column) !== cellIn(row, column))
    );
  });
}

/** An error for each row that does not come back as it was typed. */
export function unexplained({ edited: { book } }: Edit, back: Book): Finding[] {
  const [wanted, found] = [canonicalBook(book), canonicalBook(back)];
  // A parameter with no row, and an empty date, leave the header as it is.
  const stated = book.title
    .filter(({ parameter, value }) => parameter !== 'Дата' || value !== '')
    .map(({ parameter }) => parameter);
  found.title = found.title.filter(({ parameter }) => stated.includes(parameter));
  return pairBooks(wanted, found).flatMap(([typed, read]) => {
    const row = (typed ?? read)!;
    const [column] = columnsOf(row.layout.sheet).find(([key]) => cellIn(typed, key) !== cellIn(read, key)) ?? [];
    if (column === undefined) return [];
    if (typed && read)
      return notReadBack(cellAt(typed, column), { fate: 'changed', text: String(cellIn(read, column) ?? '') });
    return notReadBack(placeIn(book, row), { fate: typed ? 'lost' : 'extra', text: nameOf(row) });
  });
}
