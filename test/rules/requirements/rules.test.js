import { describe, expect, test } from 'vitest';
import { check, exportStep, template } from '../../../src/index';
import { brief, errorsIn, problemsOf, stepOf, xlsxOf } from '../../support/books';
import { oneProduct, SIX_PARTS } from '../../support/one-row';
import { testRule } from '../../support/rule-tester';

/** One part of 300 г, and one requirement of its mass. */
const requiring = (cells) => ({ ...oneProduct({ 'Масса, г': 300 }), Требования: [{ Свойство: 'Масса', ...cells }] });

testRule('requirement-faulty', {
  valid: [requiring({})],
  invalid: [[requiring({ Мин: 500, Макс: 100, Единица: 'г' }), 'Требования!B2']],
});

testRule('requirement-unused', {
  valid: [requiring({ Вид: 'деталь' })],
  invalid: [[requiring({ Категория: 'крепёж' }), 'Требования!B2']],
});

testRule('requirement-without-unit', {
  valid: [requiring({ Макс: 1, Единица: 'кг' })],
  invalid: [[requiring({ Макс: 1, Единица: undefined }), 'Требования!C2']],
});

testRule('requirement-not-met', {
  valid: [requiring({ Макс: 0.3, Единица: 'кг' })],
  invalid: [[requiring({ Макс: 0.2, Единица: 'кг' }), 'Изделия!D2']],
});

// The workbook does not say that the part is made, so it is only presumed to be.
testRule('requirement-likely-not-met', {
  valid: [requiring({ Источник: 'изготавливаемое', Макс: 0.3, Единица: 'кг' })],
  invalid: [[requiring({ Источник: 'изготавливаемое', Макс: 0.2, Единица: 'кг' }), 'Изделия!D2']],
});

describe('requirements', () => {
  const against = (...Требования) => brief(problemsOf({ Изделия: SIX_PARTS, Требования }));

  test.each([
    [{ Свойство: 'Материал' }, ['G2']],
    [{ Вид: 'деталь', Свойство: 'Материал' }, []],
    [{ Вид: 'деталь', Свойство: 'Материал', 'Допустимые значения': 'сч20; 45; Сталь 35' }, ['G5']],
    [{ Вид: 'деталь', Свойство: 'Масса', Мин: 100, Макс: 2000, Единица: 'г' }, ['H3', 'H7']],
    [{ Столбец: 'Обозначение', Шаблон: '?' }, ['A6']],
    [{ Вид: 'сборочная единица', 'Вид документа': 'чертёж' }, ['A2']],
  ])('%j', (row, cells) => expect(against(row)).toEqual(cells.map((cell) => `Изделия!${cell} requirement-not-met`)));

  test.each([
    [{ Свойство: 'Масса', Столбец: 'Вид' }, 'B2'],
    [{ Столбец: 'Цена' }, 'A2'],
    [{ Свойство: 'Масса', Мин: 2, Макс: 1 }, 'B2'],
  ])('a faulty one is an error at its own cell: %j', (row, cell) =>
    expect(against(row)).toEqual([`Требования!${cell} requirement-faulty`]),
  );

  test('come from a file too, stop an export, and apply to a STEP file', async () => {
    const requirements = xlsxOf({ Лист1: [{ Вид: 'деталь', Свойство: 'Масса', Макс: 5, Единица: 'кг' }] });
    expect(await exportStep(xlsxOf({ Изделия: SIX_PARTS }), { requirements })).toMatchObject({
      status: 'invalid',
      problems: [{ cell: 'H3', message: expect.stringContaining('«8 кг»') }],
    });
    expect(errorsIn(await check(await stepOf({ Изделия: SIX_PARTS }), { requirements }))).toMatchObject([
      { rule: 'requirement-not-met', instance: expect.any(Number) },
    ]);
    const rules = errorsIn(
      await check(xlsxOf({ Изделия: SIX_PARTS }), { requirements: await template({ requirements: true }) }),
    ).map(({ rule }) => rule);
    expect(new Set(rules)).toEqual(new Set(['requirement-not-met']));
  });
});
