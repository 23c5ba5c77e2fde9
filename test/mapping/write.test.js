import { describe, expect, test } from 'vitest';
import { exportStep } from '../../src/index';
import { brief, errorsIn, importedRecords, outputOf, productsNamed, stepOf, textOf, xlsxOf } from '../support/books';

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
