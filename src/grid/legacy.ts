// The formats that SheetJS reads: .xls, .xlsb, .ods, HTML and XML Spreadsheet 2003. This file is loaded on demand.
import {
  read,
  utils,
  set_cptable as setCodePages,
  type CellObject,
  type Range,
  type WorkBook,
  type WorkSheet,
} from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel';
import { decodeStrictly, fromLatin1, utf16Order } from '../bytes/bytes';
import { isZip, passwordProtected } from '../bytes/zip';
import { enforceLimit } from '../problems/limits';
import { damagedFile, Refusal } from '../problems/refusal';
import { shortenIso } from './dates';
import type { Formula, Formulas } from './formulas/formula';
import { cellArea, parseArea, type Area, type Cell, type Grid, type Sheet } from './grid';
import { numberCell } from './number-format';
import { repairCyrillic } from './repair-cyrillic';
import { unsupportedFormat } from './unsupported';

setCodePages(codePages);

/** A .doc file is a compound file, as an .xls is. It has a stream named `WordDocument`, spelt in UTF-16. */
const WORD_STREAM_NAME = 'W\0o\0r\0d\0D\0o\0c';

const BOOLEAN_TEXT = /^(true|false|истина|ложь)$/i;
/** A number with leading or trailing zeros: `007` or `1,50`. */
const ZERO_PADDED_NUMBER = /^(0\d+([.,]\d+)?|\d+[.,]\d*0)$/;

/** An HTML or XML file states its type and its encoding within this many characters. */
const MARKUP_HEAD_LENGTH = 4096;
const STATED_ENCODING = /(?:charset|encoding)=["']?([\w-]+)/i;
const SPREADSHEET_NAMESPACE = /urn:schemas-microsoft-com:office:spreadsheet["']/;
const XML_DECLARATION = /^\s*<\?xml[^>]*>/;

function explainFailure(failure: unknown, data: Uint8Array | string): Refusal {
  if (/password|encrypt/i.test(String(failure))) return new Refusal(passwordProtected({}));
  if (typeof data !== 'string' && fromLatin1(data).includes(WORD_STREAM_NAME)) return unsupportedFormat('doc');
  return damagedFile({ ru: 'он не читается как книга', en: 'it does not read as a workbook' });
}

function parse(data: Uint8Array | string, { withFormulas = false } = {}): WorkBook {
  // SheetJS prints warnings about ordinary files, and has no option to turn them off.
  const printError = console.error;
  console.error = () => undefined;
  try {
    return read(data, {
      type: typeof data === 'string' ? 'string' : 'array',
      // This leaves every cell of HTML as text, so that `0012` keeps its zeros.
      raw: true,
      cellStyles: true,
      dense: true,
      cellNF: true,
      cellFormula: withFormulas,
      cellHTML: false,
    });
  } catch (failure) {
    throw explainFailure(failure, data);
  } finally {
    console.error = printError;
  }
}

/** SheetJS omits the format of an .ods cell that inherits it from its column, so it is guessed from the shown text. */
function guessFormat(shownText = ''): string | undefined {
  if (BOOLEAN_TEXT.test(shownText)) return 'BOOLEAN';
  if (shownText.endsWith('%')) return '0%';
  if (ZERO_PADDED_NUMBER.test(shownText)) return shownText.replace(/\d/g, '0').replace(',', '.');
  return undefined;
}

function toCell(cell: CellObject | undefined, date1904: boolean): Cell {
  if (!cell) return undefined;
  const { t: type, v: value, w: shownText, z: format } = cell;
  if (type === 'e') return { kind: 'error', code: shownText ?? utils.format_cell(cell) };
  if (value === undefined || value === '') return undefined;
  if (value instanceof Date) return { kind: 'date', iso: shortenIso(value.toISOString()) };
  if (typeof value === 'number') return numberCell(value, format?.toString() ?? guessFormat(shownText), date1904);
  return value;
}

const toArea = ({ s: start, e: end }: Range): Area => ({ top: start.r, left: start.c, bottom: end.r, right: end.c });

function readOutline(worksheet: WorkSheet | undefined): Map<number, number> {
  const outline = new Map<number, number>();
  worksheet?.['!rows']?.forEach((properties, row) => {
    if (properties?.level) outline.set(row, properties.level);
  });
  return outline;
}

function toGrid(workbook: WorkBook): Grid {
  const date1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  let cellCount = 0;
  function toRow(cells: CellObject[] | undefined): Cell[] | undefined {
    if (!cells) return undefined;
    cellCount += cells.length;
    enforceLimit('cells', cellCount);
    return cells.map((cell) => toCell(cell, date1904));
  }
  return workbook.SheetNames.map((name) => {
    const worksheet = workbook.Sheets[name];
    const rows = worksheet?.['!data']?.map(toRow) ?? [];
    const merges = worksheet?.['!merges']?.map(toArea) ?? [];
    const sheet: Sheet = { name, rows, merges };
    const outline = readOutline(worksheet);
    if (outline.size > 0) sheet.outline = outline;
    return sheet;
  });
}

/** Reads .xls, .xlsb and .ods. */
export function readLegacy(bytes: Uint8Array): Grid {
  const grid = toGrid(parse(bytes));
  // The formats that are ZIP archives always have Unicode.
  return isZip(bytes) ? grid : repairCyrillic(grid);
}

/** `grid` is what `readLegacy` returned for the file. Sheet names come from it, since it may have repaired them. */
export function readLegacyFormulas(bytes: Uint8Array, grid: Grid): Formulas {
  const workbook = parse(bytes, { withFormulas: true });
  const formulas: Formula[] = [];
  for (const [sheetIndex, name] of workbook.SheetNames.entries()) {
    const rows = workbook.Sheets[name]?.['!data'] ?? [];
    rows.forEach((cells, row) => {
      cells?.forEach((cell, column) => {
        if (cell?.f === undefined) return;
        // `f` is the formula's text, and `F` is the area that an array formula fills.
        const area = parseArea(cell.F ?? '') ?? cellArea(row, column);
        formulas.push({ sheet: grid[sheetIndex]!.name, ...area, text: cell.f });
      });
    });
  }
  const names = workbook.Workbook?.Names ?? [];
  return { cells: formulas, names: names.map(({ Name, Ref }) => ({ name: Name, text: Ref })), tables: [] };
}

/** Takes the first encoding in which the bytes are valid. The one that the markup states is tried after Unicode. */
function decodeMarkup(bytes: Uint8Array): string {
  const head = fromLatin1(bytes.subarray(0, MARKUP_HEAD_LENGTH));
  const statedEncoding = STATED_ENCODING.exec(head)?.[1];
  for (const encoding of [utf16Order(bytes), 'utf-8', statedEncoding, 'windows-1251']) {
    if (!encoding) continue;
    const text = decodeStrictly(bytes, encoding);
    if (text) return text;
  }
  return '';
}

/** Reads HTML or XML Spreadsheet 2003. */
export function readMarkup(bytes: Uint8Array): Grid {
  const text = decodeMarkup(bytes);
  const isHtml = !SPREADSHEET_NAMESPACE.test(text) || /<html/i.test(text.slice(0, MARKUP_HEAD_LENGTH));
  // SheetJS detects the format from how the text starts. The text is already decoded, so it must state no encoding.
  const body = isHtml ? text.slice(text.search(/<table/i)) : text.replace(XML_DECLARATION, '<?xml version="1.0"?>');
  return toGrid(parse(body)).map((sheet) => ({ ...sheet, untyped: isHtml }));
}
