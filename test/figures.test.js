// Inputs that once gave a wrong figure in silence. Each is right, or says why it cannot be.
import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../src/grid/open';
import { bom, check, exportStep, importStep } from '../src/index';
import { brief, importedRecords, outputOf, problemsOf, recordsOf, textOf, xlsxOf } from './support/books';
import { figureCase, openWorkbench, printedTable } from './support/cases';
import { edit } from './support/edits';

const caseOf = (name) => figureCase(`${name}.xlsx`);

/** Each line of the ведомость материалов with its amount, and what the job warned of. */
async function materialsOf(workbook, options) {
  const { records, problems } = await printedTable(workbook, 'materials', options);
  const amountIn = (line) =>
    line.Количество === undefined ? line['Чего не хватает'] : `${line.Количество} ${line.Единица}`;
  return {
    amounts: Object.fromEntries(records.map((line) => [line['Материал или заготовка'], amountIn(line)])),
    warnings: problems.map(({ message }) => message),
    rules: problems.map(({ rule }) => rule),
  };
}

async function withCells(name, id, cells) {
  const book = await recordsOf(caseOf(name));
  Object.assign(
    book.Изделия.find((row) => row.Обозначение === id),
    cells,
  );
  return book;
}

async function textOfForm(workbook, form) {
  const result = await bom(workbook, { form });
  const { grid } = await openWorkbook(outputOf(result));
  return {
    text: grid
      .flatMap(({ rows }) => rows.flat())
      .filter(Boolean)
      .join(' '),
    problems: result.problems,
  };
}

const part = (Обозначение, cells) => ({ Обозначение, Наименование: Обозначение, Версия: '1', ...cells });
const inUnit = (Обозначение, cells) => part(Обозначение, { 'Куда входит': 'Узел', ...cells });

describe('a product that is used by mass or by length', () => {
  test.each([
    ['compound-g', 'Клей', 'Смола', 1, '0.18 кг'],
    ['compound-kg', 'Клей', 'Смола', 1, '0.18 кг'],
    ['mix-in-grams', 'Компаунд', 'Отвердитель', 1, '0.02 кг'],
    ['chain-g', 'П', 'Слиток', 1, '2.4 кг'],
    ['chain-kg', 'П', 'Слиток', 1, '2.4 кг'],
    ['blank-in-grams', 'Поковка', 'Круг 40', 0.5, '11 кг'],
  ])('%s needs the mass of one %s', async (name, id, material, mass, amount) => {
    const without = await materialsOf(caseOf(name));
    expect(without.amounts[material]).toMatch(new RegExp(`^Неполно: .* у изделия ${id}$`));
    expect(without.warnings).toEqual([expect.stringMatching(new RegExp(`«${id}». Укажите «Массу»`))]);
    const given = await materialsOf(await withCells(name, id, { 'Масса, кг': mass }));
    expect([given.amounts[material], given.warnings]).toEqual([amount, []]);
  });

  test('is unknown in the totals and in the tree too', async () => {
    const { lines } = await printedTable(caseOf('compound-g'), 'totals');
    expect([lines.Клей, lines.Смола]).toMatchObject([
      { Всего: 0.2, Единица: 'кг' },
      { Всего: undefined, 'Масса всех, кг': undefined, Примечание: expect.stringContaining('Количество неизвестно') },
    ]);
    const resinIn = async (book) => {
      const { bench } = await openWorkbench(book);
      return bench.tree('конструкторский', [bench.tree('конструкторский', [], '')[1].path], '')[2].usage;
    };
    expect(await resinIn(caseOf('compound-g'))).toMatchObject({
      total: '?',
      gap: expect.stringContaining('у изделия Клей'),
    });
    expect(await resinIn(await withCells('compound-g', 'Клей', { 'Масса, кг': 1 }))).toMatchObject({
      total: '0,18 кг',
    });
  });

  test('part-by-length weighs its grams, and asks for the length of one', async () => {
    const { amounts, warnings } = await materialsOf(caseOf('part-by-length'));
    expect(amounts).toEqual({ Свинец: '0.1 кг', Резина: expect.stringContaining('к какой длине') });
    expect(warnings).toEqual([expect.stringContaining('«ТСТ.001». Укажите «Длину»')]);
    expect((await materialsOf(await withCells('part-by-length', 'ТСТ.001', { 'Длина, м': 2 }))).amounts.Резина).toBe(
      '0.05 кг',
    );
  });

  test('mass-said-missing says that a mass for one piece cannot apply to metres', async () => {
    const { lines, problems } = await printedTable(caseOf('mass-said-missing'), 'totals');
    expect(lines.Провод.Примечание).toMatch(/^Расход задан длиной, но не указано, к какой длине относятся масса/);
    expect(problems.map(({ message }) => message).join()).not.toContain('нет массы');
  });

  test('a volume is weighed by its density', async () => {
    const Изделия = [part('Узел'), inUnit('Масло', { Вид: 'материал', Количество: '500 мл', 'Плотность, кг/м³': 900 })];
    expect((await printedTable({ Изделия }, 'totals')).lines.Узел['Масса одного, кг']).toBe(0.45);
  });
});

describe('norms', () => {
  test('no-norm is warned of in the check and in the ведомость, and is no 1 кг', async () => {
    expect(brief((await check(caseOf('no-norm'))).problems)).toEqual([
      'Состав!C2 norm-missing',
      'Состав!C3 norm-below-mass',
    ]);
    const { amounts, rules } = await materialsOf(caseOf('no-norm'));
    expect(amounts).toEqual({ 'Круг 45': 'Неполно: нет нормы расхода у изделия Д; без этого — 2 кг' });
    expect(rules).toEqual(['bom-several-tops', 'bom-incomplete', 'norm-below-mass']);
    expect((await materialsOf(caseOf('no-norm'), { assembly: 'Д' })).rules).toEqual(['bom-incomplete']);
  });

  test('other-blank is never counted', async () =>
    expect(await materialsOf(caseOf('other-blank'))).toMatchObject({ amounts: { 'Круг 45': '2 кг' }, warnings: [] }));

  test('blanks-fan-out is summed, not walked', async () => {
    const { amounts } = await materialsOf(caseOf('blanks-fan-out'));
    expect(amounts['Заготовка 6 0']).toBe(`${12 ** 6} шт`);
  });

  test('a circle through two contexts is unknown', async () => {
    const book = {
      Изделия: [part('Узел'), inUnit('Вал')],
      Описания: ['конструкторский', 'технологический'].map((Контекст) => ({ Изделие: 'Вал', Контекст })),
      Состав: [
        { Сборка: 'Вал', Контекст: 'технологический', 'Составная часть': 'Узел', Количество: 1, Тип: 'изг. из' },
      ],
    };
    expect((await materialsOf(book, { assembly: 'Узел' })).warnings).toEqual([
      expect.stringContaining('замыкаются в круг'),
    ]);
  });
});

describe('bought or made', () => {
  test('own-part-gost buys only the bearing, and names it', async () => {
    expect(await materialsOf(caseOf('own-part-gost'))).toMatchObject({
      amounts: { Ст3: '8 кг', '40Х': '6 кг' },
      warnings: [],
    });
    const purchased = await textOfForm(caseOf('own-part-gost'), 'purchased');
    expect([purchased.text, purchased.problems]).toEqual([expect.stringContaining('Подшипник шариковый SKF'), []]);
    expect(purchased.text).not.toMatch(/МОСТ|Стойка/);
    const { text } = await textOfForm(caseOf('own-part-gost'), 'spec');
    expect(text).toMatch(
      /Сборочные единицы 3 АБВГ.303000.004 МОСТ 2 .*Детали .*Стойка.*Прочие изделия 2 Подшипник шариковый/s,
    );
    expect(text).not.toContain('Стандартные');
  });

  test.each([
    [{}, false, ['bom-source-guessed']],
    [{ Вид: 'деталь' }, true, ['bom-source-guessed']],
    [{ Источник: 'изготавливаемое', Категории: 'стандартное изделие' }, true, []],
    [{ Вид: 'деталь', Категории: 'стандартное изделие' }, false, []],
    [{ Вид: 'деталь', Источник: 'покупное' }, false, []],
  ])('a bolt with %j is made: %s', async (cells, isMade, rules) => {
    const Изделия = [part('Узел'), inUnit('Болт М8 ГОСТ 7798-70', { Материал: 'Ст3', 'Масса, кг': 1, ...cells })];
    const materials = await materialsOf({ Изделия });
    const purchased = await textOfForm(xlsxOf({ Изделия }), 'purchased');
    expect(['Ст3' in materials.amounts, purchased.text.split('Не вошли')[0].includes('Болт')]).toEqual([
      isMade,
      !isMade,
    ]);
    expect([materials.rules, brief(purchased.problems)]).toEqual([rules, rules]);
  });

  test('bought-material lists the material around an insert', async () =>
    expect(await materialsOf(caseOf('bought-material'))).toMatchObject({
      amounts: { 'АГ-4В': '0.8 кг', Л63: '0.2 кг' },
      warnings: [],
    }));

  test("an assembly that repeats its parts' material adds none", async () => {
    const Изделия = [part('Узел', { Материал: 'Ст3' }), inUnit('Лист', { Материал: 'Ст3', 'Масса, кг': 2 })];
    expect(await materialsOf({ Изделия })).toMatchObject({ amounts: { Ст3: '2 кг' }, warnings: [] });
    Изделия[0].Материал = 'Резина';
    expect((await materialsOf({ Изделия })).amounts.Резина).toBe('Неполно: нет массы у изделия Узел');
  });
});

describe('lines of the ведомость', () => {
  test('material-fraction is one line however its bar is typed', async () =>
    expect(Object.values((await materialsOf(caseOf('material-fraction'))).amounts)).toEqual(['3 кг']));

  test('metres of two sections are not added up under their grade', async () => {
    const stock = (id, Количество) => inUnit(id, { Вид: 'материал', Материал: 'Ст3', Количество });
    const Изделия = [
      part('Узел'),
      stock('Круг 40', '2 м'),
      stock('Круг 50', '3 м'),
      stock('Лист 2', '1 кг'),
      stock('Лист 3', '2 кг'),
    ];
    expect((await materialsOf({ Изделия })).amounts).toEqual({ 'Круг 40': '2 м', 'Круг 50': '3 м', Ст3: '3 кг' });
  });

  test('a part that is in no assembly is named', async () => {
    const cells = { Материал: 'Ст3', 'Масса, кг': 1 };
    const { amounts, rules } = await materialsOf({ Изделия: [part('Узел'), inUnit('Вал', cells), part('Ось', cells)] });
    expect([amounts, rules]).toEqual([{ Ст3: '1 кг' }, ['bom-unplaced']]);
  });
});

test('mass-two-contexts is lighter than its parts', async () =>
  expect(brief((await check(caseOf('mass-two-contexts'))).problems)).toEqual([
    'Свойства!D3 assembly-lighter-than-parts',
  ]));

test('of masses under several conditions none is taken for the mass', async () => {
  const { lines, problems } = await printedTable(caseOf('card-conditions'), 'totals');
  expect([lines.Р['Масса одного, кг'], problems[0].message]).toEqual([
    undefined,
    expect.stringContaining('одна «Масса» без условий'),
  ]);
});

test('the latest version is printed, wherever its row is', async () => {
  for (const order of [
    ['2', '10'],
    ['10', '2'],
  ]) {
    const book = {
      Изделия: [part('Узел', { Версия: undefined }), part('Вал', { 'Масса, кг': 1 })],
      Версии: order.map((Версия) => ({ Изделие: 'Узел', Версия })),
      Состав: order.map((id) => ({
        Сборка: 'Узел',
        'Версия сборки': id,
        'Составная часть': 'Вал',
        Количество: Number(id),
      })),
    };
    const { lines, problems } = await printedTable(book, 'totals');
    expect([lines.Вал.Всего, brief(problems)]).toEqual([10, ['bom-version']]);
  }
});

test('thousands is 1.2 pieces, and is warned of wherever it is printed', async () => {
  const expected = ['Изделия!F3 quantity-not-whole', 'Изделия!F4 quantity-not-whole'];
  expect(brief((await check(caseOf('thousands'))).problems)).toEqual(expected);
  expect(brief((await bom(caseOf('thousands'), { form: 'spec' })).problems)).toEqual(expected);
});

test.each([
  [
    { Состав: [{ Сборка: 'Узел', Позиция: 2, 'Составная часть': 'Вал', Единица: 'пара' }] },
    'Состав!A2 counted-two-ways',
  ],
  [
    { Замены: [{ Сборка: 'Узел', Позиция: 1, Заменитель: 'Ось', Единица: 'кг' }] },
    'Замены!A2 substitute-without-quantity',
  ],
])('a quantity that may mean two things is warned of %#', (sheets, problem) =>
  expect(brief(problemsOf({ Изделия: [part('Узел'), inUnit('Вал', { Позиция: 1 }), part('Ось')], ...sheets }))).toEqual(
    [problem],
  ),
);

test('overflow is refused, though its спецификации print', async () => {
  const result = await bom(caseOf('overflow'), { form: 'totals' });
  expect([result.status, brief(result.problems), result.output]).toEqual(['invalid', ['bom-overflow'], undefined]);
  expect((await bom(caseOf('overflow'), { form: 'spec', assembly: 'У0' })).status).toBe('done');
});

describe('a value that was taken from a suggestion', () => {
  async function accepted(sheets) {
    const workbench = await openWorkbench(sheets);
    for (const label of ['Плотность, г/см³', 'Масса, кг'])
      await workbench.type('Вал', label, workbench.field('Вал', label).offer.text);
    const warnings = () => workbench.bench.report().problems.filter(({ severity }) => severity === 'warning');
    const acceptFirst = () => workbench.bench.file.write([warnings()[0].suggestion.edits]);
    return { ...workbench, warnings, acceptFirst };
  }
  const shaft = part('Вал', { Материал: 'Сталь 45', 'Объём, см³': 100 });
  const FORMS = {
    'one-row': { Изделия: [{ ...shaft, 'Плотность, г/см³': undefined, 'Масса, кг': undefined }] },
    long: { Изделия: [shaft] },
  };

  test.each(Object.keys(FORMS))('is flagged once its material changes, in the %s form', async (form) => {
    const { type, shown, warnings, acceptFirst, bench } = await accepted(FORMS[form]);
    await type('Вал', 'Материал', '40Х');
    expect(warnings()).toEqual([]);
    await type('Вал', 'Материал', 'Л63');
    expect(warnings().map(({ rule }) => rule)).toEqual(['suggestion-outdated', 'suggestion-outdated']);
    const { lines, problems } = await printedTable(bench.file.saved(), 'materials');
    expect([lines.Л63.Примечание, problems.length]).toEqual([expect.stringContaining('по прежним данным'), 2]);
    await acceptFirst();
    await acceptFirst();
    expect([shown('Вал'), warnings()]).toMatchObject([{ 'Плотность, г/см³': '8,5', 'Масса, кг': '0,85' }, []]);
  });

  test('can be confirmed for a grade that the table lacks, or typed over', async () => {
    const { type, warnings, acceptFirst } = await accepted(FORMS['one-row']);
    await type('Вал', 'Материал', 'Ст5');
    expect(warnings()[0].suggestion.description).toBe('оставить значение как есть');
    await acceptFirst();
    await type('Вал', 'Масса, кг', '0,8');
    expect(warnings()).toEqual([]);
    await type('Вал', 'Материал', 'Капролон');
    expect(warnings()).toMatchObject([
      { message: expect.stringContaining('Плотность изделия «Вал» принята по подсказке, для материала «Ст5»') },
    ]);
  });

  test('and a typed density is checked against its grade', () =>
    expect(brief(problemsOf({ Изделия: [part('Вал', { Материал: 'Д16', 'Плотность, кг/м³': 7850 })] }))).toEqual([
      'Изделия!E2 density-far-from-grade',
    ]));
});

describe("a model's own density", () => {
  test('density-no-unit is in the column of a flat workbook, where it can be typed over', async () => {
    const base = figureCase('density-no-unit.stp');
    const imported = await importStep(base, { layout: 'flat' });
    expect(imported.problems.map(({ rule }) => rule)).toContain('import-approximated');
    const book = await recordsOf(imported.output, { all: true });
    const pin = book.Изделия.find(({ Обозначение }) => Обозначение === 'Pin');
    expect(pin['Плотность, г/см³']).toBe(1);
    expect(base.equals(outputOf(await exportStep(imported.output, { base })))).toBe(true);

    pin['Плотность, г/см³'] = 2.7;
    const { Свойства } = await importedRecords(outputOf(await exportStep(xlsxOf(book), { base })));
    expect(Свойства).toMatchObject([{ Свойство: 'Плотность', Значение: 2.7, Единица: 'г/см³' }]);
  });

  test('density-si is restated in grams beside a new material, and comes back as it was', async () => {
    const base = figureCase('density-si.stp');
    const withProperty = async (Свойство) =>
      outputOf(await edit(base, ({ Свойства }) => Свойства.push({ Изделие: 'Pin', Свойство, Значение: 'x' })));
    expect(textOf(await withProperty('Цвет'))).toContain('POSITIVE_RATIO_MEASURE(7850.)');
    const step = await withProperty('Материал');
    expect(textOf(step)).toContain('PARAMETER_VALUE(7.85)');
    const densities = (await importedRecords(step)).Свойства.filter(({ Свойство }) => Свойство === 'Плотность');
    expect(densities).toMatchObject([{ Значение: 7850, Единица: 'кг/м³' }]);
  });
});

test.each([
  [10, 0.1, '9.9 кг'],
  [10, undefined, 'Неполно: нет массы у изделия Болт; без этого — 8 кг'],
  [undefined, undefined, '8 кг'],
])(
  "a welded assembly of %s кг that names its parts' steel, with a bolt of %s кг, takes %s",
  async (own, bolt, steel) => {
    const row = (Обозначение, mass, cells) => ({
      Обозначение,
      Наименование: 'x',
      Версия: '1',
      'Масса, кг': mass,
      ...cells,
    });
    const Изделия = [
      row('Рама', own, { Вид: 'сборочная единица', Материал: 'Ст3' }),
      row('Балка', 4, { 'Куда входит': 'Рама', Количество: 2, Материал: 'Ст3' }),
      row('Болт', bolt, { 'Куда входит': 'Рама', Источник: 'покупное' }),
    ];
    expect((await materialsOf({ Изделия })).amounts).toEqual({ Ст3: steel });
  },
);

describe('what a technologist may slip on', () => {
  const row = (Обозначение, cells) => ({ Обозначение, Наименование: Обозначение, Версия: '1', ...cells });
  const material = (id, assembly, Количество, cells) =>
    row(id, { Вид: 'материал', 'Куда входит': assembly, Количество, ...cells });

  test('a norm with no unit is warned of, also on the paper', async () => {
    const Изделия = [row('Косынка'), row('Лист', { Вид: 'материал' })];
    const Состав = [{ Сборка: 'Косынка', 'Составная часть': 'Лист', Количество: 1.3, Тип: 'изготавливается из' }];
    const { lines, problems } = await printedTable({ Изделия, Состав }, 'materials');
    expect(brief(problems)).toEqual(['Состав!C2 material-without-unit']);
    expect(lines.Лист.Примечание).toContain('не указана единица');
  });

  test('a recipe in per cent is unknown', async () => {
    const Изделия = [
      row('Узел'),
      material('Клей', 'Узел', '2 кг', { 'Масса, кг': 1 }),
      material('Смола', 'Клей', '80 %'),
    ];
    expect((await materialsOf({ Изделия })).amounts.Смола).toBe('Неполно: состав задан в процентах у изделия Клей');
  });

  test.each([
    ['600 г', { 'Объём, л': 1, 'Плотность, г/см³': 1.2 }, '0.4 кг'],
    ['500 мл', { 'Масса, кг': 1, 'Плотность, г/см³': 0.9 }, '0.36 кг'],
  ])('%s of a recipe for %j is scaled by its density', async (amount, cells, base) => {
    const Изделия = [row('Узел'), material('Лак', 'Узел', amount, cells), material('Основа', 'Лак', '0,8 кг')];
    expect((await materialsOf({ Изделия })).amounts.Основа).toBe(base);
  });

  test("an own body's metal comes from its volume, and not from a rounded mass", async () => {
    const Изделия = [
      row('Стол', { Материал: 'Бронза', 'Плотность, г/см³': 7.5, 'Масса, кг': 1235 }),
      row('Плита', { 'Куда входит': 'Стол', Материал: 'Ст3', 'Масса, кг': 1234.4 }),
    ];
    const Свойства = [{ Изделие: 'Стол', Свойство: 'Объём собственных тел', Значение: 20, Единица: 'см³' }];
    expect((await materialsOf({ Изделия, Свойства })).amounts.Бронза).toBe('0.15 кг');
  });

  test.each(['materials', 'totals', 'purchased'])('%s names a part that is in no assembly', async (form) => {
    const Изделия = [row('Узел'), row('Ось', { 'Куда входит': 'Узел' }), row('Балка')];
    expect((await textOfForm(xlsxOf({ Изделия }), form)).text).toMatch(/Не вошли, так как никуда.*Балка/s);
  });

  test('a doubtful mass is remarked on beside the figure that rests on it', async () => {
    const cells = { Материал: 'Д16', 'Плотность, г/см³': 7.85, 'Объём, см³': 200, 'Масса, кг': 3 };
    const { lines } = await printedTable({ Изделия: [row('Плита', cells)] }, 'materials');
    expect(lines.Д16.Примечание).toMatch(/расходится с объёмом.*не соответствует марке/);
  });

  test('each unit of one stock names its own parts, and its grade', async () => {
    const Изделия = [row('Узел'), row('А', { 'Куда входит': 'Узел' }), row('Б', { 'Куда входит': 'Узел' })];
    Изделия.push(row('Полоса', { Вид: 'материал', Материал: 'Ст3' }));
    const blank = { 'Составная часть': 'Полоса', Количество: 2, Тип: 'изготавливается из' };
    const Состав = [
      { ...blank, Сборка: 'А', Единица: 'м' },
      { ...blank, Сборка: 'Б', Единица: 'шт' },
    ];
    expect((await printedTable({ Изделия, Состав }, 'materials')).records).toMatchObject([
      { Единица: 'м', 'По норме расхода': 'А', Примечание: 'Марка: Ст3' },
      { Единица: 'шт', 'По норме расхода': 'Б' },
    ]);
  });
});
