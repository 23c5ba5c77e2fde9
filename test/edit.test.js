import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../src/grid/open';
import { diff, exportStep, fix, importStep, template } from '../src/index';
import { arbitraryBook } from './support/arbitrary-book';
import { brief, errorsIn, importedRecords, outputOf, productsNamed, stepOf, textOf, xlsxOf } from './support/books';
import { drop, edit, instancesOf, rename, touched } from './support/edits';
import { cadFile, part } from './support/step';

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

describe('export onto a model', () => {
  test.each([
    ['nothing', () => {}, {}],
    ['sorted rows', (book) => Object.values(book).forEach((rows) => rows.reverse()), {}],
    [
      'rows sorted without their hidden column',
      (book) =>
        book.Изделия
          .map((row) => row['#'])
          .reverse()
          .forEach((origin, at) => (book.Изделия[at]['#'] = origin)),
      {},
    ],
    ['a renamed designation', (book) => rename(book, { Pin: 'АБВГ.715141.001' }), { edited: [20] }],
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
    [
      'a product with no geometry removed',
      (book) => drop(book, 'Glue'),
      { edited: [50, 72], removed: [30, 31, 32, 46, 47, 56, 57] },
    ],
    ['a copied row', (book) => book.Свойства.unshift({ ...book.Свойства[3], Свойство: 'REV2' }), { added: 7 }],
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
    ['a placed product removed', (book) => drop(book, 'Pin'), 'Изделия!A1 edit-needs-geometry'],
    ['a code for folded occurrences', (book) => (book.Состав[0].Код = 'a'), 'Состав!I2 edit-not-possible'],
    ['no fingerprint', (book) => book.Титул.pop(), 'base-mismatch'],
  ])('%s is refused', async (_, change, problem) => {
    const result = await edit(model, change);
    expect([brief(errorsIn(result)), result.output]).toEqual([[problem], undefined]);
  });

  test('the output of an earlier export is refused as a model, with the name of the file to pick', async () => {
    const workbook = outputOf(await importStep(model, { fileName: 'корпус; 2.stp' }));
    const { output } = await edit(model, (book) => (book.Изделия[0].Описание = 'x'));
    const errors = errorsIn(await exportStep(workbook, { base: output }));
    expect(brief(errors)).toEqual(['Титул!B7 base-mismatch']);
    expect(errors[0].message).toContain('«корпус; 2.stp»');
  });

  test('what import filled in is written out when an edit would shift it, and not before', async () => {
    const base = cadFile(part(10, '', 'P'), part(20, '', 'P'), part(30, '', 'P'), part(40, '', 'Q'));
    const { output } = await edit(base, (book) => rename(book, { 'P (2)': 'Вал' }));
    expect(touched(base, output)).toEqual({ edited: [20, 30], removed: [], added: 0 });
    expect(instancesOf(output).get(30)).toBe("#30=PRODUCT('P (3)','P','',(#2));");
  });

  test('a detail that is given a component stays a detail', async () => {
    const base = cadFile(part(10, 'A'), part(20, 'B'));
    const result = await edit(base, ({ Состав }) => Состав.push({ Сборка: 'A', 'Составная часть': 'B' }));
    expect((await importedRecords(outputOf(result))).Изделия[0].Вид).toBe('деталь');
  });

  test('a result that would not read back as the workbook is refused at the cell', async () => {
    const twins = [40, 50].map((n) => placed(n).replace("'','',#12", `'','note ${n}',#12`));
    const result = await edit(cadFile(part(10, 'A'), part(20, 'B'), ...twins), ({ Состав }) =>
      Состав.forEach((row) => delete row.Примечание),
    );
    expect([brief(errorsIn(result)), result.output]).toEqual([
      ['Состав!E2 edit-not-read-back', 'Состав!A3 edit-not-read-back'],
      undefined,
    ]);
  });

  test('no new instance takes a number that belongs to another file, or to none', async () => {
    const usage = (n, to) => `#${n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('${n}','',$,#12,#${to},$);`;
    const text = textOf(cadFile(part(10, 'A'), usage(13, 14), usage(4, 15)));
    const base = Buffer.from(text.replace('DATA;', 'REFERENCE;\n#14=<b.stp#b>;\n#16=<c.stp#c>;\nENDSEC;\nDATA;'));
    const { output } = await edit(base, ({ Свойства }) => Свойства.push({ Изделие: 'A', Свойство: 'P' }));
    expect([...instancesOf(output).keys()].filter((id) => !instancesOf(base).has(id))[0]).toBe(17);
  });

  test.each(['ap242', 'ap214'])('in %s any workbook can be edited into any other, with `#` or by key', (protocol) =>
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
