// A measure covers all of a product's bodies, or says that it does not.
import { describe, expect, test } from 'vitest';
// The kernel's thread runs a built file.
import { exportStep, importStep, merge } from '../../dist/index.js';
import { outputOf, recordsOf, rulesOf, textOf, xlsxOf } from '../support/books';
import { figureCase, printedTable } from '../support/cases';
import { measuredBook, offeredMasses, volumesIn } from '../support/measures';
import { cadFile, part } from '../support/step';

test('a part with no shape gets a reason, and no zero', async () => {
  const result = await importStep(cadFile(part(10, 'A')), { measure: true });
  expect(result.problems).toContainEqual(
    expect.objectContaining({ rule: 'not-measured', cell: 'A2', message: expect.stringContaining('нет его формы') }),
  );
  expect((await recordsOf(result.output)).Свойства).toBeUndefined();
});

const withText = (step, change) => Buffer.from(change(textOf(step)), 'latin1');

describe('bodies', () => {
  const unit = figureCase('own-body.stp');

  test("own-body: an assembly's own body counts in its mass", async () => {
    const { book } = await measuredBook(unit, 'Pin', 'Unit');
    expect(volumesIn(book)).toEqual({ Pin: 2, Unit: 100 });
    expect(await offeredMasses(book)).toEqual([0.0157, 0.8007]);
  });

  test("without that body's density the assembly's mass is unknown", async () => {
    const { book } = await measuredBook(unit, 'Pin');
    expect(await offeredMasses(book)).toEqual([0.0157]);
    const { lines, problems } = await printedTable(book, 'totals');
    expect(lines.Unit['Масса всех, кг']).toBeUndefined();
    expect(rulesOf({ problems })).toContain('bom-incomplete');
  });

  test('and so it is if that body is open', async () => {
    const open = withText(unit, (text) => text.replace(/^([^]*CLOSED_SHELL\('',\()#\d+,/, '$1'));
    const { book, rules } = await measuredBook(open, 'Pin', 'Unit');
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
    const { book } = await measuredBook(bare, 'Pin');
    expect(await offeredMasses(book)).toEqual([0.0157, 0.0157]);
    await expectUnknownMass(outputOf(await merge(xlsxOf(book), unit, { base: bare })));
  });

  test('second-body-open gets no figure', async () => {
    const { book, rules } = await measuredBook(figureCase('second-body-open.stp'));
    expect([volumesIn(book), rules.includes('not-measured')]).toEqual([{}, true]);
  });

  test('bodies-overlap says that its bodies were summed, and so do its rows', async () => {
    const { book, rules } = await measuredBook(figureCase('bodies-overlap.stp'));
    expect(rules).toContain('several-bodies');
    expect(book.Свойства[0]).toMatchObject({ Значение: 16, Описание: expect.stringContaining('тел: 2') });
  });
});
