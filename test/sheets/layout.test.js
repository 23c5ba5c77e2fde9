import { describe, test } from 'vitest';
import { gridOf, xlsxOf } from '../support/books';
import { CLEAN, expectSameAsClean } from '../support/saved-books';

const relaid = (change) => xlsxOf(Object.fromEntries(gridOf(CLEAN).map(({ name, rows }) => [name, change(rows)])));

describe('as it is typed', () => {
  test.each(
    Object.entries({
      'a title, and empty rows and columns': (rows) => [
        ['Ведомость'],
        [],
        ...rows.flatMap((row) => [[undefined, ...row], []]),
      ],
      'serial numbers, some with no row': (rows) => [...rows.map((row, at) => [at || '№ п/п', ...row]), [9], [10]],
      'another column order': (rows) => rows.map((row) => row.toReversed()),
      'a repeated header': (rows) => [rows[0], rows[1], rows[0], ...rows.slice(2)],
      'untidy headers': ([header, ...rows]) => [
        header.map((name) => ` ${name.toUpperCase().replace('Е', 'Ё').replace(' ', '\u00a0\n')}*`),
        ...rows,
      ],
      abbreviations: ([header, ...rows]) => [
        header.map((name) => ({ Количество: 'Кол.', Позиция: 'Поз.', Единица: 'Ед. изм.' })[name] ?? name),
        ...rows,
      ],
      'numbers as text, and list values in another case': (rows) =>
        rows.map((row) =>
          row.map((cell) => ({ 1234.5: '1 234,5', 2: '2', 'сборочная единица': 'Сборочная  Единица ' })[cell] ?? cell),
        ),
    }),
  )('%s', (_, change) => expectSameAsClean(relaid(change)));
});
