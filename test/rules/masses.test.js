import { describe, expect, test } from 'vitest';
import { check } from '../../src/index';
import { brief, problemsOf, xlsxOf } from '../support/books';
import { figureBook } from '../support/figures';
import { componentRow, oneProduct, productRow } from '../support/one-row';
import { testRule } from '../support/rule-tester';

const assemblyOfMass = (mass) => ({
  Изделия: [productRow('Узел', { 'Масса, кг': mass }), componentRow('Вал', { Количество: 2, 'Масса, кг': 1 })],
});

/** A litre of steel, which weighs 7.85 кг. */
const steelOfMass = (mass) => oneProduct({ 'Масса, кг': mass, 'Объём, см³': 1000, 'Плотность, г/см³': 7.85 });

const withVolume = (cells) => ({
  ...oneProduct(),
  Свойства: [{ Изделие: 'A', Свойство: 'Объём', Значение: 100, Единица: 'см³', ...cells }],
});

testRule('assembly-lighter-than-parts', {
  valid: [assemblyOfMass(2), assemblyOfMass(2.5)],
  invalid: [[assemblyOfMass(1.5), 'Изделия!D2']],
});

testRule('mass-far-from-computed', {
  valid: [steelOfMass(7.85), steelOfMass(7.9)],
  invalid: [
    [steelOfMass(0.785), 'Изделия!D2'],
    [steelOfMass(78.5), 'Изделия!D2'],
  ],
});

testRule('mass-can-be-computed', {
  valid: [oneProduct({ 'Масса, кг': undefined, 'Объём, см³': 1000 })],
  invalid: [[steelOfMass(undefined), 'Изделия!D2']],
});

testRule('measure-outdated', {
  valid: [withVolume({})],
  invalid: [
    [withVolume({ Условия: 'вычислено по модели' }), 'Свойства!C2'],
    [withVolume({ Условия: 'вычислено по модели', Описание: 'геометрия 567680ed-758ca29f' }), 'Свойства!C2'],
  ],
});

test('mass-two-contexts is lighter than its parts', async () =>
  expect(brief((await check(figureBook('mass-two-contexts'))).problems)).toEqual([
    'Свойства!D3 assembly-lighter-than-parts',
  ]));

describe('mass', () => {
  const row = (Обозначение, more) => ({ Обозначение, Наименование: 'x', Версия: '1', 'Масса, кг': undefined, ...more });
  const shaft = (more) =>
    row('Вал', { 'Куда входит': 'Узел', Количество: 2, 'Объём, см³': 100, 'Плотность, кг/м³': 7850, ...more });

  test('is offered for a part, and summed for its assembly', async () => {
    const { problems } = await check(xlsxOf({ Изделия: [row('Узел'), shaft()] }));
    expect(problems.map(({ suggestion }) => suggestion.edits[0])).toMatchObject([
      { cell: 'D2', value: 1.57 },
      { cell: 'D3', value: 0.785 },
    ]);
  });

  test.each([
    [0.8, []],
    [7.85, ['Изделия!D3 mass-far-from-computed']],
  ])('typed as %s', (mass, expected) =>
    expect(brief(problemsOf({ Изделия: [row('Узел', { 'Масса, кг': 20 }), shaft({ 'Масса, кг': mass })] }))).toEqual(
      expected,
    ),
  );
});
