// What is written through the editor reads back as what was meant, and nothing else changes.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withEdits } from '../src/grid/edits';
import { openWorkbook } from '../src/grid/open';
import { exportStep, importStep, merge } from '../src/index';
import { editedCopy } from '../src/jobs/copy';
import { checkGrid } from '../src/jobs/load';
import { WorkbookEditor } from '../src/sheets/writer/editor';
import { brief, gridOf, importedRecords, outputOf, problemsOf, recordsOf, stepOf, xlsxOf } from './support/books';
import { figureCase, openWorkbench } from './support/cases';

/** The test's own conversions: each unit's kind, and its size. */
const SIZES = {
  г: ['mass', 1],
  кг: ['mass', 1000],
  мм: ['length', 1],
  см: ['length', 10],
  мкм: ['length', 0.001],
  '': ['none', 1],
};
const PROPERTIES = {
  Масса: ['кг', 'г'],
  Длина: ['мм', 'см'],
  Твёрдость: ['HRC', 'HB', ''],
  Шероховатость: ['мкм'],
  Ход: ['мм', 'см'],
  Материал: [''],
  Покрытие: ['', 'мкм'],
};
const TEXTS = ['Сталь 45', '45', '40…45', '—', '=A1', '12 мм', 'по месту'];
const IDS = ['А', 'Б', 'В'];

function measured(numbers, unit) {
  const [kind, size] = SIZES[unit] ?? [unit, 1];
  const scaled = numbers.map((each) => (typeof each === 'number' ? Number((each * size).toPrecision(11)) : each));
  return [...scaled, kind];
}

const valueMeant = ({ value, min, max, unit, representation }) => [
  ...measured([value, min, max], unit),
  representation,
];
const usageMeant = ({ quantity = 1, unit, position }) => [...measured([quantity], unit || 'шт'), position];

/** All that a workbook says, whichever form it says it in. */
function factsOf({ model, grid }) {
  const prices = grid[0].rows.slice(1).map((cells) => cells[3]);
  return Object.fromEntries([
    ['prices', prices],
    ...model.values.map(({ row, unit }) => [
      `${row.product} ${row.name}`,
      valueMeant({ ...row, unit: unit?.symbol ?? '' }),
    ]),
    ...model.usages.map(({ row }) => [`${row.component} in ${row.assembly}`, usageMeant(row)]),
    ...model.links.map(({ row }) => [`${row.product} by ${row.id}`, true]),
  ]);
}

const scenario = fc.gen().map((draw) => {
  const upTo = (most) => draw(fc.nat, most);
  const pick = (items) => items[upTo(items.length - 1)];
  const number = () => pick([1, 2.5, 20, 600, 0.125, 1e-7, 1234.5678]);
  const value = (name) => {
    const none = { value: undefined, min: undefined, max: undefined, unit: '', representation: '' };
    if (name === 'Материал' || (['Покрытие', 'Твёрдость'].includes(name) && upTo(1)))
      return { ...none, value: pick(TEXTS) };
    const nominal = number();
    const figures = pick([
      { value: nominal },
      { value: nominal },
      { min: nominal, max: nominal * 2 },
      { max: nominal },
      { value: nominal, min: nominal / 2, max: nominal * pick([1, 1.5, 3]) },
      { value: nominal, min: nominal / 2 },
    ]);
    const representation = name === 'Шероховатость' ? pick(['', 'Ra', 'Rz']) : '';
    return { ...none, ...figures, unit: pick(PROPERTIES[name]), representation };
  };

  const top = { Обозначение: 'Узел', Наименование: 'Узел', Версия: '1', Цена: 9, 'Куда входит': undefined };
  const optional = ['Позиция', 'Количество', 'Единица'].filter(() => upTo(2));
  const book = { Изделия: [top], Свойства: [], Состав: [], 'Типы свойств': [{ Наименование: 'Ход', Единица: 'мм' }] };
  const headers = Object.entries(PROPERTIES).map(([name, units]) => ({
    name,
    unit: name === 'Покрытие' || (name !== 'Шероховатость' && !upTo(2)) ? '' : pick(units),
    isPresent: upTo(3) > 0,
  }));
  for (const [at, id] of IDS.entries()) {
    const row = { ...top, Обозначение: id, Цена: at, 'Куда входит': 'Узел', Документ: `Ч${at}; ТУ 1` };
    for (const header of optional) row[header] = { Позиция: at + 1, Количество: pick([2, '200 г']) }[header];
    for (const { name, unit, isPresent } of headers) {
      const own = pick(PROPERTIES[name]);
      const isText = name === 'Материал' || name === 'Покрытие';
      const form = isPresent ? pick(['none', 'inline', 'inline', 'long', 'both']) : pick(['none', 'long']);
      const cell = isText ? 'Ст3' : `5 ${own || unit}`.trim();
      if (isPresent)
        row[[name, unit].filter(Boolean).join(', ')] = ['inline', 'both'].includes(form) ? cell : undefined;
      if (['long', 'both'].includes(form))
        book.Свойства.push({
          Изделие: id,
          Свойство: name,
          ...(isText ? { Значение: cell } : { Значение: 5, Единица: own || unit }),
        });
    }
    book.Изделия.push(row);
  }
  if (book.Свойства.length === 0) delete book.Свойства;

  const changes = Array.from({ length: 1 + upTo(3) }, () => {
    const id = pick(IDS);
    const name = pick(Object.keys(PROPERTIES));
    return pick([
      { id, name, value: value(name) },
      { id, name, value: value(name) },
      { id, name, value: value(name) },
      { id, name },
      { id, usage: { quantity: number(), unit: pick(['', 'шт', 'г', 'м']) } },
      { id, usage: { position: `П${id}` } },
      { id, document: 'ТУ 1' },
    ]);
  });
  return { book, changes, renamed: pick([undefined, 'Узел', 'Б']) };
});

test('any value that is set reads back equal, and no other value changes', () =>
  fc.assert(
    fc.asyncProperty(scenario, async ({ book, changes, renamed }) => {
      const file = await openWorkbook(xlsxOf(book));
      const before = checkGrid(file.grid);
      const { properties, usages, documents } = before.model.book;
      const expected = factsOf(before);
      const editor = new WorkbookEditor(before.model);
      const nameOf = (id) => (id === renamed ? 'Новое' : id);
      if (renamed) editor.rename(new Map([[renamed, 'Новое']]));
      const rows = new Map(properties.map((row) => [`${row.product} ${row.name}`, row]));
      const states = new Map(usages.map((row) => [row.component, { ...row }]));

      for (const { id, name, value, usage, document } of changes) {
        const key = `${id} ${name}`;
        if (usage) {
          editor.set(
            usages.find((row) => row.component === id),
            usage,
          );
          expected[`${id} in Узел`] = usageMeant(Object.assign(states.get(id), usage));
        } else if (document) {
          editor.clear(documents.find((row) => row.product === id && row.id === document));
          delete expected[`${id} by ${document}`];
        } else if (value) {
          if (rows.has(key)) editor.set(rows.get(key), value);
          else rows.set(key, editor.add('properties', { product: nameOf(id), name, ...value }));
          expected[key] = valueMeant(value);
        } else if (rows.has(key)) {
          editor.clear(rows.get(key));
          rows.delete(key);
          delete expected[key];
        }
      }

      const after = checkGrid((await openWorkbook((await editedCopy(file, editor.finish())).output)).grid);
      const renamedKeys = Object.entries(expected).map(([key, fact]) => [key.split(' ').map(nameOf).join(' '), fact]);
      expect(after.findings.filter(({ severity }) => severity === 'error').map(({ say }) => say('en'))).toEqual([]);
      expect(factsOf(after)).toEqual(Object.fromEntries(renamedKeys));
    }),
    { seed: 21, numRuns: 400, unbiased: true, endOnFailure: true },
  ));

describe('the card', () => {
  test('stores a number in the unit that its field names', async () => {
    const { type, shown, bench } = await openWorkbench(figureCase('card-grams.xlsx'));
    await type('О', 'Масса, г', '600');
    expect(shown('О')['Масса, г']).toBe('600');
    await type('О', 'Масса, г', '0,7 кг');
    expect((await recordsOf(bench.file.saved())).Изделия[1]['Масса, кг']).toBe('700 г');
  });

  test('shows limits, and keeps them and the unit under a new number', async () => {
    const { type, shown, rules } = await openWorkbench(figureCase('card-range.xlsx'));
    expect(shown('О')).toMatchObject({ 'Твёрдость, HRC': '40…45', 'Длина, мм': '20 (19,9…20,1)' });
    await type('О', 'Твёрдость, HRC', '50');
    await type('О', 'Длина, мм', '21');
    expect(shown('О')).toMatchObject({ 'Твёрдость, HRC': '50 (40…45)', 'Длина, мм': '21 (19,9…20,1)' });
    expect(rules()).toEqual(['value-out-of-limits', 'value-out-of-limits']);
    await type('О', 'Твёрдость, HRC', '50 (48…52)');
    await type('О', 'Длина, мм', '2,1±0,01 см');
    expect(shown('О')).toMatchObject({ 'Твёрдость, HRC': '50 (48…52)', 'Длина, мм': '21 (20,9…21,1)' });
    expect(rules()).toEqual([]);
  });

  test('has a field for each condition, and one for none', async () => {
    const { type, shown } = await openWorkbench(figureCase('card-conditions.xlsx'));
    await type('Р', 'Масса, кг', '13');
    await type('Р', 'Масса (без масла), кг', '12,5');
    expect(shown('Р')).toMatchObject({
      'Масса, кг': '13',
      'Масса (с маслом), кг': '14',
      'Масса (без масла), кг': '12,5',
    });
  });

  test('tells Ra from Rz, and writes no text where a number is due', async () => {
    const { type, shown } = await openWorkbench(figureCase('req-ra-rz.xlsx'));
    await type('А', 'Шероховатость Rz, мкм', '10');
    expect(brief((await type('А', 'Шероховатость Ra, мкм', 'Rz 20')).problems)).toEqual([
      'Свойства!C2 number-expected',
    ]);
    expect(brief((await type('А', 'Масса, кг', 'abc')).problems)).toEqual(['Изделия!A2 number-expected']);
    expect(shown('А')).toMatchObject({ 'Шероховатость Ra, мкм': '1,6', 'Шероховатость Rz, мкм': '10' });
  });

  test("expects a new value in its column's unit", async () => {
    const Изделия = [{ Обозначение: 'О', Наименование: 'Ось', Версия: '1', 'Масса, г': undefined }];
    const { type, bench } = await openWorkbench({ Изделия });
    await type('О', 'Масса, г', '600');
    expect((await recordsOf(bench.file.saved())).Изделия[0]['Масса, г']).toBe(600);
  });
});

test('a cell that is merged over several products is not written for one of them', () => {
  const Изделия = IDS.map((id, at) => ({
    Обозначение: id,
    Наименование: id,
    Версия: '1',
    Материал: at ? undefined : 'Ст3',
  }));
  const [sheet] = gridOf({ Изделия });
  const { model } = checkGrid([{ ...sheet, merges: [{ top: 1, bottom: 2, left: 3, right: 3 }] }]);
  const write = (rows) => {
    const editor = new WorkbookEditor(model);
    for (const row of rows) editor.set(row, { value: 'Д16' });
    return editor.finish();
  };
  for (const row of model.book.properties) expect(() => write([row])).toThrow('D2:D3');
  expect(write(model.book.properties)).toHaveLength(2);
});

test('a fix of a unit keeps the number that shares its cell', () => {
  const book = { Изделия: [{ Обозначение: 'О', Наименование: 'Ось', Версия: '1', 'Длина, см': '5 Мм' }] };
  const { suggestion } = problemsOf(book).find(({ rule }) => rule === 'doubtful-unit');
  expect(withEdits(gridOf(book), suggestion.edits)[0].rows[1][3]).toBe('5 мм');
});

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

test('a flat import puts a value in its column whatever its unit', async () => {
  const Изделия = [2, 3, '500 г'].map((mass, at) => ({
    Обозначение: IDS[at],
    Наименование: 'x',
    Версия: '1',
    'Масса, кг': mass,
  }));
  const flat = await recordsOf(outputOf(await importStep(await stepOf({ Изделия }), { layout: 'flat' })));
  expect([flat.Изделия.map((row) => row['Масса, кг']), flat.Свойства]).toEqual([[2, 3, '500 г'], undefined]);
});

test.each(['65Г', '20К', '35Л'])('the grade %s typed over the number 45 stays a grade', async (grade) => {
  const { type, shown } = await openWorkbench({
    Изделия: [{ Обозначение: 'О', Наименование: 'Ось', Версия: '1' }],
    Свойства: [{ Изделие: 'О', Свойство: 'Материал', Значение: 45 }],
  });
  await type('О', 'Материал', grade);
  expect(shown('О').Материал).toBe(grade);
});

test('a size with its fit is refused, and its limits stay', async () => {
  const { type, shown } = await openWorkbench({
    Изделия: [{ Обозначение: 'О', Наименование: 'Ось', Версия: '1', 'Диаметр, мм': '20±0,1' }],
  });
  expect((await type('О', 'Диаметр, мм', '20h7')).problems.map(({ rule }) => rule)).toEqual(['number-expected']);
  expect(shown('О')['Диаметр, мм']).toBe('20 (19,9…20,1)');
});

test('a mass that was taken for another material cannot be confirmed before its density is mended', async () => {
  const { bench, type, field } = await openWorkbench({
    Изделия: [{ Обозначение: 'О', Наименование: 'Ось', Версия: '1', Материал: 'Сталь 45', 'Объём, см³': 200 }],
  });
  for (const label of ['Плотность, г/см³', 'Масса, кг']) await type('О', label, field('О', label).offer.text);
  await type('О', 'Материал', 'Д16');
  const outdated = bench.report().problems.filter(({ rule }) => rule === 'suggestion-outdated');
  expect(
    Object.fromEntries(outdated.map(({ message, suggestion }) => [message.split(' ')[0], Boolean(suggestion)])),
  ).toEqual({
    Плотность: true,
    Масса: false,
  });
});
