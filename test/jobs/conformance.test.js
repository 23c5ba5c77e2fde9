import { describe, expect, test } from 'vitest';
import { check } from '../../src/index';
import { brief, productsNamed, xlsxOf } from '../support/books';
import { SHOP_SCHEMA } from '../support/schema';

describe('check with a schema', () => {
  test('a workbook gets the rule, the instance, its line and the cell, and last how many rules ran', async () => {
    const { problems } = await check(xlsxOf(productsNamed('A', 'x'.repeat(41))), { schema: SHOP_SCHEMA, lang: 'en' });
    expect(problems.find(({ rule }) => rule === 'label.SHORT')).toMatchObject({
      severity: 'error',
      sheet: 'Изделия',
      cell: 'A3',
      instance: 5,
      line: 12,
    });
    expect(problems.at(-1)).toMatchObject({
      rule: 'schema-summary',
      message: expect.stringContaining('Rules run: 4 '),
    });
  });

  test('a workbook with errors is not run through it, and says so', async () => {
    expect(
      brief((await check(xlsxOf({ Изделия: productsNamed('A').Изделия }), { schema: SHOP_SCHEMA })).problems),
    ).toEqual(['Изделия!A2 product-without-version', 'schema-not-run']);
  });
});
