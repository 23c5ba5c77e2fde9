import { link } from '../model/link';
import type { Model } from '../model/model';
import type { Spellings } from '../model/resolver';
import { addRow, emptyBook, fieldsOf, rowsOf, type Book } from '../sheets/book';
import { columnsOf, SHEET_IDS } from '../sheets/sheets';
import { parseTimestamp } from '../sheets/typed-text';
import { DESIGN_CONTEXT, FINGERPRINT } from '../sheets/vocabulary';
import { parseUnit } from '../units/unit';

/** A row for each definition but a version's default one, whether or not the workbook has a row for it. */
function definitionRows({ definitions }: Model): Book['definitions'] {
  const book = emptyBook();
  for (const { row, version, context } of definitions) {
    const { stage = '', code = '', description = '' } = row ?? {};
    const fields = { stage: stage === 'design' ? '' : stage, code, description };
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

/** The book with every default spelt out in one way, so that two books that mean the same have the same rows. */
export function canonicalBook(source: Book): Book {
  const spellings: Spellings = new Map();
  const model = link(source, undefined, spellings);
  const book = emptyBook();
  for (const sheet of SHEET_IDS) {
    const columns = columnsOf(sheet).filter(([, { kind, from }]) => kind === 'list' || from === 'units');
    for (const row of rowsOf(source, sheet)) {
      if (spellings.get(row) === null) continue;
      const spelt = { ...row, ...spellings.get(row) };
      const fields = fieldsOf(spelt);
      for (const [key] of columns) {
        const field = fields[key];
        fields[key] = typeof field === 'object' ? field.toSorted() : field && parseUnit(String(field)).symbol;
      }
      rowsOf(book, sheet).push(spelt);
    }
  }
  const linked = new Set(model.definitions.map(({ row }) => row));
  const definitions = [...definitionRows(model), ...source.definitions.filter((row) => !linked.has(row))];
  return { ...book, definitions, title: titleRows(source) };
}
