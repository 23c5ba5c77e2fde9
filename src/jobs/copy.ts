import { readZip } from '../bytes/zip';
import { cellKey } from '../grid/edits';
import type { OpenWorkbook } from '../grid/open';
import { XlsxEditor } from '../grid/xlsx/editor';
import { XlsxPackage } from '../grid/xlsx/package';
import { editorFor, writeEdits } from '../grid/xlsx/write-edits';
import { problemKind, type Finding } from '../problems/finding';
import type { CellEdit } from '../problems/problem';

const macrosDropped = problemKind({
  id: 'macros-dropped',
  severity: 'warning',
  about: 'Копия книги с макросами записана как .xlsx и поэтому без них.',
  message: {
    ru: () =>
      'В файле .xlsx не бывает макросов, и в копию они не вошли. Чтобы сохранить их, дайте копии расширение .xlsm.',
    en: () => 'An .xlsx file cannot have macros, so the copy has none. To keep them, name it .xlsm.',
  },
});

/** One of our copies of a workbook, as an .xlsm or as an .xlsx. */
export function withMacros(workbook: Uint8Array, isAllowed: boolean): { output: Uint8Array; findings: Finding[] } {
  const editor = new XlsxEditor(new XlsxPackage(readZip(workbook)));
  if (editor.hasMacros === isAllowed) return { output: workbook, findings: [] };
  editor.allowMacros(isAllowed);
  return { output: editor.toBytes(), findings: isAllowed ? [] : [macrosDropped({})] };
}

export const formulaKept = problemKind({
  id: 'fix-skipped',
  severity: 'warning',
  about: 'Значение не записано, потому что заменило бы формулу.',
  message: {
    ru: () => 'Не записано: пришлось бы заменить формулу. Исправьте её вручную.',
    en: () => 'Not written: it would replace a formula. Correct that by hand.',
  },
});

const valuesOnly = problemKind({
  id: 'formats-not-kept',
  severity: 'warning',
  about: 'Книга была не в формате .xlsx, и в копию перенесены только значения.',
  message: {
    ru: () =>
      'В копию перенесены только значения. Чтобы сохранить оформление и формулы, сначала сохраните книгу как .xlsx.',
    en: () => 'The copy has only the values. To keep formats and formulas, save the workbook as .xlsx first.',
  },
});

/** A copy of a workbook with these cells written, but for those that hold formulas. */
export function editedCopy(
  workbook: OpenWorkbook,
  edits: readonly CellEdit[],
): { output: Uint8Array; findings: Finding[] } {
  const editor = editorFor(workbook);
  const formulas = writeEdits(editor, edits);
  const kept = edits
    .filter((edit) => formulas.has(cellKey(edit)))
    .map(({ sheet, cell }) => formulaKept({ sheet, cell }));
  return { output: editor.toBytes(), findings: workbook.xlsx ? kept : [valuesOnly({})] };
}
