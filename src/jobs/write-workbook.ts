import type { WorkbookPlan } from '../sheets/plan';

/** The .xlsx file of a plan. The code that writes it is loaded only by a job that comes this far. */
export async function writeWorkbook(plan: WorkbookPlan): Promise<Uint8Array> {
  const { toWorkbook } = await import('../sheets/template');
  return toWorkbook(plan);
}
