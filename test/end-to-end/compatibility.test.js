// What was released keeps working. Files under formats/ are never changed: a new format gets a new folder.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../../src/grid/open';
import { check, diff, exportStep, merge } from '../../src/index';
import { exampleBook } from '../../src/sheets/example';
import { FORMAT, formatOfColumn } from '../../src/sheets/formats';
import { columnsOf, DATA_SHEETS, SHEET_IDS, SHEETS } from '../../src/sheets/sheets';
import { rankingsIn } from '../support/blanks';
import { outputOf, recordsOf, xlsxOf } from '../support/books';

const FORMATS = new URL('../formats/', import.meta.url);

test('each format has its saved files', () => {
  const formats = Array.from({ length: FORMAT }, (_, index) => index + 1);
  const saved = readdirSync(FORMATS)
    .map(Number)
    .sort((a, b) => a - b);
  expect(saved, 'run `npm run save-format`').toEqual(formats);
});

test('a sheet names only its own columns in its key and as identifying', () => {
  for (const { name, key, identifyingColumns = [], columns } of Object.values(SHEETS)) {
    const unknown = [...key, ...identifyingColumns].filter((column) => !(column in columns));
    expect(unknown, `«${name}» has no such keys in \`columns\``).toEqual([]);
  }
});

test('the example has a row on every sheet that goes into STEP, so that the saved files test them all', () => {
  const book = exampleBook();
  expect(
    DATA_SHEETS.filter((id) => book[id].length === 0),
    'add a row to src/sheets/example.ts',
  ).toEqual([]);
});

test('a sheet that came later leaves alone a sheet of that name that the user had', () => {
  const unguarded = Object.values(SHEETS).filter((sheet) => sheet.format > 1 && !sheet.identifyingColumns);
  expect(
    unguarded.map(({ name }) => name),
    'give the sheet `identifyingColumns`',
  ).toEqual([]);
});

describe.each(readdirSync(FORMATS))('files saved in format %s', (format) => {
  const saved = (name) => readFileSync(new URL(`${format}/${name}`, FORMATS));

  const names = readdirSync(new URL(format, FORMATS));
  const imported = names.filter((name) => /^(imported|flat)/.test(name));

  // Import writes every column of its format, so a column that claims a format it was not in cannot pass.
  test('have just the columns that are declared to be of this format or earlier', async () => {
    const { grid } = await openWorkbook(saved('imported.xlsx'));
    const headersOf = (id) => grid.find(({ name }) => name === SHEETS[id].name)?.rows[0] ?? [];
    const misdeclared = SHEET_IDS.flatMap((id) =>
      columnsOf(id)
        .filter(([key, { header }]) => {
          const isDeclared = formatOfColumn(id, key) <= Number(format);
          return isDeclared !== headersOf(id).includes(header);
        })
        .map(([, { header }]) => `${SHEETS[id].name}: ${header}`),
    );
    expect(misdeclared, 'a new sheet or column must state the next `format`').toEqual([]);
  });

  test.each(names)('%s opens whole', async (name) => {
    expect((await check(saved(name))).problems).toEqual([]);
    expect((await diff(saved('example.xlsx'), saved(name))).changes).toEqual([]);
  });

  test.each(imported)('%s still fits its model', async (name) => {
    const output = outputOf(await exportStep(saved(name), { base: saved('ap242.stp') }));
    expect(saved('ap242.stp').equals(output)).toBe(true);
  });

  test.each(imported)("%s carries over to its model's next revision", async (name) => {
    const base = saved('ap242.stp');
    const next = Buffer.from(base.toString('latin1').replace('DATA;', 'DATA;/* revised */'), 'latin1');
    const merged = await merge(saved(name), next, { base });
    expect(merged.problems.filter(({ severity }) => severity !== 'notice')).toEqual([]);
    expect(next.equals(outputOf(await exportStep(merged.output, { base: next })))).toBe(true);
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
