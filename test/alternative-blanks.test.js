import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { diff, exportStep, importStep } from '../src/index';
import {
  brief,
  importedRecords,
  outputOf,
  problemsOf,
  productsNamed,
  recordsOf,
  stepOf,
  textOf,
  xlsxOf,
} from './support/books';
import { figureCase, printedTable } from './support/cases';
import { edit, touched } from './support/edits';
import { cadFile, part } from './support/step';

const rankingsIn = (step) =>
  [
    ...textOf(step)
      .replaceAll('\n', '')
      .matchAll(/MAKE_FROM_USAGE_OPTION\([^;]*?,#\d+,#\d+,(\d+),/g),
  ].map(([, ranking]) => ranking);

const consumed = async (input) =>
  (await printedTable(input, 'materials')).records.map(
    (line) => `${line['Материал или заготовка']} ${line.Количество}`,
  );

/** A shaft with options to be made from М1, М2 and so on, each of `2 + its number` kilograms. */
const shaftWith = (...rankings) =>
  cadFile(
    part(10, 'D'),
    '#5=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));',
    ...rankings.flatMap((ranking, at) => {
      const n = 20 + 10 * at;
      return [
        part(n, `M${at + 1}`),
        `#${n + 3}=MEASURE_WITH_UNIT(MASS_MEASURE(${at + 3}.),#5);`,
        `#${n + 4}=MAKE_FROM_USAGE_OPTION('${at}','','',#12,#${n + 2},${ranking},'',#${n + 3});`,
        `#${n + 5}=PRODUCT_RELATED_PRODUCT_CATEGORY('raw material','',(#${n}));`,
      ];
    }),
  );

test('other-blank is a second option of ranking 2, comes back, and is never counted', async () => {
  const workbook = figureCase('other-blank.xlsx');
  const step = await stepOf(workbook);
  expect(rankingsIn(step)).toEqual(['1', '2']);
  expect(textOf(step)).not.toContain('SUBSTITUTE');
  expect((await diff(workbook, step)).changes).toEqual([]);
  for (const input of [workbook, step]) expect(await consumed(input)).toEqual([expect.stringMatching(/Круг 45.* 2$/)]);
});

test('an alternative names which of several blanks it replaces', async () => {
  const blank = { Сборка: 'A', Тип: 'изготавливается из', Количество: 1 };
  const Состав = [
    { ...blank, 'Составная часть': 'B', Позиция: '1' },
    { ...blank, 'Составная часть': 'C', Код: 'второй' },
  ];
  const Замены = [{ Сборка: 'A', Позиция: 'второй', Заменитель: 'D' }];
  const step = await stepOf({ ...productsNamed('A', 'B', 'C', 'D'), Состав, Замены });
  expect((await importedRecords(step)).Замены).toMatchObject(Замены);
});

test.each([
  [[1, 2], 'M1', ['M2']],
  [[2, 1], 'M2', ['M1']],
  [[7, 3, 5], 'M2', ['M1', 'M3']],
])("of another system's options ranked %j, only %s is counted", async (rankings, preferred, alternatives) => {
  const { Состав, Замены } = await importedRecords(shaftWith(...rankings));
  expect(Состав.map((row) => row['Составная часть'])).toEqual([preferred]);
  expect(Замены.map((row) => row.Заменитель)).toEqual(alternatives);
  expect(await consumed(shaftWith(...rankings))).toEqual([expect.stringContaining(preferred)]);
});

test('options of equal ranking are all needed, and import says that it chose one for the alternative', async () => {
  const { problems, output } = await importStep(shaftWith(1, 1, 2));
  expect((await recordsOf(output)).Состав).toHaveLength(2);
  expect(brief(problems)).toContain('Замены!B2 import-approximated');
});

test("an edit changes, removes and adds a model's alternatives", async () => {
  const base = shaftWith(1, 3);
  const edited = async (change) => outputOf(await edit(base, change));
  expect(base.equals(await edited(() => {}))).toBe(true);
  const changed = await edited(({ Замены }) => (Замены[0].Количество = 9));
  expect([rankingsIn(changed), touched(base, changed).edited]).toEqual([['1', '3'], [34]]);
  expect(rankingsIn(await edited((book) => (book.Замены = [])))).toEqual(['1']);
  const added = await edited((book) => {
    book.Изделия.push({ Обозначение: 'M3', Наименование: 'M3' });
    book.Версии.push({ Изделие: 'M3', Версия: '1' });
    book.Замены.push({ Сборка: 'D', Позиция: book.Замены[0].Позиция, Заменитель: 'M3' });
  });
  expect(rankingsIn(added)).toEqual(['1', '3', '2']);
});

test.each([0, 2, 3])(
  'a blank and an alternative that are added beside a ranking of %i are ranked to match',
  async (best) => {
    const result = await edit(shaftWith(best), (book) => {
      for (const [sheet, rows] of Object.entries(productsNamed('M2', 'M3'))) book[sheet].push(...rows);
      book.Состав.push({
        Сборка: 'D',
        Позиция: '2',
        'Составная часть': 'M2',
        Количество: 1,
        Тип: 'изготавливается из',
      });
      book.Замены = [{ Сборка: 'D', Позиция: '2', Заменитель: 'M3' }];
    });
    expect(rankingsIn(outputOf(result)).map(Number)).toEqual([best, best, best + 1]);
  },
);

test('a substitute changes its form when its blank becomes a component', async () => {
  const base = await stepOf(figureCase('other-blank.xlsx'));
  const step = outputOf(await edit(base, ({ Состав }) => (Состав[0].Тип = 'входит')));
  expect(rankingsIn(step)).toEqual([]);
  expect((await importedRecords(step)).Замены).toMatchObject([{ Заменитель: 'М2', Количество: 2.5 }]);
});

const savedInFormat2 = (name) => readFileSync(new URL(`cases/format-2/${name}`, import.meta.url));

test.each(['ranked', 'substituted'])('a workbook imported from %s.stp in format 2 still fits it', async (name) => {
  const base = savedInFormat2(`${name}.stp`);
  const workbook = savedInFormat2(`${name}.xlsx`);
  expect(base.equals(outputOf(await exportStep(workbook, { base })))).toBe(true);

  const book = await recordsOf(workbook, { all: true });
  (book.Замены ?? book.Состав).at(-1).Количество = 9;
  expect(rankingsIn(outputOf(await exportStep(xlsxOf(book), { base })))).toEqual(['1', '2']);
});

test('a substitute that contains its assembly is a cycle', () => {
  const Состав = [
    { Сборка: 'A', 'Составная часть': 'B' },
    { Сборка: 'B', 'Составная часть': 'C', Позиция: '1' },
  ];
  const Замены = [{ Сборка: 'B', Позиция: '1', Заменитель: 'A' }];
  expect(brief(problemsOf({ ...productsNamed('A', 'B', 'C'), Состав, Замены }))).toEqual(['Замены!C2 cycle']);
});
