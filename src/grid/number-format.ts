import type { Cell, FormattedCell } from './grid';

type Meaning = 'plain' | 'date' | 'percent' | 'digits' | 'truth';

/** Quoted and escaped text, padding, and bracketed colours, locales and conditions. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;
const meanings = new Map<string, Meaning>();

function meaningOf(format: string): Meaning {
  let meaning = meanings.get(format);
  if (!meaning) {
    const codes = format.replace(DECORATION, '').replace(/general|standard|основной/gi, '');
    // LibreOffice keeps a truth value as a number in a format of its own.
    if (/^(boolean$|"(true|истина)";)/i.test(format)) meaning = 'truth';
    else if (/[dmyhsдгч]/i.test(codes) && !/[#?]|(?<![s.0])0/i.test(codes)) meaning = 'date';
    else if (codes.includes('%')) meaning = 'percent';
    else meaning = codes.includes('0') && !/[e/]/i.test(codes) ? 'digits' : 'plain';
    meanings.set(format, meaning);
  }
  return meaning;
}

const SECONDS_A_DAY = 86_400;

function isoDate(serial: number, date1904: boolean): string | undefined {
  // Excel counts a 29 February 1900 that never was.
  const days = date1904 ? serial + 1462 : serial < 60 ? serial + 1 : serial;
  const date = new Date(Date.UTC(1899, 11, 30) + Math.round(days * SECONDS_A_DAY) * 1000);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().slice(0, 19).replace('T00:00:00', '');
}

/** The cell that a number is under its format. Files and live sheets both come through here. */
export function numberCell(value: number, format: string | undefined, date1904 = false): Cell {
  if (!format) return value;
  const meaning = meaningOf(format);
  if (meaning === 'plain') return value;
  if (meaning === 'truth') return value !== 0;
  if (meaning !== 'date') return { kind: 'formatted', value, format };
  const iso = isoDate(value, date1904);
  return iso ? { kind: 'date', iso } : value;
}

/** Whether a number in this format is read as something else: a date, a truth value or hundredths. */
export const altersNumbers = (format: string | undefined): boolean =>
  format !== undefined && ['date', 'truth', 'percent'].includes(meaningOf(format));

export const isPercent = (cell: Cell): boolean =>
  typeof cell === 'object' && cell.kind === 'formatted' && meaningOf(cell.format) === 'percent';

/** The number that a reader sees: 15 for `15%`. */
export const shownNumber = (cell: FormattedCell): number =>
  isPercent(cell) ? Number((cell.value * 100).toPrecision(15)) : cell.value;

/** The text that a reader sees, with its leading and trailing zeros, but never rounded. */
function shownDigits({ value, format }: FormattedCell): string {
  const [whole = '', fraction = ''] = String(value).split('.');
  if (value < 0 || /e/.test(String(value))) return String(value);
  const tokens: string[] =
    (/^(?:"[^"]*"|\\.|[^;])*/.exec(format)?.[0] ?? '').match(/"[^"]*"|[\\_*].|\[[^\]]*\]|./g) ?? [];
  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const isPlace = (token: string) => /^[0#?]$/.test(token);
  const literal = (token: string) => (/^[_*[,.0#?]/.test(token) ? '' : token.replace(/^\\|^"|"$/g, ''));
  const digits = [...whole];
  const first = tokens.findIndex(isPlace);
  let text = '';
  for (let at = point - 1; at >= 0; at--) {
    const token = tokens[at]!;
    if (!isPlace(token)) text = literal(token) + text;
    else text = (digits.splice(at === first ? 0 : -1).join('') || (token === '0' ? '0' : '')) + text;
  }
  const tail = tokens.slice(point);
  const decimals = fraction.padEnd(tail.filter((token) => token === '0').length, '0');
  return `${digits.join('')}${text}${decimals && `.${decimals}`}${tail.map(literal).join('')}`.trim();
}

/** A cell as text, whatever it holds. */
export function shownText(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'ИСТИНА' : 'ЛОЖЬ';
  if (typeof cell !== 'object') return cell === undefined ? '' : String(cell);
  if (cell.kind === 'formatted') return isPercent(cell) ? `${shownNumber(cell)}%` : shownDigits(cell);
  return cell.kind === 'date' ? cell.iso : cell.code;
}
