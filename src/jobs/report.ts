import { groupBy } from '../collections/multimap';

import { parseArea } from '../grid/grid';
import type { OpenWorkbook } from '../grid/open';
import { fitted, type NewCell } from '../grid/xlsx/new-sheet';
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
const MILDEST_FIRST: Severity[] = ['notice', 'warning', 'error'];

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
  const look = WRAPPED;
  const rows = problems.map(({ severity, sheet, cell, message, fix, suggestion, rule }): NewCell[] => [
    { value: SEVERITY_NAMES[severity][lang], look: { ...look, fill: SEVERITY_FILLS[severity] } },
    { value: sheet, look },
    {
      value: cell,
      look: { ...look, font: { underline: true, colour: '0563C1' } },
      link: sheet !== undefined && cell !== undefined ? { sheet, cell } : undefined,
    },
    { value: message, look },
    { value: (fix ?? suggestion)?.description, look },
    { value: rule, look },
  ]);
  const header = HEADERS[lang].map((value): NewCell => ({ value, look: BOLD }));
  const columns = [18, 18, 10, 70, 30, 30].map((width) => ({ width }));
  editor.addSheet({ name: REPORT_SHEET, rows: [header, ...rows], columns, isTable: true, heightOf: fitted(columns) });
  editor.activateLastSheet();
  return editor.toBytes();
}
