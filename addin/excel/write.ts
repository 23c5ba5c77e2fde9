import { sheetIdOf, type SheetPlan } from '../../src/live';
import type { Core } from '../core';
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
    const rows = await core.plannedRows(name, from, count);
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

/**
 * Builds every sheet under a temporary name, and only then swaps them for the old ones. A failure on the way leaves
 * the workbook as it was.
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
  } catch (error) {
    await Excel.run(async (context) => {
      for (const { id, name } of await listSheets(context))
        if (name.startsWith(`${STAGED}${stamp} `)) context.workbook.worksheets.getItem(id).delete();
      await context.sync();
    }).catch(() => undefined);
    throw error;
  }
  await Excel.run({ delayForCellEdit: true }, async (context) => {
    const { worksheets } = context.workbook;
    // The old sheets are deleted last, so that they outlive a failure of the swap itself.
    replaced.forEach(
      ({ id, name }, at) => (worksheets.getItem(id).name = `${name.slice(0, 20)} ${STAGED}${stamp}${at}`),
    );
    for (const plan of plans) worksheets.getItem(stagedName(plan)).name = plan.name;
    for (const plan of plans) finishSheet(worksheets.getItem(plan.name), plan);
    worksheets.getItem(plans.find(({ role }) => role === 'core')!.name).activate();
    for (const { id } of replaced) worksheets.getItem(id).delete();
    await context.sync();
  });
}
