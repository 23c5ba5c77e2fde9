// The kernel's thread runs a built file.
import { check, importStep } from '../../dist/index.js';
import { outputOf, recordsOf, rulesOf, xlsxOf } from './books';

/** The rows of a measured model, with steel's density for the named products. */
export async function measuredBook(step, ...steel) {
  const result = await importStep(step, { measure: true, layout: 'flat' });
  const book = await recordsOf(outputOf(result), { all: true });
  for (const row of book.Изделия) if (steel.includes(row.Обозначение)) row['Плотность, г/см³'] = 7.85;
  return { book, rules: rulesOf(result) };
}

export const offeredMasses = async (book) =>
  (await check(xlsxOf(book))).problems
    .filter(({ rule }) => rule === 'mass-can-be-computed')
    .map(({ suggestion }) => suggestion.edits.find(({ value }) => typeof value === 'number').value);

export const volumesIn = ({ Свойства = [] }) =>
  Object.fromEntries(
    Свойства.filter(({ Свойство }) => /^Объём/.test(Свойство)).map((row) => [row.Изделие, row.Значение]),
  );
