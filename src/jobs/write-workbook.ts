import type { WorkbookPlan } from '../sheets/plan';

/** Writes a plan as an .xlsx file. The writer is imported lazily, so a job that writes no workbook never loads it. */
export async function writeWorkbook(plan: WorkbookPlan): Promise<Uint8Array> {
  const { toXlsx } = await import('../sheets/to-xlsx');
  return toXlsx(plan);
}
