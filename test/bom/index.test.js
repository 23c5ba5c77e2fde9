import { expect, test } from 'vitest';
import { bom } from '../../src/index';
import { brief } from '../support/books';
import { figureBook } from '../support/figures';
import { printedSheets } from '../support/reducer';

test('overflow is refused, though its спецификации print', async () => {
  const result = await bom(figureBook('overflow'), { form: 'totals' });
  expect([result.status, brief(result.problems), result.output]).toEqual(['invalid', ['bom-overflow'], undefined]);
  expect((await bom(figureBook('overflow'), { form: 'spec', assembly: 'У0' })).status).toBe('done');
});

test('purchased items say where each goes, and how many in all', async () => {
  const lines = (await printedSheets('purchased')).sheets[0].map((cells) => cells.join('|'));
  expect(lines.slice(2, 5)).toEqual(['1|Болт М8 ГОСТ 7798-70|ГОСТ 7798-70|Р|1|1', '2|У|8|8', '3|Итого|9']);
});
