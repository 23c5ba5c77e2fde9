import { read, utils, set_cptable as setCodePages, type CellObject, type WorkBook } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel';
import { passwordProtected } from '../bytes/zip';
import { enforce } from '../problems/limits';
import { damaged, Refusal } from '../problems/refusal';
import type { Cell, Grid } from './grid';
import { numberCell } from './number-format';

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

function parse(bytes: Uint8Array): WorkBook {
  // SheetJS prints what it thinks of ordinary files, and has no option against it.
  const { error } = console;
  console.error = () => undefined;
  try {
    return read(bytes, { type: 'array', dense: true, cellNF: true, cellFormula: false, cellHTML: false });
  } catch (failure) {
    if (/password|encrypt/i.test(String(failure))) throw new Refusal(passwordProtected({}));
    throw damaged({ ru: 'он не читается как книга', en: 'it does not read as a workbook' });
  } finally {
    console.error = error;
  }
}

/** Reads .xls, .xlsb and .ods through SheetJS, which is loaded only for them. */
export function readLegacy(bytes: Uint8Array): Grid {
  const workbook = parse(bytes);
  const date1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  let cells = 0;
  return workbook.SheetNames.map((name) => {
    const sheet = workbook.Sheets[name];
    const rows = (sheet?.['!data'] ?? []).map((row: CellObject[] | undefined) => {
      enforce('cells', (cells += row?.length ?? 0));
      return row?.map((cell) => toCell(cell, date1904));
    });
    const merges = (sheet?.['!merges'] ?? []).map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c }));
    return { name, rows, merges };
  });
}
