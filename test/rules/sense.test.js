import { describe, expect, test } from 'vitest';
import { brief, problemsOf } from '../support/books';
import { oneProduct, SIX_PARTS } from '../support/one-row';
import { withProperty } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

const _ = undefined;

testRule('property-implausible', {
  valid: [withProperty({ Свойство: 'Длина', Значение: 3, Единица: 'мм' })],
  invalid: [[withProperty({ Свойство: 'Длина', Значение: 3, Единица: 'кг' }), 'Свойства!D2']],
});

testRule('name-near-miss', {
  valid: [withProperty({ Свойство: 'Покрытие', Значение: 'Ц9' })],
  invalid: [[withProperty({ Свойство: 'Покрыте', Значение: 'Ц9' }), 'Свойства!B2']],
});

describe('sense', () => {
  const withRows = (...rows) => ({
    ...oneProduct(),
    Свойства: rows.map(([Свойство, Значение, Единица, Условия]) => ({
      Изделие: 'A',
      Свойство,
      Значение,
      Единица,
      Условия,
    })),
  });

  test.each([
    [withRows(['Масса', 3, 'мм']), 'Свойства!D2 property-implausible'],
    [withRows(['Масса', -3, 'кг']), 'Свойства!C2 property-implausible'],
    [withRows(['Плотность', 7850, 'г/см³']), 'Свойства!C2 property-implausible'],
    [oneProduct({ Масса: 3 }), 'Изделия!D2 property-implausible'],
    [withRows(['Маса', 3, 'кг']), 'Свойства!B2 name-near-miss'],
    [withRows(['Масса', 3, 'кг'], ['масса', 3, 'кг', 'сухая']), 'Свойства!B3 name-near-miss'],
    [oneProduct({ 'Маса, кг': 3 }), 'Изделия!D1 misspelt-name'],
    [{ Изделия: SIX_PARTS.with(1, ['Р', 'Редуктор', '1', _, _, _, _, 10]) }, 'Изделия!H2 assembly-lighter-than-parts'],
  ])('warns %#', (book, problem) => {
    const problems = problemsOf(book);
    expect([brief(problems), problems[0].severity]).toEqual([[problem], 'warning']);
  });

  test('names that differ in earnest are left alone', () =>
    expect(
      problemsOf(
        withRows(['Зазор 1', 1], ['Зазор 2', 1], ['Шероховатость Ra', 1, 'мкм'], ['Шероховатость Rz', 1, 'мкм']),
      ),
    ).toEqual([]));
});
