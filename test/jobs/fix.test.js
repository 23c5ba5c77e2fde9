// A fix never changes what a workbook means.
import * as SheetJS from '@e965/xlsx';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openWorkbook } from '../../src/grid/open';
import { check, fix } from '../../src/index';
import {
  bookWithValue,
  brief,
  errorsIn,
  outputOf,
  problemsOf,
  productsNamed,
  recordsOf,
  textOf,
  xlsxOf,
} from '../support/books';
import { flawedWithFormulas, prefixed, reopened, withXml } from '../support/saved-books';

const referring = (id, typed) => ({ ...productsNamed('S', id), Состав: [{ Сборка: 'S', 'Составная часть': typed }] });
const fixed = async (book) => recordsOf(outputOf(await fix(xlsxOf(book))));

test('spreads a tolerance in per cent over the limits, and roughness over its columns', async () => {
  expect((await fixed(bookWithValue('Напряжение', '220±10%'))).Свойства[0]).toEqual({
    Изделие: 'A',
    Свойство: 'Напряжение',
    Значение: 220,
    Мин: 198,
    Макс: 242,
  });
  expect((await fixed(bookWithValue('Шероховатость', 'Ra 1,6'))).Свойства[0]).toMatchObject({
    Значение: 1.6,
    Единица: 'мкм',
    Представление: 'Ra',
  });
});

test.each([
  bookWithValue('Материал', '3 пс'),
  bookWithValue('Марка', '20 К'),
  bookWithValue('Год выпуска', '2024 г.'),
  bookWithValue('Сорт', '3 пс'),
  referring('Резистор 1 мОм', 'Резистор 1 МОм'),
  referring('Вал 20h7', 'Вал 20H7'),
  referring('100.01', '100.010'),
  productsNamed('БAР', 'БАP'),
  // The mended reference would give one property twice.
  { ...productsNamed('Вал'), Свойства: ['Вал', 'вал'].map((Изделие) => ({ Изделие, Свойство: 'P', Значение: 1 })) },
])('leaves what is only likely to a person %#', async (book) => {
  expect(await fixed(book)).toEqual(book);
  expect((await check(xlsxOf(book))).problems.filter((problem) => problem.fix)).toEqual([]);
});

test('offers to carry a rename that was typed by hand', () => {
  const book = referring('АБВГ.711111.001', 'АБВГ.711111.001');
  book.Изделия[1].Обозначение = 'Втулка';
  const [problem, ...others] = problemsOf(book);
  expect([others, problem.fix, problem.suggestion.edits.map(({ sheet, value }) => `${sheet} ${value}`)]).toEqual([
    [],
    undefined,
    ['Версии Втулка', 'Состав Втулка'],
  ]);
});

test('has formulas recalculated', async () => {
  const output = outputOf(await fix(xlsxOf(bookWithValue('Масса', '2 кг'))));
  expect(strFromU8(unzipSync(output)['xl/workbook.xml'])).toContain('fullCalcOnLoad="1"');
});

test('never adds an error or makes two things one', () => {
  const id = fc.constantFrom(
    'Вал',
    'вал',
    'Bал',
    'Вал ',
    'БAР',
    'БАP',
    'БАР',
    '1.10',
    '1.1',
    1.1,
    '001',
    1,
    'Ось 6m6',
    'Ось 6M6',
  );
  const value = fc.constantFrom('12,5 кг', '0 шт', '40…45', '5+0,2/+0,1', '220±10%', '3 пс', 2);
  const rows = (cells) => fc.array(fc.record(cells), { minLength: 1, maxLength: 4 });
  const book = fc.record({
    Изделия: rows({ Обозначение: id, Наименование: id }),
    Версии: rows({ Изделие: id, Версия: id }),
    Свойства: rows({ Изделие: id, Свойство: fc.constantFrom('P', 'Масса'), Значение: value }),
    Состав: rows({ Сборка: id, 'Составная часть': id, Количество: value }),
  });
  const faults = async (bytes) => brief(errorsIn(await check(bytes))).map((line) => line.replace(/![A-Z]+/, '!'));
  const distinct = ({ Изделия }) => new Set(Изделия.map((row) => String(row.Обозначение).trim())).size;
  return fc.assert(
    fc.asyncProperty(book, async (sheets) => {
      const output = outputOf(await fix(xlsxOf(sheets)));
      expect(await faults(xlsxOf(sheets))).toEqual(expect.arrayContaining(await faults(output)));
      expect(distinct(await recordsOf(output))).toBe(distinct(sheets));
    }),
    { seed: 12, numRuns: 150 },
  );
});

test('fix makes the sure fixes, keeps formulas and formats, and leaves other parts byte for byte', async () => {
  const before = await flawedWithFormulas();
  const { status, problems, output } = await fix(before);
  expect([status, brief(problems)]).toEqual([
    'done',
    ['errors-remain', 'Свойства!A2 fixed', 'Свойства!C2 fixed', 'Свойства!C3 fix-skipped'],
  ]);
  const sheet = (await reopened(output)).getWorksheet('Свойства');
  expect([1, 2].map((row) => sheet.getRow(row).values.slice(1))).toEqual([
    ['Изделие', 'Свойство', 'Значение', 'Единица'],
    ['Вал', 'P', 12.5, 'кг'],
  ]);
  expect([sheet.getCell('A2').font.italic, sheet.getCell('C3').formula]).toEqual([true, 'Z1']);
  const old = unzipSync(before);
  const now = unzipSync(output);
  expect(Object.keys(old).filter((path) => textOf(old[path]) !== textOf(now[path]))).toEqual([
    'xl/worksheets/sheet3.xml',
    'xl/workbook.xml',
  ]);
});

test('fix works under prefixes, and refuses a format that it could not keep', async () => {
  expect(
    (await openWorkbook((await fix(withXml(await flawedWithFormulas(), prefixed))).output)).grid[2].rows[1],
  ).toEqual(['Вал', 'P', 12.5, 'кг']);
  const ods = SheetJS.write(SheetJS.read(await flawedWithFormulas()), { bookType: 'ods', type: 'array' });
  expect(await fix(new Uint8Array(ods))).toMatchObject({ status: 'unreadable', problems: [{ rule: 'file-format' }] });
});
