import { expect, test } from 'vitest';
import { template } from '../../src/index';
import { brief, problemsOf, recordsOf } from '../support/books';
import { baseWith, DATE_CELL } from '../support/rule-books';

test('past 100,000 problems of one rule, the rest are counted', () => {
  const rows = Array.from({ length: 100_002 }, (_, at) => ({ Изделие: 'Вал', Свойство: `P${at}`, Мин: 2, Макс: 1 }));
  const problems = problemsOf(baseWith({ Свойства: rows }), 'en');
  expect([problems.length, problems.at(-1).message]).toEqual([100_001, expect.stringContaining('min-above-max (2)')]);
});

test('no single spoilt cell of the example gives more than one problem', async () => {
  const example = await recordsOf(await template({ example: true }));
  const spoilers = [() => undefined, (cell) => `${cell}ж`, () => DATE_CELL, () => ({ kind: 'error', code: '#REF!' })];
  const spoilt = Object.entries(example).flatMap(([sheet, rows]) =>
    rows.flatMap((row, at) =>
      Object.entries(row).flatMap(([header, cell]) =>
        spoilers.map((spoil) => ({ ...example, [sheet]: rows.with(at, { ...row, [header]: spoil(cell) }) })),
      ),
    ),
  );
  const outcomes = spoilt.map((book) => brief(problemsOf(book).filter(({ severity }) => severity !== 'notice')));
  expect(outcomes.filter((problems) => problems.length === 1).length).toBeGreaterThan(500);
  expect(outcomes.filter((problems) => problems.length > 1)).toEqual([]);
});
