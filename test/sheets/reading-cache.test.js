import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withEdits } from '../../src/grid/edits';
import { address } from '../../src/grid/grid';
import { checkGrid } from '../../src/jobs/load';
import { toProblems } from '../../src/jobs/result';
import { ReadingCache } from '../../src/sheets/reading-cache';
import { gridOf } from '../support/books';

const ids = Array.from({ length: 30 }, (_, at) => `Д${at}`);

const start = gridOf({
  Изделия: ids.map((id, at) => ({
    Обозначение: id,
    Наименование: 'Вал',
    Версия: '1',
    'Куда входит': at > 0 ? 'Д0' : undefined,
    Количество: at > 0 ? 2 : undefined,
    'Масса, кг': 1.5,
    Документ: `${id} ТУ`,
  })),
  Свойства: ids.map((id) => ({ Изделие: id, Свойство: 'Длина', Значение: 10, Единица: 'мм' })),
  'Типы свойств': [{ Наименование: 'Ширина', Единица: 'мм' }],
});

const edit = fc.record({
  sheet: fc.constantFrom('Изделия', 'Изделия', 'Изделия', 'Свойства', 'Типы свойств'),
  cell: fc.tuple(fc.nat(33), fc.oneof(fc.constant(0), fc.nat(7))).map(([row, column]) => address(row, column)),
  value: fc.constantFrom(null, 'Д1', 'Д7', 'Д99', ' Д2 ', 'Длина', 'Обозначение', 'много', '2 кг', 0, 3),
});

function outcome(grid, cache) {
  const { model, findings } = checkGrid(grid, { cache });
  const rows = Object.values(model.book).map((sheet) => sheet.map((row) => ({ ...row, layout: row.layout.columns })));
  return { rows, problems: toProblems(findings) };
}

test('after any edits, a recheck gives the rows and problems of a new check', () => {
  fc.assert(
    fc.property(fc.array(fc.array(edit, { maxLength: 3 }), { maxLength: 8 }), (steps) => {
      const cache = new ReadingCache();
      let grid = start;
      for (const edits of [[], ...steps]) {
        grid = withEdits(grid, edits);
        expect(outcome(grid, cache)).toEqual(outcome(grid));
      }
    }),
    { seed: 13, numRuns: 100 },
  );
});

test('a recheck reads again only the row that changed, and the first', () => {
  const cache = new ReadingCache();
  const before = checkGrid(start, { cache }).model.book.products;
  const edited = withEdits(start, [{ sheet: 'Изделия', cell: 'B9', value: 'Ось' }]);
  const after = checkGrid(edited, { cache }).model.book.products;
  expect(after.filter((row, at) => row !== before[at]).map(({ id, name }) => [id, name])).toEqual([
    ['Д0', 'Вал'],
    ['Д7', 'Ось'],
  ]);
});
