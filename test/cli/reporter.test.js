import { describe, expect, test } from 'vitest';
import { productsNamed, xlsxOf } from '../support/books';
import { BAD_BOOK, outcome, run, WORKSHOP_FILES } from '../support/command';
import { folderWith } from '../support/folder';

describe('one file', () => {
  test('an error names its cell, exits 1 and writes nothing', () => {
    const folder = folderWith({ 'книга.xlsx': BAD_BOOK });
    const { status, stdout } = run(folder, ['export', 'книга.xlsx']);
    expect([status, folder.list()]).toEqual([1, ['книга.xlsx']]);
    expect(stdout).toMatch(
      /^книга\.xlsx Свойства!A2 ошибка: .*«Вал».* \[unknown-reference\]\nкнига\.xlsx \(ошибок: 1, предупреждений: 0\)\n$/,
    );
    expect(run(folder, ['check', 'книга.xlsx', '--lang', 'en']).stdout).toMatch(/^книга\.xlsx Свойства!A2 error: /);
  });

  test('JSON has the fields of the contract', () => {
    const { stdout } = run(folderWith({ 'a.xlsx': BAD_BOOK }), ['check', 'a.xlsx', '--format', 'json']);
    const fix = { description: 'A2 → «Вал»', edits: [{ sheet: 'Свойства', cell: 'A2', value: 'Вал' }] };
    expect(JSON.parse(stdout)).toEqual({
      files: [
        {
          file: 'a.xlsx',
          problems: [
            {
              severity: 'error',
              rule: 'unknown-reference',
              message: expect.any(String),
              sheet: 'Свойства',
              cell: 'A2',
              fix,
            },
          ],
        },
      ],
    });
  });

  test.each([[[]], [['--format', 'json']]])('users’ text cannot steer the terminal %j', (flags) => {
    const book = xlsxOf({ ...productsNamed('A'), Свойства: [{ Изделие: 'x\x1b[2J\x9b\u202e\ny', Свойство: 'P' }] });
    const { stdout } = run(folderWith({ 'a.xlsx': book }), ['check', 'a.xlsx', ...flags]);
    expect(stdout).toContain('x\\u001b[2J\\u009b\\u202e\\ny');
  });
});

describe('a batch', () => {
  test('expands a glob itself, ends with a summary, and draws no bar in a pipe', () => {
    expect(run(folderWith(WORKSHOP_FILES), ['check', 'цех 1/**/б.*', '--lang', 'en'])).toEqual({
      status: 0,
      stdout: expect.stringMatching(/\nFiles: 2\. Done: 2, .*\n$/),
      stderr: '',
    });
    expect(outcome(folderWith(WORKSHOP_FILES), ['check', '*.stp'])).toEqual([2, '*.stp no-input']);
  });

  test('draws a bar on a terminal', () => {
    const terminal = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];
    expect(run(folderWith(WORKSHOP_FILES), ['check', 'цех 1'], { node: terminal }).stderr).toContain('█ 4/4');
  });
});
