import { groupBy } from '../collections/multimap';
import { Pairing } from '../match/pairing';
import { partsOf, type Part } from '../match/parts';
import { matchRevision } from '../match/revision';
import type { Model } from '../model/model';
import type { Outline } from '../model/outline';
import { fieldsOf, rowsOf, type Book, type Row, type RowOf } from '../sheets/book';
import { withRenames } from '../sheets/renames';
import { DATA_SHEETS, SHEETS, specOf } from '../sheets/sheets';
import { canonicalBook } from './canonical';
import { pairRows, signatureOf, toChanges, type Change, type RowPair } from './changes';
import { pairByOrigin } from './origins';

/** A usage with a position is that position, whatever stands in it. */
function keyColumns(row: Row): readonly string[] {
  const { key } = specOf(row.layout.sheet);
  if (row.layout.sheet !== 'usages') return key;
  return key.filter((column) => column !== 'code' && (column !== 'component' || fieldsOf(row).position === ''));
}

const isDate = ({ parameter }: RowOf<'title'>) => parameter === 'Дата';

/** Pairs the rows of two canonical books by what they say. */
export function pairBooks(before: Book, after: Book): RowPair[] {
  const keys = [(row: Row) => signatureOf(row), (row: Row) => signatureOf(row, keyColumns(row))];
  return DATA_SHEETS.flatMap((sheet) => pairRows(rowsOf(before, sheet), rowsOf(after, sheet), keys));
}

/** One side of a comparison. */
export interface Compared {
  model: Model;
  /** For a STEP file. */
  outlines?: ReadonlyMap<Row, Outline>;
}

/** With no geometry, a product is known by what is said of it. */
function withContents(parts: Part[], { values }: Model): Part[] {
  const said = groupBy(values, ({ row }) => row.product);
  for (const part of parts) {
    const texts = (said.get(part.id) ?? []).map(({ row }) => `${row.name}=${row.value}`);
    if (part.product.row.description !== '') texts.push(part.product.row.description);
    Object.assign(part, {
      shape: texts.length > 0 ? texts.sort().join() : undefined,
      places: undefined,
      isIdDerived: false,
    });
  }
  return parts;
}

/** `isTied`: one is a workbook that came from the other, or both came from one model, so `#` tells which product is which. */
function pairProducts(first: Compared, second: Compared, isTied: boolean): Pairing {
  const hasShapes = [first, second].every(({ outlines }) =>
    [...(outlines?.values() ?? [])].some(({ shape, places }) => shape ?? places),
  );
  const [ours, theirs] = [first, second].map(({ model, outlines }) =>
    hasShapes ? partsOf(model, outlines) : withContents(partsOf(model), model),
  ) as [Part[], Part[]];
  const pairing = new Pairing(ours, theirs);
  const parts = new Map<Row | undefined, Part>([...ours, ...theirs].map((part) => [part.product.row, part]));
  for (const [before, after] of isTied ? pairByOrigin(first.model, second.model) : [])
    if (parts.has(before) && parts.has(after)) pairing.settle(parts.get(after)!, parts.get(before));
  // What nothing tells apart is taken as it is numbered.
  pairing.by(({ id, name, shape, places }) => [id, name, shape, places].join('\0'));
  if (!hasShapes) pairing.by(({ id }) => id);
  if (ours.length > 1 || hasShapes) matchRevision(pairing);
  else pairing.by(({ name }) => name);
  pairing.by(({ id }) => id);
  return pairing;
}

const reshaped = ({ id }: Part): Change => ({
  change: 'changed',
  sheet: SHEETS.products.name,
  key: { [SHEETS.products.columns.id.header]: id },
  cells: [{ column: 'Геометрия', old: 'прежняя', new: 'изменена' }],
});

/**
 * A renamed product is one change. A STEP file's date says when it was written, not what it holds, so it counts only
 * between two workbooks that give one.
 */
export function diffModels(first: Compared, second: Compared, isTied: boolean): Change[] {
  const [before, after] = [canonicalBook(first.model.book), canonicalBook(second.model.book)];
  if (first.outlines ?? second.outlines ?? !(before.title.some(isDate) && after.title.some(isDate)))
    for (const book of [before, after]) book.title = book.title.filter((row) => !isDate(row));
  const pairing = pairProducts(first, second, isTied);
  // The rows of a product that is gone are not those of another that now has its designation.
  const taken = new Set(pairing.theirs.map(({ id }) => id));
  const names = new Map(
    pairing.ours.flatMap((part) => {
      const id = pairing.partnerOf(part)?.id ?? (taken.has(part.id) ? `${part.id} (прежнее)` : part.id);
      return id === part.id ? [] : [[part.id, id] as const];
    }),
  );
  const { products, ...rest } = before;
  const renamed = Object.fromEntries(
    Object.entries(rest).map(([sheet, rows]) => [sheet, (rows as Row[]).map((row) => withRenames(row, names))]),
  );
  const originals = new Map<Row | undefined, Row>(
    products.map((row) => [{ ...row, id: names.get(row.id) ?? row.id }, row]),
  );
  const pairs = pairBooks({ ...renamed, products: [...originals.keys()] } as Book, after).map(([old, row]): RowPair => [
    originals.get(old) ?? old,
    row,
  ]);
  const isReshaped = (part: Part) => part.shape !== (pairing.partnerOf(part) ?? part).shape;
  const hasGeometry = (side: Compared) => [...(side.outlines?.values() ?? [])].some(({ shape }) => shape);
  return [
    ...toChanges(pairs, keyColumns),
    ...(hasGeometry(first) && hasGeometry(second) ? pairing.ours.filter(isReshaped).map(reshaped) : []),
  ];
}
