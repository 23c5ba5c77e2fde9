import { describe, expect, test } from 'vitest';
import { template } from '../src/index';
import { brief, gridOf, problemsOf, productsNamed, recordsOf } from './support/books';

const base = productsNamed('Корпус', 'Вал');
const add = (sheets) =>
  Object.fromEntries(
    [...new Set([...Object.keys(base), ...Object.keys(sheets)])].map((name) => [
      name,
      [...(base[name] ?? []), ...(sheets[name] ?? [])],
    ]),
  );
const property = (...rows) => add({ Свойства: rows.map((row) => ({ Изделие: 'Вал', Свойство: 'P', ...row })) });
const usage = (...rows) => add({ Состав: rows.map((row) => ({ Сборка: 'Корпус', 'Составная часть': 'Вал', ...row })) });
const document = (...rows) => add({ Документы: rows.map((row) => ({ Обозначение: 'ТУ 1', Изделие: 'Вал', ...row })) });
const element = (...rows) => add({ 'Элементы формы': rows.map((row) => ({ Изделие: 'Вал', ...row })) });
const relation = (...rows) =>
  add({ Связи: rows.map((row) => ({ Уровень: 'версии', Тип: 'T', 'Объект 1': 'Корпус', 'Объект 2': 'Вал', ...row })) });
const product = (Обозначение, cells) =>
  add({ Изделия: [{ Обозначение, Наименование: 'N', ...cells }], Версии: [{ Изделие: Обозначение, Версия: '1' }] });
const typed = (type, row) => ({ ...property(row), 'Типы свойств': [{ Наименование: 'P', ...type }] });
const twoVersions = add({ Версии: [{ Изделие: 'Вал', Версия: '002' }] });
const contexts = (...names) => ({ Описания: names.map((Контекст) => ({ Изделие: 'Вал', Контекст })) });
const categorised = product('X', { Категории: 'крепёж; болты' });
const category = (first, second) => ({ Уровень: 'категории', Тип: 'T', 'Объект 1': first, 'Объект 2': second });
const inMillimetres = { kind: 'formatted', value: 12.5, format: '0.0\\ \\м\\м' };
const date = { kind: 'date', iso: '2026-10-01' };

/** For each rule: workbooks with no problem at all, and workbooks with the cells that are their only problems. */
const CASES = {
  'no-sheets': { valid: [base], invalid: [[{ Лист1: [['a']] }, '']] },
  'unit-in-format': {
    valid: [
      property({ Значение: inMillimetres, Единица: 'мм' }),
      typed({ Единица: 'мм' }, { Значение: inMillimetres }),
    ],
    invalid: [[property({ Значение: inMillimetres }), 'Свойства!C2']],
  },
  'no-products': {
    valid: [{ Изделия: [] }],
    invalid: [[{ Версии: base.Версии, Свойства: property({}).Свойства }, '']],
  },
  'unknown-sheet': {
    valid: [{ ...base, Инструкция: [['a']], Лист3: [[]] }],
    invalid: [[{ ...base, Цены: [['a']] }, 'Цены']],
  },
  'unknown-column': { valid: [property({ '№ п/п': 1 })], invalid: [[property({ Цена: 1 }), 'Свойства!C1']] },
  'misspelt-name': {
    valid: [usage({ 'Кол-во': 1 })],
    invalid: [
      [usage({ Количесво: 2 }), 'Состав!C1'],
      [{ ...base, Свойсва: [['a']] }, 'Свойсва'],
    ],
  },
  'repeated-name': {
    valid: [usage({ 'Кол.': 1 })],
    invalid: [
      [usage({ 'Кол.': 1, Количество: 2 }), 'Состав!D1'],
      [{ ...base, ВЕРСИИ: [['a']] }, 'ВЕРСИИ'],
    ],
  },
  'missing-column': {
    valid: [base],
    invalid: [
      [{ ...base, Изделия: [['Обозначение'], ['Корпус'], ['Вал']] }, 'Изделия!A1'],
      [
        {
          ...base,
          Изделия: [
            ['Наименование', 'Обозначене'],
            ['a', 'Корпус'],
            ['b', 'Вал'],
          ],
        },
        'Изделия!B1',
      ],
      [{ ...base, Версии: [['Версия'], ['1'], ['1']] }, 'Версии!A1'],
    ],
  },
  'merged-columns': {
    valid: [base],
    invalid: [
      [
        gridOf(add({ Изделия: [{ Обозначение: 'Детали' }] })).map((sheet, at) => ({
          ...sheet,
          merges: at ? [] : [{ top: 3, bottom: 3, left: 0, right: 1 }],
        })),
        'Изделия!A4',
      ],
    ],
  },
  'missing-value': {
    valid: [property({})],
    invalid: [
      [product('X', { Наименование: ' ' }), 'Изделия!B4'],
      [{ ...property({}), Изделия: [base.Изделия[0], { Наименование: 'Вал' }] }, 'Изделия!A3'],
      [{ ...property({ Версия: '001' }), Версии: [base.Версии[0], { Изделие: 'Вал' }] }, 'Версии!B3'],
      [{ ...property({}), Версии: [base.Версии[0], { Версия: '1' }] }, 'Версии!A3'],
      [property({ Изделие: undefined }), 'Свойства!A2'],
    ],
  },
  'not-in-list': {
    valid: [product('X', { Вид: ' Сб. ед. ' })],
    invalid: [
      [product('X', { Вид: 'детал' }), 'Изделия!C4'],
      [relation({ Уровень: 'цеха' }), 'Связи!A2'],
    ],
  },
  'formula-error': {
    valid: [property({ Значение: '#N/A' })],
    invalid: [
      [property({ Изделие: { kind: 'error', code: '#REF!' } }), 'Свойства!A2'],
      [property({ Значение: { kind: 'error', code: '' } }), 'Свойства!C2'],
    ],
  },
  'turned-into-date': {
    valid: [add({ Титул: [{ Параметр: 'Дата', Значение: date }] })],
    invalid: [
      [{ ...property({ Версия: '1.10' }), Версии: [base.Версии[0], { Изделие: 'Вал', Версия: date }] }, 'Версии!B3'],
      [usage({ Количество: date }), 'Состав!C2'],
    ],
  },
  'date-as-text': {
    valid: [property({ Значение: '2026-10-01' })],
    invalid: [[property({ Значение: date }), 'Свойства!C2']],
  },
  'not-a-date': {
    valid: [add({ Титул: [{ Параметр: 'Дата', Значение: '1.02.2026 9:30' }] })],
    invalid: [[add({ Титул: [{ Параметр: 'Дата', Значение: '30.02.2026' }] }), 'Титул!B2']],
  },
  'stray-spaces': {
    valid: [property({ Значение: ' a ' })],
    invalid: [[property({ Изделие: 'Вал\u00a0' }), 'Свойства!A2']],
  },
  'not-a-number': {
    valid: [property({ Значение: '−1 234,5', Единица: 'кг' }), typed({ 'Тип значения': 'число' }, { Значение: '5' })],
    invalid: [
      [property({ Значение: 'много', Единица: 'кг' }), 'Свойства!C2'],
      [typed({ 'Тип значения': 'число' }, { Значение: true }), 'Свойства!C2'],
      [usage({ Количество: '2 шт' }), 'Состав!C2'],
      [property({ Мин: 'a', Макс: 1 }), 'Свойства!C2'],
    ],
  },
  'not-a-truth-value': {
    valid: [typed({ 'Тип значения': 'логическое' }, { Значение: 'Да' })],
    invalid: [[typed({ 'Тип значения': 'логическое' }, { Значение: 'иногда' }), 'Свойства!C2']],
  },
  'quantity-as-text': {
    valid: ['40Х', '7798-70', '12А', '3 класса'].map((Значение) => property({ Значение })),
    invalid: ['12,5 кг', '40…45', '20±0,1'].map((Значение) => [property({ Значение }), 'Свойства!C2']),
  },
  'number-as-text': {
    valid: [property({ Значение: '007' }), typed({ 'Тип значения': 'текст' }, { Значение: '45' })],
    invalid: [[property({ Значение: '4,5' }), 'Свойства!C2']],
  },
  'product-without-version': {
    valid: [base],
    invalid: [
      [{ ...usage({}), Версии: [base.Версии[0]] }, 'Изделия!A3'],
      [{ Изделия: base.Изделия }, 'Изделия!A2'],
    ],
  },
  'unknown-reference': {
    valid: [property({ Версия: '001', Контекст: 'конструкторский' })],
    invalid: [
      [property({ Изделие: 'Валл' }, { Изделие: 'Нет', Свойство: 'Q' }), 'Свойства!A2', 'Свойства!A3'],
      [property({ Версия: '2' }, { Версия: '2', Свойство: 'Q' }), 'Свойства!C2'],
      ...['Контекст', 'Позиция', 'Элемент формы'].map((header) => [property({ [header]: 'x' }), 'Свойства!C2']),
      ...['Связь', 'Объект'].map((header) => [property({ Изделие: undefined, [header]: 'x' }), 'Свойства!C2']),
      [{ ...usage({}), Версии: [{ Изделие: 'Корпс', Версия: '1' }, base.Версии[1]] }, 'Версии!A2'],
      [{ ...usage({}), ...property({}), Изделия: [base.Изделия[0]] }, 'Версии!A3'],
      [
        {
          ...usage({ 'Составная часть': 'Нет', Позиция: '1' }),
          Свойства: [{ Изделие: 'Корпус', Свойство: 'P', Позиция: '1' }],
        },
        'Состав!B2',
      ],
      [
        { ...element({ Изделие: 'Валл', Элемент: 'Ось' }), Свойства: property({ 'Элемент формы': 'Ось' }).Свойства },
        'Элементы формы!A2',
      ],
      [{ ...categorised, Связи: [category('крепеж', 'болты')] }, 'Связи!C2'],
      [{ ...categorised, Связи: [category('крепёж', 'гайки')] }, 'Связи!D2'],
    ],
  },
  'ambiguous-reference': {
    valid: [
      { ...document({}), Версии: twoVersions.Версии },
      { ...property({}), ...contexts('технологический') },
      { ...property({}), ...contexts('a', 'конструкторский') },
    ],
    invalid: [
      [{ ...property({ Версия: undefined }), Версии: twoVersions.Версии }, 'Свойства!C2'],
      [{ ...property({ Контекст: undefined }), ...contexts('a', 'b') }, 'Свойства!C2'],
      [{ ...usage({}), ...contexts('a', 'b') }, 'Состав!B2'],
    ],
  },
  'duplicate-key': {
    valid: [product('вал'), twoVersions, document({ Роль: 'a' }, { Роль: 'b' })],
    invalid: [
      [add({ Изделия: [base.Изделия[0]] }), 'Изделия!A4'],
      [{ ...property({}), Версии: [...base.Версии, base.Версии[1]] }, 'Версии!B4'],
      [add(contexts('a', 'a')), 'Описания!B3'],
      [element({ Элемент: 'a' }, { Элемент: 'a' }), 'Элементы формы!B3'],
      [usage({ Код: 'a' }, { Код: 'a' }), 'Состав!C3'],
      [relation({ Код: 'a' }, { Код: 'a' }), 'Связи!E3'],
      [relation({}, {}), 'Связи!B3'],
      [document({}, {}), 'Документы!A3'],
    ],
  },
  'duplicate-property': {
    valid: [property({}, { Условия: 'a' }, { Изделие: 'Корпус' })],
    invalid: [[property({ Значение: 1 }, { Значение: 2 }), 'Свойства!B3']],
  },
  'duplicate-position': {
    valid: [usage({}, {}, { Позиция: '1' }, { Позиция: '01' })],
    invalid: [[usage({ Позиция: '1' }, { Позиция: 1 }), 'Состав!C3']],
  },
  'document-conflict': {
    valid: [document({}, { Вид: 'ТУ', Роль: 'a' }, { Вид: 'ТУ', Роль: 'b' })],
    invalid: [[document({ Вид: 'ТУ' }, { Вид: 'ГОСТ', Роль: 'a' }), 'Документы!C3']],
  },
  'two-targets': {
    valid: [property({ 'Элемент формы': '(форма)' })],
    invalid: [
      [
        add({
          'Элементы формы': [{ Изделие: 'Вал', Элемент: 'a', 'Форма объекта': 'a' }],
          Объекты: [{ Наименование: 'a' }],
        }),
        'Элементы формы!C2',
      ],
      [add({ ...property({ Объект: 'a' }), Изделия: [], Версии: [], Объекты: [{ Наименование: 'a' }] }), 'Свойства!C2'],
    ],
  },
  'reference-without-link': {
    valid: [document({ Раздел: '2.1' })],
    invalid: [[document({ Изделие: undefined, Раздел: '2.1', Требование: 'a' }), 'Документы!C2']],
  },
  'document-not-a-product': {
    valid: [
      { ...product('ТУ 1', { Вид: 'документ' }), Документы: document({ 'Форма документа': 'бумажная' }).Документы },
    ],
    invalid: [
      [document({ 'Версия документа': '1' }), 'Документы!C2'],
      [document({ Обозначение: 'Корпус', 'Форма документа': 'бумажная' }), 'Документы!C2'],
    ],
  },
  'cell-not-applicable': {
    valid: [relation({ 'Версия 1': '001' })],
    invalid: [[relation({ Уровень: 'изделия', 'Версия 1': '001' }), 'Связи!E2']],
  },
  'relation-without-properties': {
    valid: [{ ...relation({ Уровень: 'описания', Код: 'a' }), Свойства: [{ Свойство: 'P', Связь: 'a' }] }],
    invalid: [[{ ...relation({ Код: 'a' }), Свойства: [{ Свойство: 'P', Связь: 'a' }] }, 'Свойства!B2']],
  },
  cycle: {
    valid: [usage({}, {}), element({ Элемент: 'a', 'Часть элемента': 'b', Образец: 'b' }, { Элемент: 'b' })],
    invalid: [
      [usage({}, {}, { Сборка: 'Вал', 'Составная часть': 'Корпус' }), 'Состав!B4'],
      [usage({ 'Составная часть': 'Корпус' }), 'Состав!B2'],
      [relation({}, { 'Объект 1': 'Вал', 'Объект 2': 'Корпус' }), 'Связи!D3'],
      [{ ...categorised, Связи: [category('крепёж', 'болты'), category('болты', 'крепёж')] }, 'Связи!D3'],
      [element({ Элемент: 'a', 'Часть элемента': 'b' }, { Элемент: 'b', 'Часть элемента': 'a' }), 'Элементы формы!C3'],
      [element({ Элемент: 'a', Образец: 'a' }), 'Элементы формы!C2'],
    ],
  },
  'quantity-not-positive': {
    valid: [usage({ Количество: 0.001, Единица: 'кг' })],
    invalid: [[usage({ Количество: 0 }, { Количество: -1 }), 'Состав!C2', 'Состав!C3']],
  },
  'min-above-max': {
    valid: [property({ Мин: 1, Макс: 1 })],
    invalid: [[property({ Мин: 2, Макс: 1, Значение: 1.5 }), 'Свойства!C2']],
  },
  'value-out-of-limits': {
    valid: [property({ Значение: 1, Мин: 1 })],
    invalid: [[property({ Значение: 2, Макс: 1 }), 'Свойства!C2']],
  },
  'unit-dimension': {
    valid: [
      ['кг', 'т'],
      ['МПа', 'кгс/см²'],
      ['К', '°C'],
      ['°', 'рад'],
    ].map(([due, Единица]) => typed({ Единица: due }, { Единица })),
    invalid: [
      ['кг', 'мм'],
      ['HRC', 'HB'],
      ['°', 'шт'],
    ].map(([due, Единица]) => [typed({ Единица: due }, { Единица }), 'Свойства!C2']),
  },
  'unknown-unit': {
    valid: [property({ Единица: 166 })],
    invalid: [[typed({ Единица: 'кг' }, { Единица: 'пуд' }), 'Свойства!C2']],
  },
  'reserved-word': {
    valid: [product('X', { Категории: 'assembly' })],
    invalid: [
      [product('X', { Категории: 'a; document' }), 'Изделия!C4'],
      [property({ Свойство: 'centre of mass' }), 'Свойства!B2'],
    ],
  },
  'mixed-alphabets': {
    valid: [product('Болт М8-6gx20'), product('БлокUSB')],
    invalid: [[product('АБBГ.303121.001'), 'Изделия!A4']],
  },
  'designation-form': {
    valid: ['АБВГ.303121.001-01', 'АБВГ.303121.001 СБ', 'ГОСТ 15591-70', 'АВЧ-205.03.004'].map((id) => product(id)),
    invalid: [
      'АБВГ.30312.001',
      'АБВГ 303121.001',
      'абвг.303121.001',
      'АБВГ303121001',
      'АБВГ.303121.0001',
      'АБВ.303121.001',
    ].map((id) => [product(id), 'Изделия!A4']),
  },
  'assembly-without-components': {
    valid: [product('X', { Вид: 'сборочная единица' })],
    invalid: [[{ ...usage({}), ...product('X', { Вид: 'сборочная единица' }) }, 'Изделия!C4']],
  },
  'detail-with-components': {
    valid: [
      { ...usage({ Сборка: 'X', Тип: 'изготавливается из', Количество: 1 }), ...product('X', { Вид: 'деталь' }) },
    ],
    invalid: [[{ ...usage({ Сборка: 'X' }, { Сборка: 'X' }), ...product('X', { Вид: 'деталь' }) }, 'Изделия!C4']],
  },
  unused: {
    valid: [typed({}, {}), document({})],
    invalid: [
      [
        add({
          Документы: [{ Обозначение: 'a' }],
          'Типы свойств': [{ Наименование: 'a' }],
          Объекты: [{ Наименование: 'a' }],
        }),
        'Документы!A2',
        'Типы свойств!A2',
        'Объекты!A2',
      ],
    ],
  },
  'category-without-products': {
    valid: [{ ...categorised, Связи: [category('деталь', 'болты')] }],
    invalid: [[{ ...categorised, Связи: [category('метизы', 'болты')] }, 'Связи!C2']],
  },
};

describe.each(Object.entries(CASES))('%s', (rule, { valid, invalid }) => {
  test.each(valid)('valid %#', (book) => expect(problemsOf(book)).toEqual([]));

  test.each(invalid)('invalid %#', (book, ...cells) => {
    expect(brief(problemsOf(book))).toEqual(cells.map((cell) => `${cell} ${rule}`.trim()));
    expect(problemsOf(book)[0].message).toMatch(/^(?!.*(undefined|\[object))[^]*[а-я]/);
    expect(problemsOf(book, 'en')[0].message).toMatch(/^(?!.*(undefined|\[object))[^]*[a-z]{3}/);
  });
});

test('one run reports every mistake', () => {
  const book = {
    ...usage({ Количество: 0 }),
    ...property({ Изделие: 'Нет', Мин: 2, Макс: 1 }),
    Изделия: [...base.Изделия, base.Изделия[0]],
  };
  expect(brief(problemsOf(book))).toEqual([
    'Изделия!A4 duplicate-key',
    'Свойства!A2 unknown-reference',
    'Свойства!C2 min-above-max',
    'Состав!C2 quantity-not-positive',
  ]);
});

describe('suggestions and fixes', () => {
  test('past 100,000 problems of one rule, the rest are counted', () => {
    const rows = Array.from({ length: 100_002 }, (_, at) => ({ Изделие: 'Вал', Свойство: `P${at}`, Мин: 2, Макс: 1 }));
    const problems = problemsOf(add({ Свойства: rows }), 'en');
    expect([problems.length, problems.at(-1).message]).toEqual([100_001, expect.stringContaining('min-above-max (2)')]);
  });

  test('no single spoilt cell of the example gives more than one problem', async () => {
    const example = await recordsOf(await template({ example: true }));
    const spoilers = [() => undefined, (cell) => `${cell}ж`, () => date, () => ({ kind: 'error', code: '#REF!' })];
    const spoilt = Object.entries(example).flatMap(([sheet, rows]) =>
      rows.flatMap((row, at) =>
        Object.entries(row).flatMap(([header, cell]) =>
          spoilers.map((spoil) => ({ ...example, [sheet]: rows.with(at, { ...row, [header]: spoil(cell) }) })),
        ),
      ),
    );
    const outcomes = spoilt.map((book) => brief(problemsOf(book).filter(({ severity }) => severity !== 'notice')));
    expect(outcomes.filter((problems) => problems.length === 1).length).toBeGreaterThan(500);
    expect(outcomes.filter((problems) => problems.length > 1)).toEqual([]);
  });

  test('a slip gets the nearest name and no fix', () => {
    const [problem] = problemsOf(property({ Изделие: 'Корупс' }));
    expect(problem.message).toContain('Возможно, нужно «Корпус»');
    expect(problem.fix).toBeUndefined();
  });

  test('an ambiguous version lists the versions', () => {
    expect(problemsOf({ ...property({}), Версии: twoVersions.Версии })[0].message).toContain('«001», «002»');
  });

  test.each([
    [property({ Изделие: 'Bал' }), { A2: 'Вал' }],
    [property({ Версия: 1 }), { C2: '001' }],
    [property({ Значение: '12,5 кг' }), { C2: 12.5, D1: 'Единица', D2: 'кг' }],
    [property({ Значение: '40-45', Единица: 'HRC', Мин: undefined, Макс: undefined }), { C2: null, E2: 40, F2: 45 }],
    [property({ Значение: '20±0,1 мм', Единица: 'mm' }), { C2: 20, E1: 'Мин', E2: 19.9, F1: 'Макс', F2: 20.1 }],
    [property({ Значение: '12,5 кг', Единица: 'г' }), {}],
  ])('fix %#', (book, edits) => {
    expect(Object.fromEntries(problemsOf(book)[0].fix?.edits.map(({ cell, value }) => [cell, value]) ?? [])).toEqual(
      edits,
    );
  });

  test('a designation is mended wherever it stands', () => {
    expect(problemsOf(product('АБBГ')).flatMap(({ fix }) => fix.edits)).toEqual([
      { sheet: 'Изделия', cell: 'A4', value: 'АБВГ' },
      { sheet: 'Версии', cell: 'A4', value: 'АБВГ' },
    ]);
  });
});
