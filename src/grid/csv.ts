import Papa from 'papaparse';
import { decodeStrictly, fromUtf8, utf16Order } from '../bytes/bytes';
import { quote } from '../problems/finding';
import { enforceLimit } from '../problems/limits';
import { damagedFile, type Refusal } from '../problems/refusal';
import type { Sheet } from './grid';

/** The first of these wins a tie. The comma comes last, since it may be a decimal mark. */
const DELIMITERS = [';', '\t', ','];
const DELIMITER_SAMPLE_LENGTH = 64 * 1024;
const DELIMITER_SAMPLE_ROWS = 30;

/** Excel takes a first line such as `sep=;` to name the delimiter. */
const DELIMITER_LINE = /^"?sep=(.)"?\n/i;
const RUSSIAN_WORD = /[А-я]{4}/;
const REPLACEMENT_CHARACTER = '\ufffd';

function mixedEncodings(sheetName: string, line: number): Refusal {
  const cause = {
    ru: `на листе ${quote(sheetName)} среди текста в UTF-8 есть знаки в другой кодировке`,
    en: `${quote(sheetName)} has characters in another encoding among its UTF-8`,
  };
  return damagedFile(cause, line);
}

function unclosedQuote(sheetName: string, line: number): Refusal {
  const cause = {
    ru: `на листе ${quote(sheetName)} не закрыта кавычка`,
    en: `a quote is left open in ${quote(sheetName)}`,
  };
  return damagedFile(cause, line);
}

/** Decodes UTF-16, UTF-8 or Windows-1251. */
function decode(sheetName: string, bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const validUtf8 = decodeStrictly(bytes, 'utf-8');
  if (validUtf8 !== undefined) return validUtf8;
  // Windows-1251 bytes never decode to a Russian word as UTF-8, so finding one means that the encodings are mixed.
  const lossyUtf8 = fromUtf8(bytes);
  if (!RUSSIAN_WORD.test(lossyUtf8)) return new TextDecoder('windows-1251').decode(bytes);
  const validStart = lossyUtf8.slice(0, lossyUtf8.indexOf(REPLACEMENT_CHARACTER));
  throw mixedEncodings(sheetName, validStart.split('\n').length);
}

/**
 * The score is the largest number of rows that the delimiter splits into the same number of columns, plus one point
 * for every hundred of those columns.
 */
function scoreDelimiter(sample: string, delimiter: string): number {
  const { data } = Papa.parse<string[]>(sample, { delimiter, preview: DELIMITER_SAMPLE_ROWS, skipEmptyLines: true });
  const widths = data.map((row) => row.length).filter((width) => width > 1);
  let score = 0;
  for (const width of widths) {
    const rowCount = widths.filter((other) => other === width).length;
    score = Math.max(score, rowCount + Math.floor(width / 100));
  }
  return score;
}

function guessDelimiter(text: string): string {
  const sample = text.slice(0, DELIMITER_SAMPLE_LENGTH);
  const delimiter = DELIMITERS.reduce((best, candidate) =>
    scoreDelimiter(sample, candidate) > scoreDelimiter(sample, best) ? candidate : best,
  );
  // In a file that was typed by hand, every delimiter may have a space after it.
  const withoutSpace = new RegExp(`${delimiter}(?! )`);
  const isAlwaysSpaced = text.includes(delimiter) && !withoutSpace.test(text);
  return isAlwaysSpaced ? `${delimiter} ` : delimiter;
}

/** Removes the line that names the delimiter, or guesses the delimiter if there is no such line. */
function findDelimiter(text: string): { delimiter: string; body: string } {
  const match = DELIMITER_LINE.exec(text);
  if (!match) return { delimiter: guessDelimiter(text), body: text };
  return { delimiter: match[1]!, body: text.slice(match[0].length) };
}

/** Every cell is text: a CSV file cannot tell the number 1 from the text `1`. */
export function readCsv(name: string, bytes: Uint8Array): Sheet {
  enforceLimit('csvBytes', bytes.length);
  if (bytes.length === 0) {
    throw damagedFile({ ru: `файл листа ${quote(name)} пуст`, en: `the file of ${quote(name)} is empty` });
  }
  const text = decode(name, bytes).replaceAll('\r\n', '\n');
  const { delimiter, body } = findDelimiter(text);
  const rows: string[][] = [];
  let cellCount = 0;
  Papa.parse<string[]>(body, {
    delimiter,
    step({ data: row, errors }) {
      if (errors.some(({ code }) => code === 'MissingQuotes')) throw unclosedQuote(name, rows.length + 1);
      cellCount += row.length;
      enforceLimit('cells', cellCount);
      // The limit leaves out the current row, which may be just the empty row that a final line break produces.
      enforceLimit('sheetRows', rows.length);
      rows.push(row);
    },
  });
  return { name, rows, merges: [], untyped: true };
}
