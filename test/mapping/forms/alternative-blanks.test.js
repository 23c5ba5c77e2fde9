import { expect, test } from 'vitest';
import { diff, importStep } from '../../../src/index';
import { rankingsIn, shaftWith } from '../../support/blanks';
import { brief, importedRecords, productsNamed, recordsOf, stepOf, textOf } from '../../support/books';
import { figureCase, printedTable } from '../../support/cases';

const consumed = async (input) =>
  (await printedTable(input, 'materials')).records.map(
    (line) => `${line['Материал или заготовка']} ${line.Количество}`,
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
