// Numbers, quantities and dates as people type them.
import { isKnown, parseUnit } from '../units/unit';

const DIGITS = String.raw`(?:\d{1,3}(?:[ \u00a0\u202f\u2009']\d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+`;
const NUMBER = String.raw`[+\-−–]?\s?(?:${DIGITS})(?:[eE][+\-−]?\d+)?`;
const WHOLE_NUMBER = new RegExp(`^${NUMBER}$`);
/** `1,234.5` and `1.234,5`: with both signs, the last is the decimal one. */
const GROUPED = /^[+-]?\d{1,3}([.,])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+$/;

/** A lone comma is decimal, as it is in Russian. */
export function parseNumber(typed: string): number | undefined {
  if (typed.length > 100) return undefined;
  let text = typed.trim();
  const group = GROUPED.exec(text)?.[1];
  if (group) text = text.replaceAll(group, '');
  if (!WHOLE_NUMBER.test(text)) return undefined;
  const number = Number(text.replace(/[\s']/g, '').replace(/[−–]/g, '-').replace(',', '.'));
  return Number.isFinite(number) ? number : undefined;
}

/** What a text says of a quantity. */
export interface TypedQuantity {
  value?: number;
  min?: number;
  max?: number;
  unit?: string;
  /** The parameter that it is a value of: `Ra`. */
  representation?: string;
}

/** Sums of decimals, without binary noise: 20.1 and not 20.100000000000001. */
const tidy = (number: number) => Number(number.toPrecision(14));

const FORMS: [pattern: string, read: (a: number, b: number, c: number) => TypedQuantity][] = [
  [String.raw`(N)\s*(?:±|\+\/?-)\s*(N)`, (value, by) => ({ value, min: tidy(value - by), max: tidy(value + by) })],
  [
    String.raw`(N)\s*(?=\+)(N)\s*\/\s*(?=[-−–])(N)`,
    (value, up, down) => ({ value, min: tidy(value + down), max: tidy(value + up) }),
  ],
  [String.raw`(N)\s*(?=\+)(N)`, (value, up) => ({ value, min: value, max: tidy(value + up) })],
  // `12-0,2` is a size with its lower deviation, `40-45` a range, and `7798-70` neither.
  [
    String.raw`(N)\s*[-−–]\s*(N)`,
    (a, b) => (a <= b ? { min: a, max: b } : b < 1 && b > 0 && b < a / 4 ? { value: a, min: tidy(a - b), max: a } : {}),
  ],
  [String.raw`(?:от\s*)?(N)\s*(?:…|\.{2,3}|÷|до|[-–—])\s*(N)`, (min, max) => (min <= max ? { min, max } : {})],
  [String.raw`(?:≥|>=|не менее)\s*(N)`, (min) => ({ min })],
  [String.raw`(?:≤|<=|не более)\s*(N)`, (max) => ({ max })],
  ['(N)', (value) => ({ value })],
];
// A number here does not end in its point, which would eat the first of `40...45`.
const QUANTITY_NUMBER = NUMBER.replace(String.raw`[.,]\d*`, String.raw`[.,]\d+`);
const PATTERNS = FORMS.map(
  ([pattern, read]) =>
    [new RegExp(`^${pattern.replaceAll('N', QUANTITY_NUMBER)}\\s*(?<unit>[^\\d\\s].*)?$`, 'i'), read] as const,
);

const IN_PERCENT = new RegExp(
  String.raw`^(?<nominal>[^±]+?)\s*(?:±|\+\/?-)\s*(?<share>${QUANTITY_NUMBER})\s*%\s*(?<unit>\D*)$`,
);

/** `220±10%` and `220 В ±10%`: the tolerance is a share of the value, and the per cent is not its unit. */
function parseShare({ nominal = '', share = '', unit = '' }: Record<string, string>): TypedQuantity | undefined {
  const { value, ...rest } = parseQuantity(`${nominal} ${unit}`) ?? {};
  if (value === undefined || rest.min !== undefined || rest.unit === '%') return undefined;
  const by = Math.abs((value * parseNumber(share)!) / 100);
  return { value, min: tidy(value - by), max: tidy(value + by), ...rest };
}

/** `Ra 1,6`, which ГОСТ 2.309 gives in micrometres. */
function parseRoughness(representation: string, text: string): TypedQuantity | undefined {
  const quantity = parseQuantity(text);
  return quantity && (quantity.unit ?? 'мкм') === 'мкм' ? { ...quantity, unit: 'мкм', representation } : undefined;
}

/** `12,5 кг`, `40…45`, `20±0,1 мм`, `12+0,2`, `не менее 5`. A unit must be a known one. */
export function parseQuantity(typed: string): TypedQuantity | undefined {
  if (typed.length > 60 || !/^\s*(?:[-+−–≥≤<>\dR]|от|не )/i.test(typed)) return undefined;
  const [, parameter, rest = ''] = /^\s*(Ra|Rz|Rmax)\s*(\d.*)$/.exec(typed) ?? [];
  if (parameter) return parseRoughness(parameter, rest);
  const share = IN_PERCENT.exec(typed.trim())?.groups;
  if (share) return parseShare(share);
  for (const [pattern, read] of PATTERNS) {
    const match = pattern.exec(typed.trim());
    const unit = match?.groups?.unit;
    if (!match || (unit !== undefined && !isKnown(parseUnit(unit)))) continue;
    const [a = NaN, b = NaN, c = NaN] = match.slice(1, -1).map((number) => parseNumber(number) ?? NaN);
    const quantity = read(a, b, c);
    const numbers = Object.values(quantity);
    if (numbers.length > 0 && numbers.every(Number.isFinite))
      return unit === undefined ? quantity : { ...quantity, unit };
  }
  return undefined;
}

const MONTHS = ['янв', 'фев', 'мар', 'апр', 'ма', 'июн', 'июл', 'авг', 'сен', 'окт', 'ноя', 'дек'];

/** A year of two digits is read as Excel reads it: 30 is 1930. */
const fullYear = (year: string) => (year.length === 4 ? year : `${Number(year) < 30 ? 20 : 19}${year}`);

/** `21.12.2026`, `21.12.26`, `21 декабря 2026 г.`, `2026-12-21`, any with a time, as an ISO 8601 time stamp. */
export function parseTimestamp(typed: string): string | undefined {
  const text = typed
    .trim()
    .replace(
      /^«?(\d\d?)»?\s+([а-я]+)\.?\s+/i,
      (_, day: string, name: string) =>
        `${day}.${MONTHS.findIndex((stem) => name.toLowerCase().startsWith(stem)) + 1}.`,
    )
    .replace(
      /^(\d\d?)\.(\d\d?)\.(\d{4}|\d\d)(?!\d)(?:\s*(?:года|г\.?))?/,
      (_, day: string, month: string, year: string) =>
        `${fullYear(year)}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`,
    );
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/.exec(
    text,
  );
  if (!match) return undefined;
  const [, date = '', hours = '0', minutes = '00', seconds = '00', zone = ''] = match;
  const local = `${date}T${hours.padStart(2, '0')}:${minutes}:${seconds}`;
  const parsed = new Date(`${local}Z`);
  return !Number.isNaN(parsed.getTime()) && parsed.toISOString().startsWith(date) ? local + zone : undefined;
}

/** `Масса, кг` and `Масса (кг)`. */
export function splitUnit(header: string): { name: string; unit: string } {
  const [, name, unit = ''] = /^(.+)[,(]\s*([^,()]+?)\)?$/.exec(header) ?? [];
  return name !== undefined && !/^\d+$/.test(unit) && isKnown(parseUnit(unit))
    ? { name: name.trim(), unit }
    : { name: header, unit: '' };
}
