import { describe, expect, test } from 'vitest';
import { withEdits } from '../../src/grid/edits';
import { openWorkbook } from '../../src/grid/open';
import { diff, fix, template } from '../../src/index';
import { brief, gridOf, importedRecords, outputOf, problemsOf, recordsOf, stepOf, xlsxOf } from '../support/books';
import { oneProduct, SIX_PARTS } from '../support/one-row';

const _ = undefined;

describe('one row for a part', () => {
  test('a six-part assembly takes under 50 cells, and gives the model of the long form', async () => {
    expect(
      SIX_PARTS.slice(1)
        .flat()
        .filter((cell) => cell !== _).length,
    ).toBeLessThanOrEqual(50);
    expect(problemsOf({ Изделия: SIX_PARTS })).toEqual([]);
    const long = await importedRecords(await stepOf({ Изделия: SIX_PARTS }));
    expect(long.Состав[2]).toMatchObject({ Сборка: 'Р', Позиция: '3', 'Составная часть': 'Ш', Количество: 2 });
    expect(long.Свойства.map((row) => [row.Значение, row.Единица]).slice(2, 8)).toEqual([
      ['45', _],
      [1.5, 'кг'],
      ['Сталь 40Х', _],
      [0.7, 'кг'],
      ['СЧ20', _],
      [300, 'г'],
    ]);
    expect((await diff(xlsxOf({ Изделия: SIX_PARTS }), xlsxOf(long))).changes).toEqual([]);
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
      problemsOf({ Изделия: SIX_PARTS, ...sheets }).map(
        ({ sheet, cell, message }) => `${sheet}!${cell} ${/\S+![A-Z]\d/.exec(message)}`,
      ),
    ).toEqual(expected);
  });

  test('problems and fixes are at the cell that was typed', async () => {
    const flawed = { Изделия: SIX_PARTS.with(2, ['К', 'Корпус', '1', 'P', 1, 0, _, 'много']) };
    expect(brief(problemsOf(flawed))).toEqual([
      'Изделия!D3 unknown-reference',
      'Изделия!F3 quantity-not-positive',
      'Изделия!H3 not-a-number',
    ]);
    expect((await recordsOf(outputOf(await fix(xlsxOf(flawed))))).Изделия[1]['Куда входит']).toBe('Р');
  });

  test('a document, a source, and a hardness with its limits', async () => {
    const back = await importedRecords(
      await stepOf(oneProduct({ Документ: 'Ч1; ТУ 2', Источник: 'покупное', 'Твёрдость, HRC': '40…45' })),
    );
    expect([back.Документы.map((row) => row.Обозначение), back.Версии[0].Источник, back.Свойства[0]]).toMatchObject([
      ['Ч1', 'ТУ 2'],
      'покупное',
      { Мин: 40, Макс: 45, Единица: 'HRC' },
    ]);
  });

  test("another column stays the user's own until its notice is taken up", async () => {
    const book = oneProduct({ 'Ход, мм': 5 });
    expect((await importedRecords(await stepOf(book))).Свойства).toBeUndefined();
    const [{ suggestion }] = problemsOf(book);
    const grid = withEdits(gridOf(book), suggestion.edits);
    const back = await importedRecords(await stepOf(Object.fromEntries(grid.map(({ name, rows }) => [name, rows]))));
    expect(back.Свойства).toMatchObject([{ Свойство: 'Ход', Значение: 5, Единица: 'мм' }]);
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
});
