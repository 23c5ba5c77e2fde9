// Parts lists, and the workbooks that `adopt` makes of them.
import { readFileSync } from 'node:fs';
import { adopt } from '../../src/index';
import { outputOf, recordsOf, xlsxOf } from './books';

export const inCp1251 = (text) => text.replace(/[А-я]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0x350));

export const listCase = (name) => readFileSync(new URL(`../cases/lists/${name}`, import.meta.url));

/** How many of each part that has no components the top products take in all, by name. */
export function totalsOf({ Изделия, Состав = [] }) {
  const totals = {};
  const walk = (id, count) => {
    const parts = Состав.filter(({ Сборка }) => Сборка === id);
    for (const row of parts) walk(row['Составная часть'], count * (row.Количество ?? 1));
    if (parts.length === 0) totals[id] = (totals[id] ?? 0) + count;
  };
  for (const { Обозначение } of Изделия)
    if (!Состав.some((row) => row['Составная часть'] === Обозначение)) walk(Обозначение, 1);
  return totals;
}

export async function adoptedFile(bytes, options) {
  const result = await adopt(bytes, { name: 'Файл', ...options });
  const book = await recordsOf(outputOf(result));
  const warnings = result.problems.filter(({ severity }) => severity === 'warning').map(({ rule }) => rule);
  return { book, totals: totalsOf(book), warnings, problems: result.problems };
}

export const adoptedRows = async (rows, options) =>
  recordsOf(outputOf(await adopt(xlsxOf(Array.isArray(rows) ? { Лист1: rows } : rows), { name: 'Файл', ...options })));

export const structureOf = ({ Состав }) =>
  Состав.map((row) => `${row.Сборка} > ${row['Составная часть']}${row.Количество ? ` × ${row.Количество}` : ''}`);
