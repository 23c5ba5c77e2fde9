// Numbers, quantities and dates as people type them.
export { parseNumber } from './parse-number';
export { parseQuantity, splitUnit, type TypedQuantity } from './parse-quantity';
export { parseTimestamp } from './parse-timestamp';
