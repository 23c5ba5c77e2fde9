import { expect, test } from 'vitest';
import { numberCell, shownText } from '../../src/grid/number-format';

test.each([
  [7, '000', '007'],
  [1234, '00', '1234'],
  [1.234, '0.0', '1.234'],
  [303121001, '"АБВГ."000000\\.000', 'АБВГ.303121.001'],
  [1500, '#,##0', '1500'],
])('%s under %s shows as %s', (value, format, text) => expect(shownText(numberCell(value, format))).toBe(text));
