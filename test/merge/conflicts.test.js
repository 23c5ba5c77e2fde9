import { describe, expect, test } from 'vitest';
import { exportStep, merge } from '../../src/index';
import { importedRecords, outputOf, stepOf, xlsxOf } from '../support/books';
import { figureCase } from '../support/cases';

describe('merge', () => {
  const part = (cells) => ({ Изделия: [{ Обозначение: 'О', Наименование: 'Ось', Версия: '1', ...cells }] });
  const conflictsOf = async (ours, theirs) =>
    (await merge(xlsxOf(part(ours)), xlsxOf(part(theirs)))).problems.filter(({ rule }) => rule === 'merge-conflict');

  test("offers the other file's mass in the unit of the cell", async () => {
    const { problems } = await merge(figureCase('card-grams.xlsx'), figureCase('card-grams-list.xlsx'));
    expect(problems.at(-1).message).toContain('в книге «500 г», а в другом файле «600 г»');
    expect(problems.at(-1).suggestion.edits).toEqual([{ sheet: 'Изделия', cell: 'H3', value: '600 г' }]);
  });

  test.each([
    [{ 'Масса, г': 300 }, { 'Вес, кг': 0.3 }, []],
    [{ 'Длина, мм': '20±0,1' }, { 'Длина, см': '2±0,01' }, []],
    [{ 'Шероховатость Ra, мкм': 1.6 }, { 'Шероховатость Rz, мкм': 6.3 }, []],
    [{ 'Длина, мм': '20±0,1' }, { 'Длина, см': '2±0,1' }, ['20±1']],
    [{ Твёрдость: '40…45 HRC' }, { Твёрдость: '200 HB' }, ['200 HB']],
    [{ Материал: 'Сталь 45' }, { Материал: 'сталь 45' }, []],
    [{ Твёрдость: '30 HRC' }, { Твёрдость: '40…45 HRC' }, ['40…45 HRC']],
  ])('compares %j with %j', async (ours, theirs, offered) =>
    expect((await conflictsOf(ours, theirs)).map(({ suggestion }) => suggestion.edits[0].value)).toEqual(offered),
  );

  test('tells 2 кг from 2 м, and not from 2000 г', async () => {
    const book = (Количество) =>
      xlsxOf({
        Изделия: [
          ...part().Изделия,
          { Обозначение: 'К', Наименование: 'Клей', Версия: '1', 'Куда входит': 'О', Количество },
        ],
      });
    const differences = async (theirs) =>
      (await merge(book('2 кг'), book(theirs))).problems.filter(({ rule }) => rule === 'merge-quantity');
    expect(await differences('2000 г')).toEqual([]);
    expect(await differences('2 м')).toMatchObject([
      { message: expect.stringContaining('2 кг, а в спецификации 2 м') },
    ]);
  });

  test("never joins a typed number to the designer's new unit", async () => {
    const base = await stepOf(part({ 'Масса, кг': 2 }));
    const next = await stepOf(part({ 'Масса, г': 2500 }));
    const book = await importedRecords(base, { all: true });
    book.Свойства[0].Значение = 3;
    const merged = await merge(xlsxOf(book), next, { base });
    expect(merged.problems.at(-1).message).toContain('в книге «3 кг», а в другом файле «2500 г»');
    const written = outputOf(await exportStep(merged.output, { base: next }));
    expect((await importedRecords(written)).Свойства).toMatchObject([{ Значение: 3, Единица: 'кг' }]);
  });
});
