import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, exportStep, importStep, template } from '../src/index';
import { arbitraryBook, sampleBooks } from './support/arbitrary-book';
import {
  brief,
  DATE,
  errorsIn,
  importedRecords,
  outputOf,
  productsNamed,
  recordsOf,
  stepOf,
  textOf,
  withoutDefaults,
  xlsxOf,
} from './support/books';
import { hasShared, p21check, readShared } from './support/shared';

/** A product's categories are a set, whose order comes back only where all products agree on one. */
function withSortedCategories(book) {
  return { ...book, Изделия: book.Изделия.map((row) => ({ ...row, Категории: row.Категории?.split('; ').sort() })) };
}

describe.each(['ap242', 'ap214'])('%s', (protocol) => {
  test('generated workbooks come back cell for cell, with nothing left out', () =>
    fc.assert(
      fc.asyncProperty(arbitraryBook(protocol), async (book) => {
        const imported = await importStep(await stepOf(book, { protocol }));
        expect(imported.problems).toEqual([]);
        expect(withSortedCategories(await recordsOf(imported.output))).toEqual(withSortedCategories(book));
      }),
      { seed: 41, numRuns: 120, unbiased: true, endOnFailure: true },
    ));

  test('the example comes back cell for cell', async () => {
    const example = await template({ example: true });
    expect(withoutDefaults(await importedRecords(await stepOf(example, { protocol })))).toEqual(
      withoutDefaults(await recordsOf(example)),
    );
  });

  test.skipIf(!hasShared)('the independent checker finds nothing in generated workbooks or the samples', async () => {
    const books = [
      ...sampleBooks(40, protocol),
      readShared('samples/reducer.xlsx'),
      readShared('samples/reducer-core.xlsx'),
    ];
    const files = await Promise.all(books.map((book) => stepOf(book, { protocol })));
    expect(p21check(files).flat()).toEqual([]);
  });
});

describe.skipIf(!hasShared)('the samples', () => {
  test.each(['reducer.xlsx', 'reducer-core.xlsx'])('%s is clean and comes back cell for cell', async (name) => {
    const workbook = readShared(`samples/${name}`);
    expect((await check(workbook)).problems).toEqual([]);
    expect(withoutDefaults(await importedRecords(await stepOf(workbook)))).toEqual(
      withoutDefaults(await recordsOf(workbook)),
    );
  });

  test("another writer's file imports to the same rows", async () => {
    const imported = await importStep(readShared('samples/reducer.stp'));
    expect(imported.problems).toEqual([]);
    expect(withoutDefaults(await recordsOf(imported.output))).toEqual(
      withoutDefaults(await recordsOf(readShared('samples/reducer.xlsx'))),
    );
  });
});

describe('what is written', () => {
  const one = productsNamed('A');
  const withValue = (cells) => ({ ...one, Свойства: [{ Изделие: 'A', Свойство: 'P', ...cells }] });

  test.each([
    [{ Значение: 4, Единица: '166' }, /MASS_MEASURE\(4\.\)/, /SI_UNIT\(\.KILO\.,\.GRAM\.\)/],
    [{ Значение: 1e-7, Единица: 'in' }, /LENGTH_MEASURE\(1\.E-07\)/, /CONVERSION_BASED_UNIT\('INCH'/],
    [{ Значение: 7.85, Единица: 'г/см³' }, /NUMERIC_MEASURE\(7\.85\)/, /CONVERSION_BASED_UNIT\('GRAM'/],
    [{ Значение: 500, Единица: 'МПа' }, /NUMERIC_MEASURE\(500\.\)/, /SI_UNIT\(\*,\.MEGA\.,\.PASCAL\.\)/],
    [{ Значение: "Ж😀'\\" }, /'\\X2\\0416\\X0\\\\X4\\0001F600\\X0\\''\\\\'/, /^[\n -~]*$/],
  ])('%j', async (cells, ...patterns) => {
    const text = textOf(await stepOf(withValue(cells)));
    for (const pattern of patterns) expect(text).toMatch(pattern);
  });

  test('Титул fills the header, fixes the date, and comes back', async () => {
    const Титул = Object.entries({
      Наименование: 'N',
      Описание: 'я'.repeat(600),
      Автор: 'A',
      Организация: 'O',
      Дата: '2026-12-21',
    }).map(([Параметр, Значение]) => ({ Параметр, Значение }));
    const step = outputOf(await exportStep(xlsxOf({ ...one, Титул })));
    expect(textOf(step)).toContain("FILE_NAME('N','2026-12-21T00:00:00',('A'),('O'),");
    expect((await importedRecords(step, { all: true })).Титул.slice(0, 5)).toEqual(Титул);
  });

  test('the same input gives the same bytes', async () => {
    const example = await template({ example: true });
    const [first, second] = [await stepOf(example), await stepOf(example)];
    expect(first).toEqual(second);
    expect((await importStep(first)).output).toEqual((await importStep(second)).output);
  });

  test('defaults are filled in', async () => {
    const book = {
      ...productsNamed('A', 'B'),
      Состав: [{ Сборка: 'A', 'Составная часть': 'B' }],
      'Типы свойств': [{ Наименование: 'P', Единица: 'kg' }],
      Свойства: [{ Изделие: 'B', Свойство: 'P', Значение: '1,5' }],
    };
    const back = await importedRecords(await stepOf(book));
    expect(back.Изделия.map(({ Вид }) => Вид)).toEqual(['сборочная единица', 'деталь']);
    expect(back.Состав).toEqual([
      {
        Сборка: 'A',
        'Версия сборки': '001',
        'Составная часть': 'B',
        'Версия СЧ': '001',
        Количество: 1,
        Единица: 'шт',
        Тип: 'входит',
      },
    ]);
    expect(back.Свойства).toEqual([{ Изделие: 'B', Версия: '001', Свойство: 'P', Значение: 1.5, Единица: 'кг' }]);
  });

  test('errors, or an empty workbook, give no file', async () => {
    expect(await exportStep(xlsxOf(withValue({ Значение: 'x', Единица: 'кг' })))).toMatchObject({
      status: 'invalid',
      problems: [{ rule: 'not-a-number' }],
    });
    expect((await check(await template())).problems).toEqual([]);
    const result = await exportStep(await template(), { date: DATE });
    expect([brief(result.problems), result.output]).toEqual([['nothing-to-export'], undefined]);
  });

  test('AP214 refuses a document in a structure at its cell, and says where it used a nearer form', async () => {
    const book = { ...productsNamed('A', 'D'), Состав: [{ Сборка: 'A', 'Составная часть': 'D' }] };
    book.Изделия[1].Вид = 'документ';
    expect(brief((await exportStep(xlsxOf(book), { protocol: 'ap214' })).problems)).toEqual([
      'Изделия!A2 protocol-nearest-form',
      'Состав!B2 protocol-cannot-hold',
    ]);
    expect(errorsIn(await exportStep(xlsxOf(book)))).toEqual([]);
  });
});
