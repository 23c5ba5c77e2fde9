import { parseArea, sheetIdOf, type CellEdit, type Place, type Report } from '../../src/live';
import type { Core } from '../core';
import { isEditMode } from '../failure';
import { newQueue } from '../queue';
import type { Progress } from './chunks';
import { listSheets, reading, readSheet, type RowRange } from './read';

/** Long enough to gather the events of one paste, and too short to notice. */
const SETTLE_MS = 30;
const EDIT_MODE_MS = 500;
const MAX_PATCHED_ROWS = 500;

interface Listener {
  report: (report: Report) => void;
  select: (place: Place) => void;
  fail: (error: unknown) => void;
}

/** Keeps the core's copy of the workbook current. It only ever reads: a write would clear the user's undo history. */
export class Watcher {
  /** By sheet id: the rows that have changed since they were read, or `all`. */
  private readonly dirty = new Map<string, RowRange | 'all'>();
  private names = new Map<string, string>();
  private readonly inTurn = newQueue();
  private timer?: number;
  private isPaused = false;
  private isListening = false;

  constructor(
    private readonly core: Core,
    private readonly listener: Listener,
  ) {}

  private async listen(): Promise<void> {
    const handle =
      <Event>(react: (event: Event) => void) =>
      (event: Event) =>
        Promise.resolve(react(event));
    await reading(async ({ workbook: { worksheets } }) => {
      worksheets.onChanged.add(
        handle(({ worksheetId, address, changeType }) =>
          this.touch(worksheetId, changeType === 'RangeEdited' ? parseArea(address) : undefined),
        ),
      );
      // A formula's new value, a renamed sheet and a new format raise no change event.
      worksheets.onCalculated.add(handle(({ worksheetId }) => this.touch(worksheetId)));
      worksheets.onFormatChanged.add(handle(({ worksheetId, address }) => this.touch(worksheetId, parseArea(address))));
      if (Office.context.requirements.isSetSupported('ExcelApi', '1.10')) {
        worksheets.onRowSorted.add(handle(({ worksheetId }) => this.touch(worksheetId)));
        worksheets.onColumnSorted.add(handle(({ worksheetId }) => this.touch(worksheetId)));
      }
      worksheets.onActivated.add(handle(() => this.schedule()));
      worksheets.onAdded.add(handle(() => this.schedule()));
      worksheets.onDeleted.add(handle(() => this.schedule()));
      worksheets.onSelectionChanged.add(
        handle(({ worksheetId, address }) =>
          this.listener.select({ sheet: this.names.get(worksheetId), cell: address.split(/[:,]/)[0] }),
        ),
      );
      await worksheets.context.sync();
    });
    this.isListening = true;
  }

  private touch(id: string, area?: RowRange): void {
    const known = this.dirty.get(id) ?? area;
    const rows = area &&
      known &&
      known !== 'all' && { top: Math.min(known.top, area.top), bottom: Math.max(known.bottom, area.bottom) };
    this.dirty.set(id, rows && rows.bottom - rows.top < MAX_PATCHED_ROWS ? rows : 'all');
    this.schedule();
  }

  private schedule(delay = SETTLE_MS): void {
    clearTimeout(this.timer);
    // Not every host can hold a read back until the user has left the cell, so then it is tried again.
    const fail = (error: unknown) => (isEditMode(error) ? this.schedule(EDIT_MODE_MS) : this.listener.fail(error));
    if (!this.isPaused) this.timer = window.setTimeout(() => void this.refresh().catch(fail), delay);
  }

  /** Adds to `changes` each sheet that it starts on, so that a caller knows what a failure leaves half read. */
  private async read(changes: Watcher['dirty'], everything: boolean, progress?: Progress): Promise<void> {
    const sheets = await reading(listSheets);
    for (const [at, sheet] of sheets.entries()) {
      if (everything || this.names.get(sheet.id) !== sheet.name) changes.set(sheet.id, 'all');
      const change = changes.get(sheet.id);
      if (!change) continue;
      // Of a foreign sheet it only matters whether it is empty.
      if (!sheetIdOf(sheet.name))
        await this.core.updateSheet(
          sheet.name,
          sheet.used && { top: 0, left: 0, values: [['…']], formats: [], types: [] },
          [],
        );
      else
        await readSheet(this.core, sheet, change === 'all' ? undefined : change, (fraction) =>
          progress?.((at + fraction) / sheets.length),
        );
    }
    await this.core.keepSheets(sheets.map(({ name }) => name));
    this.names = new Map(sheets.map(({ id, name }) => [id, name]));
  }

  /** Reads what has changed, or everything, and checks it. */
  refresh(everything = false, progress?: Progress): Promise<Report> {
    return this.inTurn(async () => {
      if (!this.isListening) await this.listen();
      const changes = new Map(this.dirty);
      this.dirty.clear();
      try {
        await this.read(changes, everything, progress);
      } catch (error) {
        for (const id of changes.keys()) this.dirty.set(id, 'all');
        throw error;
      }
      const report = await this.core.report();
      this.listener.report(report);
      return report;
    });
  }

  /** Has these cells read again, whether or not Excel tells of their change. */
  expect(edits: readonly CellEdit[]): void {
    const ids = new Map([...this.names].map(([id, name]) => [name, id]));
    for (const { sheet, cell } of edits) if (ids.has(sheet)) this.touch(ids.get(sheet)!, parseArea(cell));
  }

  /** Holds live checking back while the pane itself reads or writes, and catches up afterwards. */
  async paused<T>(work: () => Promise<T>): Promise<T> {
    this.isPaused = true;
    clearTimeout(this.timer);
    try {
      return await this.inTurn(work);
    } finally {
      this.isPaused = false;
      this.schedule();
    }
  }
}
