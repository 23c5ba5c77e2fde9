import { groupBy } from '../collections/multimap';
import { parseArea } from '../grid/grid';
import type { OpenWorkbook } from '../grid/open';
import type { XlsxEditor } from '../grid/xlsx/editor';
import { fitRowHeight, type NewCell } from '../grid/xlsx/new-sheet';
import { BOLD, WRAPPED } from '../grid/xlsx/styles';
import { editorFor } from '../grid/xlsx/write-edits';
import { SEVERITY_NAMES } from '../problems/finding';
import type { Lang, Problem, Severity } from '../problems/problem';
import { SEVERITY_FILLS } from '../sheets/appearance';
import { REPORT_SHEET } from '../sheets/vocabulary';

const HEADERS = {
  ru: ['Важность', 'Лист', 'Ячейка', 'Замечание', 'Исправление', 'Правило'],
  en: ['Severity', 'Sheet', 'Cell', 'Problem', 'Fix', 'Rule'],
};
const COLUMNS = [18, 18, 10, 70, 30, 30].map((width) => ({ width }));
const LINK_FONT = { underline: true, colour: '0563C1' };

/** The last colour that a cell is given stays, so its worst problem must come last. */
const MILDEST_FIRST: Severity[] = ['notice', 'warning', 'error'];

function colourCells(editor: XlsxEditor, problems: readonly Problem[]): void {
  const ordered = MILDEST_FIRST.flatMap((severity) => problems.filter((problem) => problem.severity === severity));
  for (const [sheet, onSheet] of groupBy(ordered, (problem) => problem.sheet)) {
    if (sheet === undefined || !editor.hasSheet(sheet)) continue;
    const patches = onSheet.flatMap(({ cell, severity }) => {
      const area = parseArea(cell ?? '');
      return area ? [{ row: area.top, column: area.left, style: { fill: SEVERITY_FILLS[severity] } }] : [];
    });
    editor.patch(sheet, patches);
  }
}

function reportRow({ severity, sheet, cell, message, fix, suggestion, rule }: Problem, lang: Lang): NewCell[] {
  const link = sheet !== undefined && cell !== undefined ? { sheet, cell } : undefined;
  return [
    { value: SEVERITY_NAMES[severity][lang], style: { ...WRAPPED, fill: SEVERITY_FILLS[severity] } },
    { value: sheet, style: WRAPPED },
    { value: cell, style: { ...WRAPPED, font: LINK_FONT }, link },
    { value: message, style: WRAPPED },
    { value: (fix ?? suggestion)?.description, style: WRAPPED },
    { value: rule, style: WRAPPED },
  ];
}

/** A copy of the workbook with the faulty cells coloured, and a last sheet that links to each. */
export function markedCopy(workbook: OpenWorkbook, problems: readonly Problem[], lang: Lang = 'ru'): Uint8Array {
  const editor = editorFor(workbook);
  colourCells(editor, problems);
  const header = HEADERS[lang].map((value): NewCell => ({ value, style: BOLD }));
  const rows = [header, ...problems.map((problem) => reportRow(problem, lang))];
  editor.addSheet({ name: REPORT_SHEET, rows, columns: COLUMNS, isTable: true, heightOf: fitRowHeight(COLUMNS) });
  editor.activateLastSheet();
  return editor.toBytes();
}
