// Interprets a number by its cell's format (as a date, a percentage and so on), and gives the text that a cell shows.
import { EXACT_DIGITS } from '../bytes/bytes';
import { serialToIso } from './dates';
import { formatDigits } from './format-digits';
import type { Cell, FormattedCell } from './grid';

/** A `digits` format, such as `000` or `0.00`, may show zeros that the number itself does not have. */
type NumberFormatKind = 'plain' | 'date' | 'percent' | 'digits' | 'boolean';

/** LibreOffice keeps a boolean as a number in a format of its own: `BOOLEAN` or `"TRUE";"TRUE";"FALSE"`. */
const BOOLEAN_FORMAT = /^(boolean$|"(true|истина)";)/i;
/** Quoted and escaped text, padding, and bracketed colours, locales and conditions, but not elapsed time: `[h]`. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;
/** The names of the default format, whose letters would pass for date codes. */
const GENERAL = /general|standard|основной/gi;
const DATE_CODE = /[dmyhsдгч]/i;
/** `#`, `?` or `0`, but not the zeros of a second's fraction, as in `ss.00`. */
const DIGIT_PLACEHOLDER = /[#?]|(?<![s.0])0/i;
/** `0.0E+00` or `0 ?/?`. */
const EXPONENT_OR_FRACTION = /[e/]/i;

function classifyFormat(format: string): NumberFormatKind {
  if (BOOLEAN_FORMAT.test(format)) return 'boolean';
  const codes = format.replace(DECORATION, '').replace(GENERAL, '');
  if (DATE_CODE.test(codes) && !DIGIT_PLACEHOLDER.test(codes)) return 'date';
  if (codes.includes('%')) return 'percent';
  if (codes.includes('0') && !EXPONENT_OR_FRACTION.test(codes)) return 'digits';
  return 'plain';
}

const kindsByFormat = new Map<string, NumberFormatKind>();

function kindOf(format: string): NumberFormatKind {
  let kind = kindsByFormat.get(format);
  if (!kind) {
    kind = classifyFormat(format);
    kindsByFormat.set(format, kind);
  }
  return kind;
}

/** Makes the cell for a number in a format. The numbers of files and of live sheets both come through here. */
export function numberCell(value: number, format: string | undefined, date1904 = false): Cell {
  if (!format) return value;
  switch (kindOf(format)) {
    case 'plain':
      return value;
    case 'boolean':
      return value !== 0;
    case 'percent':
    case 'digits':
      return { kind: 'formatted', value, format };
    case 'date': {
      const iso = serialToIso(value, date1904);
      return iso ? { kind: 'date', iso } : value;
    }
  }
}

/** Whether a number in this format is read as something else: a date, a boolean or a percentage. */
export const altersNumbers = (format: string | undefined): boolean =>
  format !== undefined && ['date', 'boolean', 'percent'].includes(kindOf(format));

export const isPercent = (cell: Cell): boolean =>
  typeof cell === 'object' && cell.kind === 'formatted' && kindOf(cell.format) === 'percent';

/** The number that a reader sees: 15 for `15%`. */
export const shownNumber = (cell: FormattedCell): number =>
  isPercent(cell) ? Number((cell.value * 100).toPrecision(EXACT_DIGITS)) : cell.value;

/** A cell as text, whatever it holds. */
export function shownText(cell: Cell): string {
  if (cell === undefined) return '';
  if (typeof cell === 'boolean') return cell ? 'ИСТИНА' : 'ЛОЖЬ';
  if (typeof cell !== 'object') return String(cell);
  if (cell.kind === 'date') return cell.iso;
  if (cell.kind === 'error') return cell.code;
  return isPercent(cell) ? `${shownNumber(cell)}%` : formatDigits(cell.value, cell.format);
}
