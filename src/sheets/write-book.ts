import { MAX_CELL_TEXT_LENGTH } from '../grid/grid';
import { problemKind, type Finding } from '../problems/finding';
import { enforce } from '../problems/limits';
import { addRow, cellAt, fieldsOf, longColumns, rowsOf, toScalar, type Book } from './book';
import { SHEET_IDS } from './sheets';
import { FINGERPRINT, TITLE_PARAMETERS, type TitleParameter } from './vocabulary';

const textTooLong = problemKind<{ length: number }>({
  id: 'text-too-long',
  severity: 'warning',
  about: 'Текст не помещается в ячейку и обрезан.',
  message: {
    ru: ({ length }) =>
      `В тексте ${length} знаков, а ячейка вмещает ${MAX_CELL_TEXT_LENGTH}: конец отброшен. Полный текст остался в исходном файле.`,
    en: ({ length }) =>
      `The text has ${length} characters and a cell holds ${MAX_CELL_TEXT_LENGTH}: its end was cut off. The source file has all of it.`,
  },
});

/** Cuts what no cell can hold, and says so. */
export function fitToCells(book: Book): Finding[] {
  const findings: Finding[] = [];
  for (const sheet of SHEET_IDS) {
    enforce('sheetRows', book[sheet].length + 1);
    for (const row of rowsOf(book, sheet)) {
      for (const key of longColumns(row, MAX_CELL_TEXT_LENGTH)) {
        const field = fieldsOf(row)[key];
        const text = String(toScalar(field));

        findings.push(textTooLong(cellAt(row, key), text));
        const cut = text.slice(0, MAX_CELL_TEXT_LENGTH).replace(/[\ud800-\udbff]$/, '');
        fieldsOf(row)[key] = typeof field === 'object' ? cut.split('; ') : cut;
      }
    }
  }
  return findings;
}

/** Титул with a row for each parameter that a person fills in. */
export function addBlankTitle(book: Book): Book {
  for (const parameter of Object.keys(TITLE_PARAMETERS) as TitleParameter[])
    if (parameter !== FINGERPRINT) addRow(book, 'title', { parameter });
  return book;
}
