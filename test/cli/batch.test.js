import { describe, expect, test } from 'vitest';
import { GOOD_BOOK, outcome, WORKSHOP_FILES } from '../support/command';
import { folderWith } from '../support/folder';

describe('a batch', () => {
  test.each(['1', '3'])('on %s threads mirrors a folder, in order, and the worst status wins', (jobs) => {
    const folder = folderWith(WORKSHOP_FILES);
    expect(outcome(folder, ['export', 'цех 1', '-o', 'out', '--jobs', jobs])).toEqual([
      2,
      'цех 1/а.xlsx Свойства!A2 unknown-reference',
      'цех 1/б.xlsx → out/б.stp no-cad-tree',
      'цех 1/в.xlsx file-format',
      'цех 1/узел/б.xlsx → out/узел/б.stp no-cad-tree',
    ]);
    expect(folder.list().filter((name) => name.startsWith('out'))).toEqual(['out/б.stp', 'out/узел/б.stp']);
  });

  test('refuses two inputs with one output, and does the rest', () => {
    const folder = folderWith({ 'a.xlsx': GOOD_BOOK, 'a.xlsm': GOOD_BOOK, 'b.xlsx': GOOD_BOOK });
    expect(outcome(folder, ['export', '.'])).toEqual([
      2,
      'a.xlsm output-clash',
      'a.xlsx output-clash',
      'b.xlsx → b.stp no-cad-tree',
    ]);
  });
});
