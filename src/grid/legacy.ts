import { read, utils, set_cptable as setCodePages, type CellObject, type WorkBook } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel';
import { decodeStrictly, fromLatin1, utf16Order } from '../bytes/bytes';
import { isZip, passwordProtected } from '../bytes/zip';
import { enforce } from '../problems/limits';
import { damaged, Refusal } from '../problems/refusal';
import type { Formula, Formulas } from './formulas/formula';
import { parseArea, type Cell, type Grid } from './grid';
import { numberCell } from './number-format';
import { unread } from './unread';

setCodePages(codePages);

/** SheetJS gives an .ods cell no format where that is its column's, but it does give the text that the cell shows. */
function formatShownAs(text = ''): string | undefined {
  if (/^(true|false|истина|ложь)$/i.test(text)) return 'BOOLEAN';
  if (text.endsWith('%')) return '0%';
  return /^(0\d+([.,]\d+)?|\d+[.,]\d*0)$/.test(text) ? text.replace(/\d/g, '0').replace(',', '.') : undefined;
}

function toCell(cell: CellObject | undefined, date1904: boolean): Cell {
  if (cell?.t === 'e') return { kind: 'error', code: cell.w ?? utils.format_cell(cell) };
  if (cell?.v === undefined || cell.v === '') return undefined;
  if (cell.v instanceof Date) return { kind: 'date', iso: cell.v.toISOString().slice(0, 19).replace('T00:00:00', '') };
  return typeof cell.v === 'number'
    ? numberCell(cell.v, cell.z?.toString() ?? formatShownAs(cell.w), date1904)
    : cell.v;
}

function parse(data: Uint8Array | string, withFormulas = false): WorkBook {
  // SheetJS prints what it thinks of ordinary files, and has no option against it.
  const { error } = console;
  console.error = () => undefined;
  try {
    // In HTML every cell is text, so that `0012` stays so.
    return read(data, {
      type: typeof data === 'string' ? 'string' : 'array',
      raw: true,
      cellStyles: true,
      dense: true,
      cellNF: true,
      cellFormula: withFormulas,
      cellHTML: false,
    });
  } catch (failure) {
    if (/password|encrypt/i.test(String(failure))) throw new Refusal(passwordProtected({}));
    if (typeof data !== 'string' && fromLatin1(data).includes('W\0o\0r\0d\0D\0o\0c')) throw unread('doc');
    throw damaged({ ru: 'он не читается как книга', en: 'it does not read as a workbook' });
  } finally {
    console.error = error;
  }
}

/** Excel 95 has no Unicode, and a Russian file may state a Western code page or none. Its words then have only accented letters. */
function mendCyrillic(grid: Grid): Grid {
  const texts = grid
    .flatMap(({ name, rows }) => [name, ...rows.flatMap((cells) => cells ?? [])])
    .filter((cell) => typeof cell === 'string');
  if (texts.some((text) => /[А-я]/.test(text)) || !texts.some((text) => /[\xc0-\xff]{4}/.test(text))) return grid;
  const letters = new TextDecoder('windows-1251').decode(Uint8Array.from({ length: 96 }, (_, at) => 0xa0 + at));
  const mend = (text: string) => text.replace(/[\xa0-\xff]/g, (sign) => letters.charAt(sign.charCodeAt(0) - 0xa0));
  return grid.map((sheet) => ({
    ...sheet,
    name: mend(sheet.name),
    rows: sheet.rows.map((cells) => cells?.map((cell) => (typeof cell === 'string' ? mend(cell) : cell))),
  }));
}

/** Reads .xls, .xlsb and .ods through SheetJS, which is loaded only for them. */
export const readLegacy = (bytes: Uint8Array): Grid =>
  isZip(bytes) ? toGrid(parse(bytes)) : mendCyrillic(toGrid(parse(bytes)));

/** `grid` is what `readLegacy` gave for the file, and has the sheets' names as they were mended. */
export function readLegacyFormulas(bytes: Uint8Array, grid: Grid): Formulas {
  const { SheetNames, Sheets, Workbook } = parse(bytes, true);
  const cells: Formula[] = [];
  for (const [at, name] of SheetNames.entries()) {
    Sheets[name]?.['!data']?.forEach((row, top) =>
      row?.forEach((cell, left) => {
        if (cell?.f === undefined) return;
        const area = parseArea(cell.F ?? '') ?? { top, left, bottom: top, right: left };
        cells.push({ sheet: grid[at]!.name, ...area, text: cell.f });
      }),
    );
  }
  return { cells, names: (Workbook?.Names ?? []).map(({ Name, Ref }) => ({ name: Name, text: Ref })), tables: [] };
}

/** HTML or XML Spreadsheet 2003, in the encoding that it states or else that its bytes fit. */
export function readMarkup(bytes: Uint8Array): Grid {
  const stated = /(?:charset|encoding)=["']?([\w-]+)/i.exec(fromLatin1(bytes, 0, Math.min(bytes.length, 4096)))?.[1];
  const text =
    [utf16Order(bytes), 'utf-8', stated, 'windows-1251']
      .map((encoding) => encoding && decodeStrictly(bytes, encoding))
      .find(Boolean) ?? '';
  const isHtml = !/urn:schemas-microsoft-com:office:spreadsheet["']/.test(text) || /<html/i.test(text.slice(0, 4096));
  const body = isHtml ? text.slice(text.search(/<table/i)) : text.replace(/^\s*<\?xml[^>]*>/, '<?xml version="1.0"?>');
  return toGrid(parse(body)).map((sheet) => ({ ...sheet, untyped: isHtml }));
}

function toGrid(workbook: WorkBook): Grid {
  const date1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  let cells = 0;
  return workbook.SheetNames.map((name) => {
    const sheet = workbook.Sheets[name];
    const rows = (sheet?.['!data'] ?? []).map((row: CellObject[] | undefined) => {
      enforce('cells', (cells += row?.length ?? 0));
      return row?.map((cell) => toCell(cell, date1904));
    });
    const merges = (sheet?.['!merges'] ?? []).map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c }));
    const levels = (sheet?.['!rows'] ?? []).flatMap((row, index) => (row?.level ? [[index, row.level] as const] : []));
    return { name, rows, merges, ...(levels.length > 0 && { outline: new Map(levels) }) };
  });
}
