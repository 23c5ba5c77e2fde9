// What was released keeps working. Files under formats/ are never changed: a new format gets a new folder.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check, diff, exportStep } from '../../src/index';
import { rankingsIn } from '../support/blanks';
import { outputOf, recordsOf, xlsxOf } from '../support/books';

const FORMATS = new URL('../formats/', import.meta.url);

describe.each(readdirSync(FORMATS))('files saved in format %s', (format) => {
  const saved = (name) => readFileSync(new URL(`${format}/${name}`, FORMATS));

  const names = readdirSync(new URL(format, FORMATS));

  test.each(names)('%s opens whole', async (name) => {
    expect((await check(saved(name))).problems).toEqual([]);
    expect((await diff(saved('example.xlsx'), saved(name))).changes).toEqual([]);
  });

  test.each(names.filter((name) => /^(imported|flat)/.test(name)))('%s still fits its model', async (name) => {
    const output = outputOf(await exportStep(saved(name), { base: saved('ap242.stp') }));
    expect(saved('ap242.stp').equals(output)).toBe(true);
  });
});

const savedInFormat2 = (name) => readFileSync(new URL(`../cases/format-2/${name}`, import.meta.url));

test.each(['ranked', 'substituted'])('a workbook imported from %s.stp in format 2 still fits it', async (name) => {
  const base = savedInFormat2(`${name}.stp`);
  const workbook = savedInFormat2(`${name}.xlsx`);
  expect(base.equals(outputOf(await exportStep(workbook, { base })))).toBe(true);

  const book = await recordsOf(workbook, { all: true });
  (book.Замены ?? book.Состав).at(-1).Количество = 9;
  expect(rankingsIn(outputOf(await exportStep(xlsxOf(book), { base })))).toEqual(['1', '2']);
});
