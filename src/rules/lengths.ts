import { SAFE_STRING_LENGTH, isStringTooLong, MAX_HEADER_STRING_LENGTH } from '../part21/printer';
import { cellAt, cellOf, fieldsOf, longColumns, rowsOf } from '../sheets/book';
import { DATA_SHEETS } from '../sheets/sheets';
import { rule } from './rule';

export const STRING_TOO_LONG = 'string-too-long';

export const stringsFit = rule<{ isHeader: boolean }>({
  id: STRING_TOO_LONG,
  severity: 'error',
  about: 'Текст длиннее, чем может быть строка в файле STEP.',
  basis: 'ГОСТ Р ИСО 10303-21: строка — не более 32 769 байт, имя файла в заголовке — 256 знаков',
  message: {
    ru: ({ isHeader }) =>
      isHeader
        ? `В заголовок файла STEP помещается ${MAX_HEADER_STRING_LENGTH} знаков. Сократите текст или перенесите его в «Описание».`
        : 'Текст не помещается в строку файла STEP: это около 8000 русских букв или 32 000 латинских. Сократите его или вынесите в документ.',
    en: ({ isHeader }) =>
      isHeader
        ? `A STEP file's header takes ${MAX_HEADER_STRING_LENGTH} characters here. Shorten the text, or move it to «Описание».`
        : 'The text does not fit a STEP string, which takes about 8,000 Cyrillic letters or 32,000 Latin ones. Shorten it, or put it in a document.',
  },
  check({ book }, report) {
    for (const sheet of DATA_SHEETS.filter((id) => id !== 'title')) {
      for (const row of rowsOf(book, sheet)) {
        for (const column of longColumns(row, SAFE_STRING_LENGTH)) {
          // Each item of a list becomes a string of its own.
          const field = fieldsOf(row)[column];
          const overflows = Array.isArray(field) ? field.some(isStringTooLong) : isStringTooLong(field);
          if (overflows) report(cellAt(row, column), { isHeader: false });
        }
      }
    }
    for (const row of book.title) {
      // The other parameters are lists in the STEP header, so a long one can be split into several strings.
      if (row.parameter !== 'Наименование') continue;
      const characterCount = [...row.value].length;
      if (characterCount > MAX_HEADER_STRING_LENGTH) report(cellOf(row, 'value'), { isHeader: true });
    }
  },
});
