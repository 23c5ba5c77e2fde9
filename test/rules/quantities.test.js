import { expect, test } from 'vitest';
import { bom, check } from '../../src/index';
import { brief, problemsOf } from '../support/books';
import { figureBook } from '../support/figures';
import { componentRow, productRow } from '../support/one-row';

test('thousands is 1.2 pieces, and is warned of wherever it is printed', async () => {
  const expected = ['Изделия!F3 quantity-not-whole', 'Изделия!F4 quantity-not-whole'];
  expect(brief((await check(figureBook('thousands'))).problems)).toEqual(expected);
  expect(brief((await bom(figureBook('thousands'), { form: 'spec' })).problems)).toEqual(expected);
});

test.each([
  [
    { Состав: [{ Сборка: 'Узел', Позиция: 2, 'Составная часть': 'Вал', Единица: 'пара' }] },
    'Состав!A2 counted-two-ways',
  ],
  [
    { Замены: [{ Сборка: 'Узел', Позиция: 1, Заменитель: 'Ось', Единица: 'кг' }] },
    'Замены!A2 substitute-without-quantity',
  ],
])('a quantity that may mean two things is warned of %#', (sheets, problem) =>
  expect(
    brief(
      problemsOf({ Изделия: [productRow('Узел'), componentRow('Вал', { Позиция: 1 }), productRow('Ось')], ...sheets }),
    ),
  ).toEqual([problem]),
);
