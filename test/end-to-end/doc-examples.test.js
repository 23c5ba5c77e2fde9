import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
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
