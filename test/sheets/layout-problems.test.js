import { expect, test } from 'vitest';
import { brief, gridOf, problemsOf } from '../support/books';
import { oneProduct } from '../support/one-row';
import { BASE, baseWith, withProperty, withUsage } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

testRule('no-sheets', { valid: [BASE], invalid: [[{ Лист1: [['a']] }, '']] });

testRule('unknown-sheet', {
  valid: [{ ...BASE, Инструкция: [['a']], Лист3: [[]] }],
  invalid: [[{ ...BASE, Цены: [['a']] }, 'Цены']],
});

testRule('unknown-column', {
  valid: [withProperty({ '№ п/п': 1 })],
  invalid: [[withProperty({ Цена: 1 }), 'Свойства!C1']],
});

testRule('misspelt-name', {
  valid: [withUsage({ 'Кол-во': 1 })],
  invalid: [
    [withUsage({ Количесво: 2 }), 'Состав!C1'],
    [{ ...BASE, Свойсва: [['a']] }, 'Свойсва'],
  ],
});

testRule('repeated-name', {
  valid: [withUsage({ 'Кол.': 1 })],
  invalid: [
    [withUsage({ 'Кол.': 1, Количество: 2 }), 'Состав!D1'],
    [{ ...BASE, ВЕРСИИ: [['a']] }, 'ВЕРСИИ'],
  ],
});

testRule('missing-column', {
  valid: [BASE],
  invalid: [
    [{ ...BASE, Изделия: [['Обозначение'], ['Корпус'], ['Вал']] }, 'Изделия!A1'],
    [
      {
        ...BASE,
        Изделия: [
          ['Наименование', 'Обозначене'],
          ['a', 'Корпус'],
          ['b', 'Вал'],
        ],
      },
      'Изделия!B1',
    ],
    [{ ...BASE, Версии: [['Версия'], ['1'], ['1']] }, 'Версии!A1'],
  ],
});

testRule('merged-columns', {
  valid: [BASE],
  invalid: [
    [
      gridOf(baseWith({ Изделия: [{ Обозначение: 'Детали' }] })).map((sheet, at) => ({
        ...sheet,
        merges: at ? [] : [{ top: 3, bottom: 3, left: 0, right: 1 }],
      })),
      'Изделия!A4',
    ],
  ],
});

test("an old workbook's own sheet of a name that is now ours stays its own", () => {
  expect(brief(problemsOf({ ...oneProduct(), Требования: [['Текст'], ['Без заусенцев']] }))).toEqual([
    'Требования unknown-sheet',
  ]);
});
