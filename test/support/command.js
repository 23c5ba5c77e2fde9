// The built command, run as a user runs it.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { brief, productsNamed, xlsxOf } from './books';

export const CLI = resolve('dist/cli.js');

export const GOOD_BOOK = xlsxOf(productsNamed('A', 'B'));

export const BAD_BOOK = xlsxOf({ ...productsNamed('Вал'), Свойства: [{ Изделие: 'вал', Свойство: 'Масса' }] });

export function run({ path }, args, { env, node = [] } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...node, CLI, ...args], {
    cwd: path,
    encoding: 'utf8',
    env: { ...process.env, ...env },
    timeout: 100_000,
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

/** The exit code, then each file with its output and its problems. */
export function outcome(folder, args, options) {
  const { status, stdout, stderr } = run(folder, [...args, '--format', 'json'], options);
  expect(stderr).toBe('');
  const lines = JSON.parse(stdout).files.map(({ file, output, problems }) =>
    [file, ...(output ? ['→', output] : []), ...brief(problems)].join(' ').replaceAll('\\', '/'),
  );
  return [status, ...lines];
}

export const WORKSHOP_FILES = {
  'цех 1/б.xlsx': GOOD_BOOK,
  'цех 1/а.xlsx': BAD_BOOK,
  'цех 1/~$а.xlsx': 'lock',
  'цех 1/узел/б.xlsx': GOOD_BOOK,
  'цех 1/в.xlsx': 'PK',
  'цех 1/readme.txt': '',
};
