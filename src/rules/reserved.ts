import {
  isReservedCategory,
  isReservedConditions,
  isReservedContext,
  isReservedContextName,
  isReservedDocumentKind,
  isReservedElement,
  isReservedProperty,
  isReservedRelation,
  isReservedRole,
  isGenericShapeText,
  PRODUCT_LEVEL_MARK,
} from '../model/reserved';
import { quote } from '../problems/finding';
import { cellAt, type ColumnOf, type Row, type RowOf } from '../sheets/book';
import { WHOLE_SHAPE } from '../sheets/vocabulary';
import { rule } from './rule';

/** The cell's text if it is reserved or, for a list, its first reserved item. */
function findReservedWord<R extends Row>(
  row: R,
  column: ColumnOf<R>,
  isReserved: (word: string, row: R) => boolean,
): string | undefined {
  const field = row[column] as string | string[];
  if (field.length === 0) return undefined;
  if (typeof field === 'string') return isReserved(field, row) ? field : undefined;
  return field.find((item) => isReserved(item, row));
}

/** By document_file.WR3, a file is either digital or physical, and not both. */
function isSecondRepresentation(name: string, { representations }: RowOf<'documents'>): boolean {
  return name === 'physical' && representations.includes('digital');
}

function isReservedRelationType(type: string, { level }: RowOf<'relations'>): boolean {
  return (level === 'описания' || level === 'элементы формы') && isReservedRelation(type);
}

export const noReservedWords = rule<{ word: string }>({
  id: 'reserved-word',
  severity: 'error',
  about: 'Использовано служебное слово, которому схема STEP придаёт особый смысл.',
  basis: 'Глобальные правила AP242 и AP214, document_file.WR3',
  message: {
    ru: ({ word }) =>
      `${quote(word)} — служебное слово STEP: с ним файл нарушит схему или будет прочитан иначе. Замените его, например русским.`,
    en: ({ word }) =>
      `${quote(word)} has a fixed meaning in STEP: the file would break its schema or be read otherwise. Use another word.`,
  },
  check({ book, documents }, report) {
    function forbid<R extends Row>(
      rows: readonly R[],
      column: ColumnOf<R>,
      isReserved: (word: string, row: R) => boolean,
    ): void {
      rows.forEach((row) => {
        const word = findReservedWord(row, column, isReserved);
        if (word) report(cellAt(row, column), { word });
      });
    }

    forbid(book.products, 'categories', isReservedCategory);
    forbid(book.definitions, 'context', isReservedContext);
    forbid(book.definitions, 'contextName', isReservedContextName);

    const shapes = book.elements.filter(({ name }) => name === WHOLE_SHAPE);
    forbid(book.elements, 'name', (name) => name !== WHOLE_SHAPE && isReservedElement(name));
    forbid(shapes, 'shapeName', isGenericShapeText);
    forbid(shapes, 'description', isGenericShapeText);

    forbid(book.properties, 'representation', isReservedProperty);
    forbid(book.properties, 'name', isReservedProperty);
    forbid(book.properties, 'conditions', isReservedConditions);
    forbid(book.types, 'name', isReservedProperty);

    forbid(book.documents, 'role', isReservedRole);
    forbid(book.documents, 'kind', isReservedDocumentKind);
    // The kind of a document that is a product is written as a category of that product.
    const productDocumentRows = documents.filter(({ equivalent }) => equivalent).flatMap(({ rows }) => rows);
    forbid(productDocumentRows, 'kind', isReservedCategory);
    const fileRows = documents.filter(({ ownCells }) => ownCells.file !== '').flatMap(({ rows }) => rows);
    forbid(fileRows, 'representations', isSecondRepresentation);

    forbid(book.relations, 'type', isReservedRelationType);
    forbid(book.relations, 'object1', (name, { level }) => level === 'категории' && isReservedCategory(name));
    forbid(book.relations, 'code', (code) => code.startsWith(PRODUCT_LEVEL_MARK));
  },
});
