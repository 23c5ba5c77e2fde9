import { expect, test } from 'vitest';
import { parseQuantity } from '../../src/sheets/parse-quantity';
import { convertValue, isSameValue, NO_VALUE, valueText } from '../../src/sheets/values';

const valueOf = (text) => ({ ...NO_VALUE, ...parseQuantity(text) });

test('a value is converted and compared with its limits', () => {
  expect(valueText(convertValue(valueOf('20±0,1 мм'), 'см'), 'ru')).toBe('2 (1,99…2,01) см');
  expect(isSameValue(valueOf('20±0,1 мм'), valueOf('2±0,01 см'))).toBe(true);
  expect(isSameValue(valueOf('20±0,1 мм'), valueOf('20 мм'))).toBe(false);
  expect(isSameValue(valueOf('20 мм'), valueOf('20'))).toBe(false);
});
