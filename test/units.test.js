import { expect, test } from 'vitest';
import { parseNumber, parseQuantity } from '../src/sheets/typed-text';
import { Speller } from '../src/spelling/speller';
import { COMMON_UNITS, OKEI } from '../src/units/catalogue';
import { isKnown, parseUnit } from '../src/units/unit';

test.each([
  ['кг', 'кг', [0, 1, 0]],
  ['kg', 'кг', [0, 1, 0]],
  ['166', 'кг', [0, 1, 0]],
  ['КГ', 'кг', [0, 1, 0]],
  ['6', 'м', [1, 0, 0]],
  ['µm', 'мкм', [1, 0, 0]],
  ['мин', 'мин', [0, 0, 1]],
  ['шт.', 'шт', [0, 0, 0]],
  ['кв. м', 'м²', [2, 0, 0]],
  ['даН', 'даН', [1, 1, -2]],
  ['мм2', 'мм2', [2, 0, 0]],
  ['N*m', 'N*m', [2, 1, -2]],
  ['кг/м³', 'кг/м³', [-3, 1, 0]],
  ['об/мин', 'об/мин', [0, 0, -1]],
  ['с⁻¹', 'с⁻¹', [0, 0, -1]],
  ['кг/(м·с^2)', 'кг/(м·с^2)', [-1, 1, -2]],
  ['Мпа', 'МПа', [-1, 1, -2]],
  ['мПа', 'мПа', [-1, 1, -2]],
])('%s is %s', (text, symbol, dimensions) => {
  const unit = parseUnit(text);
  expect([isKnown(unit), unit.symbol, unit.dimensions.slice(0, 3).map((each) => each + 0)]).toEqual([
    true,
    symbol,
    dimensions,
  ]);
});

test('every listed unit is known, and an unknown one is kept as typed', () => {
  expect([...COMMON_UNITS, ...Object.keys(OKEI)].filter((text) => !isKnown(parseUnit(text)))).toEqual([]);
  expect(
    ['пуд', 'кг/пуд', '/', '999', 'constructor'].map(parseUnit).map((unit) => !isKnown(unit) && unit.symbol),
  ).toEqual(['пуд', 'кг/пуд', '/', '999', 'constructor']);
});

test.each([
  ['1 234,5', 1234.5],
  ['1\u00a0234', 1234],
  ['−5', -5],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  [',5', 0.5],
  ['1E-3', 0.001],
  ['1.2.3', undefined],
  ['1 2', undefined],
  ['0x10', undefined],
  ['1e999', undefined],
  ['', undefined],
])('%s reads as %s', (text, number) => expect(parseNumber(text)).toBe(number));

test.each([
  ['40...45 HRC', { min: 40, max: 45, unit: 'HRC' }],
  ['от −40 до +50 °C', { min: -40, max: 50, unit: '°C' }],
  ['20 +0,2/−0,1', { value: 20, min: 19.9, max: 20.2 }],
  ['не более 0,8 мкм', { max: 0.8, unit: 'мкм' }],
  ['45…40', undefined],
  ['5 яблок', undefined],
])('%s is a quantity', (text, quantity) => expect(parseQuantity(text)).toEqual(quantity));

test.each([
  ['АБВГ.303121.01', 'АБВГ.303121.001'],
  ['АБВГ.731164.002', 'АБВГ.731146.002'],
  ['АБВГ.731146.0022', 'АБВГ.731146.002'],
  ['Болт М8', 'Болт М8-6gx20.58 ГОСТ 7798-70'],
  ['Шайба', undefined],
])('the nearest to %s is %s', (text, name) => {
  expect(new Speller(['АБВГ.303121.001', 'АБВГ.731146.002', 'Болт М8-6gx20.58 ГОСТ 7798-70']).nearest(text)?.name).toBe(
    name,
  );
});
