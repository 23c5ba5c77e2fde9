import Papa from 'papaparse';
import { decodeStrictly, fromUtf8, utf16Order } from '../bytes/bytes';
import { quote } from '../problems/finding';
import { enforce } from '../problems/limits';
import { damaged } from '../problems/refusal';
import type { Sheet } from './grid';

const DELIMITERS = [';', '\t', ','];

function decode(name: string, bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const whole = decodeStrictly(bytes, 'utf-8');
  if (whole !== undefined) return whole;
  // Text in cp1251 never spells a Russian word in UTF-8 by chance.
  const text = fromUtf8(bytes);
  if (!/[А-я]{4}/.test(text)) return new TextDecoder('windows-1251').decode(bytes);
  const cause = {
    ru: `на листе ${quote(name)} среди текста в UTF-8 есть знаки в другой кодировке`,
    en: `${quote(name)} has characters in another encoding among its UTF-8`,
  };
  throw damaged(cause, text.slice(0, text.indexOf('\ufffd')).split('\n').length);
}

/** The delimiter that gives the first rows the most columns on which they agree. Decimal commas lose a tie. */
function guessDelimiter(text: string): string {
  const score = (delimiter: string) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 1 << 16), { delimiter, preview: 30, skipEmptyLines: true });
    const widths = data.map((row) => row.length).filter((width) => width > 1);
    return Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length + width / 100));
  };
  const sign = DELIMITERS.reduce((best, delimiter) =>
    Math.floor(score(delimiter)) > Math.floor(score(best)) ? delimiter : best,
  );
  // Typed by hand, every delimiter may have a space after it.
  return text.includes(sign) && !new RegExp(`${sign}(?! )`).test(text) ? `${sign} ` : sign;
}

/** Every cell is text: a CSV file cannot tell 1 from `1`. */
export function readCsv(name: string, bytes: Uint8Array): Sheet {
  enforce('csvBytes', bytes.length);
  if (bytes.length === 0)
    throw damaged({ ru: `файл листа ${quote(name)} пуст`, en: `the file of ${quote(name)} is empty` });
  const whole = decode(name, bytes).replaceAll('\r\n', '\n');
  const declared = /^"?sep=(.)"?\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const sheet: Sheet = { name, rows: [], merges: [], untyped: true };
  let cells = 0;
  Papa.parse<string[]>(text, {
    delimiter: declared?.[1] ?? guessDelimiter(text),
    step({ data, errors }) {
      if (errors.some(({ code }) => code === 'MissingQuotes')) {
        const cause = {
          ru: `на листе ${quote(name)} не закрыта кавычка`,
          en: `a quote is left open in ${quote(name)}`,
        };
        throw damaged(cause, sheet.rows.length + 1);
      }
      enforce('cells', (cells += data.length));
      enforce('sheetRows', sheet.rows.push(data) - 1);
    },
  });
  return sheet;
}
