// What is typed arrives, as Open CASCADE 7.9 reads it.
import { describe, expect, test } from 'vitest';
import { COMMON_UNITS, CONVERTED_UNITS, OKEI, SI_UNITS } from '../../src/units/catalogue';
import { parseUnit } from '../../src/units/unit';
import { outputOf, productsNamed, stepOf, textOf } from '../support/books';
import { figureCase } from '../support/cases';
import { edit } from '../support/edits';
import { hasRecentReceiver, receiver, recentReceiver } from '../support/shared';

/** The attributes of the part of this name, as numbers by their names. */
function numbersOf(step, part) {
  const { attributes } = recentReceiver(step).find(({ name }) => name === part);
  return Object.fromEntries(attributes.map((text) => [text.split(' ')[0], Number(text.split(' ')[1])]));
}

const addProperties = (base, part, rows, options) =>
  edit(base, ({ Свойства }) => Свойства.push(...rows.map((row) => ({ Изделие: part, ...row }))), options);

describe.skipIf(!hasRecentReceiver)('Open CASCADE 7.9', () => {
  describe.each(['ap242', 'ap214'])('under %s', (protocol) => {
    test('reads a number in every unit', async () => {
      const simple = [...Object.values(SI_UNITS), ...Object.values(CONVERTED_UNITS)].map(([[symbol]]) => symbol);
      const units = [...new Set([...simple, ...COMMON_UNITS, ...Object.values(OKEI), 'м/с²', 'попугай', ''])];
      const Свойства = units.map((Единица, at) => ({ Изделие: 'A', Свойство: `P${at}`, Значение: 45, Единица }));
      const read = numbersOf(await stepOf({ ...productsNamed('A'), Свойства }, { protocol, cadTree: true }), 'A');

      // The reader itself converts a length to millimetres, and some masses to grams.
      const isConverted = (unit) => /^(1,0|0,1),0,0,0,0,0$/.test(parseUnit(unit).dimensions.join());
      const misread = units.filter((unit, at) => (isConverted(unit) ? !(read[`P${at}`] > 0) : read[`P${at}`] !== 45));
      expect(misread).toEqual([]);
    });

    test('reads what is added to a model', async () => {
      const rows = [
        { Свойство: 'Hardness', Значение: 45, Единица: 'HRC' },
        { Свойство: 'Pressure', Значение: 16, Единица: 'МПа' },
        { Свойство: 'Allowance', Значение: 0.2, Единица: 'см' },
      ];
      const step = outputOf(await addProperties(figureCase('density-si.stp'), 'Pin', rows, { protocol }));
      expect(numbersOf(step, 'Pin')).toMatchObject({ Hardness: 45, Pressure: 16, Allowance: 2 });
    });
  });

  test('reads a new value of a number that it read as 0', async () => {
    const Свойства = [{ Изделие: 'A', Свойство: 'Pressure', Значение: 16, Единица: 'МПа' }];
    const written = await stepOf({ ...productsNamed('A'), Свойства }, { cadTree: true });
    const base = Buffer.from(textOf(written).replace('NUMERIC_MEASURE', 'PRESSURE_MEASURE'), 'latin1');
    expect(numbersOf(base, 'A').Pressure).toBe(0);
    expect(numbersOf(outputOf(await edit(base, (book) => (book.Свойства[0].Значение = 20))), 'A').Pressure).toBe(20);
  });

  test.each([
    ['density-si.stp', 7.85],
    ['density-no-unit.stp', 1],
  ])('reads the density of %s once its part has a material, as 7.6 does', async (name, density) => {
    const step = outputOf(await addProperties(figureCase(name), 'Pin', [{ Свойство: 'Материал', Значение: 'Steel' }]));
    for (const read of [receiver, recentReceiver])
      expect(read(step).find((part) => part.name === 'Pin')).toMatchObject({ material: 'Steel', density });
  });
});
