import { expect, test } from 'vitest';
import { importedRecords } from '../../support/books';
import { attribute, TWO_PARTS } from '../../support/cad-instances';
import { cadFile } from '../../support/step';

test.each([
  [
    'user defined attribute',
    ["DESCRIPTIVE_REPRESENTATION_ITEM('REV','A')", "INTEGER_REPRESENTATION_ITEM('N',3)"],
    [
      ['REV', 'A'],
      ['N', 3],
    ],
  ],
  ['material property', ["DESCRIPTIVE_REPRESENTATION_ITEM('Steel','')"], [['Материал', 'Steel']]],
  ['treatment result', ["DESCRIPTIVE_REPRESENTATION_ITEM('','hard')"], [['[treatment result]', 'hard']]],
  ['geometric validation property', ["REAL_REPRESENTATION_ITEM('volume',3.)"], []],
])('attributes under %s', async (name, items, rows) => {
  const { Свойства = [] } = await importedRecords(cadFile(...TWO_PARTS, attribute(12, name, items)));
  expect(Свойства.map((row) => [row.Свойство, row.Значение])).toEqual(rows);
});
