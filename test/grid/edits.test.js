import { expect, test } from 'vitest';
import { withEdits } from '../../src/grid/edits';

const sheet = (name, ...rows) => ({ name, rows, merges: [] });

test('edits set and clear cells, and add rows and sheets', () => {
  const edits = [
    { sheet: 'Л', cell: 'A1', value: null },
    { sheet: 'Л', cell: 'B1', value: 5 },
    { sheet: 'Л', cell: 'A2', value: 'c' },
    { sheet: 'М', cell: 'A1', value: true },
  ];
  expect(withEdits([sheet('Л', ['a', 'b'])], edits)).toEqual([sheet('Л', [undefined, 5], ['c']), sheet('М', [true])]);
});

test('the original is unchanged, and shares what no edit touches', () => {
  const grid = [sheet('Л', ['a'], ['b']), sheet('М', ['c'])];
  const edited = withEdits(grid, [{ sheet: 'Л', cell: 'A1', value: 'x' }]);
  expect(grid[0].rows).toEqual([['a'], ['b']]);
  expect(edited[0].rows[1]).toBe(grid[0].rows[1]);
  expect(edited[1]).toBe(grid[1]);
});
