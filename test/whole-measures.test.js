// A measure covers all of a product's bodies or says that it does not, and knows which geometry it is of.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
// The kernel's thread runs a built file.
import { check, diff, exportStep, importStep, merge } from '../dist/index.js';
import { outputOf, recordsOf, textOf, xlsxOf } from './support/books';
import { figureCase, printedTable } from './support/cases';

const revision = (name) => readFileSync(new URL(`cases/revisions/${name}.stp`, import.meta.url));
const rulesOf = ({ problems }) => problems.map(({ rule }) => rule);
const withText = (step, change) => Buffer.from(change(textOf(step)), 'latin1');

/** The rows of a measured model, with steel's density for the named products. */
async function measured(step, ...steel) {
  const result = await importStep(step, { measure: true, layout: 'flat' });
  const book = await recordsOf(outputOf(result), { all: true });
  for (const row of book.Изделия) if (steel.includes(row.Обозначение)) row['Плотность, г/см³'] = 7.85;
  return { book, rules: rulesOf(result) };
}

const offeredMasses = async (book) =>
  (await check(xlsxOf(book))).problems
    .filter(({ rule }) => rule === 'mass-can-be-computed')
    .map(({ suggestion }) => suggestion.edits.find(({ value }) => typeof value === 'number').value);

const volumesIn = ({ Свойства = [] }) =>
  Object.fromEntries(
    Свойства.filter(({ Свойство }) => /^Объём/.test(Свойство)).map((row) => [row.Изделие, row.Значение]),
  );

describe('bodies', () => {
  const unit = figureCase('own-body.stp');

  test("own-body: an assembly's own body counts in its mass", async () => {
    const { book } = await measured(unit, 'Pin', 'Unit');
    expect(volumesIn(book)).toEqual({ Pin: 2, Unit: 100 });
    expect(await offeredMasses(book)).toEqual([0.0157, 0.8007]);
  });

  test("without that body's density the assembly's mass is unknown", async () => {
    const { book } = await measured(unit, 'Pin');
    expect(await offeredMasses(book)).toEqual([0.0157]);
    const { lines, problems } = await printedTable(book, 'totals');
    expect(lines.Unit['Масса всех, кг']).toBeUndefined();
    expect(rulesOf({ problems })).toContain('bom-incomplete');
  });

  test('and so it is if that body is open', async () => {
    const open = withText(unit, (text) => text.replace(/^([^]*CLOSED_SHELL\('',\()#\d+,/, '$1'));
    const { book, rules } = await measured(open, 'Pin', 'Unit');
    expect([volumesIn(book), await offeredMasses(book)]).toEqual([{ Pin: 2, Unit: undefined }, [0.0157]]);
    expect(rules).toContain('not-measured');
  });

  async function expectUnknownMass(input) {
    const { lines, problems } = await printedTable(input, 'totals');
    expect([lines.Pin['Масса всех, кг'], lines.Unit['Масса всех, кг']]).toEqual([0.0157, undefined]);
    expect(problems.find(({ rule }) => rule === 'bom-incomplete').message).toContain('не измерены собственные тела');
  }

  test('or was never measured, in the workbook and in the model', async () => {
    const book = await recordsOf(outputOf(await importStep(unit, { layout: 'flat' })), { all: true });
    book.Изделия.find(({ Обозначение }) => Обозначение === 'Pin')['Масса, кг'] = 0.0157;
    await expectUnknownMass(book);
    await expectUnknownMass(outputOf(await exportStep(xlsxOf(book), { base: unit })));
  });

  test('or came with a revision', async () => {
    const bare = withText(unit, (text) => text.replace('(#337)', '(#180)'));
    const { book } = await measured(bare, 'Pin');
    expect(await offeredMasses(book)).toEqual([0.0157, 0.0157]);
    await expectUnknownMass(outputOf(await merge(xlsxOf(book), unit, { base: bare })));
  });

  test('second-body-open gets no figure', async () => {
    const { book, rules } = await measured(figureCase('second-body-open.stp'));
    expect([volumesIn(book), rules.includes('not-measured')]).toEqual([{}, true]);
  });

  test('bodies-overlap says that its bodies were summed, and so do its rows', async () => {
    const { book, rules } = await measured(figureCase('bodies-overlap.stp'));
    expect(rules).toContain('several-bodies');
    expect(book.Свойства[0]).toMatchObject({ Значение: 16, Описание: expect.stringContaining('тел: 2') });
  });
});

describe('a value that was computed from a model', () => {
  const [plain, thicker] = [revision('plain'), revision('thicker')];
  const outdatedIn = ({ problems }) =>
    problems.filter(({ rule }) => rule === 'measure-outdated').map(({ message }) => /«(.*?)»/.exec(message)[1]);

  async function carried() {
    const { book } = await measured(plain, 'Plate');
    return outputOf(await merge(xlsxOf(book), thicker, { base: plain }));
  }

  test('names its geometry in a form that later releases must keep', async () =>
    expect(
      (await measured(plain)).book.Свойства.find(({ Изделие }) => Изделие === 'Plate').Описание,
    ).toMatchInlineSnapshot(`"геометрия 567680ed-758ca29f"`));

  test('is current in its workbook, in its model, and in a file with no geometry', async () => {
    const workbook = xlsxOf((await measured(plain)).book);
    const files = [outputOf(await exportStep(workbook, { base: plain })), outputOf(await exportStep(workbook))];
    const imported = await Promise.all(files.map(async (file) => outputOf(await importStep(file))));
    for (const input of [workbook, ...files, ...imported]) expect(outdatedIn(await check(input))).toEqual([]);
  });

  test('is outdated once its part changes: in the check, the export, the exported file and the forms', async () => {
    const workbook = await carried();
    const exported = await exportStep(workbook, { base: thicker });
    const printed = await printedTable(workbook, 'totals');
    for (const result of [
      await check(workbook),
      await exportStep(workbook),
      exported,
      await check(exported.output),
      printed,
    ])
      expect(outdatedIn(result)).toEqual(['Plate']);
    expect(Object.values(printed.lines.Plate).join()).toContain('Измерение устарело');
  });

  test('is so too if an earlier release computed it', async () => {
    const { book } = await measured(plain);
    for (const row of book.Свойства) if (row.Изделие === 'Plate') delete row.Описание;
    expect(outdatedIn(await check(xlsxOf(book)))).toEqual(['Plate']);
  });

  test('or if it is pasted into the workbook of another revision', async () => {
    const book = await recordsOf(outputOf(await importStep(thicker, { layout: 'flat' })), { all: true });
    book.Свойства = (await measured(plain)).book.Свойства.filter(({ Изделие }) => Изделие === 'Plate');
    expect(outdatedIn(await check(xlsxOf(book)))).toEqual(['Plate']);
  });

  test.each([
    ['plain', []],
    ['thicker', expect.arrayContaining(['Plate'])],
  ])('is merged into a workbook of %s as what it is', async (name, outdated) => {
    const workbook = outputOf(await importStep(revision(name), { layout: 'flat' }));
    const merged = outputOf(await merge(workbook, xlsxOf((await measured(plain)).book)));
    expect(volumesIn(await recordsOf(merged)).Plate).toBe(100);
    expect(outdatedIn(await check(merged))).toEqual(outdated);
  });

  test('gives no mass while it is outdated', async () => {
    const workbook = await carried();
    expect(await offeredMasses(await recordsOf(workbook, { all: true }))).toEqual([]);
    expect((await printedTable(workbook, 'totals')).lines.Plate['Масса одного, кг']).toBeUndefined();
  });

  test('is replaced by merging a measured import of the same model', async () => {
    const result = await merge(await carried(), xlsxOf((await measured(thicker)).book));
    expect(rulesOf(result)).not.toContain('merge-conflict');
    expect(volumesIn(await recordsOf(result.output)).Plate).toBe(200);
    expect(outdatedIn(await check(result.output))).toEqual([]);
  });

  test('is replaced by measuring again', async () => {
    const { book } = await measured(outputOf(await exportStep(await carried(), { base: thicker })));
    expect(book.Свойства.filter((row) => row.Изделие === 'Plate' && row.Свойство === 'Объём')).toMatchObject([
      { Значение: 200 },
    ]);
    expect(outdatedIn(await check(xlsxOf(book)))).toEqual([]);
  });

  test.each([
    ['unit-mm', 'unit-cm'],
    ['metres-old', 'metres-new'],
  ])('of %s is not of %s', async (first, second) =>
    expect((await diff(revision(first), revision(second))).changes).not.toEqual([]),
  );
});
