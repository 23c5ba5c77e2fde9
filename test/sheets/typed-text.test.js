import { expect, test } from 'vitest';
import { parseNumber, parseQuantity, parseTimestamp } from '../../src/sheets/typed-text';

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
  ['220±10%', { value: 220, min: 198, max: 242 }],
  ['220 В ±10%', { value: 220, min: 198, max: 242, unit: 'В' }],
  ['12+0,2', { value: 12, min: 12, max: 12.2 }],
  ['12-0,2 мм', { value: 12, min: 11.8, max: 12, unit: 'мм' }],
  ['40-45 HRC', { min: 40, max: 45, unit: 'HRC' }],
  ['Ra 1,6', { value: 1.6, unit: 'мкм', representation: 'Ra' }],
  ['7798-70', undefined],
])('%s is read as %j', (text, quantity) => expect(parseQuantity(text)).toEqual(quantity));

test.each(['21.12.26', '21 декабря 2026 г.', '«21» дек. 2026 года', '21.12.2026 г.'])('%s is a date', (text) =>
  expect(parseTimestamp(text)).toBe('2026-12-21T00:00:00'),
);
