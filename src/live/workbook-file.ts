import { cellKey } from '../grid/edits';
import { parseArea } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { check } from '../jobs/check';
import { editedCopy, FORMULA_KEPT } from '../jobs/copy';
import { openGrid } from '../jobs/open';
import type { Result } from '../jobs/result';
import type { Finding } from '../problems/finding';
import type { CellEdit, Place } from '../problems/problem';
import { sheetIdOf } from '../sheets/read-book';
import type { Runner } from './runner';
import type { LiveSheets } from './sheets';

export type RowView = { header: string; text: string; isAtFault: boolean }[];

/** Applies the groups of edits to a copy of the file. A group that would replace a formula is skipped entirely. */
async function applyEditGroups(
  file: Uint8Array,
  groups: CellEdit[][],
): Promise<{ output: Uint8Array; findings: Finding[] }> {
  const trial = await editedCopy(await openGrid(file), groups.flat());
  if (trial.refused.size === 0) return trial;
  const isRefused = (edit: CellEdit) => trial.refused.has(cellKey(edit));
  const allowedGroups = groups.filter((edits) => !edits.some(isRefused));
  const copy = await editedCopy(await openGrid(file), allowedGroups.flat());
  const refusals = trial.findings.filter(({ rule }) => rule === FORMULA_KEPT);
  return { output: copy.output, findings: [...refusals, ...copy.findings] };
}

/** The page's workbook, held as the bytes of a file. The pane does not use this class: Excel holds its workbook. */
export class WorkbookFile {
  private current?: Uint8Array;
  /** The file as it was before the last write. */
  private previous?: Uint8Array;

  constructor(
    private readonly sheets: LiveSheets,
    private readonly runner: Runner,
  ) {}

  private async load(current: Uint8Array, previous?: Uint8Array): Promise<void> {
    const { grid } = await openGrid(current);
    this.sheets.replace(grid);
    this.current = current;
    this.previous = previous;
  }

  open(bytes: Uint8Array): Promise<void> {
    return this.load(bytes);
  }

  write(groups: CellEdit[][]): Promise<Result> {
    return this.runner.run(async () => {
      const { output, findings } = await applyEditGroups(this.saved(), groups);
      await this.load(output, this.current);
      return { findings };
    });
  }

  undo(): Promise<void> {
    return this.load(this.previous ?? this.saved());
  }

  saved(): Uint8Array {
    return this.current!;
  }

  /** A copy in which the cells with problems are marked. */
  markedCopy(): Promise<Result> {
    return check(this.saved(), { ...this.runner.options, report: true });
  }

  /** The filled cells of a row, and the one at fault even if it is empty. */
  row({ sheet = '', cell = '' }: Place): RowView {
    const { grid, model } = this.sheets.checked;
    const area = parseArea(cell);
    const rows = grid.find(({ name }) => name === sheet)?.rows;
    const sheetId = sheetIdOf(sheet);
    if (!area || !rows || !sheetId) return [];
    const headerRow = model.layout.sheets.get(sheetId)?.headerRow ?? 0;
    // A row is a sparse array, whose holes `map` would skip.
    const cells = Array.from(rows[headerRow] ?? [], (header, column) => ({
      header: shownText(header),
      text: shownText(rows[area.top]?.[column]),
      isAtFault: column === area.left,
    }));
    return cells.filter(({ header, text, isAtFault }) => isAtFault || (text !== '' && header !== '#'));
  }
}
