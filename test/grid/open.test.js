import { CFB, utils, write } from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { adopt, check } from '../../src/index';
import { brief } from '../support/books';
import { adoptedFile, inCp1251 } from '../support/parts-lists';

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
])('%s is read', async (_, bytes) => expect((await adoptedFile(bytes)).totals).toEqual({ Втулка: 4, Планка: 2 }));

test.each([
  ['%PDF-1.7 x', {}, 'PDF'],
  ['x', { fileName: 'a.spw' }, 'КОМПАС'],
])('%s is refused by its name', async (text, options, word) => {
  expect(await adopt(strToU8(text), options)).toMatchObject({
    status: 'unreadable',
    problems: [{ message: expect.stringContaining(word) }],
  });
});

test('a password-protected file says so', async () => {
  const container = CFB.utils.cfb_new();
  for (const name of ['/EncryptionInfo', '/EncryptedPackage']) CFB.utils.cfb_add(container, name, [4, 0, 4, 0]);
  const encryptedOds = zipSync({
    'content.xml': strToU8('x'),
    'META-INF/manifest.xml': strToU8('<manifest:encryption-data/>'),
  });
  for (const bytes of [new Uint8Array(CFB.write(container, { type: 'buffer' })), encryptedOds])
    expect(brief((await check(bytes)).problems)).toEqual(['file-password']);
});
