import { expect, test } from 'vitest';
import { parseQuantity } from '../../src/sheets/parse-quantity';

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
