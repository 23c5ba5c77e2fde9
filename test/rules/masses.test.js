import { describe, expect, test } from 'vitest';
import { check } from '../../src/index';
import { brief, problemsOf, xlsxOf } from '../support/books';
import { figureBook } from '../support/figures';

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
