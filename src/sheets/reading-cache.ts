import { parseArea, type Sheet } from '../grid/grid';
import type { Finding } from '../problems/finding';
import type { Row, RowOf } from './book';
import { readSheet, type SheetReading } from './read-sheet';
import type { SheetId } from './sheets';

type Types = readonly RowOf<'types'>[];

interface Remembered {
  sheet: Sheet;
  types: Types;
  reading: SheetReading;
}

/** Beyond this share of a sheet, reading all of it is as quick. */
const MAX_CHANGED_SHARE = 0.25;

const rowOf = ({ place }: Finding) => parseArea(place.cell ?? '')?.top ?? -1;

function changedRows({ rows: before }: Sheet, { rows: after }: Sheet): number[] {
  const changed: number[] = [];
  for (let at = 0; at < Math.max(before.length, after.length); at++) if (before[at] !== after[at]) changed.push(at);
  return changed;
}

/** Only the first product of a designation stands for rows of other sheets, so all that share one are read together. */
function addNamesakes(indices: Set<number>, earlier: Row[], fresh: Row[]): void {
  const idOf = (row: Row) => (row as RowOf<'products'>).id;
  const ids = new Set([...earlier.filter(({ index }) => indices.has(index)), ...fresh].map(idOf));
  for (const row of earlier) if (ids.has(idOf(row))) indices.add(row.index);
}

/** The earlier reading, with these rows and the header as the fresh one has them. */
function spliced(earlier: SheetReading, fresh: SheetReading, indices: Set<number>): SheetReading {
  const splice = <R extends Row>(old: R[], own: R[]) =>
    old
      .filter(({ index }) => !indices.has(index))
      .concat(own)
      .sort((a, b) => a.index - b.index);
  const [old, own] = [earlier.short, fresh.short];
  return {
    layout: fresh.layout,
    rows: splice(earlier.rows, fresh.rows),
    short: old &&
      own && {
        versions: splice(old.versions, own.versions),
        usages: splice(old.usages, own.usages),
        documents: splice(old.documents, own.documents),
        properties: splice(old.properties, own.properties),
      },
    findings: earlier.findings
      .filter((each) => rowOf(each) > fresh.layout.headerRow && !indices.has(rowOf(each)))
      .concat(fresh.findings)
      .sort((a, b) => rowOf(a) - rowOf(b)),
  };
}

/** Nothing where the change bears on other rows: through the header, a merged cell or the sheet's width. */
function reread(id: SheetId, sheet: Sheet, { sheet: before, types, reading }: Remembered): SheetReading | undefined {
  const changed = changedRows(before, sheet);
  if (changed.length === 0 && before.merges === sheet.merges) return reading;
  const first = reading.rows[0]?.index ?? Infinity;
  const hasMerges = before.merges.length + sheet.merges.length > 0;
  if (hasMerges || changed[0]! <= first || changed.length > sheet.rows.length * MAX_CHANGED_SHARE) return undefined;
  // Whichever row is read first may be taken for the numbering of the columns.
  const indices = new Set([first, ...changed]);
  if (reading.short) addNamesakes(indices, reading.rows, readSheet(id, sheet, types, indices).rows);
  const fresh = readSheet(id, sheet, types, indices);
  const isAlike = fresh.layout.width === reading.layout.width && fresh.layout.headerRow === reading.layout.headerRow;
  return isAlike ? spliced(reading, fresh, indices) : undefined;
}

/** Reads a row once for as long as its cells are the same array, which is what makes a live recheck quick. */
export class ReadingCache {
  private readonly latest = new Map<SheetId, Remembered>();

  read(id: SheetId, sheet: Sheet, types: Types): SheetReading {
    const known = this.latest.get(id);
    const isSame =
      known?.sheet.name === sheet.name &&
      known.sheet.untyped === sheet.untyped &&
      (known.types === types || known.types.length + types.length === 0);
    const reading = (isSame && reread(id, sheet, known)) || readSheet(id, sheet, types);
    this.latest.set(id, { sheet: { ...sheet, rows: sheet.rows.slice() }, types, reading });
    return reading;
  }
}
