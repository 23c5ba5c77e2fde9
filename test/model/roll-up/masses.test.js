import { expect, test } from 'vitest';
import { printedTable } from '../../support/cases';
import { figureBook } from '../../support/figures';

test('of masses under several conditions none is taken for the mass', async () => {
  const { lines, problems } = await printedTable(figureBook('card-conditions'), 'totals');
  expect([lines.Р['Масса одного, кг'], problems[0].message]).toEqual([
    undefined,
    expect.stringContaining('одна «Масса» без условий'),
  ]);
});
