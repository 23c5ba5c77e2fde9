import { expect, test } from 'vitest';
import { brief, problemsOf, productsNamed } from '../support/books';
import { CATEGORISED, categoryRelation, withElement, withRelation, withUsage } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

testRule('cycle', {
  valid: [withUsage({}, {}), withElement({ Элемент: 'a', 'Часть элемента': 'b', Образец: 'b' }, { Элемент: 'b' })],
  invalid: [
    [withUsage({}, {}, { Сборка: 'Вал', 'Составная часть': 'Корпус' }), 'Состав!B4'],
    [withUsage({ 'Составная часть': 'Корпус' }), 'Состав!B2'],
    [withRelation({}, { 'Объект 1': 'Вал', 'Объект 2': 'Корпус' }), 'Связи!D3'],
    [{ ...CATEGORISED, Связи: [categoryRelation('крепёж', 'болты'), categoryRelation('болты', 'крепёж')] }, 'Связи!D3'],
    [
      withElement({ Элемент: 'a', 'Часть элемента': 'b' }, { Элемент: 'b', 'Часть элемента': 'a' }),
      'Элементы формы!C3',
    ],
    [withElement({ Элемент: 'a', Образец: 'a' }), 'Элементы формы!C2'],
  ],
});

test('a substitute that contains its assembly is a cycle', () => {
  const Состав = [
    { Сборка: 'A', 'Составная часть': 'B' },
    { Сборка: 'B', 'Составная часть': 'C', Позиция: '1' },
  ];
  const Замены = [{ Сборка: 'B', Позиция: '1', Заменитель: 'A' }];
  expect(brief(problemsOf({ ...productsNamed('A', 'B', 'C'), Состав, Замены }))).toEqual(['Замены!C2 cycle']);
});
