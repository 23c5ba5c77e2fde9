import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { importedRecords, textOf } from '../support/books';
import { BAD_BOOK, GOOD_BOOK } from '../support/command';
import { folderWith } from '../support/folder';

test('the batch script of the docs exports a folder', () => {
  const folder = folderWith({ 'a.xlsx': BAD_BOOK, 'b.xlsx': GOOD_BOOK, '~$b.xlsx': '' });
  const { status, stdout } = spawnSync(process.execPath, ['docs/examples/export-folder.mjs', folder.path], {
    encoding: 'utf8',
  });
  expect([status, folder.list()]).toEqual([1, ['a.xlsx', 'b.stp', 'b.xlsx', '~$b.xlsx']]);
  expect(stdout).toMatch(/^a\.xlsx Свойства A2 .*\n$/);
});

describe('the script that fills the template', () => {
  const PARTS = JSON.parse(readFileSync('docs/examples/parts.json', 'utf8'));

  function fill(parts) {
    const folder = folderWith({ 'parts.json': JSON.stringify(parts) });
    const args = ['docs/examples/fill-template.mjs', join(folder.path, 'parts.json'), join(folder.path, 'reducer')];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    return { status, stdout, folder };
  }

  test('writes all of its data to STEP', async () => {
    const { status, stdout, folder } = fill(PARTS);
    expect([status, stdout]).toEqual([0, '']);
    const step = folder.read('reducer.stp');
    expect(textOf(step)).toContain('MASS_MEASURE(8.2)');
    const { Изделия: rows } = await importedRecords(step, { layout: 'flat' });
    const parts = rows.map((row) => ({
      number: row.Обозначение,
      title: row.Наименование,
      revision: row.Версия,
      parent: row['Куда входит'],
      item: row.Позиция && Number(row.Позиция),
      quantity: row.Количество,
      material: row.Материал,
      kilograms: row['Масса, кг'],
    }));
    expect(parts).toEqual(PARTS);
  });

  test('names the cell of a mistake, and keeps only the workbook', () => {
    const { status, stdout, folder } = fill([PARTS[0], { ...PARTS[1], quantity: 0 }]);
    expect([status, folder.list()]).toEqual([1, ['parts.json', 'reducer.xlsx']]);
    expect(stdout).toMatch(/^error Изделия F3 .*\n$/);
  });
});

test('the docs name the lowest Node that package.json does', () => {
  const lowest = JSON.parse(readFileSync('package.json', 'utf8')).engines.node.replace('>=', '');
  for (const path of ['README.md', 'README.ru.md', 'CONTRIBUTING.md', 'docs/cli.md', 'docs/install.md', '.ci/run']) {
    const named = readFileSync(path, 'utf8').match(/(?<=Node(\.js)? )[\d.]+(?= (or later|или новее))/g);
    expect(named, path).toEqual([lowest]);
  }
});
