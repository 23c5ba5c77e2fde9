// A fix never changes what a workbook means.
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { check, fix } from '../src/index';
import { parseQuantity, parseTimestamp } from '../src/sheets/typed-text';
import { brief, errorsIn, outputOf, problemsOf, productsNamed, recordsOf, xlsxOf } from './support/books';

const withProperty = (Свойство, Значение, cells) => ({
  ...productsNamed('A'),
  Свойства: [{ Изделие: 'A', Свойство, Значение, ...cells }],
});
const referring = (id, typed) => ({ ...productsNamed('S', id), Состав: [{ Сборка: 'S', 'Составная часть': typed }] });
const fixed = async (book) => recordsOf(outputOf(await fix(xlsxOf(book))));

test.each([
  ['220±10%', { value: 220, min: 198, max: 242 }],
  ['220 В ±10%', { value: 220, min: 198, max: 242, unit: 'В' }],
  ['12+0,2', { value: 12, min: 12, max: 12.2 }],
  ['12-0,2 мм', { value: 12, min: 11.8, max: 12, unit: 'мм' }],
  ['40-45 HRC', { min: 40, max: 45, unit: 'HRC' }],
  ['Ra 1,6', { value: 1.6, unit: 'мкм', representation: 'Ra' }],
  ['7798-70', undefined],
])('%s is read as %j', (text, quantity) => expect(parseQuantity(text)).toEqual(quantity));

test.each(['21.12.26', '21 декабря 2026 г.', '«21» дек. 2026 года', '21.12.2026 г.'])('%s is a date', (text) =>
  expect(parseTimestamp(text)).toBe('2026-12-21T00:00:00'),
);

test.each([
  ['Длина', 'Мм', 'мм'],
  ['Температура', 'C', '°C'],
  ['Температура', 'С', '°C'],
])('%s in %s is doubted', (name, Единица, meant) => {
  const problem = problemsOf(withProperty(name, 20, { Единица })).find(({ rule }) => rule === 'doubtful-unit');
  expect([problem.fix, problem.suggestion.edits[0].value]).toEqual([undefined, meant]);
});

describe('fix', () => {
  test('spreads a tolerance in per cent over the limits, and roughness over its columns', async () => {
    expect((await fixed(withProperty('Напряжение', '220±10%'))).Свойства[0]).toEqual({
      Изделие: 'A',
      Свойство: 'Напряжение',
      Значение: 220,
      Мин: 198,
      Макс: 242,
    });
    expect((await fixed(withProperty('Шероховатость', 'Ra 1,6'))).Свойства[0]).toMatchObject({
      Значение: 1.6,
      Единица: 'мкм',
      Представление: 'Ra',
    });
  });

  test.each([
    withProperty('Материал', '3 пс'),
    withProperty('Марка', '20 К'),
    withProperty('Год выпуска', '2024 г.'),
    withProperty('Сорт', '3 пс'),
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
    const output = outputOf(await fix(xlsxOf(withProperty('Масса', '2 кг'))));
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
});
