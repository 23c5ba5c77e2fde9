import { describe, expect, test } from 'vitest';
import { check } from '../../../src/index';
import { brief } from '../../support/books';
import { figureBook, materialsOf } from '../../support/figures';
import { componentRow, productRow } from '../../support/one-row';

describe('norms', () => {
  test('no-norm is warned of in the check and in the ведомость, and is no 1 кг', async () => {
    expect(brief((await check(figureBook('no-norm'))).problems)).toEqual([
      'Состав!C2 norm-missing',
      'Состав!C3 norm-below-mass',
    ]);
    const { amounts, rules } = await materialsOf(figureBook('no-norm'));
    expect(amounts).toEqual({ 'Круг 45': 'Неполно: нет нормы расхода у изделия Д; без этого — 2 кг' });
    expect(rules).toEqual(['bom-several-tops', 'bom-incomplete', 'norm-below-mass']);
    expect((await materialsOf(figureBook('no-norm'), { assembly: 'Д' })).rules).toEqual(['bom-incomplete']);
  });

  test('other-blank is never counted', async () =>
    expect(await materialsOf(figureBook('other-blank'))).toMatchObject({
      amounts: { 'Круг 45': '2 кг' },
      warnings: [],
    }));

  test('blanks-fan-out is summed, not walked', async () => {
    const { amounts } = await materialsOf(figureBook('blanks-fan-out'));
    expect(amounts['Заготовка 6 0']).toBe(`${12 ** 6} шт`);
  });

  test('a circle through two contexts is unknown', async () => {
    const book = {
      Изделия: [productRow('Узел'), componentRow('Вал')],
      Описания: ['конструкторский', 'технологический'].map((Контекст) => ({ Изделие: 'Вал', Контекст })),
      Состав: [
        { Сборка: 'Вал', Контекст: 'технологический', 'Составная часть': 'Узел', Количество: 1, Тип: 'изг. из' },
      ],
    };
    expect((await materialsOf(book, { assembly: 'Узел' })).warnings).toEqual([
      expect.stringContaining('замыкаются в круг'),
    ]);
  });
});

test('bought-material lists the material around an insert', async () =>
  expect(await materialsOf(figureBook('bought-material'))).toMatchObject({
    amounts: { 'АГ-4В': '0.8 кг', Л63: '0.2 кг' },
    warnings: [],
  }));

test("an assembly that repeats its parts' material adds none", async () => {
  const Изделия = [productRow('Узел', { Материал: 'Ст3' }), componentRow('Лист', { Материал: 'Ст3', 'Масса, кг': 2 })];
  expect(await materialsOf({ Изделия })).toMatchObject({ amounts: { Ст3: '2 кг' }, warnings: [] });
  Изделия[0].Материал = 'Резина';
  expect((await materialsOf({ Изделия })).amounts.Резина).toBe('Неполно: нет массы у изделия Узел');
});

test.each([
  [10, 0.1, '9.9 кг'],
  [10, undefined, 'Неполно: нет массы у изделия Болт; без этого — 8 кг'],
  [undefined, undefined, '8 кг'],
])(
  "a welded assembly of %s кг that names its parts' steel, with a bolt of %s кг, takes %s",
  async (own, bolt, steel) => {
    const row = (Обозначение, mass, cells) => ({
      Обозначение,
      Наименование: 'x',
      Версия: '1',
      'Масса, кг': mass,
      ...cells,
    });
    const Изделия = [
      row('Рама', own, { Вид: 'сборочная единица', Материал: 'Ст3' }),
      row('Балка', 4, { 'Куда входит': 'Рама', Количество: 2, Материал: 'Ст3' }),
      row('Болт', bolt, { 'Куда входит': 'Рама', Источник: 'покупное' }),
    ];
    expect((await materialsOf({ Изделия })).amounts).toEqual({ Ст3: steel });
  },
);

test("an own body's metal comes from its volume, and not from a rounded mass", async () => {
  const Изделия = [
    productRow('Стол', { Материал: 'Бронза', 'Плотность, г/см³': 7.5, 'Масса, кг': 1235 }),
    productRow('Плита', { 'Куда входит': 'Стол', Материал: 'Ст3', 'Масса, кг': 1234.4 }),
  ];
  const Свойства = [{ Изделие: 'Стол', Свойство: 'Объём собственных тел', Значение: 20, Единица: 'см³' }];
  expect((await materialsOf({ Изделия, Свойства })).amounts.Бронза).toBe('0.15 кг');
});
