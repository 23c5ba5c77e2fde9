// The built command, run as a user runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { COMMANDS } from '../src/cli/commands';
import { brief, productsNamed, recordsOf, stepOf, textOf, xlsxOf } from './support/books';
import { folderWith } from './support/folder';
import { SHOP_SCHEMA } from './support/schema';

const CLI = resolve('dist/cli.js');
const isPosix = process.platform !== 'win32';

const GOOD = xlsxOf(productsNamed('A', 'B'));
const BAD = xlsxOf({ ...productsNamed('Вал'), Свойства: [{ Изделие: 'вал', Свойство: 'Масса' }] });

function run({ path }, args, { env, node = [] } = {}) {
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
function outcome(folder, args, options) {
  const { status, stdout, stderr } = run(folder, [...args, '--format', 'json'], options);
  expect(stderr).toBe('');
  const lines = JSON.parse(stdout).files.map(({ file, output, problems }) =>
    [file, ...(output ? ['→', output] : []), ...brief(problems)].join(' ').replaceAll('\\', '/'),
  );
  return [status, ...lines];
}

describe('one file', () => {
  test('of two inputs, the one that is refused is named', () => {
    const folder = folderWith({ 'a.xlsx': GOOD, 'empty.xlsx': '' });
    expect(outcome(folder, ['diff', 'empty.xlsx', 'a.xlsx'])).toEqual([2, 'empty.xlsx file-format', 'a.xlsx']);
    for (const other of ['empty.xlsx', 'absent.xlsx'])
      expect(run(folder, ['merge', 'a.xlsx', other, '-o', 'b.xlsx']).stdout).toContain(other);
  });

  test("a copy's content agrees with its extension", () => {
    const folder = folderWith({ 'a.xlsx': BAD });
    const hasMacros = (name) => textOf(unzipSync(folder.read(name))['[Content_Types].xml']).includes('macroEnabled');
    run(folder, ['fix', 'a.xlsx', '-o', 'b.xlsm']);
    run(folder, ['fix', 'b.xlsm', '-o', 'c.xlsx']);
    expect(['b.xlsm', 'c.xlsx'].map(hasMacros)).toEqual([true, false]);
  });

  test('template, export and import write beside their input, and the rows come back', async () => {
    const folder = folderWith();
    expect(outcome(folder, ['template', '--example', '-o', 'мой редуктор.xlsx'])).toEqual([
      0,
      'мой редуктор.xlsx → мой редуктор.xlsx',
    ]);
    expect(outcome(folder, ['export', 'мой редуктор.xlsx'])).toEqual([
      0,
      'мой редуктор.xlsx → мой редуктор.stp no-cad-tree',
    ]);
    expect(outcome(folder, ['import', 'мой редуктор.stp', '-o', 'назад/'])).toEqual([
      0,
      'мой редуктор.stp → назад/мой редуктор.xlsx',
    ]);
    expect(run(folder, ['diff', 'мой редуктор.xlsx', 'назад/мой редуктор.xlsx'])).toEqual({
      status: 0,
      stdout: 'Различий нет.\n',
      stderr: '',
    });
  });

  test('an error names its cell, exits 1 and writes nothing', () => {
    const folder = folderWith({ 'книга.xlsx': BAD });
    const { status, stdout } = run(folder, ['export', 'книга.xlsx']);
    expect([status, folder.list()]).toEqual([1, ['книга.xlsx']]);
    expect(stdout).toMatch(
      /^книга\.xlsx Свойства!A2 ошибка: .*«Вал».* \[unknown-reference\]\nкнига\.xlsx \(ошибок: 1, предупреждений: 0\)\n$/,
    );
    expect(run(folder, ['check', 'книга.xlsx', '--lang', 'en']).stdout).toMatch(/^книга\.xlsx Свойства!A2 error: /);
  });

  test('JSON has the fields of the contract', () => {
    const { stdout } = run(folderWith({ 'a.xlsx': BAD }), ['check', 'a.xlsx', '--format', 'json']);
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

  test('a report is written in spite of errors, and fix mends what it can', async () => {
    const folder = folderWith({ 'a.xlsx': BAD });
    expect(outcome(folder, ['check', 'a.xlsx', '--report', 'r.xlsx'])).toEqual([
      1,
      'a.xlsx → r.xlsx Свойства!A2 unknown-reference',
    ]);
    expect(outcome(folder, ['fix', 'a.xlsx', '-o', 'b.xlsx'])).toEqual([0, 'a.xlsx → b.xlsx Свойства!A2 fixed']);
    expect((await recordsOf(folder.read('b.xlsx'))).Свойства).toEqual([{ Изделие: 'Вал', Свойство: 'Масса' }]);
  });

  test('an existing file is replaced only with --force, and an input never', () => {
    const folder = folderWith({ 'a.xlsx': GOOD, 'a.stp': 'the original' });
    expect(outcome(folder, ['export', 'a.xlsx'])).toEqual([2, 'a.xlsx output-exists']);
    expect(textOf(folder.read('a.stp'))).toBe('the original');
    expect(outcome(folder, ['export', 'a.xlsx', '--force'])).toEqual([0, 'a.xlsx → a.stp no-cad-tree']);
    expect(outcome(folder, ['export', 'a.xlsx', '-o', 'a.xlsx', '--force'])).toEqual([2, 'a.xlsx output-clash']);
  });

  test('SOURCE_DATE_EPOCH fixes the bytes, and they are the library’s', async () => {
    const folder = folderWith({ 'a.xlsx': GOOD });
    run(folder, ['export', 'a.xlsx', '--protocol', 'ap214'], { env: { SOURCE_DATE_EPOCH: '86400' } });
    expect(textOf(folder.read('a.stp'))).toBe(
      textOf(await stepOf(GOOD, { date: new Date(86_400_000), protocol: 'ap214' })),
    );
  });

  test('a workbook that is read on other threads and written in pieces gives the library’s bytes', async () => {
    const book = xlsxOf(productsNamed(...Array.from({ length: 12_000 }, (_, at) => `Деталь ${at}`)));
    const folder = folderWith({ 'a.xlsx': book });
    run(folder, ['export', 'a.xlsx'], { env: { SOURCE_DATE_EPOCH: '0' } });
    expect(folder.read('a.stp').equals(await stepOf(book, { date: new Date(0) }))).toBe(true);
    expect(textOf(folder.read('a.stp')).match(/=PRODUCT\(/g)).toHaveLength(12_000);
  });

  test('a folder of CSV sheets is one workbook', () => {
    const folder = folderWith({
      'узел/Изделия.csv': 'Обозначение;Наименование\nA;Вал\n',
      'узел/Версии.csv': 'Изделие,Версия\nA,001\n',
    });
    expect(outcome(folder, ['export', 'узел'])).toEqual([0, 'узел → узел.stp no-cad-tree']);
    expect(textOf(folder.read('узел.stp'))).toContain("SOURCE('001'");
  });

  test('adopt takes its options', async () => {
    const folder = folderWith({ 'список.csv': 'Шифр №7;Наименование;Кол.\nB;Вал;2\n' });
    expect(run(folder, ['adopt', 'список.csv', '--assembly', 'A', '--column', 'Шифр №7=Обозначение']).status).toBe(0);
    expect((await recordsOf(folder.read('список.stepsheet.xlsx'))).Состав).toMatchObject([
      { Сборка: 'A', 'Составная часть': 'B', Количество: 2 },
    ]);
  });

  test('check runs a schema, and says last how many rules ran', async () => {
    const { status, stdout } = run(folderWith({ 'a.stp': await stepOf(GOOD), 's.exp': SHOP_SCHEMA }), [
      'check',
      'a.stp',
      '--schema',
      's.exp',
    ]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^a\.stp #2 строка 9 ошибка: .*\[schema-instance\]$/m);
    expect(stdout.split('\n').at(-3)).toMatch(/Вычислено правил: \d+.*\[schema-summary\]$/);
  });

  test('diff exits 1 and shows old and new', async () => {
    const renamed = productsNamed('A', 'B');
    renamed.Изделия[1].Наименование = 'Вал';
    const folder = folderWith({ 'a.stp': await stepOf(GOOD), 'b.xlsx': xlsxOf(renamed) });
    const { status, stdout } = run(folder, ['diff', 'a.stp', 'b.xlsx', '--format', 'json', '--report', 'r.xlsx']);
    expect([status, folder.list()]).toEqual([1, ['a.stp', 'b.xlsx', 'r.xlsx']]);
    expect(JSON.parse(stdout).changes).toEqual([
      {
        change: 'changed',
        sheet: 'Изделия',
        key: { Обозначение: 'B' },
        cells: [{ column: 'Наименование', old: 'B', new: 'Вал' }],
      },
    ]);
    expect(outcome(folder, ['diff', 'none.stp', 'b.xlsx'])).toEqual([2, 'none.stp file-unreadable', 'b.xlsx']);
  });

  test.each([[[]], [['--format', 'json']]])('users’ text cannot steer the terminal %j', (flags) => {
    const book = xlsxOf({ ...productsNamed('A'), Свойства: [{ Изделие: 'x\x1b[2J\x9b\u202e\ny', Свойство: 'P' }] });
    const { stdout } = run(folderWith({ 'a.xlsx': book }), ['check', 'a.xlsx', ...flags]);
    expect(stdout).toContain('x\\u001b[2J\\u009b\\u202e\\ny');
  });
});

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

  test('a file that is missing, empty, of the wrong kind or unwritable exits 2', () => {
    const folder = folderWith({ 'a.xlsx': GOOD, 'empty.xlsx': '', file: '' });
    expect(outcome(folder, ['check', 'none.xlsx'])).toEqual([2, 'none.xlsx file-unreadable']);
    expect(outcome(folder, ['export', 'empty.xlsx'])).toEqual([2, 'empty.xlsx file-format']);
    expect(outcome(folder, ['import', 'a.xlsx', '-o', 'b.xlsx'])).toEqual([2, 'a.xlsx file-format']);
    expect(outcome(folder, ['export', 'a.xlsx', '-o', 'file/a.stp'])).toEqual([2, 'a.xlsx file-unwritable']);
    expect(folder.list()).toEqual(['a.xlsx', 'empty.xlsx', 'file']);
  });

  test.each(COMMANDS.map(({ usage }) => usage.split(' ')[0]))('%s --help gives examples', (name) => {
    expect(run(folderWith(), [name, '--help'])).toEqual({
      status: 0,
      stdout: expect.stringContaining(`Примеры:\n  stepsheet ${name}`),
      stderr: '',
    });
  });
});

describe('a batch', () => {
  const FILES = {
    'цех 1/б.xlsx': GOOD,
    'цех 1/а.xlsx': BAD,
    'цех 1/~$а.xlsx': 'lock',
    'цех 1/узел/б.xlsx': GOOD,
    'цех 1/в.xlsx': 'PK',
    'цех 1/readme.txt': '',
  };

  test.each(['1', '3'])('on %s threads mirrors a folder, in order, and the worst status wins', (jobs) => {
    const folder = folderWith(FILES);
    expect(outcome(folder, ['export', 'цех 1', '-o', 'out', '--jobs', jobs])).toEqual([
      2,
      'цех 1/а.xlsx Свойства!A2 unknown-reference',
      'цех 1/б.xlsx → out/б.stp no-cad-tree',
      'цех 1/в.xlsx file-format',
      'цех 1/узел/б.xlsx → out/узел/б.stp no-cad-tree',
    ]);
    expect(folder.list().filter((name) => name.startsWith('out'))).toEqual(['out/б.stp', 'out/узел/б.stp']);
  });

  test('expands a glob itself, ends with a summary, and draws no bar in a pipe', () => {
    expect(run(folderWith(FILES), ['check', 'цех 1/**/б.*', '--lang', 'en'])).toEqual({
      status: 0,
      stdout: expect.stringMatching(/\nFiles: 2\. Done: 2, .*\n$/),
      stderr: '',
    });
    expect(outcome(folderWith(FILES), ['check', '*.stp'])).toEqual([2, '*.stp no-input']);
  });

  test('draws a bar on a terminal', () => {
    const terminal = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];
    expect(run(folderWith(FILES), ['check', 'цех 1'], { node: terminal }).stderr).toContain('█ 4/4');
  });

  test('refuses two inputs with one output, and does the rest', () => {
    const folder = folderWith({ 'a.xlsx': GOOD, 'a.xlsm': GOOD, 'b.xlsx': GOOD });
    expect(outcome(folder, ['export', '.'])).toEqual([
      2,
      'a.xlsm output-clash',
      'a.xlsx output-clash',
      'b.xlsx → b.stp no-cad-tree',
    ]);
  });

  test('a small file that holds too much is a problem, alone or compared', () => {
    const rows = Array.from({ length: 300_000 }, () => ({ Обозначение: 'A', Наименование: 'Вал' }));
    const folder = folderWith({ 'a.xlsx': xlsxOf({ Изделия: rows }), 'b.xlsx': GOOD });
    const env = { NODE_OPTIONS: '--max-old-space-size=48' };
    expect(outcome(folder, ['check', 'a.xlsx'], { env })).toEqual([2, 'a.xlsx out-of-memory']);
    expect(outcome(folder, ['diff', 'b.xlsx', 'a.xlsx'], { env })).toEqual([2, 'b.xlsx', 'a.xlsx out-of-memory']);
  });

  test('goes on after a thread runs out of memory', () => {
    const rows = Array.from({ length: 900_000 }, (_, at) => `A${at};Вал`);
    const folder = folderWith({ 'a/Изделия.csv': `Обозначение;Наименование\n${rows.join('\n')}`, 'b.xlsx': GOOD });
    expect(
      outcome(folder, ['export', 'a', 'b.xlsx', '--jobs', '1'], { env: { NODE_OPTIONS: '--max-old-space-size=64' } }),
    ).toEqual([2, 'a out-of-memory', 'b.xlsx → b.stp no-cad-tree']);
  });
});

describe.skipIf(!isPosix)('a write that is cut short leaves the old output whole and no other file', () => {
  const OLD = { 'a.xlsx': GOOD, 'a.stp': 'the original' };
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

test('the batch script of the docs exports a folder', () => {
  const folder = folderWith({ 'a.xlsx': BAD, 'b.xlsx': GOOD, '~$b.xlsx': '' });
  const { status, stdout } = spawnSync(process.execPath, ['docs/examples/export-folder.mjs', folder.path], {
    encoding: 'utf8',
  });
  expect([status, folder.list()]).toEqual([1, ['a.xlsx', 'b.stp', 'b.xlsx', '~$b.xlsx']]);
  expect(stdout).toMatch(/^a\.xlsx Свойства A2 .*\n$/);
});
