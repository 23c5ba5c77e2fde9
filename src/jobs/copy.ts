// Writes a copy of a user's workbook, and says what the copy could not keep.
import { readZip } from '../bytes/zip';
import { cellKey } from '../grid/edits';
import type { OpenWorkbook } from '../grid/open';
import { XlsxEditor } from '../grid/xlsx/editor';
import { XlsxPackage } from '../grid/xlsx/package';
import { writeEdits, type WrittenCopy } from '../grid/xlsx/write-edits';
import { formatList, problemKind, type Finding } from '../problems/finding';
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

/** Makes a workbook match the extension that it is saved with: an .xlsm may have macros, and an .xlsx may not. */
export function withMacros(workbook: Uint8Array, isAllowed: boolean): { output: Uint8Array; findings: Finding[] } {
  const editor = new XlsxEditor(new XlsxPackage(readZip(workbook)));
  if (editor.hasMacros === isAllowed) return { output: workbook, findings: [] };
  editor.allowMacros(isAllowed);
  return { output: editor.toBytes(), findings: isAllowed ? [] : [macrosDropped({})] };
}

export const FORMULA_KEPT = 'fix-skipped';

export const formulaKept = problemKind({
  id: FORMULA_KEPT,
  severity: 'warning',
  about: 'Значение не записано, потому что заменило бы формулу.',
  message: {
    ru: () => 'Не записано: пришлось бы заменить формулу. Исправьте её вручную.',
    en: () => 'Not written: it would replace a formula. Correct that by hand.',
  },
});

const valuesOnly = problemKind<string[]>({
  id: 'formats-not-kept',
  severity: 'warning',
  about: 'Книга была не в формате .xlsx, и в копию перенесены только значения.',
  message: {
    ru(outdated) {
      const replaced =
        outdated.length > 0 ? ` Результаты формул в ${formatList(outdated)} устарели и заменены на #Н/Д.` : '';
      return `В копию перенесены только значения.${replaced} Чтобы сохранить оформление и формулы, сначала сохраните книгу как .xlsx.`;
    },
    en(outdated) {
      const replaced =
        outdated.length > 0
          ? ` The results of the formulas in ${formatList(outdated)} were outdated, and became #N/A.`
          : '';
      return `The copy has only the values.${replaced} To keep formats and formulas, save the workbook as .xlsx first.`;
    },
  },
});

const resultsDropped = problemKind<{ cells: string[] }>({
  id: 'formula-outdated',
  severity: 'warning',
  about: 'Изменены ячейки, от которых зависят формулы; прежние результаты этих формул стёрты.',
  message: {
    ru: ({ cells }) =>
      `Формулы в ${formatList(cells)} зависят от изменённых ячеек, и их прежние результаты стёрты. Откройте книгу в табличном редакторе и сохраните: он вычислит их заново.`,
    en: ({ cells }) =>
      `The formulas in ${formatList(cells)} read cells that were changed, so their old results were dropped. Open the workbook in a spreadsheet and save it, and they will be calculated again.`,
  },
});

/** One warning for all the formulas whose results were dropped, or none. */
export function outdatedFormulas(cells: WrittenCopy['outdated']): Finding[] {
  return cells[0] ? [resultsDropped(cells[0], { cells: cells.map(cellKey) })] : [];
}

export interface EditedCopy {
  output: Uint8Array;
  findings: Finding[];
  /** The cells that hold formulas, and so were not written. */
  refused: WrittenCopy['refused'];
}

/** A copy of a workbook with these edits made, except to cells that hold formulas. */
export async function editedCopy(workbook: OpenWorkbook, edits: readonly CellEdit[]): Promise<EditedCopy> {
  const { bytes: output, refused, outdated } = await writeEdits(workbook, edits);
  if (!workbook.xlsx) return { output, refused, findings: [valuesOnly({}, outdated.map(cellKey))] };
  const kept = edits
    .filter((edit) => refused.has(cellKey(edit)))
    .map(({ sheet, cell }) => formulaKept({ sheet, cell }));
  return { output, refused, findings: [...kept, ...outdatedFormulas(outdated)] };
}
