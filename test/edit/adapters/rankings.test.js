import { expect, test } from 'vitest';
import { rankingsIn, shaftWith } from '../../support/blanks';
import { importedRecords, outputOf, productsNamed, stepOf } from '../../support/books';
import { figureCase } from '../../support/cases';
import { edit, touched } from '../../support/edits';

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
