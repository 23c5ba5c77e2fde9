import { describe, expect, test } from 'vitest';
import { exportStep, importStep } from '../../../src/index';
import { importedRecords, outputOf, recordsOf, textOf, xlsxOf } from '../../support/books';
import { figureCase } from '../../support/cases';
import { edit } from '../../support/edits';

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
