// A workbook can say one thing in many ways: a default typed or left blank, `kg` or `кг`, a list in any order.
// Books are compared in a canonical form, in which each thing is said in one way.
import { link } from '../model/link';
import type { Model } from '../model/model';
import { addRow, emptyBook, fieldsOf, isList, rowsOf, type Book, type Row } from '../sheets/book';
import { columnsOf, DATA_SHEETS } from '../sheets/sheets';
import { parseTimestamp } from '../sheets/parse-timestamp';
import { DESIGN_CONTEXT, SOURCE_FILE_PARAMETER } from '../sheets/vocabulary';
import { parseUnit } from '../units/unit';

/** The book in such a form that two books that mean the same have the same rows. */
export function canonicalBook(source: Book): Book {
  const { model, rows } = canonicalRows(source);
  const book = emptyBook();
  for (const row of rows.values()) rowsOf(book, row.layout.sheet).push(row);
  const resolvedRows = new Set(model.definitions.map(({ row }) => row));
  const unresolvedRows = source.definitions.filter((row) => !resolvedRows.has(row));
  return { ...book, definitions: [...definitionRows(model), ...unresolvedRows], title: titleRows(source) };
}

/** The canonical copy of each row of a book, by the row. A row that adds nothing to the model has none. */
export function canonicalRows(source: Book): { model: Model; rows: Map<Row, Row> } {
  const model = link(source, { isForComparison: true });
  const rows = new Map<Row, Row>();
  for (const sheet of DATA_SHEETS) {
    const listAndUnitColumns = columnsOf(sheet).filter(([, { kind, from }]) => kind === 'list' || from === 'units');
    for (const row of rowsOf(source, sheet)) {
      const canonicalCells = model.canonicalCells.get(row);
      if (canonicalCells === null) continue;
      const copy = { ...row, ...canonicalCells };
      for (const [column] of listAndUnitColumns) normalizeListOrUnit(copy, column);
      rows.set(row, copy);
    }
  }
  return { model, rows };
}

function normalizeListOrUnit(row: Row, column: string): void {
  const fields = fieldsOf(row);
  const field = fields[column];
  if (isList(field)) fields[column] = field.toSorted();
  else if (field) fields[column] = parseUnit(String(field)).symbol;
}

/** A row for each definition except a version's default one, whether or not the workbook has a row for it. */
function definitionRows({ definitions }: Model): Book['definitions'] {
  const book = emptyBook();
  for (const { row, version, context } of definitions) {
    const { stage = '', code = '', description = '', contextName = '' } = row ?? {};
    // An empty Стадия means `design`.
    const details = { stage: stage === 'design' ? '' : stage, code, description, contextName };
    const hasDetails = Object.values(details).some((text) => text !== '');
    const isDefault = version.definitions.length === 1 && context === DESIGN_CONTEXT && !hasDetails;
    if (isDefault) continue;
    const key = { product: version.product.row.id, version: version.row.id, context };
    const added = addRow(book, 'definitions', { ...key, ...details });
    // A finding about the canonical row must point at the cells of the typed one.
    if (row) Object.assign(added, { layout: row.layout, index: row.index, origin: row.origin });
  }
  return book.definitions;
}

function titleRows({ title }: Book): Book['title'] {
  return title
    .filter(({ parameter, value }) => value !== '' && parameter !== SOURCE_FILE_PARAMETER)
    .map((row) => (row.parameter === 'Дата' ? { ...row, value: parseTimestamp(row.value) ?? row.value } : row));
}
