// Parts lists as people have them: the count is right, or there is a warning.
import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { adopt } from '../src/index';
import { outputOf, recordsOf, xlsxOf } from './support/books';

const inCp1251 = (text) => text.replace(/[А-я]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0x350));
const caseFile = (name) => readFileSync(new URL(`cases/lists/${name}`, import.meta.url));

/** How many of each part that has no components the top products take in all, by name. */
function totalsOf({ Изделия, Состав = [] }) {
  const totals = {};
  const walk = (id, count) => {
    const parts = Состав.filter(({ Сборка }) => Сборка === id);
    for (const row of parts) walk(row['Составная часть'], count * (row.Количество ?? 1));
    if (parts.length === 0) totals[id] = (totals[id] ?? 0) + count;
  };
  for (const { Обозначение } of Изделия)
    if (!Состав.some((row) => row['Составная часть'] === Обозначение)) walk(Обозначение, 1);
  return totals;
}

async function adopted(bytes, options) {
  const result = await adopt(bytes, { name: 'Файл', ...options });
  const book = await recordsOf(outputOf(result));
  const warnings = result.problems.filter(({ severity }) => severity === 'warning').map(({ rule }) => rule);
  return { book, totals: totalsOf(book), warnings, problems: result.problems };
}

const BUSHING = 'АБВГ.711141.001';
const STRAP = 'АБВГ.741124.002';

test.each([
  ['quantity-header.csv', { [BUSHING]: 4, [STRAP]: 2 }],
  ['quantity-two-rows.csv', { [BUSHING]: 4, [STRAP]: 2 }, 'adopt-quantity-unsure'],
  ['name-header.csv', { Bushing: 4, Strap: 2 }],
  ['heading-after-documents.csv', { К561ЛА7: 2, 'К10-17б 0,1 мкФ': 5 }],
  ['designators.csv', { 'Резистор 0603 10 кОм': 2, 'Резистор 0603 470 Ом': 1 }],
  ['same-name-assemblies.csv', { Rail: 6, Carriage: 1 }],
  ['thousands.csv', { 'RV-4': 1200, 'PL-1': 3 }],
  ['two-tables.csv', { '10k': 2, '100n': 1 }],
  ['indents.csv', { 'Винт М5': 6, Кожух: 1 }],
  ['not-fitted.csv', { '10k': 2 }],
  ['footer.csv', { '10k': 3, '100n': 1 }],
  ['variable-data.csv', { [BUSHING]: 8, [STRAP]: 2, [`${STRAP}-01`]: 2 }],
  ['cut-list.csv', { 'Tube 40x40x2, LENGTH 600': 4, 'Tube 40x40x2, LENGTH 950': 2 }],
  ['html.xls', { '0012': 4 }],
  ['xml-2003.xls', { '0012': 4 }],
])('%s', async (name, expected, ...warned) => {
  const { totals, warnings } = await adopted(caseFile(name));
  expect([totals, warnings]).toEqual([expected, warned]);
});

test('designators are positions, and a heading ends «Документация»', async () => {
  const { book } = await adopted(caseFile('heading-after-documents.csv'));
  expect([book.Документы.length, book.Состав.map((row) => row.Позиция)]).toEqual([1, ['DD1, DD2', 'C1…C5']]);
});

test('the report opens with the totals, and accounts for every row', async () => {
  const { problems } = await adopted(caseFile('not-fitted.csv'), { lang: 'en' });
  expect(problems[0].counts).toEqual({ lines: 1, assemblies: 1, pieces: 2 });
  expect(problems.at(-1).message).toBe('Skipped rows 3: marked as not fitted.');
});

test.each([
  ['a total that is not the sum', 'Наименование;Кол.\nВал;2\nОсь;3\nИтого;6', 'adopt-cross-check'],
  ['designators that are too few', 'Ref,Value,Qty\n"R1, R2",10k,3', 'adopt-cross-check'],
  ['a mark that may be either', 'Name,Qty\nRivet,"1,200"', 'adopt-cross-check'],
  ['no quantity', 'Обозначение;Наименование\nA;Вал', 'adopt-quantity-unsure'],
  ['a quantity known only by its cells', 'Обозначение;Наименование;Норма\nA;Вал;4\nB;Ось;2', 'adopt-quantity-unsure'],
  [
    'no header at all',
    'АБВГ.711141.001;Втулка;4\nАБВГ.741124.002;Планка;2\nАБВГ.741124.003;Скоба;2',
    'adopt-quantity-unsure',
  ],
])('%s is a warning at the top', async (_, text, rule) =>
  expect((await adopted(strToU8(text))).problems[1].rule).toBe(rule),
);

describe('files', () => {
  const ROWS = [
    ['Наименование', 'Кол.'],
    ['Втулка', 4],
    ['Планка', 2],
  ];
  const cells = (row, cell) => ROWS.map((line) => `<${row}>${line.map(cell).join('')}</${row}>`).join('');
  const zipped = (parts) =>
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));
  const bySheetJs = (bookType, rows = ROWS) =>
    write({ SheetNames: ['A'], Sheets: { A: utils.aoa_to_sheet(rows) } }, { type: 'buffer', bookType });
  // SheetJS writes no Windows-1251: each word goes in as a run of one Latin letter, and its bytes are then overwritten.
  function inExcel95() {
    const words = ROWS.flat().filter((cell) => typeof cell === 'string');
    const standIn = (word) => String.fromCharCode(0x51 + words.indexOf(word)).repeat(word.length);
    const bytes = bySheetJs(
      'biff5',
      ROWS.map((row) => row.map((cell) => (words.includes(cell) ? standIn(cell) : cell))),
    );
    for (const word of words) bytes.write(inCp1251(word), bytes.indexOf(standIn(word)), 'latin1');
    return bytes;
  }

  test.each([
    [
      '.docx',
      zipped({
        'word/document.xml': `<w:document><w:tbl>${cells('w:tr', (text) => `<w:tc><w:p><w:r><w:t>${text}</w:t></w:r></w:p></w:tc>`)}</w:tbl></w:document>`,
      }),
    ],
    [
      '.odt',
      zipped({
        mimetype: 'application/vnd.oasis.opendocument.text',
        'content.xml': `<o:c><table:table>${cells('table:table-row', (text) => `<table:table-cell><text:p><text:span>${text}</text:span></text:p></table:table-cell>`)}</table:table></o:c>`,
      }),
    ],
    ['.xlsb', bySheetJs('xlsb')],
    ['Excel 95', inExcel95()],
  ])('%s is read', async (_, bytes) => expect((await adopted(bytes)).totals).toEqual({ Втулка: 4, Планка: 2 }));

  test.each([
    ['%PDF-1.7 x', {}, 'PDF'],
    ['x', { fileName: 'a.spw' }, 'КОМПАС'],
  ])('%s is refused by its name', async (text, options, word) => {
    expect(await adopt(strToU8(text), options)).toMatchObject({
      status: 'unreadable',
      problems: [{ message: expect.stringContaining(word) }],
    });
  });

  test.each(['indent', 'outline'])("Excel's %s gives the levels", async (way) => {
    const workbook = new ExcelJS.Workbook();
    const sheet = workbook.addWorksheet('Л');
    sheet.addRow(ROWS[0]);
    for (const [level, ...line] of [
      [0, 'Привод', 1],
      [1, 'Опора', 2],
      [2, 'Винт', 3],
    ]) {
      const row = sheet.addRow(line);
      if (way === 'indent') row.getCell(1).alignment = { indent: level };
      else row.outlineLevel = level;
    }
    expect((await adopted(new Uint8Array(await workbook.xlsx.writeBuffer()))).totals).toEqual({ Винт: 6 });
  });
});

test('known structures in many layouts give their totals or a warning, never a quiet wrong count', async () => {
  const HEADERS = {
    name: ['Наименование', 'Название детали', 'Part Name', 'Description', 'Компонент', 'Item'],
    count: [
      'Кол.',
      'Кол-во, шт',
      'Количество на изделие',
      'QTY.',
      'Qty per assembly',
      'Pcs',
      'Потребность',
      'Норма',
      'Anzahl',
    ],
    other: ['Цена', 'Длина, мм', 'Unit cost', 'На складе', 'Количество на партию'],
  };
  let quiet = 0;
  await fc.assert(
    fc.asyncProperty(fc.gen(), async (draw) => {
      const pick = (items) => items[draw(fc.nat, items.length - 1)];
      const way = pick(['flat', 'dotted', 'level', 'spaces', 'parent']);
      const [lines, expected] = [[], {}];
      const grow = (path, parent, times) => {
        for (let at = 1, last = pick([2, 3, 4]); at <= last; at++) {
          const line = {
            name: `Деталь ${'абвгд'[at]}${lines.length}`,
            count: pick([1, 2, 3, 8, 12]),
            path: [...path, at],
            parent,
          };
          lines.push(line);
          if (way !== 'flat' && path.length < 2 && pick([true, false])) grow(line.path, line.name, times * line.count);
          else expected[line.name] = times * line.count;
        }
      };
      grow([], 'Изделие', 1);
      const columns = [
        ...({
          flat: pick([[], [['№', (_, at) => at + 1]]]),
          dotted: [[pick(['№', 'Поз.', 'Index']), ({ path }) => path.join('.')]],
          level: [[pick(['Уровень', 'Level']), ({ path }) => path.length]],
          parent: [['Куда входит', ({ parent }) => parent]],
        }[way] ?? []),
        ...pick([(each) => each, (each) => each.toReversed()])([
          [pick(HEADERS.name), ({ name, path }) => (way === 'spaces' ? '  '.repeat(path.length - 1) : '') + name],
          [pick(HEADERS.count), ({ count }) => count],
          ...pick([[], [[pick(HEADERS.other), (_, at) => 20 + at * 7]]]),
        ]),
      ];
      const header = columns.map(([text]) => text);
      const body = lines.map((line, at) => columns.map(([, cell]) => cell(line, at)));
      if (pick([true, false, false])) body.splice(2, 0, [], header);
      const rows = [
        ...pick([[], [['Ведомость деталей'], []]]),
        header,
        ...body,
        ...pick([[], [[], ['Составил:', 'Иванов']]]),
      ];
      const separator = pick([';', ',', '\t']);
      const text = rows
        .map((row) => row.map((cell) => (String(cell).includes(separator) ? `"${cell}"` : cell)).join(separator))
        .join('\r\n');
      const bytes = pick([
        () => xlsxOf({ Л: rows }),
        () => strToU8(text),
        () => Buffer.from(`\ufeff${text}`, 'utf16le'),
        () => Buffer.from(inCp1251(text).replaceAll('№', '\xb9'), 'latin1'),
      ])();
      const result = await adopt(bytes, { name: 'Файл' });
      if (result.problems.some(({ severity }) => severity !== 'notice')) return;
      quiet++;
      expect(totalsOf(await recordsOf(result.output)), text).toEqual(expected);
    }),
    { seed: 14, numRuns: 300, unbiased: true, endOnFailure: true },
  );
  expect(quiet).toBeGreaterThan(200);
});
