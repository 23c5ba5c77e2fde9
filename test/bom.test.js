// Documents out.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../src/grid/open';
import { adopt, bom, diff, template } from '../src/index';
import { brief, importedRecords, outputOf, problemsOf, recordsOf, stepOf, xlsxOf } from './support/books';
import { edit } from './support/edits';
import { hasShared, readShared, tableOf } from './support/shared';

const _ = undefined;
const BOOK = {
  Изделия: [
    [
      'Обозначение',
      'Наименование',
      'Версия',
      'Куда входит',
      'Позиция',
      'Количество',
      'Материал',
      'Масса, кг',
      'Источник',
      'Вид',
    ],
    ['Р', '=Редуктор', '1'],
    ['У', 'Узел', '1', 'Р', 1, 2],
    ['В', 'Вал', '1', 'У', 1, 3, 'Сталь 45', 1.5, 'изготавливаемое'],
    ['О', 'Ось', '1', 'Р', 2, 1, 'сталь 45', '500 г', 'изготавливаемое'],
    ['К', 'Крышка', '1', 'Р', 3, 1, 'СЧ20', _, 'изготавливаемое'],
    ['Болт М8 ГОСТ 7798-70', 'Болт', '1', 'У', 2, 4, _, 0.02, 'покупное'],
    ['Винт М8', 'Винт М8', '1', _, _, _, _, _, 'покупное'],
    ['Круг 40', 'Круг 40', '1', _, _, _, _, _, _, 'материал'],
  ],
  Состав: [
    { Сборка: 'Р', Позиция: 4, 'Составная часть': 'Болт М8 ГОСТ 7798-70', Количество: 1 },
    { Сборка: 'В', 'Составная часть': 'Круг 40', Количество: 2000, Единица: 'г', Тип: 'изготавливается из' },
  ],
  Замены: [{ Сборка: 'Р', Позиция: 4, Заменитель: 'Винт М8' }],
  Подписи: [{ Изделие: 'Р', Роль: 'проверил', Фамилия: 'Ф', Дата: '21.12.26' }],
};

async function printed(form, options, book = xlsxOf(BOOK)) {
  const result = await bom(book, { form, ...options });
  const sheets = (await openWorkbook(outputOf(result))).grid.map(({ rows }) =>
    rows.filter(Boolean).map((cells) => cells.filter((cell) => cell !== _)),
  );
  return { sheets, problems: result.problems };
}

test('totals multiply for a batch, count no substitute, and say whose mass is missing', async () => {
  const {
    sheets: [rows],
    problems,
  } = await printed('totals', { count: 10 });
  expect(Object.fromEntries(rows.slice(1).map((cells) => [cells[0], cells[3]]))).toEqual({
    Р: 10,
    У: 20,
    В: 60,
    О: 10,
    К: 10,
    'Болт М8 ГОСТ 7798-70': 90,
  });
  expect(rows[1]).toEqual(['Р', '=Редуктор', 'сборочная единица', 10, 'шт', 'Нет массы у изделия К']);
  expect(rows[2].slice(5, 7)).toEqual([4.58, 91.6]);
  expect(problems).toMatchObject([{ rule: 'bom-incomplete', message: expect.stringContaining('«К»') }]);
});

test('materials are summed by grade, by their norm or else by mass', async () => {
  expect((await printed('materials')).sheets[0].slice(1)).toEqual([
    ['Круг 40', 12, 'кг', 'В'],
    ['сталь 45', 0.5, 'кг', 'О'],
    ['СЧ20', 'Неполно: нет массы у изделия К'],
  ]);
});

test('purchased items say where each goes, and how many in all', async () => {
  const lines = (await printed('purchased')).sheets[0].map((cells) => cells.join('|'));
  expect(lines.slice(2, 5)).toEqual(['1|Болт М8 ГОСТ 7798-70|ГОСТ 7798-70|Р|1|1', '2|У|8|8', '3|Итого|9']);
});

test('a спецификация has its sections in order, its substitutes and its signatures, from a STEP file too', async () => {
  const { sheets } = await printed('spec', {}, await stepOf(BOOK));
  const text = sheets[0].flat().join(' ');
  expect(sheets).toHaveLength(2);
  expect(text).toMatch(/Сборочные единицы .*Детали .*Стандартные изделия .*Допуск\. замена.*Винт.*Пров\. Ф 21\.12\.26/);
  expect(brief((await bom(xlsxOf(BOOK), { form: 'spec', assembly: 'Х' })).problems)).toEqual(['bom-no-assembly']);
  expect((await bom(await template({ example: true }), { form: 'spec' })).status).toBe('done');
});

test('adopt reads a спецификация back to the same structure', () => {
  const words = fc.array(
    fc.constantFrom('Кронштейн', 'правый', 'Втулки', 'М8×20', 'опорный', 'ГОСТ 1-70', 'высокопрочный'),
    { minLength: 1, maxLength: 9 },
  );
  const line = fc.record({
    parent: fc.nat(3),
    words,
    quantity: fc.integer({ min: 1, max: 400 }),
    isBought: fc.boolean(),
  });
  return fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 1, maxLength: 70, size: 'max' }), async (lines) => {
      const Изделия = [{ Обозначение: 'АБВГ.300000.000', Наименование: 'Изделие', Версия: '1' }];
      lines.forEach(({ parent, words: own, quantity, isBought }, at) => {
        const isNamedOnly = isBought && at > 2;
        const Наименование = `${own.join(' ')} №${at}`;
        Изделия.push({
          Обозначение: isNamedOnly ? Наименование : `АБВГ.700000.${100 + at}`,
          Наименование,
          Версия: '1',
          Источник: isNamedOnly ? 'покупное' : 'изготавливаемое',
          'Куда входит': Изделия[Math.min(parent, at)].Обозначение,
          Позиция: at + 1,
          Количество: quantity,
        });
      });
      const { Состав } = await recordsOf(
        outputOf(await adopt(outputOf(await bom(xlsxOf({ Изделия }), { form: 'spec' })))),
      );
      expect(
        Состав.map((row) => [row.Сборка, row.Позиция, row['Составная часть'], row.Количество].join('|')).sort(),
      ).toEqual(
        Изделия
          .slice(1)
          .map((row) => [row['Куда входит'], row.Позиция, row.Обозначение, row.Количество].join('|'))
          .sort(),
      );
    }),
    { seed: 17, numRuns: 25, endOnFailure: true },
  );
});

test('forty levels that share their parts are summed, not walked', async () => {
  const ids = Array.from({ length: 41 }, (__, at) => `S${at}`);
  const Состав = ids
    .slice(1)
    .flatMap((id, at) => [1, 2].map((Позиция) => ({ Сборка: ids[at], Позиция, 'Составная часть': id })));
  const {
    sheets: [rows, tree],
  } = await printed(
    'totals',
    {},
    xlsxOf({ Изделия: ids.map((id) => ({ Обозначение: id, Наименование: id, Версия: '1' })), Состав }),
  );
  expect([rows.at(-1)[3], tree.length]).toEqual([2 ** 40, 82]);
});

describe('substitutes and signatures', () => {
  test.each([
    [{ Замены: [{ Изделие: 'В', Заменитель: 'В' }] }, 'Замены!B2 substitute-for-itself'],
    [{ Замены: [{ Изделие: 'В', Заменитель: 'О', Количество: 2 }] }, 'Замены!C2 two-targets'],
    [{ Замены: [{ Сборка: 'Р', Позиция: 9, Заменитель: 'О' }] }, 'Замены!B2 unknown-reference'],
    [{ Подписи: [{ Изделие: 'Р', Роль: 'утвердил', Фамилия: 'Ф', Дата: 'вчера' }] }, 'Подписи!D2 not-a-date'],
  ])('are checked %#', (sheets, problem) => expect(brief(problemsOf({ ...BOOK, ...sheets }))).toEqual([problem]));

  test('go into a model, change there and leave it', async () => {
    let base = await stepOf({ Изделия: BOOK.Изделия, Состав: BOOK.Состав });
    const steps = [
      (book) => Object.assign(book, { Замены: BOOK.Замены, Подписи: BOOK.Подписи }),
      ({ Замены, Подписи }) => ([Замены[0].Количество, Подписи[0].Дата] = [2, _]),
      (book) => Object.assign(book, { Замены: [], Подписи: [] }),
    ];
    for (const step of steps) {
      const result = await edit(base, step);
      expect((await diff(base, (base = outputOf(result)))).changes).toHaveLength(2);
    }
    expect(Buffer.from(base).toString()).not.toMatch(/APPROVAL|PERSON|SUBSTITUTE|substitute/);
  });

  test.skipIf(!hasShared).each(tableOf('corpus/EXPECTED.tsv'))(
    'the placeholders of $file are no rows',
    async ({ file }) => expect((await importedRecords(readShared(`corpus/${file}`))).Подписи).toBeUndefined(),
  );
});
