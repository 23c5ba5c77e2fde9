import { groupBy } from '../../collections/multimap';
import type { CellEdit } from '../../problems/problem';
import { bySheet, cellKey } from '../edits';
import { outdatedBy } from '../formulas/outdated';
import { address, type Cell } from '../grid';
import { shownText } from '../number-format';
import type { OpenWorkbook } from '../open';
import { XlsxEditor } from './editor';

/** Only .xlsx and .xlsm can be edited in place, so the values of other formats are copied into a new workbook. */
export function editorFor({ grid, xlsx }: OpenWorkbook): XlsxEditor {
  if (xlsx) return new XlsxEditor(xlsx);
  const editor = XlsxEditor.empty();
  for (const { name, rows } of grid) {
    const copy = (cell: Cell) =>
      typeof cell !== 'object'
        ? cell
        : cell.kind === 'formatted' && String(cell.value) === shownText(cell)
          ? cell.value
          : shownText(cell);
    editor.addSheet({ name, rows: Array.from(rows, (row) => Array.from(row ?? [], copy)) });
  }
  return editor;
}

/** Returns the cells that hold formulas, and so were left alone. */
function writeValues(editor: XlsxEditor, edits: readonly CellEdit[]): Set<string> {
  const refused = [...bySheet(edits)].flatMap(([sheet, own]) => {
    if (!editor.has(sheet)) editor.addSheet({ name: sheet, rows: [] });
    // Retyping such a text would otherwise turn it into a number.
    const patches = own.map((edit) => ({
      ...edit,
      look: typeof edit.value === 'string' && /^[\d.,]+$/.test(edit.value) ? ({ format: 'text' } as const) : undefined,
    }));
    return editor.patch(sheet, patches).map(({ row, column }) => cellKey({ sheet, cell: address(row, column) }));
  });
  return new Set(refused);
}

export interface WrittenCopy {
  bytes: Uint8Array;
  /** The cells that hold formulas, and so were left alone, as `cellKey` names them. */
  refused: Set<string>;
  /** The cells whose formulas read an edited cell, and so have lost their results. */
  outdated: Pick<CellEdit, 'sheet' | 'cell'>[];
}

/** A copy of a workbook with these cells written. An .xlsx that is given is changed, and cannot be used again. */
export async function writeEdits(workbook: OpenWorkbook, edits: readonly CellEdit[]): Promise<WrittenCopy> {
  const editor = editorFor(workbook);
  const refused = writeValues(editor, edits);
  const outdated = await outdatedBy(
    workbook,
    edits.filter((edit) => !refused.has(cellKey(edit))),
  );
  for (const [sheet, cells] of groupBy(outdated, ({ sheet }) => sheet))
    editor.patch(
      sheet,
      cells.map(({ row, column }) => ({ row, column, dropsResult: true })),
    );
  return {
    bytes: editor.toBytes(),
    refused,
    outdated: outdated.map(({ sheet, row, column }) => ({ sheet, cell: address(row, column) })),
  };
}
