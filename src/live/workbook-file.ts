import { parseArea } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { check } from '../jobs/check';
import { openGrid } from '../jobs/load';
import type { Result } from '../jobs/result';
import type { CellEdit, Place } from '../problems/problem';
import { sheetIdOf } from '../sheets/read-book';
import { withGroups } from './saved';
import type { Runner } from './runner';
import type { LiveSheets } from './sheets';

export type RowView = { header: string; text: string; isAtFault: boolean }[];

/** The page's workbook, which is a file, where the pane's is Excel's. */
export class WorkbookFile {
  /** As it is, and as it was before the last write. */
  private files: Uint8Array[] = [];

  constructor(
    private readonly sheets: LiveSheets,
    private readonly runner: Runner,
  ) {}

  private async show(files: Uint8Array[]): Promise<void> {
    this.sheets.replace((await openGrid(files[0]!)).grid);
    this.files = files;
  }

  open(bytes: Uint8Array): Promise<void> {
    return this.show([bytes]);
  }

  write(groups: CellEdit[][]): Promise<Result> {
    return this.runner.run(async () => {
      const { output, findings } = await withGroups(this.files[0]!, groups);
      await this.show([output, this.files[0]!]);
      return { findings };
    });
  }

  undo(): Promise<void> {
    return this.show(this.files.slice(-1));
  }

  saved(): Uint8Array {
    return this.files[0]!;
  }

  markedCopy(): Promise<Result> {
    return check(this.saved(), { ...this.runner.options, report: true });
  }

  /** The filled cells of a row, and the one at fault even if it is empty. */
  row({ sheet = '', cell = '' }: Place): RowView {
    const { grid, model } = this.sheets.checked;
    const [area, rows, id] = [parseArea(cell), grid.find(({ name }) => name === sheet)?.rows, sheetIdOf(sheet)];
    if (!area || !rows || !id) return [];
    const cells = Array.from(rows[model.layout.sheets.get(id)?.headerRow ?? 0] ?? [], (name, column) => ({
      header: shownText(name),
      text: shownText(rows[area.top]?.[column]),
      isAtFault: column === area.left,
    }));
    return cells.filter(({ header, text, isAtFault }) => isAtFault || (text !== '' && header !== '#'));
  }
}
