import { expect, test } from 'vitest';
import { problemsOf } from '../support/books';
import { withValueRows } from '../support/one-row';
import { withProperty } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

testRule('name-near-miss', {
  valid: [withProperty({ Свойство: 'Покрытие', Значение: 'Ц9' })],
  invalid: [[withProperty({ Свойство: 'Покрыте', Значение: 'Ц9' }), 'Свойства!B2']],
});

test('names that differ in earnest are left alone', () =>
  expect(
    problemsOf(
      withValueRows(['Зазор 1', 1], ['Зазор 2', 1], ['Шероховатость Ra', 1, 'мкм'], ['Шероховатость Rz', 1, 'мкм']),
    ),
  ).toEqual([]));
