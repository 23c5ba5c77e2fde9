import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { openWorkbook } from '../../src/grid/open';
import { check, importStep, template } from '../../src/index';
import {
  DATE,
  gridOf,
  importedRecords,
  outputOf,
  productsNamed,
  recordsOf,
  stepOf,
  textOf,
  xlsxOf,
} from '../support/books';
import { hasShared, readShared, sharedPath } from '../support/shared';
import { cadFile, part } from '../support/step';
import { launchBrowser } from './find-browser';
import { audit, chooseFile, downloadFrom, isExposed, newPage, openPane, press, startServer } from './harness';

let browser, server, page;

beforeAll(async () => void ([browser, server] = await Promise.all([launchBrowser(), startServer()])), 600_000);
afterEach(async ({ task }) => {
  if (task.result.state === 'fail') console.error(JSON.stringify(await page?.innerText('body')));
  const mishaps = page?.mishaps ?? [];
  await page?.context().close();
  page = undefined;
  expect(mishaps).toEqual([]);
});
afterAll(async () => {
  server.stop();
  rmSync(server.home, { recursive: true });
  await browser.close();
});

const sheetsOf = (grid) => Object.fromEntries(grid.map(({ name, rows }) => [name, rows]));
const open = async (book, host, options, prepare) =>
  (page = await openPane(
    browser,
    server.origin,
    { ...(book && { sheets: sheetsOf(gridOf(book)) }), ...host },
    options,
    prepare,
  ));
const see = (text) => page.getByText(text).first().waitFor();
const excel = (method, ...args) => page.evaluate(([name, values]) => window.excel[name](...values), [method, args]);
const stateOf = (key) => page.evaluate((name) => window.excel.state[name], key);
const setState = (values) => page.evaluate((each) => Object.assign(window.excel.state, each), values);
const looksFine = async (state) => expect(await audit(page, state)).toEqual([]);
const trimmed = (rows) =>
  rows.map((row) =>
    Array.from(row, (cell) => cell ?? '')
      .join('\t')
      .trimEnd(),
  );

function exportedByCommand(workbook) {
  const path = join(server.home, 'book.xlsx');
  writeFileSync(path, workbook);
  execFileSync(process.execPath, ['dist/cli.js', 'export', path, '--force'], {
    env: { ...process.env, SOURCE_DATE_EPOCH: String(DATE / 1000) },
  });
  return textOf(readFileSync(path.replace('xlsx', 'stp')));
}

const flawed = {
  ...productsNamed('АБВГ.303121.001', 'АБВГ.715423.003'),
  Свойства: [
    { Изделие: 'AБВГ.303121.001', Свойство: 'Масса', Значение: 12.5, Единица: 'кг' },
    { Изделие: 'АБВГ.715423.003', Свойство: 'Длина', Значение: '240 мм' },
  ],
  Состав: [{ Сборка: 'АБВГ.303121.001', 'Составная часть': 'АБВГ.715423.003', Количество: 0 }],
};

describe('the pane', () => {
  test('from an empty workbook to a STEP file, through a mistake and its fix', async () => {
    await open();
    await see('Данные об изделии в STEP');
    await looksFine('start');
    await press(page, 'Создать листы');
    await see('Начните с листа «Изделия»');
    await looksFine('empty');
    expect(await page.evaluate(() => window.excel.sheet('Версии').looks)).toMatchObject({
      frozen: true,
      filtered: true,
      'E:E.ColumnHidden': true,
      'A2:A2000.Rule': { list: { source: expect.stringContaining("'Изделия'!") } },
      'B2:B2000.Prompt': { showPrompt: true },
    });

    const writes = await stateOf('writes');
    await excel('type', 'Изделия', 'A2', 'Вал', '=x');
    await see('нет версии');
    await excel('type', 'Версии', 'A2', 'Bал', '001');
    await see('отличие только в регистре');
    await press(page, 'A2');
    await expect.poll(() => stateOf('selection')).toBe('Версии!A2');
    expect(await stateOf('writes')).toBe(writes);

    await press(page, 'Выгрузка', 'tab');
    await see('Выгрузка невозможна');
    await looksFine('export-blocked');
    await press(page, 'К первой ошибке');
    await page.getByRole('button', { name: 'Исправить', exact: true }).click();
    await see('Книгу можно выгружать');
    await page.clock.setFixedTime(DATE);
    await press(page, 'Выгрузка', 'tab');
    const { name, bytes } = await downloadFrom(page, 'Выгрузить STEP');
    expect([name, textOf(bytes)]).toEqual([
      'Редуктор.stp',
      exportedByCommand(
        xlsxOf({ Изделия: [{ Обозначение: 'Вал', Наименование: '=x' }], Версии: [{ Изделие: 'Вал', Версия: '001' }] }),
      ),
    ]);
  });

  test("the example: its tree, a row's card, the command's bytes, and a second way to save", async () => {
    await open(undefined, {}, { permissions: ['clipboard-read'] });
    await press(page, 'Загрузить пример');
    await see('Замечаний нет');
    await press(page, 'Состав', 'tab');
    await press(page, /Болт М8/, 'treeitem');
    await see('АБВГ.303121.001 · 001 · 6 шт');
    await looksFine('structure');
    await excel('select', 'Свойства', 'D2');
    await see('Масса: 12,5 кг · без масла');
    await press(page, 'Экземпляры STEP');
    await see("MEASURE_REPRESENTATION_ITEM('Масса',MASS_MEASURE(12.5)");
    await looksFine('card');
    await page.getByRole('combobox').selectOption('технологический');
    await see('из: Круг 45');
    await page.getByRole('searchbox').fill('корпус');
    await expect
      .poll(() => page.getByRole('treeitem').allInnerTexts())
      .toEqual([expect.stringContaining('АБВГ.731146.002')]);

    await page.clock.setFixedTime(DATE);
    await press(page, 'Выгрузка', 'tab');
    const expected = exportedByCommand(await template({ example: true }));
    expect(textOf((await downloadFrom(page, 'Выгрузить STEP')).bytes)).toBe(expected);
    await see('Файл готов');
    await looksFine('exported');
    await press(page, 'Файл не сохранился?');
    await press(page, 'Скопировать');
    await looksFine('copy');
    expect((await page.evaluate(() => window.navigator.clipboard.readText())).replaceAll('\r', '')).toBe(expected);
    await press(page, 'Закрыть');
    expect(await isExposed(page)).toBe(true);
    await press(page, /AP214/, 'radio');
    expect(textOf((await downloadFrom(page, 'Выгрузить STEP')).bytes)).toContain("FILE_SCHEMA(('AUTOMOTIVE_DESIGN");
  });

  test('import gives the cells that the command gives, and asks before it replaces anything', async () => {
    const step = await stepOf({
      ...productsNamed('A'),
      Свойства: ['001', '1.10', '=x', "'a", '-5', 'TRUE', 4, true].map((Значение, at) => ({
        Изделие: 'A',
        Свойство: `P${at}`,
        Значение,
      })),
    });
    await open({ Изделия: [{ Обозначение: 'старое', Наименование: 'x' }], Заметки: [['a']] });
    await press(page, 'Загрузка', 'tab');
    const before = await excel('values');
    await chooseFile(page, 'Загрузить файл STEP', 'a.stp', step);
    await see('уже есть данные: Изделия');
    await looksFine('replace');
    await press(page, 'Отмена');
    expect(await excel('values')).toEqual(before);
    await chooseFile(page, 'Загрузить файл STEP', 'a.stp', step);
    await press(page, 'Заменить');
    await see('Свойства:\u00a08');
    expect(await isExposed(page)).toBe(true);
    await looksFine('imported');
    const live = await excel('values');
    for (const { name, rows } of (await openWorkbook(outputOf(await importStep(step)))).grid)
      expect(trimmed(live[name])).toEqual(trimmed(rows));
    expect([live.Свойства.slice(1).map((row) => row[3]), live.Заметки]).toEqual([
      ['001', '1.10', '=x', "'a", '-5', 'TRUE', 4, true],
      [['a']],
    ]);
    await chooseFile(page, 'Загрузить файл STEP', 'a.stp', 'hello');
    await see('Это не файл STEP');
  });

  test('a model is edited: choose it, see the changes, save', async () => {
    const model = cadFile(part(10, 'A'), "#30=CARTESIAN_POINT('',(0.,0.));");
    await open();
    await chooseFile(page, 'Загрузить файл STEP', 'model.stp', model);
    await see('CARTESIAN_POINT 1');
    await excel('type', 'Изделия', 'B2', 'Shaft');
    await press(page, 'Выгрузка', 'tab');
    await chooseFile(page, 'Выбрать модель', 'model.stp', model);
    await see('Наименование: «A» → «Shaft»');
    await looksFine('model');
    expect(textOf((await downloadFrom(page, 'Сохранить model')).bytes)).toBe(
      textOf(model).replace("'A','A'", "'A','Shaft'"),
    );
  });

  test.skipIf(!hasShared)('a schema is accepted', async () => {
    await open(productsNamed('A'));
    await press(page, 'Выгрузка', 'tab');
    await chooseFile(page, 'Выбрать схему', 'ap242.exp', readShared('schemas/ap242e2.exp'));
    await see('нарушено: 0; не вычислено: 0');
    await looksFine('schema');
  });

  test('the active sheet is adopted, after its columns are shown and changed', async () => {
    await open({ Закупка: [['Ведомость'], ['Шифр', 'Наименование', 'Штук', 'Масса, кг'], ['X-1', 'Вал', 2, 1.5]] });
    await press(page, 'Перенести спецификацию');
    await page.getByLabel('C: Штук').selectOption('Количество');
    await page.getByLabel('Головное изделие').fill('Привод');
    await looksFine('adopt');
    await press(page, 'Перенести строки (1)');
    await see('Перенесено строк: 1');
    expect(await isExposed(page)).toBe(true);
    const { Состав, Свойства } = await excel('values');
    expect(trimmed([Состав[1], Свойства[1]])).toEqual(['Привод\t001\t\tX-1\t001\t2', 'X-1\t001\tМасса\t1.5\tкг']);
  });

  test('problems are filtered, marked and unmarked, and fixed all at once', async () => {
    await open(flawed);
    await see('Свойства (2)');
    await looksFine('problems');
    await press(page, 'Ошибки: 2');
    await see('Свойства (1)');
    const marks = () => page.evaluate(() => window.excel.sheet('Свойства').marks.map(({ address }) => address));
    await page.evaluate(() =>
      window.excel.sheet('Свойства').marks.push({ id: 'own', address: 'own', '.Formula': '=A1>0' }),
    );
    for (const [item, expected] of [
      ['Отметить ячейки', ['own', 'A2', 'C3']],
      ['Снять отметки', ['own']],
    ]) {
      await press(page, 'Отметки');
      await press(page, item, 'menuitem');
      await expect.poll(marks).toEqual(expected);
    }
    await press(page, 'Исправить всё (2)');
    await expect
      .poll(async () => trimmed((await excel('values')).Свойства.slice(1)))
      .toEqual(['АБВГ.303121.001\tМасса\t12.5\tкг', 'АБВГ.715423.003\tДлина\t240\tмм']);
  });

  test('live cells are read as files are: dates, errors, formats and merges', async () => {
    await open(
      {
        Изделия: [
          ['Обозначение', 'Наименование'],
          ['A', 'a'],
        ],
        Версии: [
          ['Изделие', 'Версия'],
          ['A', { value: 1, format: '000' }],
          [null, '002'],
        ],
        Свойства: [
          ['Изделие', 'Версия', 'Свойство'],
          ['A', '001', 'P'],
        ],
      },
      {},
      {},
      (made) => made.addInitScript(() => window.excel.sheet('Версии').merges.push('A2:A3')),
    );
    await see('Замечаний нет');
    await excel('type', 'Свойства', 'A3', 'A', '1.10', '=oops');
    await see('В ячейке дата');
    await see('#NAME?');
  });

  test('it works by keyboard', async () => {
    await open(flawed);
    await see('Свойства (2)');
    await page.getByRole('region', { name: 'Замечания' }).focus();
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
    await expect.poll(() => stateOf('selection')).toBe('Свойства!A2');
    await page.getByRole('tab', { name: 'Проверка' }).focus();
    for (const key of ['ArrowRight', 'Enter']) await page.keyboard.press(key);
    await page.getByRole('treeitem').first().focus();
    for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    await expect.poll(() => stateOf('selection')).toBe('Состав!B2');
    for (const key of ['ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
    await expect.poll(() => page.getByRole('treeitem').count()).toBe(1);
  });

  test.each([
    ['dark', {}, { background: 0x262626 }, 'Исправить всё', 'rgb(41, 41, 41)'],
    ['contrast', { colorScheme: 'dark', forcedColors: 'active' }, {}, 'Исправить всё', 'rgb(0, 0, 0)'],
    ['english', {}, { locale: 'en-US' }, 'A quantity must be above zero', 'rgb(255, 255, 255)'],
  ])('%s', async (state, options, host, text, background) => {
    await open(flawed, host, options);
    await see(text);
    expect(await page.locator('main').evaluate((main) => window.getComputedStyle(main).backgroundColor)).toBe(
      background,
    );
    await looksFine(state);
  });

  test('100,000 rows with 10,000 problems are read in chunks, listed virtually, and only an edited row is read again', async () => {
    await open(undefined, {}, {}, (made) =>
      made.addInitScript(() => {
        const { put } = window.excel.sheet('Лист1');
        window.excel.sheet('Лист1').Name = 'Изделия';
        ['Обозначение', 'Наименование', 'Описание'].forEach((value, column) => put(0, column, { value, format: '@' }));
        for (let row = 1; row <= 100_000; row++) {
          [`P${row}`, row % 10 ? 'Деталь' : '', row < 3000 ? 'я'.repeat(2000) : ''].forEach((value, column) =>
            put(row, column, { value, format: '@' }),
          );
        }
      }),
    );
    await see('Изделия (10001)');
    expect(await page.getByRole('listitem').count()).toBeLessThan(40);
    await setState({ reads: [] });
    await excel('type', 'Изделия', 'B11', 'Вал');
    await see('Изделия (10000)');
    expect(await stateOf('reads')).toEqual([{ sheet: 'Изделия', cells: 3 }]);
  });
});

describe('when Excel will not', () => {
  const untouched = sheetsOf(gridOf(flawed).map(({ name, rows }) => ({ name, rows: trimmed(rows) })));
  const cells = async () =>
    Object.fromEntries(Object.entries(await excel('values')).map(([name, rows]) => [name, trimmed(rows)]));

  test('a protected sheet', async () => {
    await open(flawed);
    await page.evaluate(() => (window.excel.sheet('Свойства').Protection.Protected = true));
    await press(page, 'Исправить всё');
    await see('Лист «Свойства» защищён');
    await looksFine('protected');
    expect(await cells()).toEqual(untouched);
  });

  test.each([true, false])(
    'a cell in edit mode: checking waits, and an action says why it cannot (the host can wait: %s)',
    async (canWait) => {
      await open(flawed, { canWait });
      await see('Свойства (2)');
      await setState({ isEditing: true });
      await excel('type', 'Состав', 'C2', '-1');
      await press(page, 'Исправить всё');
      await see('Вы редактируете ячейку');
      await excel('leaveCell');
      await see('а указано -1');
      await press(page, 'Повторить');
      await expect.poll(async () => (await cells()).Свойства[2]).toContain('240\tмм');
    },
  );

  test('a failed sync while writing leaves the old sheets, and one while reading can be retried', async () => {
    await open(flawed);
    await press(page, 'Загрузка', 'tab');
    await page.evaluate(() => {
      let count = 0;
      window.excel.state.failAt = (name) => name === 'Values' && ++count === 4;
    });
    await press(page, 'Загрузить пример');
    await press(page, 'Заменить');
    await see('Операция не выполнена');
    await looksFine('failed');
    expect(await cells()).toEqual(untouched);
    await press(page, 'Закрыть');
    await press(page, 'Проверка', 'tab');
    await setState({ isDown: true });
    await excel('type', 'Состав', 'C2', '-2');
    await see('Операция не выполнена');
    await setState({ isDown: false });
    await press(page, 'Повторить');
    await see('а указано -2');
  });

  test('a missing API set points to the page', async () => {
    await open(undefined, { api: '1.7' });
    await see('ExcelApi 1.9');
    expect(await page.getByRole('link').getAttribute('href')).toBe('stepsheet.html');
    await looksFine('old-api');
  });

  test('Internet Explorer gets a plain message and none of our bundle', async () => {
    await open(undefined, {}, {}, (made) => made.addInitScript(() => (document.documentMode = 11)));
    await see('В этой версии Excel надстройка не работает');
    expect(await page.locator('script[src="pane.js"]').count()).toBe(0);
    await looksFine('internet-explorer');
  });
});

describe('the page, from disk and with no network', () => {
  async function drop(name, bytes) {
    if (!page) {
      const url = pathToFileURL('dist/stepsheet.html').href;
      page = await newPage(browser, url, { viewport: { width: 900, height: 600 }, offline: true });
      await page.goto(url);
      await see('Перетащите сюда');
      await looksFine('page-start');
    }
    const dataTransfer = await page.evaluateHandle(
      ([fileName, content]) => {
        const transfer = new window.DataTransfer();
        transfer.items.add(new window.File([new Uint8Array(content)], fileName));
        return transfer;
      },
      [name, [...Buffer.from(bytes)]],
    );
    await page.getByText('stepsheet', { exact: true }).last().dispatchEvent('drop', { dataTransfer });
  }

  test('a workbook: problems with their row, the marked and the fixed copy, the tree and the STEP file', async () => {
    await drop('книга.xlsx', xlsxOf(flawed));
    await press(page, 'C3');
    await page.getByRole('cell', { name: '240 мм' }).waitFor();
    await looksFine('page-problems');
    expect((await openWorkbook((await downloadFrom(page, 'с отметками')).bytes)).grid.at(-1).rows).toHaveLength(4);
    expect((await check((await downloadFrom(page, 'с исправлениями')).bytes)).problems).toMatchObject([
      { rule: 'quantity-not-positive' },
    ]);

    const example = await template({ example: true });
    await drop('пример.xlsx', example);
    await see('Замечаний нет');
    await press(page, 'Состав', 'tab');
    await see('3. Болт М8');
    await page.clock.setFixedTime(DATE);
    await press(page, 'Выгрузка', 'tab');
    expect(textOf((await downloadFrom(page, 'Выгрузить STEP')).bytes)).toBe(exportedByCommand(example));
  });

  test('a STEP file: the tree and the workbook', async () => {
    const step = await stepOf(await template({ example: true }));
    await drop('модель.stp', step);
    const { name, bytes } = await downloadFrom(page, 'Сохранить модель.xlsx');
    await looksFine('page-step');
    expect([name, await recordsOf(bytes)]).toEqual(['модель.xlsx', await importedRecords(step)]);
    await press(page, 'Состав', 'tab');
    await press(page, /Корпус/, 'treeitem');
    await see('Куда входит');
    await looksFine('page-structure');
  });

  test('a parts list is adopted, and a wrong file is refused', async () => {
    await drop('список.csv', 'Обозначение;Наименование;Кол.\nX-1;Вал;2\n');
    await press(page, 'Перенести строки (1)');
    await see('Сохранить список');
    expect(await isExposed(page)).toBe(true);
    expect((await recordsOf((await downloadFrom(page, 'Сохранить список')).bytes)).Состав).toMatchObject([
      { Сборка: 'список', Количество: 2 },
    ]);
    await drop('x.xlsx', '\0\0\0\0');
    await see('Это не книга');
    await looksFine('page-refused');
  });
});

describe('serve', () => {
  const fetched = (path) =>
    new Promise((resolve, reject) => {
      const ca = readFileSync(join(server.home, '.stepsheet', 'localhost.crt'));
      get(server.origin, { path, ca }, async (response) =>
        resolve([response.statusCode, Buffer.concat(await response.toArray()).toString()]),
      ).on('error', reject);
    });

  test('gives a manifest whose every address it serves, under a certificate that fits', async () => {
    const addresses = [...(await fetched('/manifest.xml'))[1].matchAll(/"(https:[^"]+)"/g)].map(
      ([, address]) => new URL(address),
    );
    expect(new Set(addresses.map(({ origin }) => origin))).toEqual(new Set([server.origin]));
    for (const { pathname } of addresses) expect((await fetched(pathname))[0]).toBe(200);
  });

  test.each(['/cli.js', '/../cli.js', '/../../package.json', '/%2e%2e/index.js', '/icons', '/office-js/../../cli.js'])(
    'serves nothing at %s',
    async (path) => {
      expect(await fetched(path)).toEqual([404, '']);
    },
  );

  const hasXmllint = !spawnSync('xmllint', ['--version']).error;
  test.skipIf(!hasShared || (!hasXmllint && !process.env.CI))("manifest.xml is valid under Microsoft's schemas", () => {
    const { status, stderr } = spawnSync(
      'xmllint',
      ['--nonet', '--noout', '--schema', sharedPath('schemas/office/OfficeAppManifestV1_1.xsd'), 'manifest.xml'],
      { encoding: 'utf8' },
    );
    expect([status, stderr.trim()]).toEqual([0, 'manifest.xml validates']);
  });
});
