// Parts lists as people have them: the count is right, or there is a warning.
import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { adopt } from '../../src/index';
import { recordsOf, xlsxOf } from '../support/books';
import { adoptedFile, inCp1251, listCase, totalsOf } from '../support/parts-lists';
import { hasShared, readShared, tableOf } from '../support/shared';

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
  const { totals, warnings } = await adoptedFile(listCase(name));
  expect([totals, warnings]).toEqual([expected, warned]);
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
      const lines = [];
      const expected = {};
      const grow = (path, parent, times) => {
        const last = pick([2, 3, 4]);
        for (let at = 1; at <= last; at++) {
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

describe.skipIf(!hasShared)('the corpus', () => {
  const tables = tableOf('corpus/TABLES.tsv');
  const isContinuation = ({ layout }) => layout.startsWith('Continuation');

  test.each(tables)('$file $sheet', async (entry) => {
    const { output, problems } = await adopt(readShared(`corpus/${entry.file}`), { sheet: entry.sheet || undefined });
    const book = await recordsOf(output);
    const pages = isContinuation(entry)
      ? [entry]
      : tables.filter((other) => other === entry || (other.file === entry.file && isContinuation(other)));
    const documentLines = book.Документы?.filter((row) => !row.Файл).length ?? 0;
    expect(Number(/\d+/.exec(problems[0].message)[0]) - documentLines).toBe(
      pages.reduce((sum, page) => sum + Number(page['item rows']), 0),
    );
    // In a list of components, what TABLES.tsv calls the designation is a position.
    if (/perechen|components/.test(entry.file))
      expect(book.Состав).toContainEqual(
        expect.objectContaining({ Позиция: entry.designation, 'Составная часть': expect.stringContaining(entry.name) }),
      );
    else
      expect(book.Изделия).toContainEqual(
        expect.objectContaining({ Обозначение: entry.designation || entry.name, Наименование: entry.name }),
      );
  });
});
