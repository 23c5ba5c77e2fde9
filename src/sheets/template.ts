import blank from '../../templates/blank.xlsx?inline';
import example from '../../templates/example.xlsx?inline';
import { readZip } from '../bytes/zip';
import { XlsxEditor } from '../grid/xlsx/editor';
import { XlsxPackage } from '../grid/xlsx/package';
import type { Book } from './book';
import { SHEET_IDS, specOf } from './sheets';
import { cellsOf } from './write-book';

export function templateBytes(filled: boolean): Uint8Array {
  const url = filled ? example : blank;
  return Uint8Array.from(atob(url.slice(url.indexOf(',') + 1)), (sign) => sign.charCodeAt(0));
}

/** The book's rows in the blank template, so that every workbook we write looks like it. */
export function toWorkbook(book: Book): Uint8Array {
  const editor = new XlsxEditor(new XlsxPackage(readZip(templateBytes(false))));
  for (const sheet of SHEET_IDS)
    if (book[sheet].length > 0) editor.fill(specOf(sheet).name, book[sheet].length, cellsOf(book, sheet));
  return editor.toBytes();
}
