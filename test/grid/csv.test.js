import { expect, test } from 'vitest';
import { check, exportStep } from '../../src/index';
import { gridOf, importedRecords, outputOf } from '../support/books';
import { CLEAN, expectSameAsClean } from '../support/saved-books';

const cp1251 = (text) =>
  Uint8Array.from(text, (sign) => (sign < '\x80' ? sign.charCodeAt(0) : sign.charCodeAt(0) - 0x350));
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  cp1251,
};

test.each(Object.keys(ENCODINGS).flatMap((encoding) => [',', ';', '\t'].map((delimiter) => [encoding, delimiter])))(
  'CSV in %s with %j',
  (encoding, delimiter) => {
    const field = (cell = '') => {
      if (typeof cell === 'number' && delimiter !== ',') return String(cell).replace('.', ',');
      return /[,"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
    };
    const files = gridOf(CLEAN).map(({ name, rows }) => [
      name,
      ENCODINGS[encoding](rows.map((row) => row.map(field).join(delimiter)).join('\r\n')),
    ]);
    return expectSameAsClean(Object.fromEntries(files));
  },
);

test('CSV with a space after every delimiter', async () => {
  const files = {
    Изделия: Buffer.from('Обозначение, Наименование\nA, Вал\n'),
    Версии: Buffer.from('Изделие, Версия\nA, 1\n'),
  };
  expect((await importedRecords(outputOf(await exportStep(files)))).Изделия).toMatchObject([
    { Обозначение: 'A', Наименование: 'Вал' },
  ]);
});

test.each([
  ['empty', Buffer.alloc(0), undefined],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('Обозначение;Наименование\nA;'), Buffer.of(0xc2, 0xe0)]), 2],
])('a CSV file that is %s is refused by name', async (_, Изделия, line) => {
  const [problem, ...others] = (await check({ Изделия })).problems;
  expect([problem.rule, problem.line, problem.message, others]).toEqual([
    'file-damaged',
    line,
    expect.stringContaining('«Изделия»'),
    [],
  ]);
});
