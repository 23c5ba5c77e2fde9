import pLimit from 'p-limit';
import { useState } from 'react';
import { ensureIdle } from '../excel/cells';
import { isAsChecked, undoWrite, writeCells, type WriteRecord } from '../excel/edit';
import type { Watcher } from '../excel/watcher';
import { Failure } from '../failure';
import { useApp } from '../ui/app-context';
import type { CurrentWorkbook, EditPlanner } from '../ui/book-context';

interface CellWriter extends Pick<CurrentWorkbook, 'write' | 'undo'> {
  /** Makes the last write impossible to undo, as it must be once its sheets are replaced. */
  forgetLastWrite: () => void;
}

/** Runs one write at a time, so that each is planned on the result of the one before. */
const inTurn = pLimit(1);

/** Writes edits into Excel's workbook, one write at a time, and remembers the last write so that it can be undone. */
export function useCellWriter(watcher: Watcher): CellWriter {
  const { core } = useApp();
  const [lastWrite, setLastWrite] = useState<WriteRecord>();

  async function write(plan: EditPlanner): Promise<void> {
    await ensureIdle();
    const report = await watcher.refresh();
    const groups = await plan(report);
    const edits = groups.flat();
    if (edits.length === 0) return;

    const record = await watcher.whilePaused(async () => {
      const isCurrent = await isAsChecked(core, edits);
      return isCurrent ? writeCells(groups) : undefined;
    });
    watcher.markEdited(edits);
    if (!record) {
      // The workbook has changed without an event, so none of the core's copy can be trusted.
      await watcher.refreshAll();
      throw new Failure((failures) => failures.stale);
    }
    await watcher.refresh();
    if (record.before.length > 0) setLastWrite(record);
    const skipped = record.skippedFormula;
    if (skipped) throw new Failure((failures) => failures.formula(`${skipped.sheet}!${skipped.cell}`));
  }

  async function undo(record: WriteRecord): Promise<void> {
    await watcher.whilePaused(() => undoWrite(record));
    setLastWrite(undefined);
    watcher.markEdited(record.before);
    await watcher.refresh();
  }

  const undoLast = () => inTurn(() => undo(lastWrite!));

  return {
    write: (plan) => inTurn(() => write(plan)),
    undo: lastWrite ? undoLast : undefined,
    forgetLastWrite: () => setLastWrite(undefined),
  };
}
