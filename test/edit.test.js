import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../src/grid/open';
import { check, diff, exportStep, fix, importStep, template } from '../src/index';
import { arbitraryBook } from './support/arbitrary-book';
import { brief, errorsIn, importedRecords, outputOf, productsNamed, stepOf, textOf, xlsxOf } from './support/books';
import { hasShared, p21check, readShared, tableOf } from './support/shared';
import { cadFile, part } from './support/step';

/** Imports a model, lets `change` edit the rows, and applies them to it. */
async function edit(base, change, options) {
  const book = { Документы: [], Свойства: [], Состав: [], ...(await importedRecords(base, { all: true, ...options })) };
  change(book);
  const workbook = xlsxOf(book);
  return { workbook, ...(await exportStep(workbook, { base })) };
}

const instancesOf = (bytes) =>
  new Map([...textOf(bytes).matchAll(/^#(\d+) ?=(?:'[^']*'|[^';])*;/gm)].map(([text, id]) => [Number(id), text]));

/** The numbers of the instances that differ: edited, removed, and how many were added. */
function touched(before, after) {
  const [old, now] = [instancesOf(before), instancesOf(after)];
  const added = [...now.keys()].filter((id) => !old.has(id));
  expect(Math.min(...added)).toBeGreaterThan(Math.max(...old.keys()));
  return {
    edited: [...old.keys()].filter((id) => now.has(id) && now.get(id) !== old.get(id)),
    removed: [...old.keys()].filter((id) => !now.has(id)),
    added: added.length,
  };
}

function rename(book, from, to) {
  for (const row of Object.values(book).flat()) {
    for (const header of ['Изделие', 'Сборка', 'Составная часть', 'Объект 1', 'Объект 2'])
      if (row[header] === from) row[header] = to;
  }
  for (const row of [...book.Изделия, ...book.Документы]) if (row.Обозначение === from) row.Обозначение = to;
}

const placed = (n) => `#${n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('N${n}','','',#12,#22,$);
#${n + 1}=PRODUCT_DEFINITION_SHAPE('','',#${n});
#${n + 2}=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION($,#${n + 1});`;

const model = cadFile(
  part(10, '', 'Asm'),
  part(20, 'Pin', '\xd8\xf2\xe8\xf4\xf2'),
  part(30, 'Glue'),
  placed(40),
  placed(43),
  `#46=NEXT_ASSEMBLY_USAGE_OCCURRENCE('G1','','',#12,#32,$);
#47=NEXT_ASSEMBLY_USAGE_OCCURRENCE('G2','','',#12,#32,$);
#50=PRODUCT_RELATED_PRODUCT_CATEGORY('bought',$,(#20,#30));
#51=REPRESENTATION_CONTEXT('','');
#52=DESCRIPTIVE_REPRESENTATION_ITEM('Steel','Steel');
#53=REPRESENTATION('material name',(#52),#51);
#54=PROPERTY_DEFINITION('material property','material name',#22);
#55=PROPERTY_DEFINITION_REPRESENTATION(#54,#53);
#56=PROPERTY_DEFINITION('material property','material name',#32);
#57=PROPERTY_DEFINITION_REPRESENTATION(#56,#53);
#60=VALUE_REPRESENTATION_ITEM('W',NUMERIC_MEASURE(1.50));
#61=DESCRIPTIVE_REPRESENTATION_ITEM('REV','A');
#62=REPRESENTATION('',(#60,#61),#51);
#63=PROPERTY_DEFINITION('user defined attribute','',#12);
#64=PROPERTY_DEFINITION_REPRESENTATION(#63,#62);
#70=DOCUMENT_TYPE('');
#71=DOCUMENT('D','','',#70);
#72=APPLIED_DOCUMENT_REFERENCE(#71,'',(#22,#32));`,
);

const dropGlue = (book) =>
  Object.keys(book).forEach((name) => (book[name] = book[name].filter((row) => !Object.values(row).includes('Glue'))));

describe('export onto a model', () => {
  test.each([
    ['nothing', () => {}, {}],
    ['sorted rows', (book) => Object.values(book).forEach((rows) => rows.reverse()), {}],
    [
      'rows sorted without their ties',
      (book) =>
        book.Изделия
          .map((row) => row['#'])
          .reverse()
          .forEach((tie, at) => (book.Изделия[at]['#'] = tie)),
      {},
    ],
    ['a renamed designation', (book) => rename(book, 'Pin', 'АБВГ.715141.001'), { edited: [20] }],
    ['a source', (book) => (book.Версии[1].Источник = 'покупное'), { edited: [21] }],
    ["one of a category's products", (book) => delete book.Изделия[1].Категории, { edited: [50] }],
    ['a number among other attributes', (book) => (book.Свойства[2].Значение = 2), { edited: [60] }],
    ['one of several attributes removed', (book) => book.Свойства.pop(), { edited: [62], removed: [61] }],
    [
      'a material that two parts share',
      (book) => (book.Свойства[0].Значение = 'Сталь 45'),
      { removed: [54, 55], added: 5 },
    ],
    ['one of the targets of a link', (book) => book.Документы.pop(), { edited: [72] }],
    ['a position for folded occurrences', (book) => (book.Состав[0].Позиция = '7'), { edited: [40, 43] }],
    [
      'the quantity of what is not placed',
      (book) => (book.Состав[1].Количество = 5),
      { edited: [46], removed: [47], added: 3 },
    ],
    ['a product with no geometry removed', dropGlue, { edited: [50, 72], removed: [30, 31, 32, 46, 47, 56, 57] }],
    ['a copied row', (book) => book.Свойства.unshift({ ...book.Свойства[3], Свойство: 'REV2' }), { added: 5 }],
  ])('%s', async (_, change, expected) => {
    const result = await edit(model, change);
    expect(touched(model, outputOf(result))).toEqual({ edited: [], removed: [], added: 0, ...expected });
    expect((await diff(result.workbook, result.output)).changes).toEqual([]);
  });

  test("an edited instance keeps its other attributes' bytes, and what import filled in stays out", async () => {
    const { output } = await edit(model, (book) => book.Изделия.forEach((row) => (row.Описание = 'x')));
    expect([10, 20].map((id) => instancesOf(output).get(id))).toEqual([
      "#10=PRODUCT('','Asm','x',(#2));",
      "#20=PRODUCT('Pin','\xd8\xf2\xe8\xf4\xf2','x',(#2));",
    ]);
  });

  test('a designation or a version that is changed in its own row only is one problem, and its fix carries it over', async () => {
    const base = cadFile(
      part(10, 'A'),
      part(20, 'B'),
      part(30, 'C'),
      "#40=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#12,#22,$);",
    );
    const { workbook, problems } = await edit(base, ({ Изделия, Версии }) => {
      [Изделия[1].Обозначение, Изделия[2].Обозначение, Версии[0].Версия] = ['Вал', 'Ось', '002'];
      Изделия.reverse();
    });
    expect(
      problems.map(({ rule, fix }) => `${rule} ${fix.edits.map(({ sheet, value }) => `${sheet} ${value}`)}`),
    ).toEqual([
      'unknown-reference Версии Вал,Состав Вал',
      'unknown-reference Версии Ось',
      'unknown-reference Состав 002',
    ]);
    const output = outputOf(await exportStep(outputOf(await fix(workbook)), { base }));
    expect(touched(base, output)).toEqual({ edited: [11, 20, 30], removed: [], added: 0 });
  });

  test('references to a deleted version are not moved to another', async () => {
    const base = cadFile(
      part(10, 'A'),
      part(20, 'B'),
      "#30=PRODUCT_DEFINITION_FORMATION('X','',#20);",
      "#40=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#12,#22,$);",
    );
    const { problems } = await edit(base, ({ Версии }) => Версии.splice(1, 1));
    expect(problems.map(({ rule, fix }) => [rule, fix])).toEqual([['unknown-reference', undefined]]);
  });

  test('Титул edits the header', async () => {
    const { output } = await edit(model, (book) => (book.Титул[2].Значение = 'Me'));
    expect(textOf(output)).toBe(textOf(model).replace("FILE_NAME('','',('')", "FILE_NAME('','',('Me')"));
  });

  test.each([
    ['a placed count', (book) => (book.Состав[0].Количество = 3), 'Состав!E2 edit-needs-geometry'],
    ['a placed component removed', (book) => book.Состав.shift(), 'Состав!A1 edit-needs-geometry'],
    [
      'a placed component copied',
      (book) => book.Состав.push({ ...book.Состав[0], Количество: 1 }),
      'Состав!C4 edit-needs-geometry',
    ],
    [
      'a placed product removed',
      (book) =>
        Object.keys(book).forEach(
          (name) => (book[name] = book[name].filter((row) => !Object.values(row).includes('Pin'))),
        ),
      'Изделия!A1 edit-needs-geometry',
    ],
    ['a code for folded occurrences', (book) => (book.Состав[0].Код = 'a'), 'Состав!I2 edit-not-possible'],
    ['no fingerprint', (book) => book.Титул.pop(), 'base-mismatch'],
  ])('%s is refused', async (_, change, problem) => {
    const result = await edit(model, change);
    expect([brief(errorsIn(result)), result.output]).toEqual([[problem], undefined]);
  });

  test('a workbook from an earlier state of the model is refused', async () => {
    const { workbook, output } = await edit(model, (book) => (book.Изделия[0].Описание = 'x'));
    expect(brief(errorsIn(await exportStep(workbook, { base: output })))).toEqual(['Титул!B7 base-mismatch']);
  });

  test.each(['ap242', 'ap214'])('in %s any workbook can be edited into any other, with ties or by key', (protocol) =>
    fc.assert(
      fc.asyncProperty(arbitraryBook(protocol), arbitraryBook(protocol), async (first, second) => {
        const base = await stepOf(first, { protocol });
        expect(textOf(outputOf(await edit(base, () => {})))).toBe(textOf(base));
        const result = await edit(base, (book) => {
          for (const name of new Set([...Object.keys(book), ...Object.keys(second)])) {
            if (name !== 'Титул')
              book[name] = (second[name] ?? []).map((row, at) => ({ ...row, '#': book[name]?.[at]?.['#'] }));
          }
        });
        expect((await diff(result.workbook, outputOf(result))).changes).toEqual([]);
        expect((await importStep(result.output)).problems).toEqual([]);
      }),
      { seed: 6, numRuns: 60, unbiased: true, endOnFailure: true },
    ),
  );
});

describe.skipIf(!hasShared)('the corpus', () => {
  const SCHEMAS = [
    [/AP242_MAN/, 'ap242e2'],
    [/'CONFIG_CONTROL_DESIGN/, 'ap203'],
    [/AUTOMOTIVE_DESIGN/, 'ap214e3'],
  ];
  const schemas = new Map();

  test.each(tableOf('corpus/EXPECTED.tsv'))('$file', async ({ file, encoding }) => {
    const base = readShared(`corpus/${file}`);
    const options = { encoding: encoding || undefined };
    expect(textOf(outputOf(await exportStep(outputOf(await importStep(base, options)), { base })))).toBe(textOf(base));

    const name = SCHEMAS.find(([pattern]) => pattern.test(textOf(base).slice(0, 3000)))?.[1];
    const Изделие = 'АБВГ.301000.001';
    const result = await edit(
      base,
      (book) => {
        rename(book, book.Изделия[0].Обозначение, Изделие);
        book.Изделия[0].Наименование = 'Корпус';
        if (name !== 'ap203') book.Свойства.push({ Изделие, Свойство: 'Масса детали', Значение: 1.5, Единица: 'кг' });
        book.Документы.push({
          Обозначение: 'ТУ 1',
          Вид: 'drawing',
          Изделие,
          Роль: 'чертёж',
          ...(name === 'ap203' && { Контекст: 'конструкторский' }),
        });
      },
      options,
    );
    const output = outputOf(result);
    const { edited, removed } = touched(base, output);
    expect([edited.length <= 1, removed]).toEqual([true, []]);
    const back = await importedRecords(output, options);
    expect(back.Изделия[0]).toMatchObject({ Обозначение: Изделие, Наименование: 'Корпус' });
    expect(back.Документы.at(-1)).toMatchObject({ Обозначение: 'ТУ 1', Изделие, Роль: 'чертёж' });
    expect(back.Свойства?.at(-1).Значение === 1.5).toBe(name !== 'ap203');
    if (!name) return;

    const [before, after] = p21check([base, output], '--lenient');
    expect(after).toEqual(before);
    if (!schemas.has(name)) schemas.set(name, readShared(`schemas/${name}.exp`));
    const breaches = async (bytes) => brief(errorsIn(await check(bytes, { ...options, schema: schemas.get(name) })));
    const known = new Set(await breaches(base));
    expect((await breaches(output)).filter((breach) => !known.has(breach))).toEqual([]);
  });

  test("AP203's first edition refuses what it cannot hold, at the cell", async () => {
    const result = await edit(readShared('corpus/step/kompas-cp1251-ap203-part.stp'), (book) => {
      const Изделие = book.Изделия[0].Обозначение;
      book.Свойства.push({ Изделие, Свойство: 'Масса', Значение: 1 });
      book.Документы.push({ Обозначение: 'ТУ 1', Вид: 'ТУ', Изделие, Контекст: undefined });
    });
    expect(brief(errorsIn(result))).toEqual(
      ['Документы!B2', 'Документы!D2', 'Свойства!B2'].map((cell) => `${cell} protocol-cannot-hold`),
    );
  });
});

describe('diff', () => {
  test('a workbook, its STEP files and their import do not differ', async () => {
    const example = await template({ example: true });
    const step = await stepOf(example);
    for (const other of [step, await stepOf(example, { protocol: 'ap214' })])
      expect((await diff(example, other)).changes).toEqual([]);
    expect((await diff(outputOf(await importStep(step)), step)).changes).toEqual([]);
  });

  test('rows are added, removed and changed by key, in any order, and the report lists them', async () => {
    const usage = { Сборка: 'A', Позиция: '1', 'Составная часть': 'B' };
    const before = xlsxOf({ ...productsNamed('A', 'B', 'C'), Состав: [usage] });
    const after = await stepOf({ ...productsNamed('D', 'B', 'A'), Состав: [{ ...usage, Количество: 2 }] });
    const { changes, output } = await diff(before, after, { report: true });
    expect(changes.map(({ change, sheet, key }) => [change, sheet, ...Object.values(key)].join(' '))).toEqual([
      'added Изделия D',
      'removed Изделия C',
      'added Версии D 001',
      'removed Версии C 001',
      'changed Состав A 001 1',
    ]);
    expect(changes.at(-1).cells).toEqual([{ column: 'Количество', old: 1, new: 2 }]);
    expect((await openWorkbook(output)).grid[0].rows.at(-1)).toEqual([
      'изменено',
      'Состав',
      'A · 001 · 1',
      'Количество',
      1,
      2,
    ]);
  });
});
