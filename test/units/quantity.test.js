import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { parseQuantity } from '../../src/sheets/parse-quantity';
import { massOfVolume, Quantity } from '../../src/units/quantity';
import { parseUnit } from '../../src/units/unit';

function quantity(text) {
  const { value, unit } = parseQuantity(text);
  return new Quantity(value, parseUnit(unit));
}

test.each([
  ['200 г', '0,2 кг', 0],
  ['1 фунт', '453,59237 г', 0],
  ['20 °C', '293,15 К', 0],
  ['60 об/мин', '1 об/с', 0],
  ['5 см', '5 мм', 1],
  ['999 г', '1 кг', -1],
  ['2 кг', '2 м', undefined],
  ['2 шт', '2 компл.', undefined],
  ['45 HRC', '45 HB', undefined],
  ['60 об/мин', '1 рад/с', undefined],
])('%s against %s is %s', (first, second, order) => expect(quantity(first).compare(quantity(second))).toBe(order));

test('arithmetic keeps the unit, and its text has no binary noise', () => {
  const times = quantity('200 г').per(quantity('1 кг'));
  expect(quantity('0,9 кг').times(times).text('ru')).toBe('0,18 кг');
  expect(quantity('0,1 кг').plus(quantity('200 г')).text('en')).toBe('0.3 кг');
  expect(quantity('500 мм').inUsualUnit().text('ru')).toBe('0,5 м');
  expect(massOfVolume(quantity('102 см³'), quantity('7850 кг/м³')).text('ru')).toBe('0,8007 кг');
  expect(quantity('1 кг').plus(quantity('1 м'))).toBeUndefined();
});

test('multiplying by a quantity, or by its bare number, does not compile', () => {
  const path = fileURLToPath(new URL('../../src/units/probe.ts', import.meta.url)).replaceAll('\\', '/');
  const lines = [
    "import type { Quantity } from './quantity';",
    'declare const glue: Quantity, resin: Quantity;',
    'resin.times(glue.per(resin)!);',
    'resin.times(glue);',
    'resin.times(glue.number);',
    'resin * 2;',
  ];
  const options = { strict: true, types: [], target: ts.ScriptTarget.ES2023, lib: ['lib.es2023.d.ts'] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? lines.join('\n') : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  const probe = program.getSourceFile(path);
  const refused = program.getSemanticDiagnostics(probe).map(({ start }) => probe.getLineAndCharacterOfPosition(start));
  expect(refused.map(({ line }) => lines[line])).toEqual(lines.slice(3));
});
