import { readZip } from '../bytes/zip';
import { XlsxEditor } from '../grid/xlsx/editor';
import { XlsxPackage } from '../grid/xlsx/package';
import { problemKind, type Finding } from '../problems/finding';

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
