import { sheetIdOf, type SheetPlan } from '../../src/live';
import type { Core } from '../core';
import { Failure } from '../failure';
import { literal, refuseProtected, TEXT_FORMAT } from './cells';
import { inChunks, type Progress } from './chunks';
import { addTextStyle, finishSheet, formatSheet } from './dress';
import { listSheets, type SheetInfo } from './read';

const STAGED = '~';

/** The sheets that writing these would replace. Excel ignores case in names, and we ignore more. */
export function inTheWay(sheets: SheetInfo[], plans: SheetPlan[]): SheetInfo[] {
  const rivals = sheets.filter(
    ({ name }) => sheetIdOf(name) ?? plans.some((plan) => plan.name.toLowerCase() === name.toLowerCase()),
  );
  refuseProtected(
    rivals,
    rivals.map(({ name }) => name),
  );
  return rivals;
}

async function fill(
  core: Core,
  { name, columns, rowCount }: SheetPlan,
  staged: string,
  progress: Progress,
): Promise<void> {
  const writeChunk = async (from: number, count: number) => {
    const rows = await core.intake.plannedRows(name, from, count);
    const width = Math.max(...rows.map((row) => row.length));
    const grid = <T>(cell: (value: (typeof rows)[number][number], column: number) => T) =>
      rows.map((row) => Array.from({ length: width }, (_, at) => cell(row[at], at)));
    await Excel.run(async (context) => {
      const range = context.workbook.worksheets.getItem(staged).getRangeByIndexes(from, 0, count, width);
      // The format goes first: without it `001` would become a number and `=x` a formula.
      range.numberFormat = grid((value, at) =>
        typeof value === 'string' || columns[at]?.text ? TEXT_FORMAT : 'General',
      );
      range.values = grid(literal);
      await context.sync();
    });
  };
  await inChunks(rowCount, columns.length || 2, writeChunk, progress);
}

/** Excel does not roll a failed batch back, so this does: the new sheets go, and the old ones get their names again. */
const rollBack = (before: SheetInfo[]) =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    const { worksheets } = context.workbook;
    const [now, names] = [await listSheets(context), new Map(before.map(({ id, name }) => [id, name]))];
    for (const { id } of now) if (!names.has(id)) worksheets.getItem(id).delete();
    for (const { id, name } of now)
      if (names.has(id) && names.get(id) !== name) worksheets.getItem(id).name = names.get(id)!;
    await context.sync();
  });

const remove = (old: SheetInfo[]) =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    for (const { id } of await listSheets(context))
      if (old.some((each) => each.id === id)) context.workbook.worksheets.getItem(id).delete();
    await context.sync();
  });

/**
 * Builds every sheet under a temporary name, swaps them for the old ones, and only then deletes those. A failure before
 * that leaves the workbook as it was.
 */
export async function writeSheets(
  core: Core,
  plans: SheetPlan[],
  replaced: SheetInfo[],
  progress: Progress,
): Promise<void> {
  const stamp = Date.now().toString(36).slice(-4);
  const stagedName = ({ name }: SheetPlan) => `${STAGED}${stamp} ${name}`;
  const total = plans.reduce((sum, { rowCount }) => sum + rowCount, 0);
  const before = await Excel.run(listSheets);
  try {
    await Excel.run(async (context) => {
      await addTextStyle(context);
      for (const plan of plans) formatSheet(context.workbook.worksheets.add(stagedName(plan)), plan);
      await context.sync();
    });
    let done = 0;
    for (const plan of plans) {
      await fill(core, plan, stagedName(plan), (fraction) => progress((done + fraction * plan.rowCount) / total));
      done += plan.rowCount;
    }
    await Excel.run({ delayForCellEdit: true }, async (context) => {
      const { worksheets } = context.workbook;
      replaced.forEach(
        ({ id, name }, at) => (worksheets.getItem(id).name = `${name.slice(0, 20)} ${STAGED}${stamp}${at}`),
      );
      for (const plan of plans) worksheets.getItem(stagedName(plan)).name = plan.name;
      for (const plan of plans) finishSheet(worksheets.getItem(plan.name), plan);
      worksheets.getItem(plans.find(({ role }) => role === 'core')!.name).activate();
      await context.sync();
    });
  } catch (error) {
    await rollBack(before).catch(() => undefined);
    throw error;
  }
  await remove(replaced)
    .catch(() => remove(replaced))
    .catch(() => Promise.reject(new Failure(({ oldSheetsLeft }) => oldSheetsLeft(STAGED + stamp))));
}
