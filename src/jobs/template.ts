import { planWorkbook, type WorkbookPlan } from '../sheets/plan';
import { SHEETS } from '../sheets/sheets';

export interface TemplateOptions {
  /** Filled with a small product that uses every sheet. */
  example?: boolean;
  /** An example of an organisation's requirements, in place of product data. */
  requirements?: boolean;
}

export async function planTemplate({ example, requirements }: TemplateOptions): Promise<WorkbookPlan> {
  const { blankBook, exampleBook, exampleRequirements } = await import('../sheets/example');
  if (!requirements) return example ? planWorkbook(exampleBook(), 'full') : planWorkbook(blankBook(), 'flat');
  const plan = planWorkbook(exampleRequirements(), 'full');
  return {
    ...plan,
    sheets: plan.sheets.filter(({ name, role }) => name === SHEETS.requirements.name || role === 'lists'),
  };
}

/** The workbook to start from. */
export async function template(options: TemplateOptions = {}): Promise<Uint8Array> {
  return (await import('../sheets/template')).toWorkbook(await planTemplate(options));
}
