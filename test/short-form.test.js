// One row for a part, checks of sense, and an organisation's requirements.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../src/grid/open';
import { withEdits } from '../src/grid/edits';
import { check, diff, exportStep, fix, importStep, template } from '../src/index';
import { fitsPattern } from '../src/spelling/pattern';
import { arbitraryBook } from './support/arbitrary-book';
import {
  brief,
  errorsIn,
  gridOf,
  importedRecords,
  outputOf,
  problemsOf,
  productsNamed,
  recordsOf,
  stepOf,
  xlsxOf,
} from './support/books';
import { touched } from './support/edits';
import { hasShared, readShared, tableOf } from './support/shared';

const HEADER = ['Обозначение', 'Наименование', 'Версия', 'Куда входит', 'Поз.', 'Кол.', 'Материал', 'Масса, кг'];
const _ = undefined;
const Изделия = [
  HEADER,
  ['Р', 'Редуктор', '1'],
  ['К', 'Корпус', '1', 'Р', 1, _, 'СЧ20', 8],
  ['В', 'Вал', '1', 'Р', 2, _, 45, 1.5],
  ['Ш', 'Шестерня', '1', 'Р', 3, 2, 'Сталь 40Х', 0.7],
  ['Кр', 'Крышка', '1', 'Р', 4, 2, 'СЧ20', '300 г'],
  ['Б', 'Болт', '1', 'Р', 5, 8, 'Сталь 35', 0.02],
];
const one = (cells) => ({ Изделия: [{ Обозначение: 'A', Наименование: 'A', Версия: '1', ...cells }] });

describe('one row for a part', () => {
  test('a six-part assembly takes under 50 cells, and gives the model of the long form', async () => {
    expect(
      Изделия
        .slice(1)
        .flat()
        .filter((cell) => cell !== _).length,
    ).toBeLessThanOrEqual(50);
    expect(problemsOf({ Изделия })).toEqual([]);
    const long = await importedRecords(await stepOf({ Изделия }));
    expect(long.Состав[2]).toMatchObject({ Сборка: 'Р', Позиция: '3', 'Составная часть': 'Ш', Количество: 2 });
    expect(long.Свойства.map((row) => [row.Значение, row.Единица]).slice(2, 8)).toEqual([
      ['45', _],
      [1.5, 'кг'],
      ['Сталь 40Х', _],
      [0.7, 'кг'],
      ['СЧ20', _],
      [300, 'г'],
    ]);
    expect((await diff(xlsxOf({ Изделия }), xlsxOf(long))).changes).toEqual([]);
  });

  test.each([
    [{ Свойства: [{ Изделие: 'К', Свойство: 'Масса', Значение: 8, Единица: 'kg' }] }, []],
    [{ Свойства: [{ Изделие: 'К', Свойство: 'Масса', Значение: 8000, Единица: 'г' }] }, []],
    [{ Свойства: [{ Изделие: 'К', Свойство: 'Масса', Значение: 9, Единица: 'кг' }] }, ['Изделия!H3 Свойства!C2']],
    [{ Состав: [{ Сборка: 'Р', Позиция: 3, 'Составная часть': 'Ш', Количество: 3 }] }, ['Изделия!F5 Состав!D2']],
    [
      {
        Состав: [{ Сборка: 'Р', Позиция: 9, 'Составная часть': 'Ш' }],
        Версии: [{ Изделие: 'К', Версия: '1', Описание: 'x' }],
      },
      [],
    ],
  ])('the forms mix, and a contradiction names both cells %#', (sheets, expected) => {
    expect(
      problemsOf({ Изделия, ...sheets }).map(
        ({ sheet, cell, message }) => `${sheet}!${cell} ${/\S+![A-Z]\d/.exec(message)}`,
      ),
    ).toEqual(expected);
  });

  test('problems and fixes are at the cell that was typed', async () => {
    const flawed = { Изделия: Изделия.with(2, ['К', 'Корпус', '1', 'P', 1, 0, _, 'много']) };
    expect(brief(problemsOf(flawed))).toEqual([
      'Изделия!D3 unknown-reference',
      'Изделия!F3 quantity-not-positive',
      'Изделия!H3 not-a-number',
    ]);
    expect((await recordsOf(outputOf(await fix(xlsxOf(flawed))))).Изделия[1]['Куда входит']).toBe('Р');
  });

  test('a document, a source, and a hardness with its limits', async () => {
    const back = await importedRecords(
      await stepOf(one({ Документ: 'Ч1; ТУ 2', Источник: 'покупное', 'Твёрдость, HRC': '40…45' })),
    );
    expect([back.Документы.map((row) => row.Обозначение), back.Версии[0].Источник, back.Свойства[0]]).toMatchObject([
      ['Ч1', 'ТУ 2'],
      'покупное',
      { Мин: 40, Макс: 45, Единица: 'HRC' },
    ]);
  });

  test("another column stays the user's own until its notice is taken up", async () => {
    const book = one({ 'Ход, мм': 5 });
    expect((await importedRecords(await stepOf(book))).Свойства).toBeUndefined();
    const [{ suggestion }] = problemsOf(book);
    const grid = withEdits(gridOf(book), suggestion.edits);
    const back = await importedRecords(await stepOf(Object.fromEntries(grid.map(({ name, rows }) => [name, rows]))));
    expect(back.Свойства).toMatchObject([{ Свойство: 'Ход', Значение: 5, Единица: 'мм' }]);
  });

  test('products with no version are given one by a fix', async () => {
    const workbook = xlsxOf({ Изделия: productsNamed('A', 'B').Изделия });
    expect(brief((await check(workbook)).problems)).toEqual(['Изделия!A2 product-without-version']);
    expect((await check(outputOf(await fix(workbook)))).problems).toEqual([]);
  });

  test('the template opens on this form', async () => {
    const [first] = (await openWorkbook(await template())).grid;
    expect([first.name, ...first.rows[0].slice(0, 8)]).toEqual([
      'Изделия',
      'Обозначение',
      'Наименование',
      'Версия',
      'Куда входит',
      'Позиция',
      'Количество',
      'Материал',
      'Масса, кг',
    ]);
  });

  test("an old workbook's own sheet of a name that is now ours stays its own", () => {
    expect(brief(problemsOf({ ...one(), Требования: [['Текст'], ['Без заусенцев']] }))).toEqual([
      'Требования unknown-sheet',
    ]);
  });
});

describe('a flat import', () => {
  test('of any workbook says the same, and changes no byte of its model', () =>
    fc.assert(
      fc.asyncProperty(arbitraryBook(), async (book) => {
        const base = await stepOf(book);
        const flat = outputOf(await importStep(base, { layout: 'flat' }));
        expect((await diff(base, flat)).changes).toEqual([]);
        expect(Buffer.from(base).equals(outputOf(await exportStep(flat, { base })))).toBe(true);
      }),
      { seed: 13, numRuns: 40, unbiased: true, endOnFailure: true },
    ));

  test.skipIf(!hasShared).each(tableOf('corpus/EXPECTED.tsv'))(
    'of $file shows no filler, and takes a name, a position and a mass',
    async ({ file, encoding }) => {
      const base = readShared(`corpus/${file}`);
      const flat = outputOf(await importStep(base, { layout: 'flat', encoding: encoding || undefined }));
      expect(base.equals(outputOf(await exportStep(flat, { base })))).toBe(true);
      const book = await recordsOf(flat, { all: true });
      const shown = Object.entries(book).flatMap(([sheet, rows]) =>
        sheet === 'Свойства'
          ? []
          : rows.flatMap((row) => Object.entries(row).flatMap(([header, cell]) => (header === '#' ? [] : cell))),
      );
      expect(shown.filter((cell) => /^(NONE|UNSPECIFIED|ANY|NOT SPECIFIED|NAUO\d+)$/i.test(cell))).toEqual([]);
      const row = book.Изделия.find((each) => each['Куда входит']) ?? book.Изделия[0];
      Object.assign(row, { Наименование: 'Вал', 'Масса, кг': 2 }, row['Куда входит'] && { Позиция: '77' });
      const result = await exportStep(xlsxOf(book), {
        base,
        protocol: /ap203-part|freecad/.test(file) ? 'ap242' : undefined,
      });
      expect(result.changes.length).toBe(row['Куда входит'] ? 3 : 2);
      expect((await diff(xlsxOf(book), outputOf(result), { encoding: encoding || undefined })).changes).toEqual([]);
    },
  );

  test.skipIf(!hasShared)('carries the rename of an assembly to «Куда входит»', async () => {
    const base = readShared('corpus/step/kompas-x2-empty-ids-asm.stp');
    const imported = await importStep(base, { layout: 'flat' });
    expect(imported.problems[0]).toMatchObject({
      message: expect.stringContaining('геометрия'),
      counts: { CARTESIAN_POINT: expect.any(Number) },
    });
    const book = await recordsOf(imported.output, { all: true });
    expect(Object.keys(book)).toEqual(['Изделия', 'Титул']);
    book.Изделия[0].Обозначение = 'АБВГ.301000.001';
    expect(touched(base, outputOf(await exportStep(outputOf(await fix(xlsxOf(book))), { base })))).toEqual({
      edited: [15],
      removed: [],
      added: 0,
    });
  });
});

describe('sense', () => {
  const withRows = (...rows) => ({
    ...one(),
    Свойства: rows.map(([Свойство, Значение, Единица, Условия]) => ({
      Изделие: 'A',
      Свойство,
      Значение,
      Единица,
      Условия,
    })),
  });

  test.each([
    [withRows(['Масса', 3, 'мм']), 'Свойства!D2 property-implausible'],
    [withRows(['Масса', -3, 'кг']), 'Свойства!C2 property-implausible'],
    [withRows(['Плотность', 7850, 'г/см³']), 'Свойства!C2 property-implausible'],
    [one({ Масса: 3 }), 'Изделия!D2 property-implausible'],
    [withRows(['Маса', 3, 'кг']), 'Свойства!B2 name-near-miss'],
    [withRows(['Масса', 3, 'кг'], ['масса', 3, 'кг', 'сухая']), 'Свойства!B3 name-near-miss'],
    [one({ 'Маса, кг': 3 }), 'Изделия!D1 misspelt-name'],
    [{ Изделия: Изделия.with(1, ['Р', 'Редуктор', '1', _, _, _, _, 10]) }, 'Изделия!H2 assembly-lighter-than-parts'],
  ])('warns %#', (book, problem) => {
    const problems = problemsOf(book);
    expect([brief(problems), problems[0].severity]).toEqual([[problem], 'warning']);
  });

  test('names that differ in earnest are left alone', () =>
    expect(
      problemsOf(
        withRows(['Зазор 1', 1], ['Зазор 2', 1], ['Шероховатость Ra', 1, 'мкм'], ['Шероховатость Rz', 1, 'мкм']),
      ),
    ).toEqual([]));
});

describe('requirements', () => {
  const against = (...Требования) => brief(problemsOf({ Изделия, Требования }));

  test.each([
    [{ Свойство: 'Материал' }, ['G2']],
    [{ Вид: 'деталь', Свойство: 'Материал' }, []],
    [{ Вид: 'деталь', Свойство: 'Материал', 'Допустимые значения': 'сч20; 45; Сталь 35' }, ['G5']],
    [{ Вид: 'деталь', Свойство: 'Масса', Мин: 100, Макс: 2000, Единица: 'г' }, ['H3', 'H7']],
    [{ Столбец: 'Обозначение', Шаблон: '?' }, ['A6']],
    [{ Вид: 'сборочная единица', 'Вид документа': 'чертёж' }, ['A2']],
  ])('%j', (row, cells) => expect(against(row)).toEqual(cells.map((cell) => `Изделия!${cell} requirement-not-met`)));

  test.each([
    [{ Свойство: 'Масса', Столбец: 'Вид' }, 'B2'],
    [{ Столбец: 'Цена' }, 'A2'],
    [{ Свойство: 'Масса', Мин: 2, Макс: 1 }, 'B2'],
  ])('a faulty one is an error at its own cell: %j', (row, cell) =>
    expect(against(row)).toEqual([`Требования!${cell} requirement-faulty`]),
  );

  test('come from a file too, stop an export, and apply to a STEP file', async () => {
    const requirements = xlsxOf({ Лист1: [{ Вид: 'деталь', Свойство: 'Масса', Макс: 5, Единица: 'кг' }] });
    expect(await exportStep(xlsxOf({ Изделия }), { requirements })).toMatchObject({
      status: 'invalid',
      problems: [{ cell: 'H3', message: expect.stringContaining('«8 кг»') }],
    });
    expect(errorsIn(await check(await stepOf({ Изделия }), { requirements }))).toMatchObject([
      { rule: 'requirement-not-met', instance: expect.any(Number) },
    ]);
    const rules = errorsIn(
      await check(xlsxOf({ Изделия }), { requirements: await template({ requirements: true }) }),
    ).map(({ rule }) => rule);
    expect(new Set(rules)).toEqual(new Set(['requirement-not-met']));
  });

  test('a pattern has no way to go back more than once', () => {
    expect([
      fitsPattern('АБВГ.303121.001-01', 'АБВГ.######.###*'),
      fitsPattern('АБВГ.30312.001', 'АБВГ.######.###'),
    ]).toEqual([true, false]);
    expect(fitsPattern('a'.repeat(5000), `${'*a'.repeat(90)}b`)).toBe(false);
  });
});
