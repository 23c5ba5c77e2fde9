// What is written through the editor reads back as what was meant, and nothing else changes.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withEdits } from '../../../src/grid/edits';
import { openWorkbook } from '../../../src/grid/open';
import { editedCopy } from '../../../src/jobs/copy';
import { checkGrid } from '../../../src/jobs/load';
import { WorkbookEditor } from '../../../src/sheets/writer/editor';
import { gridOf, problemsOf, xlsxOf } from '../../support/books';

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
