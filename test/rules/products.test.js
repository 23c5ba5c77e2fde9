import { expect, test } from 'vitest';
import { check, fix } from '../../src/index';
import { brief, outputOf, productsNamed, xlsxOf } from '../support/books';
import { BASE, withProperty, withUsage } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

testRule('no-products', {
  valid: [{ Изделия: [] }],
  invalid: [[{ Версии: BASE.Версии, Свойства: withProperty({}).Свойства }, '']],
});

testRule('product-without-version', {
  valid: [BASE],
  invalid: [
    [{ ...withUsage({}), Версии: [BASE.Версии[0]] }, 'Изделия!A3'],
    [{ Изделия: BASE.Изделия }, 'Изделия!A2'],
  ],
});

test('products with no version are given one by a fix', async () => {
  const workbook = xlsxOf({ Изделия: productsNamed('A', 'B').Изделия });
  expect(brief((await check(workbook)).problems)).toEqual(['Изделия!A2 product-without-version']);
  expect((await check(outputOf(await fix(workbook)))).problems).toEqual([]);
});
