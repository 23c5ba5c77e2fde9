import { describe, expect, test } from 'vitest';
import { problemCatalogue } from '../../src/problems/finding';
import '../../src/rules/index';
import { brief, problemsOf } from '../support/books';
import { REDUCER } from '../support/reducer';
import { BASE, withProperty, withUsage } from '../support/rule-books';

test('every rule has valid and invalid cases', () => {
  const testFiles = import.meta.glob('./**/*.test.js', { query: '?raw', import: 'default', eager: true });
  const tests = Object.values(testFiles).join('\n');
  // Of all kinds of problem, only a rule has a `check`.
  const ids = problemCatalogue.filter(({ check }) => check).map(({ id }) => id);
  expect(ids).toContain('cycle');
  expect(ids.filter((id) => !tests.includes(`testRule('${id}'`))).toEqual([]);
});

test('one run reports every mistake', () => {
  const book = {
    ...withUsage({ Количество: 0 }),
    ...withProperty({ Изделие: 'Нет', Мин: 2, Макс: 1 }),
    Изделия: [...BASE.Изделия, BASE.Изделия[0]],
  };
  expect(brief(problemsOf(book))).toEqual([
    'Изделия!A4 duplicate-key',
    'Свойства!A2 unknown-reference',
    'Свойства!C2 min-above-max',
    'Состав!C2 quantity-not-positive',
  ]);
});

describe('substitutes and signatures', () => {
  test.each([
    [{ Замены: [{ Изделие: 'В', Заменитель: 'В' }] }, 'Замены!B2 substitute-for-itself'],
    [{ Замены: [{ Изделие: 'В', Заменитель: 'О', Количество: 2 }] }, 'Замены!C2 two-targets'],
    [{ Замены: [{ Сборка: 'Р', Позиция: 9, Заменитель: 'О' }] }, 'Замены!B2 unknown-reference'],
    [{ Подписи: [{ Изделие: 'Р', Роль: 'утвердил', Фамилия: 'Ф', Дата: 'вчера' }] }, 'Подписи!D2 not-a-date'],
  ])('are checked %#', (sheets, problem) => expect(brief(problemsOf({ ...REDUCER, ...sheets }))).toEqual([problem]));
});
