// A small workbook for every pair of row kinds where one can refer to the other. Chance would miss the rare pairs.
import { PRODUCT_KINDS } from '../../src/sheets/vocabulary';

/** Rows under names that no other pair uses, so that any number of pairs fit in one workbook. */
class Rows {
  sheets = {};
  #serial = 0;

  constructor(prefix) {
    this.prefix = prefix;
  }

  name() {
    return `${this.prefix}-${++this.#serial}`;
  }

  add(sheet, row) {
    this.sheets[sheet] ??= [];
    this.sheets[sheet].push(row);
    return row;
  }
}

// A table of kinds maps each kind's name to a function that adds such a row, and returns the cells that refer to it.
const table = (names, make) => Object.fromEntries(names.map((name) => [name, (rows) => make(rows, name)]));
const over = (kinds, label, make) =>
  Object.fromEntries(Object.entries(kinds).map(([name, add]) => [`${label} ${name}`, (rows) => make(rows, add(rows))]));
const only = (kinds, ...names) => Object.fromEntries(names.map((name) => [name, kinds[name]]));

function addProduct(rows, Вид, cells) {
  const Изделие = rows.name();
  rows.add('Изделия', { Обозначение: Изделие, Наименование: 'Изделие', Вид, ...cells });
  rows.add('Версии', { Изделие, Версия: '1' });
  return { Изделие };
}

function addDefinition(rows, kind, Контекст) {
  return rows.add('Описания', { ...addProduct(rows, kind), Версия: '1', Контекст });
}

const PRODUCTS = table(Object.keys(PRODUCT_KINDS), addProduct);
const VERSIONS = over(PRODUCTS, 'версия', (rows, product) => ({ ...product, Версия: '1' }));
const DEFINITIONS = {
  ...table(Object.keys(PRODUCT_KINDS), (rows, kind) => addDefinition(rows, kind, 'конструкторский')),
  'технологическое описание': (rows) => addDefinition(rows, 'деталь', 'технологический'),
  'электронный документ': (rows) => addDefinition(rows, 'документ', 'электронная'),
  'бумажный документ': (rows) => addDefinition(rows, 'документ', 'бумажная'),
};

const AMOUNTS = {
  штука: {},
  'несколько штук': { Количество: 3 },
  'материал по массе': { Количество: 0.2, Единица: 'кг' },
  заготовка: { Тип: 'изготавливается из', Количество: 2, Единица: 'кг' },
  'заготовка без нормы': { Тип: 'изготавливается из' },
};

function addUsage(rows, { Изделие, Контекст }, component, amount) {
  rows.add('Состав', { Сборка: Изделие, Контекст, Позиция: '1', 'Составная часть': component.Изделие, ...amount });
  return { Изделие, Контекст, Позиция: '1' };
}

const USAGES = table(Object.keys(AMOUNTS), (rows, amount) =>
  addUsage(rows, DEFINITIONS['сборочная единица'](rows), DEFINITIONS.материал(rows), AMOUNTS[amount]),
);
const OBJECTS = { объект: (rows) => ({ Объект: rows.add('Объекты', { Наименование: rows.name() }).Наименование }) };
const OWNERS = { ...DEFINITIONS, ...USAGES, ...OBJECTS };

function addElement(rows, owner, cells) {
  const { Объект, ...address } = owner;
  const { Элемент } = rows.add('Элементы формы', {
    ...address,
    'Форма объекта': Объект,
    Элемент: rows.name(),
    ...cells,
  });
  return { ...owner, 'Элемент формы': Элемент };
}

const SHAPES = over(OWNERS, 'форма', (rows, owner) =>
  addElement(rows, owner, { Элемент: '(форма)', 'Наименование формы': 'габарит' }),
);
const SOME_OWNERS = only(OWNERS, 'деталь', 'электронный документ', 'штука', 'заготовка', 'объект');
const sibling = (rows, owner) => addElement(rows, owner)['Элемент формы'];
const ELEMENTS = {
  ...over(OWNERS, 'элемент', (rows, owner) => addElement(rows, owner)),
  ...over(SOME_OWNERS, 'часть', (rows, owner) => addElement(rows, owner, { 'Часть элемента': sibling(rows, owner) })),
  ...over(SOME_OWNERS, 'по образцу', (rows, owner) => addElement(rows, owner, { Образец: sibling(rows, owner) })),
  ...over(SOME_OWNERS, 'по объекту', (rows, owner) => addElement(rows, owner, OBJECTS.объект(rows))),
};
const SOME_ELEMENTS = only(
  ELEMENTS,
  ...Object.keys(SOME_OWNERS).map((owner) => `элемент ${owner}`),
  ...['часть', 'по образцу', 'по объекту'].map((kind) => `${kind} деталь`),
);

const addDocument = (rows, cells, link) => {
  rows.add('Документы', { ...cells, Наименование: 'Документ', Вид: 'РЭ', ...link });
  return cells;
};
const documentProduct = (rows) => ({ Обозначение: addProduct(rows, 'документ').Изделие });
/** These add no row of «Документы», since a link is part of that row. */
const DOCUMENTS = {
  документ: (rows) => ({ Обозначение: rows.name() }),
  'документ с файлом': (rows) => ({ Обозначение: rows.name(), Файл: 'чертёж.pdf' }),
  'документ-изделие': documentProduct,
  'версия документа': (rows) => ({ ...documentProduct(rows), 'Версия документа': '1' }),
  'форма документа': (rows) => ({
    Обозначение: DEFINITIONS['электронный документ'](rows).Изделие,
    'Версия документа': '1',
    'Форма документа': 'электронная',
  }),
};

const TYPES = table(['число', 'текст', 'логическое'], (rows, kind) => ({
  Свойство: rows.add('Типы свойств', { Наименование: rows.name(), 'Тип значения': kind }).Наименование,
  Значение: { число: 1, текст: 'а', логическое: true }[kind],
}));

/** What each level of «Связи» relates, as the cells of one end. */
const ENDS = {
  изделия: PRODUCTS,
  версии: VERSIONS,
  описания: DEFINITIONS,
  'элементы формы': SOME_ELEMENTS,
  'типы свойств': over(TYPES, 'тип', (rows, { Свойство }) => ({ Объект: Свойство })),
  категории: {
    категория(rows) {
      const Объект = rows.name();
      addProduct(rows, 'деталь', { Категории: Объект });
      return { Объект };
    },
  },
  документы: over(DOCUMENTS, 'без ссылки', (rows, cells) => {
    addDocument(rows, cells);
    return { Объект: cells.Обозначение, Версия: cells['Версия документа'], Контекст: cells['Форма документа'] };
  }),
};

function addRelation(rows, Уровень, ...ends) {
  const cells = ends.flatMap((end, at) =>
    Object.entries({
      Объект: end.Изделие ?? end.Объект,
      Версия: end.Версия,
      Контекст: end.Контекст,
      Элемент: end['Элемент формы'],
      Позиция: end.Позиция,
    }).map(([header, value]) => [`${header} ${at + 1}`, value]),
  );
  return { Связь: rows.add('Связи', { Уровень, Тип: 'связь', Код: rows.name(), ...Object.fromEntries(cells) }).Код };
}

const RELATIONS = {
  'связь описаний': (rows) => addRelation(rows, 'описания', DEFINITIONS.деталь(rows), DEFINITIONS.деталь(rows)),
  'связь элементов': (rows) =>
    addRelation(rows, 'элементы формы', ELEMENTS['элемент деталь'](rows), ELEMENTS['элемент деталь'](rows)),
};

const VALUES = {
  ...TYPES,
  пределы: () => ({ Свойство: 'Твёрдость', Мин: 40, Макс: 45, Единица: 'HRC' }),
  материал: () => ({ Свойство: 'Материал', Значение: 'Ст3' }),
  плотность: () => ({ Свойство: 'Плотность', Значение: 7850, Единица: 'кг/м³' }),
};

const ONE = { '': () => undefined };

/** Each way to refer: the kinds at its two ends, and the row that joins them. */
const REFERENCES = [
  ...Object.entries(AMOUNTS)
    .filter(([name]) => ['несколько штук', 'заготовка'].includes(name))
    .map(([name, amount]) => [
      `Состав, ${name}`,
      DEFINITIONS,
      DEFINITIONS,
      (rows, assembly, component) => addUsage(rows, assembly, component, amount),
    ]),
  ...Object.entries({ 'столько же': {}, 'своё количество': { Количество: 4, Единица: 'м', Основание: 'КР-1' } }).map(
    ([name, cells]) => [
      `Замены, ${name}`,
      USAGES,
      DEFINITIONS,
      (rows, { Изделие, ...usage }, other) =>
        rows.add('Замены', { Сборка: Изделие, ...usage, Заменитель: other.Изделие, ...cells }),
    ],
  ),
  [
    'Замены, везде',
    PRODUCTS,
    PRODUCTS,
    (rows, product, other) => rows.add('Замены', { ...product, Заменитель: other.Изделие }),
  ],
  [
    'Свойства',
    VALUES,
    { ...OWNERS, ...SHAPES, ...ELEMENTS, ...RELATIONS },
    (rows, value, target) => rows.add('Свойства', { ...target, ...value }),
  ],
  [
    'Документы',
    DOCUMENTS,
    {
      ...over(PRODUCTS, 'изделие', (rows, product) => product),
      ...VERSIONS,
      ...DEFINITIONS,
      // «Документы» has no column for an object.
      ...Object.fromEntries(Object.entries(ELEMENTS).filter(([name]) => !name.endsWith(' объект'))),
    },
    addDocument,
  ],
  ...Object.entries(ENDS).map(([level, ends]) => [
    `Связи, ${level}`,
    ends,
    ends,
    (rows, first, second) => addRelation(rows, level, first, second),
  ]),
  ['Подписи', ONE, VERSIONS, (rows, _, version) => rows.add('Подписи', { ...version, Роль: 'утвердил', Фамилия: 'Ф' })],
  [
    'Категории',
    ONE,
    ONE,
    (rows) => Object.keys(PRODUCT_KINDS).map((kind) => addProduct(rows, kind, { Категории: 'к' })),
  ],
];

/** For each way to refer, its pairs: a name, and the sheets of a workbook that has just that pair. */
export const REFERENCE_PAIRS = REFERENCES.map(([reference, firsts, seconds, join]) => {
  const pairs = [];
  for (const [firstName, addFirst] of Object.entries(firsts)) {
    for (const [secondName, addSecond] of Object.entries(seconds)) {
      const rows = new Rows(`П${pairs.length}`);
      addProduct(rows, 'деталь');
      join(rows, addFirst(rows), addSecond(rows));
      pairs.push({ name: `${firstName} → ${secondName}`, sheets: rows.sheets });
    }
  }
  return { reference, pairs };
});

/** The pairs in one workbook. */
export function workbookOfPairs(pairs) {
  const sheets = {};
  for (const [sheet, rows] of pairs.flatMap((pair) => Object.entries(pair.sheets)))
    sheets[sheet] = [...(sheets[sheet] ?? []), ...rows];
  return sheets;
}
