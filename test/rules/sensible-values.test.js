import { describe, expect, test } from 'vitest';
import { brief, problemsOf } from '../support/books';
import { oneProduct, SIX_PARTS, withValueRows } from '../support/one-row';
import { withProperty } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

const _ = undefined;

testRule('property-implausible', {
  valid: [withProperty({ Свойство: 'Длина', Значение: 3, Единица: 'мм' })],
  invalid: [[withProperty({ Свойство: 'Длина', Значение: 3, Единица: 'кг' }), 'Свойства!D2']],
});

describe('sense', () => {
  test.each([
    [withValueRows(['Масса', 3, 'мм']), 'Свойства!D2 property-implausible'],
    [withValueRows(['Масса', -3, 'кг']), 'Свойства!C2 property-implausible'],
    [withValueRows(['Плотность', 7850, 'г/см³']), 'Свойства!C2 property-implausible'],
    [oneProduct({ Масса: 3 }), 'Изделия!D2 property-implausible'],
    [withValueRows(['Маса', 3, 'кг']), 'Свойства!B2 name-near-miss'],
    [withValueRows(['Масса', 3, 'кг'], ['масса', 3, 'кг', 'сухая']), 'Свойства!B3 name-near-miss'],
    [oneProduct({ 'Маса, кг': 3 }), 'Изделия!D1 misspelt-name'],
    [{ Изделия: SIX_PARTS.with(1, ['Р', 'Редуктор', '1', _, _, _, _, 10]) }, 'Изделия!H2 assembly-lighter-than-parts'],
  ])('warns %#', (book, problem) => {
    const problems = problemsOf(book);
    expect([brief(problems), problems[0].severity]).toEqual([[problem], 'warning']);
  });
});
