import { expect, test } from 'vitest';
import { bookWithValue, problemsOf } from '../support/books';
import { withProperty, withPropertyType } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

testRule('min-above-max', {
  valid: [withProperty({ Мин: 1, Макс: 1 })],
  invalid: [[withProperty({ Мин: 2, Макс: 1, Значение: 1.5 }), 'Свойства!C2']],
});

testRule('value-out-of-limits', {
  valid: [withProperty({ Значение: 1, Мин: 1 })],
  invalid: [[withProperty({ Значение: 2, Макс: 1 }), 'Свойства!C2']],
});

testRule('unit-dimension', {
  valid: [
    ['кг', 'т'],
    ['МПа', 'кгс/см²'],
    ['К', '°C'],
    ['°', 'рад'],
  ].map(([due, Единица]) => withPropertyType({ Единица: due }, { Единица })),
  invalid: [
    ['кг', 'мм'],
    ['HRC', 'HB'],
    ['°', 'шт'],
  ].map(([due, Единица]) => [withPropertyType({ Единица: due }, { Единица }), 'Свойства!C2']),
});

testRule('unknown-unit', {
  valid: [withProperty({ Единица: 166 })],
  invalid: [[withPropertyType({ Единица: 'кг' }, { Единица: 'пуд' }), 'Свойства!C2']],
});

testRule('doubtful-unit', {
  valid: [withProperty({ Значение: 20, Единица: 'мм' })],
  invalid: [[withProperty({ Значение: 20, Единица: 'Мм' }), 'Свойства!D2']],
});

test.each([
  ['Длина', 'Мм', 'мм'],
  ['Температура', 'C', '°C'],
  ['Температура', 'С', '°C'],
])('%s in %s is doubted', (name, Единица, meant) => {
  const problem = problemsOf(bookWithValue(name, 20, { Единица })).find(({ rule }) => rule === 'doubtful-unit');
  expect([problem.fix, problem.suggestion.edits[0].value]).toEqual([undefined, meant]);
});
