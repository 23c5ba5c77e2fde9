// What is typed arrives, as Open CASCADE reads it, and what the standard describes survives a round trip.
import { unzipSync } from 'fflate';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, diff, exportStep, importStep, template } from '../../src/index';
import { arbitraryBook } from '../support/arbitrary-book';
import {
  brief,
  errorsIn,
  importedRecords,
  outputOf,
  problemsOf,
  productsNamed,
  stepOf,
  textOf,
  xlsxOf,
} from '../support/books';
import { edit } from '../support/edits';
import { hasShared, p21check, readShared, receiver, SCHEMA_PATHS, schemaOf, tableOf } from '../support/shared';
import { cadFile, part } from '../support/step';

const schemaErrors = async (step) =>
  errorsIn(await check(step, { schema: schemaOf(step), lang: 'en' })).map(({ message }) => message);

describe.skipIf(!hasShared)('Open CASCADE', () => {
  const EXCEPTED = /catia-|creo-|fusion-|nx-|proe-attributes-|kompas-general-property|ap209/;

  test.each(tableOf('corpus/EXPECTED.tsv').filter(({ file }) => !EXCEPTED.test(file)))(
    'reads the material and density of $file, also after a later edit',
    async ({ file, encoding }) => {
      const options = { encoding: encoding || undefined, protocol: 'ap242' };
      const give = (base, rows) =>
        edit(
          base,
          (book) => {
            book.Свойства = book.Свойства.filter(({ Свойство }) => !rows.some(([name]) => name === Свойство));
            for (const { Обозначение: Изделие } of book.Изделия.filter(({ Вид }) => Вид === 'деталь')) {
              book.Свойства.push(
                ...rows.map(([Свойство, Значение, Единица]) => ({ Изделие, Свойство, Значение, Единица })),
              );
              book.Документы.push({
                Обозначение: `${rows[0][0]} ${Изделие}`,
                Файл: 'чертёж.pdf',
                Изделие,
                Контекст: 'конструкторский',
              });
            }
          },
          options,
        );
      const base = readShared(`corpus/${file}`);
      const first = outputOf(
        await give(base, [
          ['Материал', 'Сталь 45'],
          ['Плотность', 7826, 'кг/м³'],
          ['Покрытие', 'Ц9.хр'],
        ]),
      );
      const parts = receiver(
        outputOf(
          await give(first, [
            ['Припуск', 1.5, 'мм'],
            ['Цвет', 'серый'],
          ]),
        ),
      );
      expect(parts.map(({ volume }) => volume)).toEqual(receiver(base).map(({ volume }) => volume));
      const read = new Set(
        parts.filter(({ material }) => material).map(({ material, density }) => `${material} ${density}`),
      );
      expect([...read]).toEqual(parts.some(({ volume }) => volume > 0) ? ['Сталь 45 7.826'] : []);
    },
  );

  test.each(['ap242', 'ap214'])(
    'shows the named tree and the pieces of a workbook written for it in %s',
    async (protocol) => {
      const Состав = [
        ['A', 'B', 2],
        ['A', 'C', 1],
        ['B', 'C', 3],
      ].map(([Сборка, part, Количество]) => ({ Сборка, 'Составная часть': part, Количество }));
      const step = await stepOf({ ...productsNamed('A', 'B', 'C'), Состав }, { protocol, cadTree: true });
      expect(
        receiver(step)
          .map(({ name, components }) => `${name} ${components}`)
          .sort(),
      ).toEqual(['A 3', 'B 3', 'C 0']);
      const example = await stepOf(await template({ example: true }), { protocol, cadTree: true });
      expect([p21check([example]), await schemaErrors(example)]).toEqual([[[]], []]);
    },
  );
});

test('a workbook written with a CAD tree comes back as the same rows', () =>
  fc.assert(
    fc.asyncProperty(arbitraryBook(), async (book) => {
      const step = await stepOf(book, { cadTree: true });
      expect((await importStep(step)).problems).toEqual([]);
      expect((await diff(xlsxOf(book), step)).changes).toEqual([]);
    }),
    { seed: 3, numRuns: 60, unbiased: true, endOnFailure: true },
  ));

test('without a tree, the result says that viewers will show no parts', async () => {
  const workbook = xlsxOf(productsNamed('A'));
  expect(brief((await exportStep(workbook)).problems)).toEqual(['no-cad-tree']);
  expect((await exportStep(workbook, { cadTree: true })).problems).toEqual([]);
});

test('other properties are user-defined attributes, and a file is external', async () => {
  const text = textOf(
    await stepOf({
      ...productsNamed('A'),
      Свойства: [{ Изделие: 'A', Свойство: 'Finish', Значение: 'x' }],
      Документы: [{ Обозначение: 'D', Изделие: 'A', Файл: 'd.pdf' }],
    }),
  );
  for (const line of [
    "GENERAL_PROPERTY('Finish','Finish','user defined attribute')",
    'GENERAL_PROPERTY_ASSOCIATION',
    "'external definition'",
    "'document format'",
    "('data format','PDF')",
  ])
    expect(text).toContain(line);
});

test('a compressed file holds the same text, and is read', async () => {
  const plain = await stepOf(productsNamed('A'));
  const packed = await stepOf(productsNamed('A'), { zipName: 'a.stp' });
  expect(textOf(unzipSync(packed)['a.stp'])).toBe(textOf(plain));
  expect((await diff(plain, packed)).changes).toEqual([]);
});

describe('the length of a string', () => {
  const described = (length) => ({
    ...productsNamed('A'),
    Объекты: [],
    Версии: [{ Изделие: 'A', Версия: '1', Описание: 'я'.repeat(length) }],
  });

  test('is limited as it is written', () => {
    expect(brief(problemsOf(described(8189)))).toEqual([]);
    expect(brief(problemsOf(described(8190)))).toEqual(['Версии!C2 string-too-long']);
    expect(
      brief(problemsOf({ ...productsNamed('A'), Титул: [{ Параметр: 'Наименование', Значение: 'x'.repeat(257) }] })),
    ).toEqual(['Титул!B2 string-too-long']);
  });

  test("stops an edit only if it is the edit's", async () => {
    const base = cadFile(part(10, 'A', '\xe0'.repeat(9000)));
    expect(errorsIn(await edit(base, ({ Изделия }) => (Изделия[0].Описание = 'x')))).toEqual([]);
    expect((await edit(base, ({ Изделия }) => (Изделия[0].Наименование += 'б'))).status).toBe('invalid');
  });
});

describe('documents that are products', () => {
  const manual = productsNamed('A', 'РЭ');
  Object.assign(manual.Изделия[1], { Вид: 'документ', Наименование: 'Руководство' });

  test('have their name and kind at every level', async () => {
    const Документы = [
      { Обозначение: 'РЭ', Наименование: 'Книга 1', Вид: 'РЭ', Изделие: 'A' },
      { Обозначение: 'РЭ', 'Версия документа': '001', Изделие: 'A', Версия: '001' },
    ];
    const step = await stepOf({ ...manual, Документы });
    expect((await importedRecords(step)).Документы.map(({ Наименование }) => Наименование)).toEqual([
      'Книга 1',
      'Книга 1',
    ]);
    expect((await diff(xlsxOf({ ...manual, Документы }), step)).changes).toEqual([]);
  });

  test.each([undefined, 'бумажная'])('are components in one of their forms: %s', async (form) => {
    const Документы = ['электронная', 'бумажная'].map((each) => ({ Обозначение: 'РЭ', 'Форма документа': each }));
    const step = await stepOf({
      ...manual,
      Документы,
      Состав: [{ Сборка: 'A', 'Составная часть': 'РЭ', 'Контекст СЧ': form }],
    });
    expect((await importedRecords(step)).Состав[0]['Контекст СЧ']).toBe(form);
  });
});

test("a document's kind is checked against the organisation's list", () => {
  const Документы = ['ТУ', 'чертеж детали'].map((Вид) => ({ Обозначение: Вид, Вид, Изделие: 'A' }));
  const kinds = { 'Виды документов': ['ТУ', 'чертёж детали'].map((Наименование) => ({ Наименование })) };
  expect(brief(problemsOf({ ...productsNamed('A'), Документы, ...kinds }))).toEqual([
    'Документы!B3 document-kind-unlisted',
  ]);
});

describe.skipIf(!hasShared)("other writers' files", () => {
  test.each([
    ['context-name', 'Описания', [{ 'Имя контекста': 'конструктивная структура' }]],
    [
      'two-representations',
      'Свойства',
      [
        { Свойство: 'Roughness', Представление: 'Ra', Значение: 0.8 },
        { Свойство: 'Roughness', Представление: 'Rz', Значение: 3.2 },
      ],
    ],
    ['shapes', 'Свойства', [{ Позиция: '4', 'Элемент формы': '(форма)', Свойство: 'Section' }]],
    [
      'shapes',
      'Элементы формы',
      [
        { Позиция: '4', 'Наименование формы': 'bead', Описание: 'as applied along the rim' },
        { 'Наименование формы': 'envelope', Описание: 'fits a 50 mm cube' },
        { 'Форма объекта': 'Thread M8', 'Наименование формы': 'profile' },
        { Позиция: '4', Элемент: 'start of bead' },
        { 'Форма объекта': 'Thread M8', Элемент: 'crest' },
      ],
    ],
    [
      'occurrence-property',
      'Свойства',
      [{ Изделие: 'B-1', Свойство: 'Locking', Значение: 'wire', Условия: 'вхождение B-1.1, left bolt' }],
    ],
  ])('%s keeps its %s', async (name, sheet, rows) => {
    const source = readShared(`cases/step/${name}.stp`);
    const imported = await importStep(source);
    expect(brief(imported.problems)).not.toContain('import-left-out');
    for (const protocol of Object.keys(SCHEMA_PATHS)) {
      const step = await stepOf(outputOf(imported), { protocol });
      expect((await importedRecords(step))[sheet]).toMatchObject(rows);
      expect([(await diff(source, step)).changes, await schemaErrors(step), p21check([step])]).toEqual([[], [], [[]]]);
    }
  });

  test('AP242 as published allows no occurrence of a definition', async () => {
    const source = readShared('cases/step/occurrence-property.stp');
    expect(errorsIn(await check(source, { schema: schemaOf(source) })).map(({ rule }) => rule)).toEqual([
      'product_definition_occurrence.WR1',
    ]);
  });

  test('short entity names are refused as such', async () => {
    expect(brief((await importStep(readShared('cases/step/short-names.stp'))).problems)).toEqual(['step-short-names']);
  });

  test('parts that lie in other files are named', async () => {
    const { problems } = await importStep(readShared('corpus/step/catia-document-file-asm.stp'));
    expect(problems.find(({ rule }) => rule === 'import-external-parts').message).toContain(
      '«TAIL.stp», «HEAD.stp», «MAINBODY.stp», «FOOT.stp»',
    );
  });

  test('a density with the wrong exponent is a density', async () => {
    const { Свойства } = await importedRecords(readShared('corpus/step/inventor-x2-material.stp'));
    expect(Свойства[1]).toMatchObject({ Свойство: 'Плотность', Значение: 7.85, Единица: 'г/см³' });
  });
});

test('two kinds of structure of one product are two contexts', async () => {
  const source = cadFile(
    part(10, 'A'),
    "#20=PRODUCT_DEFINITION_CONTEXT('process plan',#1,'design');\n#21=PRODUCT_DEFINITION('','',#11,#20);",
  );
  const { Описания } = await importedRecords(await stepOf(outputOf(await importStep(source))));
  expect(Описания.map((row) => [row.Контекст, row['Имя контекста']])).toEqual([
    ['конструкторский', undefined],
    ['process plan', 'process plan'],
  ]);
});
