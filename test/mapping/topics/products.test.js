import { expect, test } from 'vitest';
import { importStep } from '../../../src/index';
import { brief, recordsOf } from '../../support/books';
import { cadFile, part } from '../../support/step';

test('blank and repeated ids get names that differ, and a real id keeps its own', async () => {
  const result = await importStep(cadFile(part(10, ' ', 'X'), part(20, 'X', ''), part(30, 'X', 'Y')));
  expect((await recordsOf(result.output)).Изделия.map((row) => [row.Обозначение, row.Наименование])).toEqual([
    ['X (3)', 'X'],
    ['X', 'X'],
    ['X (2)', 'Y'],
  ]);
  expect(brief(result.problems)).toEqual([
    'Изделия!A2 import-filled-in',
    'Изделия!A2 import-renamed',
    'Изделия!B3 import-filled-in',
    'Изделия!A4 import-renamed',
  ]);
});
