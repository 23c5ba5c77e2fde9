import { parseArea } from '../grid/grid';
import { shownText } from '../grid/number-format';
import type { OpenWorkbook } from '../grid/open';
import { XlsxEditor, type NewCell } from '../grid/xlsx/editor';
import { groupBy } from '../model/multimap';
import { SEVERITY_NAMES } from '../problems/finding';
import type { Lang, Problem, Severity } from '../problems/problem';
import { SEVERITY_FILLS } from '../sheets/appearance';
import { REPORT_SHEET } from '../sheets/vocabulary';

const HEADERS = {
  ru: ['Важность', 'Лист', 'Ячейка', 'Замечание', 'Исправление', 'Правило'],
  en: ['Severity', 'Sheet', 'Cell', 'Problem', 'Fix', 'Rule'],
};
const MILDEST_FIRST: Severity[] = ['notice', 'warning', 'error'];

/** Other formats cannot be edited in place, so their values are copied into a new workbook. */
function editorFor({ grid, xlsx }: OpenWorkbook): XlsxEditor {
  if (xlsx) return new XlsxEditor(xlsx);
  const editor = XlsxEditor.empty();
  for (const { name, rows } of grid) {
    const cells = Array.from(rows, (row) =>
      Array.from(row ?? [], (cell) => ({ value: typeof cell === 'object' ? shownText(cell) : cell })),
    );
    editor.addSheet({ name, rows: cells });
  }
  return editor;
}

/** A copy of the workbook with the cells at fault coloured, and a last sheet that links to each. */
export function markedCopy(workbook: OpenWorkbook, problems: readonly Problem[], lang: Lang = 'ru'): Uint8Array {
  const editor = editorFor(workbook);
  // The last mark of a cell wins.
  const marks = MILDEST_FIRST.flatMap((severity) => problems.filter((problem) => problem.severity === severity));
  for (const [sheet, list] of groupBy(marks, (problem) => problem.sheet)) {
    const patches = list.flatMap(({ cell, severity }) => {
      const area = parseArea(cell ?? '');
      return area ? { row: area.top, column: area.left, look: { fill: SEVERITY_FILLS[severity] } } : [];
    });
    if (sheet !== undefined && editor.has(sheet)) editor.patch(sheet, patches);
  }
  const look = { wrap: true };
  const rows = problems.map(({ severity, sheet, cell, message, fix, rule }): NewCell[] => [
    { value: SEVERITY_NAMES[severity][lang], look: { ...look, fill: SEVERITY_FILLS[severity] } },
    { value: sheet, look },
    {
      value: cell,
      look: { ...look, font: 'link' },
      link: sheet !== undefined && cell !== undefined ? { sheet, cell } : undefined,
    },
    { value: message, look },
    { value: fix?.description, look },
    { value: rule, look },
  ]);
  const header = HEADERS[lang].map((value): NewCell => ({ value, look: { font: 'bold' } }));
  editor.addSheet({ name: REPORT_SHEET, rows: [header, ...rows], widths: [18, 18, 10, 70, 30, 30] });
  editor.activateLastSheet();
  return editor.toBytes();
}
