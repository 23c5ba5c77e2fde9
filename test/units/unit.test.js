import { expect, test } from 'vitest';
import { COMMON_UNITS, OKEI } from '../../src/units/catalogue';
import { isKnownUnit, parseUnit } from '../../src/units/unit';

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
  expect([isKnownUnit(unit), unit.symbol, unit.dimensions.slice(0, 3).map((each) => each + 0)]).toEqual([
    true,
    symbol,
    dimensions,
  ]);
});

test('every listed unit is known, and an unknown one is kept as typed', () => {
  expect([...COMMON_UNITS, ...Object.keys(OKEI)].filter((text) => !isKnownUnit(parseUnit(text)))).toEqual([]);
  expect(
    ['пуд', 'кг/пуд', '/', '999', 'constructor'].map(parseUnit).map((unit) => !isKnownUnit(unit) && unit.symbol),
  ).toEqual(['пуд', 'кг/пуд', '/', '999', 'constructor']);
});
