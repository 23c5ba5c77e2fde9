import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { check, exportStep, importStep } from '../src/index';
import { brief, errorsIn, importedRecords, outputOf, recordsOf, textOf } from './support/books';
import { hasShared, p21check, readShared, tableOf } from './support/shared';
import { cadFile, CONTEXTS, part, stepFile } from './support/step';

const rulesOf = ({ problems }) => problems.map(({ rule }) => rule);
const raw = (text) => Buffer.from(text).toString('latin1');

describe('strings', () => {
  test.each([
    ['\\X2\\0412043004bb\\X0\\', 'Ваһ'],
    ['\\X2\\0412\n0430\\X\r\n0\\x', 'Ваx'],
    ['\\X4\\0001F600\\X0\\\\X2\\D83DDE00\\X0\\', '😀😀'],
    ['V\\X\\E1l', 'Vál'],
    ['\\PE\\\\S\\2\\S\\P\\S\\[', 'Вал'],
    ["a\\S\\'b", 'a§b'],
    ["a\\S\\''b", 'a§b'],
    ["a\\S\\'", 'a§'],
    ['C:\\new\\x2\\s\\dir\\', 'C:\\new\\x2\\s\\dir\\'],
    ["it''s; /* #5= */", "it's; /* #5= */"],
    [raw('Вал'), 'Вал'],
    ['\xc2\xe0\xeb 11\xf584', 'Вал 11х84'],
    ['Gr\xf6\xdfe', 'Größe'],
    ['\xd820', 'Ø20'],
    [raw('任何').slice(0, -1), '任\ufffd'],
  ])('%j', async (literal, text) => {
    expect((await importedRecords(cadFile(part(10, 'A', literal)))).Изделия[0].Наименование).toBe(text);
  });

  test('a guess is reported, and a stated encoding is not', async () => {
    const file = cadFile(part(10, 'A', '\x95\\\x8e\xa6'));
    expect(rulesOf(await importStep(file))).toEqual(['step-encoding-guessed']);
    const stated = await importStep(file, { encoding: 'shift_jis' });
    expect([stated.problems, (await recordsOf(stated.output)).Изделия[0].Наименование]).toEqual([[], '表示']);
    expect(await importStep(file, { encoding: 'klingon' })).toMatchObject({ status: 'unreadable' });
  });
});

describe('containers and syntax', () => {
  const plain = cadFile(part(10, 'A'));
  const edit = (from, to) => Buffer.from(textOf(plain).replace(from, to), 'latin1');

  test.each(
    Object.entries({
      gzip: gzipSync(plain),
      zip: zipSync({ 'readme.txt': Buffer.from('x'), 'a/b.dat': plain }),
      'a BOM': edit(/^/, '\xef\xbb\xbf'),
      'UTF-16': Buffer.from(`\ufeff${textOf(plain)}`, 'utf16le'),
      comments: edit(/[=,]|;(?=\n)/g, "$& /* it's; #9= */ "),
      'one line': edit(/\n/g, ''),
      'lower case': edit(/PRODUCT\w*\(/g, (name) => name.toLowerCase()),
      'a short header': edit(/FILE_DESC[^]*?ENDSEC/, "FILE_NAME('');ENDSEC"),
      'two DATA sections': edit('#11=', "ENDSEC;DATA('b',('X'));#11="),
      'large numbers': edit(/#1(\d)/g, '#98765432101$1'),
    }),
  )('%s', async (_, bytes) => {
    const result = await importStep(bytes);
    expect([result.problems, await recordsOf(result.output)]).toEqual([[], await importedRecords(plain)]);
  });

  test.each([
    ['a dangling reference', "#20=LINE('',#99,#99);", 'step-dangling-reference'],
    ['a lone apostrophe', "#20=PRODUCT('O'Brien','','',(#2));", 'step-broken-instance'],
    ['a lost bracket', "#20=LINE('',(1.,2.);", 'step-broken-instance'],
    ['a lost semicolon', "#20=LINE('')", 'step-broken-instance'],
    ['a bad value', "#20=PRODUCT('B',,'',(#2));", 'step-broken-instance'],
    ['deep nesting', `#20=PRODUCT(${'('.repeat(1e5)}${')'.repeat(1e5)});`, 'step-broken-instance'],
    ['a repeated number', "#3=LINE('');", 'step-repeated-instance'],
  ])('%s is reported with its line, and the rest is read', async (_, line, rule) => {
    const result = await importStep(stepFile([CONTEXTS, line, part(10, 'A')].join('\n')));
    expect(result.problems.filter(({ severity }) => severity !== 'notice')).toMatchObject([{ rule, line: 11 }]);
    expect((await recordsOf(result.output)).Изделия).toHaveLength(1);
  });

  test("edition 3's sections of links are no fault", async () => {
    const links = 'ANCHOR;\n<shaft>=#10;\nENDSEC;\nREFERENCE;\n#900=<b.stp#nut>;\nENDSEC;\nDATA;';
    const result = await importStep(Buffer.from(textOf(cadFile(part(10, 'A'))).replace('DATA;', links)));
    expect([result.status, rulesOf(result)]).toEqual(['done', []]);
  });

  test('a file with no product is an error', async () => {
    expect(await importStep(cadFile())).toEqual({
      status: 'invalid',
      problems: [expect.objectContaining({ rule: 'step-no-product' })],
    });
  });
});

describe('product data', () => {
  const pair = [part(10, 'A'), part(20, 'B')];
  const uses = (n, rest = "'',$") =>
    `#${n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('NAUO${n}','B:${n}',${rest.replace(',', ',#12,#22,')});`;
  const attribute = (target, name, items) =>
    `#50=PROPERTY_DEFINITION('${name}','',#${target});#51=PROPERTY_DEFINITION_REPRESENTATION(#50,#52);#52=REPRESENTATION('${name === 'material property' ? 'material name' : ''}',(${items.map((_, at) => `#${60 + at}`)}),#53);#53=REPRESENTATION_CONTEXT('','');${items.map((item, at) => `#${60 + at}=${item};`).join('')}`;

  test('blank and repeated ids get names that differ, and a real id keeps its own', async () => {
    const result = await importStep(cadFile(part(10, ' ', 'X'), part(20, 'X', ''), part(30, 'X', 'Y')));
    expect((await recordsOf(result.output)).Изделия.map((row) => [row.Обозначение, row.Наименование])).toEqual([
      ['X (3)', 'X'],
      ['X', 'X'],
      ['X (2)', 'Y'],
    ]);
    expect(brief(result.problems)).toEqual([
      'Изделия!A2 import-filled-in',
      'Изделия!A2 import-renamed',
      'Изделия!B3 import-filled-in',
      'Изделия!A4 import-renamed',
    ]);
  });

  test('occurrences fold unless they have data of their own', async () => {
    const { Состав, Свойства } = await importedRecords(
      cadFile(
        ...pair,
        uses(30),
        uses(31),
        uses(32),
        uses(33, "'','R1'"),
        uses(34, "'glued',$"),
        attribute(32, 'Torque', ["VALUE_REPRESENTATION_ITEM('',COUNT_MEASURE(5))"]),
      ),
    );
    expect(Состав.map((row) => [row.Количество, row.Позиция ?? row.Примечание ?? row.Код])).toEqual([
      [2, undefined],
      [1, 'NAUO32'],
      [1, 'R1'],
      [1, 'glued'],
    ]);
    expect(Свойства).toEqual([{ Изделие: 'A', Версия: '1', Свойство: 'Torque', Значение: 5, Позиция: 'NAUO32' }]);
  });

  test('an AP242 occurrence and its property are read into Состав and Свойства', async () => {
    const occurrence =
      "#40=PRODUCT_DEFINITION_OCCURRENCE('o',$,$,#22,#41);#41=MEASURE_WITH_UNIT(COUNT_MEASURE(4.),$);#42=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','',$,#12,#40,'7');";
    const { Состав, Свойства } = await importedRecords(
      cadFile(...pair, occurrence, attribute(40, 'Glue', ["DESCRIPTIVE_REPRESENTATION_ITEM('','yes')"])),
    );
    expect([Состав, Свойства]).toMatchObject([
      [{ 'Составная часть': 'B', Количество: 4, Позиция: '7' }],
      [{ Позиция: '7', Значение: 'yes' }],
    ]);
  });

  test.each([
    [
      'user defined attribute',
      ["DESCRIPTIVE_REPRESENTATION_ITEM('REV','A')", "INTEGER_REPRESENTATION_ITEM('N',3)"],
      [
        ['REV', 'A'],
        ['N', 3],
      ],
    ],
    ['material property', ["DESCRIPTIVE_REPRESENTATION_ITEM('Steel','')"], [['Материал', 'Steel']]],
    ['treatment result', ["DESCRIPTIVE_REPRESENTATION_ITEM('','hard')"], [['[treatment result]', 'hard']]],
    ['geometric validation property', ["REAL_REPRESENTATION_ITEM('volume',3.)"], []],
  ])('attributes under %s', async (name, items, rows) => {
    const { Свойства = [] } = await importedRecords(cadFile(...pair, attribute(12, name, items)));
    expect(Свойства.map((row) => [row.Свойство, row.Значение])).toEqual(rows);
  });

  test('documents come as files, specifications and associated documents', async () => {
    const { Документы } = await importedRecords(
      cadFile(
        ...pair,
        `#30=DOCUMENT_TYPE('spec');#31=DOCUMENT('D1','','',#30);#32=CC_DESIGN_SPECIFICATION_REFERENCE(#31,'',(#12,#22));
#33=DOCUMENT_FILE('a.pdf','','',#30,'',$);#34=PRODUCT_DEFINITION_FORMATION('2','',#10);#35=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('','',#34,#3,(#33));`,
      ),
    );
    expect(Документы.map((row) => [row.Обозначение, row.Изделие, row.Версия, row.Файл])).toEqual([
      ['D1', 'A', '1', undefined],
      ['D1', 'B', '1', undefined],
      ['a.pdf', 'A', '2', 'a.pdf'],
    ]);
  });

  test('what the workbook does not hold is counted, and a plain export says that the geometry stays behind', async () => {
    const result = await importStep(
      cadFile(...pair, "#30=CARTESIAN_POINT('',(0.,0.));#31=CARTESIAN_POINT('',(1.,0.));#32=APPROVAL_STATUS('');"),
    );
    expect(result.problems).toMatchObject([
      {
        rule: 'import-left-out',
        message: expect.stringContaining('геометрия; утверждения'),
        counts: { CARTESIAN_POINT: 2, APPROVAL_STATUS: 1 },
      },
    ]);
    expect((await exportStep(result.output)).problems).toMatchObject([
      { rule: 'geometry-not-exported', message: expect.stringContaining('--base') },
    ]);
  });

  test('text too long for a cell is reported', async () => {
    const result = await importStep(cadFile(part(10, 'A', 'x'.repeat(40_000))));
    expect([brief(result.problems), (await recordsOf(result.output)).Изделия[0].Наименование.length]).toEqual([
      ['Изделия!B2 text-too-long'],
      32_767,
    ]);
  });

  test("check applies the workbook's rules and gives instance and line; import goes on, with a warning", async () => {
    const cyclic = cadFile(...pair, uses(30), "#31=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','',$,#22,#12,$);");
    expect(errorsIn(await check(cyclic))).toEqual([
      { severity: 'error', rule: 'cycle', message: expect.any(String), instance: 31, line: 18 },
    ]);
    expect(await importStep(cyclic)).toMatchObject({
      status: 'done',
      problems: expect.arrayContaining([expect.objectContaining({ severity: 'warning', rule: 'cycle', cell: 'D3' })]),
    });
  });
});

describe.skipIf(!hasShared)('the corpus', () => {
  const corpus = tableOf('corpus/EXPECTED.tsv');
  const importOf = async ({ file, encoding }) =>
    outputOf(await importStep(readShared(`corpus/${file}`), { encoding: encoding || undefined }));

  test.each(corpus)('$file has its counts and texts, and passes check', async (entry) => {
    const workbook = await importOf(entry);
    const records = await recordsOf(workbook);
    const usages = (records.Состав ?? [])
      .filter(({ Тип }) => Тип === 'входит')
      .reduce((sum, row) => sum + row.Количество, 0);
    expect([records.Изделия.length, usages]).toEqual([Number(entry.products), Number(entry.usages)]);
    const cells = Object.values(records).flat().flatMap(Object.values).join('\n');
    expect(entry.texts.split(' | ').filter((text) => !cells.includes(text))).toEqual([]);
    expect(errorsIn(await check(workbook))).toEqual([]);
  });

  test('every file exports again with no findings', async () => {
    const files = await Promise.all(corpus.map(async (entry) => outputOf(await exportStep(await importOf(entry)))));
    expect(p21check(files)).toEqual(corpus.map(() => []));
  });
});
