import * as SheetJS from '@e965/xlsx';
import ExcelJS from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { numberCell, shownText } from '../src/grid/number-format';
import { openWorkbook } from '../src/grid/open';
import { check, exportStep, fix, template } from '../src/index';
import { SHEET_IDS } from '../src/sheets/sheets';
import { brief, DATE, gridOf, importedRecords, outputOf, productsNamed, stepOf, textOf, xlsxOf } from './support/books';

const clean = {
  Изделия: [
    { Обозначение: 'Корпус', Наименование: 'Корпус, "литой"', Вид: 'сборочная единица' },
    { Обозначение: 'Вал', Наименование: 'Вал' },
  ],
  Версии: [
    { Изделие: 'Корпус', Версия: '001' },
    { Изделие: 'Вал', Версия: '1.10' },
  ],
  Свойства: [
    { Изделие: 'Вал', Свойство: 'Масса', Значение: 1234.5, Единица: 'кг' },
    { Изделие: 'Вал', Свойство: 'Удлинение', Значение: 7, Единица: '%' },
    { Изделие: 'Корпус', Свойство: 'Число', Значение: 0 },
    { Изделие: 'Корпус', Свойство: 'Флаг', Значение: true },
  ],
  Состав: [{ Сборка: 'Корпус', Позиция: '1', 'Составная часть': 'Вал', Количество: 2, Единица: 'шт' }],
};

let expected;
beforeAll(async () => void (expected = textOf(await stepOf(clean))));

async function expectSame(input) {
  const { output, problems } = await exportStep(await input, { date: DATE });
  expect(problems.filter(({ severity }) => severity !== 'notice')).toEqual([]);
  expect(textOf(output)).toBe(expected);
}

/** The workbook as another writer saves it, after `change` has had its way with the sheets. */
async function saved(change = () => {}, book = clean) {
  const workbook = new ExcelJS.Workbook();
  const sheets = Object.fromEntries(gridOf(book).map(({ name }) => [name, workbook.addWorksheet(name)]));
  for (const { name, rows } of gridOf(book)) for (const row of rows) sheets[name].addRow(row);
  change(sheets, workbook);
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}

function withXml(bytes, change) {
  const parts = Object.entries(unzipSync(bytes)).map(([path, part]) => [
    path,
    /xl\/.*\.xml$/.test(path) ? strToU8(change(strFromU8(part), path)) : part,
  ]);
  return zipSync(Object.fromEntries(parts));
}

const relaid = (change) => xlsxOf(Object.fromEntries(gridOf(clean).map(({ name, rows }) => [name, change(rows)])));
const prefixed = (xml) => xml.replace(/<(\/?)(?![?!]|\w+:)(?=\w)/g, '<$1x:').replace(' xmlns=', ' xmlns:x=');

describe('as it is typed', () => {
  test.each(
    Object.entries({
      'a title, and empty rows and columns': (rows) => [
        ['Ведомость'],
        [],
        ...rows.flatMap((row) => [[undefined, ...row], []]),
      ],
      'serial numbers, some with no row': (rows) => [...rows.map((row, at) => [at || '№ п/п', ...row]), [9], [10]],
      'another column order': (rows) => rows.map((row) => row.toReversed()),
      'a repeated header': (rows) => [rows[0], rows[1], rows[0], ...rows.slice(2)],
      'untidy headers': ([header, ...rows]) => [
        header.map((name) => ` ${name.toUpperCase().replace('Е', 'Ё').replace(' ', '\u00a0\n')}*`),
        ...rows,
      ],
      abbreviations: ([header, ...rows]) => [
        header.map((name) => ({ Количество: 'Кол.', Позиция: 'Поз.', Единица: 'Ед. изм.' })[name] ?? name),
        ...rows,
      ],
      'numbers as text, and list values in another case': (rows) =>
        rows.map((row) =>
          row.map((cell) => ({ 1234.5: '1 234,5', 2: '2', 'сборочная единица': 'Сборочная  Единица ' })[cell] ?? cell),
        ),
    }),
  )('%s', (_, change) => expectSame(relaid(change)));

  test.each(
    Object.entries({
      'sheet names in another case': ({ Изделия }) => (Изделия.name = ' ИЗДЕЛИЯ '),
      'merged cells': ({ Свойства }) => Свойства.mergeCells('A2:A3'),
      'hidden and filtered rows': ({ Изделия }) =>
        (Object.assign(Изделия, { autoFilter: 'A1:C3' }).getRow(2).hidden = true),
      'a percent format': ({ Свойства }) => (
        Object.assign(Свойства.getCell('C3'), { value: 0.07, numFmt: '0%' }),
        (Свойства.getCell('D3').value = null)
      ),
      'identifiers shown by their format': ({ Версии }) =>
        [
          ['B2', 1, '000'],
          ['B3', 1.1, '0.00'],
        ].forEach(([cell, value, numFmt]) => Object.assign(Версии.getCell(cell), { value, numFmt })),
      'a format with letters that is no date': ({ Свойства }) => (Свойства.getCell('C2').numFmt = '0.0\\ \\m\\m'),
      formulas: ({ Свойства }) =>
        [
          ['C4', 0],
          ['A2', 'Вал'],
          ['C5', true],
        ].forEach(([cell, result]) => (Свойства.getCell(cell).value = { formula: 'X1', result })),
      'rich text': ({ Изделия }) =>
        (Изделия.getCell('A2').value = { richText: [{ text: 'Кор' }, { text: 'пус', font: { bold: true } }] }),
      'a whole-column validation': ({ Состав }) =>
        Состав.dataValidations.add('A1:A1048576', { type: 'list', formulae: ['"a,b"'] }),
    }),
  )('%s', (_, change) => expectSame(saved(change)));

  test.each([false, true])('a date in the 1904 system: %s', async (date1904) => {
    const book = {
      ...productsNamed('A'),
      Свойства: [{ Изделие: 'A', Свойство: 'P', Значение: new Date('2026-12-21') }],
    };
    const bytes = await saved((_, workbook) => (workbook.properties.date1904 = date1904), book);
    expect((await importedRecords(await stepOf(bytes))).Свойства[0].Значение).toBe('2026-12-21');
  });

  test.each([
    [7, '000', '007'],
    [1234, '00', '1234'],
    [1.234, '0.0', '1.234'],
    [303121001, '"АБВГ."000000\\.000', 'АБВГ.303121.001'],
    [1500, '#,##0', '1500'],
  ])('%s under %s shows as %s', (value, format, text) => expect(shownText(numberCell(value, format))).toBe(text));
});

describe('as it is saved', () => {
  test.each(
    Object.entries({
      'x: prefixes': prefixed,
      'cells with no address': (xml) =>
        xml.replace(/<row [^>]*>.*?<\/row>/g, (row) =>
          / r="C\d/.test(row) === / r="B\d/.test(row) ? row.replace(/ r="\w+"/g, '') : row,
        ),
      'indented XML with comments': (xml) =>
        xml.replace(/<(row|c|si) /g, '\n  <!-- <c> -->\n<$1\n ').replace(/ t="s"/g, " t = 's'"),
    }),
  )('%s', async (_, change) => expectSame(withXml(await saved(), change)));

  test.each(['xlsm', 'xlsb', 'xls', 'ods'])('.%s', (bookType) => {
    const workbook = SheetJS.utils.book_new();
    for (const { name, rows } of gridOf(clean))
      SheetJS.utils.book_append_sheet(workbook, SheetJS.utils.aoa_to_sheet(rows), name);
    return expectSame(new Uint8Array(SheetJS.write(workbook, { bookType, type: 'array', bookSST: true })));
  });

  const cp1251 = (text) =>
    Uint8Array.from(text, (sign) => (sign < '\x80' ? sign.charCodeAt(0) : sign.charCodeAt(0) - 0x350));
  const ENCODINGS = {
    'UTF-8': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    cp1251,
  };

  test.each(Object.keys(ENCODINGS).flatMap((encoding) => [',', ';', '\t'].map((delimiter) => [encoding, delimiter])))(
    'CSV in %s with %j',
    (encoding, delimiter) => {
      const field = (cell = '') =>
        typeof cell === 'number' && delimiter !== ','
          ? String(cell).replace('.', ',')
          : /[,"]/.test(cell)
            ? `"${cell.replaceAll('"', '""')}"`
            : cell;
      const files = gridOf(clean).map(({ name, rows }) => [
        name,
        ENCODINGS[encoding](rows.map((row) => row.map(field).join(delimiter)).join('\r\n')),
      ]);
      return expectSame(Object.fromEntries(files));
    },
  );

  test('an .ods whose formats are its columns’ is read as it shows', async () => {
    const shown = [
      [7, '007'],
      [1.1, '1,10'],
      [0.15, '15%'],
      [1, 'ИСТИНА'],
      [1.5, '1,5'],
    ];
    const cells = shown.map(
      ([value, text]) =>
        `<table:table-cell office:value-type="float" office:value="${value}"><text:p>${text}</text:p></table:table-cell>`,
    );
    const parts = unzipSync(
      SheetJS.write(SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet([[1]]), 'Л'), {
        type: 'buffer',
        bookType: 'ods',
      }),
    );
    parts['content.xml'] = strToU8(
      strFromU8(parts['content.xml']).replace(/<table:table-cell[^]*<\/table:table-cell>/, cells.join('')),
    );
    expect((await openWorkbook(zipSync(parts))).grid[0].rows[0].map(shownText)).toEqual([
      '007',
      '1.10',
      '15%',
      'ИСТИНА',
      '1.5',
    ]);
  });

  test('CSV with a space after every delimiter', async () => {
    const files = {
      Изделия: Buffer.from('Обозначение, Наименование\nA, Вал\n'),
      Версии: Buffer.from('Изделие, Версия\nA, 1\n'),
    };
    expect((await importedRecords(outputOf(await exportStep(files)))).Изделия).toMatchObject([
      { Обозначение: 'A', Наименование: 'Вал' },
    ]);
  });

  test.each([
    ['empty', Buffer.alloc(0), undefined],
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('Обозначение;Наименование\nA;'), Buffer.of(0xc2, 0xe0)]), 2],
  ])('a CSV file that is %s is refused by name', async (_, Изделия, line) => {
    const [problem, ...others] = (await check({ Изделия })).problems;
    expect([problem.rule, problem.line, problem.message, others]).toEqual([
      'file-damaged',
      line,
      expect.stringContaining('«Изделия»'),
      [],
    ]);
  });

  test('a password-protected file says so', async () => {
    const container = SheetJS.CFB.utils.cfb_new();
    for (const name of ['/EncryptionInfo', '/EncryptedPackage'])
      SheetJS.CFB.utils.cfb_add(container, name, [4, 0, 4, 0]);
    const encryptedOds = zipSync({
      'content.xml': strToU8('x'),
      'META-INF/manifest.xml': strToU8('<manifest:encryption-data/>'),
    });
    for (const bytes of [new Uint8Array(SheetJS.CFB.write(container, { type: 'buffer' })), encryptedOds])
      expect(brief((await check(bytes)).problems)).toEqual(['file-password']);
  });
});

describe('fix and the marked copy', () => {
  const flawed = {
    ...productsNamed('Вал'),
    Свойства: [
      { Изделие: 'Bал', Свойство: 'P', Значение: '12,5 кг' },
      { Изделие: 'Вал', Свойство: 'Q', Значение: '40…45' },
      { Изделие: 'Нет', Свойство: 'R' },
    ],
    Своё: [['a', 2]],
  };
  const dressed = () =>
    saved(({ Свойства, Своё }) => {
      Свойства.getCell('A2').font = { italic: true };
      Свойства.getCell('C3').value = { formula: 'Z1', result: '40…45' };
      Своё.getCell('C1').value = { formula: 'B1*2', result: 4 };
    }, flawed);
  const reopened = async (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);

  test('fix makes the sure fixes, keeps formulas and formats, and leaves other parts byte for byte', async () => {
    const before = await dressed();
    const { status, problems, output } = await fix(before);
    expect([status, brief(problems)]).toEqual([
      'done',
      ['errors-remain', 'Свойства!A2 fixed', 'Свойства!C2 fixed', 'Свойства!C3 fix-skipped'],
    ]);
    const sheet = (await reopened(output)).getWorksheet('Свойства');
    expect([1, 2].map((row) => sheet.getRow(row).values.slice(1))).toEqual([
      ['Изделие', 'Свойство', 'Значение', 'Единица'],
      ['Вал', 'P', 12.5, 'кг'],
    ]);
    expect([sheet.getCell('A2').font.italic, sheet.getCell('C3').formula]).toEqual([true, 'Z1']);
    const [old, now] = [unzipSync(before), unzipSync(output)];
    expect(Object.keys(old).filter((path) => textOf(old[path]) !== textOf(now[path]))).toEqual([
      'xl/worksheets/sheet3.xml',
      'xl/workbook.xml',
    ]);
  });

  test('fix works under prefixes, and refuses a format that it could not keep', async () => {
    expect((await openWorkbook((await fix(withXml(await dressed(), prefixed))).output)).grid[2].rows[1]).toEqual([
      'Вал',
      'P',
      12.5,
      'кг',
    ]);
    const ods = SheetJS.write(SheetJS.read(await dressed()), { bookType: 'ods', type: 'array' });
    expect(await fix(new Uint8Array(ods))).toMatchObject({ status: 'unreadable', problems: [{ rule: 'file-format' }] });
  });

  test('the report colours the cells, keeps their look, links to them, and checks as the original does', async () => {
    const { problems, output } = await check(await dressed(), { report: true });
    const workbook = await reopened(output);
    const { font, fill } = workbook.getWorksheet('Свойства').getCell('A2');
    expect([font.italic, fill.fgColor.argb, workbook.getWorksheet('Замечания').rowCount]).toEqual([
      true,
      'FFFFC7CE',
      problems.length + 1,
    ]);
    expect(strFromU8(unzipSync(output)['xl/worksheets/sheet5.xml'])).toContain(
      `<hyperlink ref="C2" location="'Свойства'!A2"/>`,
    );
    expect((await check(output)).problems).toEqual(problems);
  });

  test('a report opens on its list, and each filter has the name that LibreOffice needs to show it', async () => {
    const { output } = await check(await stepOf(productsNamed('A', 'B')), { report: true });
    const listing = strFromU8(unzipSync(output)['xl/workbook.xml']);
    const filters = [...listing.matchAll(/_FilterDatabase" localSheetId="(\d+)" hidden="1">(.*?)</g)].map(
      ([, place, range]) => `${place} ${range}`,
    );
    expect([filters.length, filters[0], filters.at(-1)]).toEqual([
      SHEET_IDS.length + 1,
      "1 'Изделия'!$A$1:$G$3",
      `${SHEET_IDS.length + 2} 'Замечания'!$A$1:$F$1`,
    ]);
    expect((await reopened(output)).views).toMatchObject([{ activeTab: SHEET_IDS.length + 2 }]);
  });

  test('CSV files and STEP files get a report too', async () => {
    for (const input of [
      { Изделия: Buffer.from('Обозначение;Наименование\nA;') },
      await stepOf(await template({ example: true })),
    ]) {
      expect(
        (await reopened((await check(input, { report: true })).output)).worksheets.map(({ name }) => name),
      ).toEqual(expect.arrayContaining(['Изделия', 'Замечания']));
    }
  });
});
