import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { textOf } from '../support/books';
import { CLI, GOOD_BOOK, outcome } from '../support/command';
import { folderWith } from '../support/folder';

const isPosix = process.platform !== 'win32';

test('an existing file is replaced only with --force, and an input never', () => {
  const folder = folderWith({ 'a.xlsx': GOOD_BOOK, 'a.stp': 'the original' });
  expect(outcome(folder, ['export', 'a.xlsx'])).toEqual([2, 'a.xlsx output-exists']);
  expect(textOf(folder.read('a.stp'))).toBe('the original');
  expect(outcome(folder, ['export', 'a.xlsx', '--force'])).toEqual([0, 'a.xlsx → a.stp no-cad-tree']);
  expect(outcome(folder, ['export', 'a.xlsx', '-o', 'a.xlsx', '--force'])).toEqual([2, 'a.xlsx output-clash']);
});

describe.skipIf(!isPosix)('a write that is cut short leaves the old output whole and no other file', () => {
  const OLD = { 'a.xlsx': GOOD_BOOK, 'a.stp': 'the original' };
  const expectUntouched = (folder) =>
    expect([folder.list(), textOf(folder.read('a.stp'))]).toEqual([['a.stp', 'a.xlsx'], 'the original']);

  test('by a lack of space', () => {
    const folder = folderWith(OLD);
    const { status, stdout } = spawnSync(
      'sh',
      ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, CLI, 'export', 'a.xlsx', '--force'],
      { cwd: folder.path, encoding: 'utf8' },
    );
    expect([status, stdout]).toEqual([2, expect.stringContaining('[file-unwritable]')]);
    expectUntouched(folder);
  });

  test('by Ctrl-C', async () => {
    const stuckDisk = `const fs = require('node:fs');
      fs.appendFileSync = (path, bytes) => {
        fs.writeFileSync(path, bytes.subarray(0, 9));
        fs.writeSync(1, 'writing');
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      };`;
    const preload = join(folderWith({ 'stuck.cjs': stuckDisk }).path, 'stuck.cjs');
    const folder = folderWith(OLD);
    const child = spawn(
      process.execPath,
      ['-r', preload, CLI, 'export', 'a.xlsx', 'b.xlsx', '--jobs', '1', '--force'],
      { cwd: folder.path },
    );
    onTestFinished(() => child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    expect(folder.list()).toHaveLength(3);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    expectUntouched(folder);
  });
});
