import { describe, expect, test } from 'vitest';
import { run } from '../support/command';
import { folderWith } from '../support/folder';

describe('a wrong call', () => {
  test.each([
    [['exprot'], "Нет команды 'exprot' (Возможно, нужно export?)"],
    [['export'], 'Не указан файл'],
    [['export', 'a.xlsx', '--protocol', 'ap203'], 'Допустимо: ap242, ap214'],
    [['export', 'a.xlsx', '--jobs', '0'], 'Допустимо: 1…256'],
    [['export', 'a.xlsx', '--base', 'a.stp', '--cad-tree'], 'несовместим'],
    [['fix', 'a.xlsx'], 'Нужен параметр'],
    [['serve', '--cert', 'a.crt'], '--cert и --key указываются вместе'],
    [['check', '--wrong', 'a.xlsx', '--lang', 'en'], "unknown option '--wrong'"],
  ])('%j exits 2 with one line', (args, message) => {
    const { status, stdout, stderr } = run(folderWith(), args);
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    expect(stderr).toContain(message);
  });
});
