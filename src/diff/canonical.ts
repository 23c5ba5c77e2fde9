import { link } from '../model/link';
import type { Model } from '../model/model';
import type { Spellings } from '../model/resolver';
import { addRow, emptyBook, fieldsOf, rowsOf, type Book, type Row } from '../sheets/book';
import { columnsOf, DATA_SHEETS } from '../sheets/sheets';
import { parseTimestamp } from '../sheets/typed-text';
import { DESIGN_CONTEXT, FINGERPRINT } from '../sheets/vocabulary';
import { parseUnit } from '../units/unit';

/** A row for each definition but a version's default one, whether or not the workbook has a row for it. */
function definitionRows({ definitions }: Model): Book['definitions'] {
  const book = emptyBook();
  for (const { row, version, context } of definitions) {
    const { stage = '', code = '', description = '', contextName = '' } = row ?? {};
    const fields = { stage: stage === 'design' ? '' : stage, code, description, contextName };
    const isDefault =
      version.definitions.length === 1 &&
      context === DESIGN_CONTEXT &&
      Object.values(fields).every((text) => text === '');
    if (isDefault) continue;
    const added = addRow(book, 'definitions', {
      product: version.product.row.id,
      version: version.row.id,
      context,
      ...fields,
    });
    if (row) Object.assign(added, { layout: row.layout, index: row.index, origin: row.origin });
  }
  return book.definitions;
}

const titleRows = ({ title }: Book): Book['title'] =>
  title
    .filter(({ parameter, value }) => value !== '' && parameter !== FINGERPRINT)
    .map((row) => (row.parameter === 'Дата' ? { ...row, value: parseTimestamp(row.value) ?? row.value } : row));

/** Each row of a book with every default spelt out in one way. A row that adds nothing is absent. */
export function speltRows(source: Book): { model: Model; rows: Map<Row, Row> } {
  const spellings: Spellings = new Map();
  const model = link(source, { spellings });
  const rows = new Map<Row, Row>();
  for (const sheet of DATA_SHEETS) {
    const columns = columnsOf(sheet).filter(([, { kind, from }]) => kind === 'list' || from === 'units');
    for (const row of rowsOf(source, sheet)) {
      if (spellings.get(row) === null) continue;
      const spelt = { ...row, ...spellings.get(row) };
      const fields = fieldsOf(spelt);
      for (const [key] of columns) {
        const field = fields[key];
        fields[key] = typeof field === 'object' ? field.toSorted() : field && parseUnit(String(field)).symbol;
      }
      rows.set(row, spelt);
    }
  }
  return { model, rows };
}

/** The book in such a form that two books that mean the same have the same rows. */
export function canonicalBook(source: Book): Book {
  const { model, rows } = speltRows(source);
  const book = emptyBook();
  for (const row of rows.values()) rowsOf(book, row.layout.sheet).push(row);
  const linked = new Set(model.definitions.map(({ row }) => row));
  const definitions = [...definitionRows(model), ...source.definitions.filter((row) => !linked.has(row))];
  return { ...book, definitions, title: titleRows(source) };
}
