import { hasMasses, isFormName, printBom, type Bom, type BomChoices } from '../bom';
import type { WorkbookInput } from '../grid/open';
import { wrongFile } from '../problems/refusal';
import { checkFigures } from '../rules';
import { checkWorkbook, type Checked } from './load';
import { tryOpenStep } from './open';
import { dataErrors } from './remaining-errors';
import { runJob, type Options, type Result } from './result';
import { withoutSuggestions } from './step-findings';

export interface BomOptions extends Options, BomChoices {
  /** The encoding of a STEP file's raw text, if it cannot be detected: `gbk`, `shift_jis`. */
  encoding?: string;
}

export async function printChecked({ model, findings }: Checked, choices: BomChoices): Promise<Bom> {
  const errors = dataErrors(findings);
  if (errors.length > 0) return { findings: errors };
  const isCountValid = choices.count === undefined || choices.count > 0;
  if (!isCountValid || !isFormName(choices.form)) {
    throw wrongFile({
      ru: 'Укажите документ (spec, purchased, materials или totals) и размер партии больше нуля.',
      en: 'Name a form (spec, purchased, materials or totals), and a batch size above zero.',
    });
  }
  return printBom(model, choices, checkFigures(model, hasMasses(choices.form)));
}

/**
 * Makes a спецификация, a ведомость or a table of totals. A figure that cannot be known is left blank, with a warning.
 *
 * @param input A workbook or a STEP file.
 * @param options The form, which is required; the assembly to print, and the size of a batch.
 * @returns The document as an .xlsx file in `output`, unless the input has errors.
 * @example
 * const { output } = await bom(await readFile('reducer.xlsx'), { form: 'materials', count: 50 });
 * await writeFile('materials.xlsx', output);
 */
export function bom(input: WorkbookInput, options: BomOptions): Promise<Result> {
  return runJob(options, async () => {
    const { encoding } = options;
    const file = tryOpenStep(input, encoding);
    if (!file) {
      const { findings, output } = await printChecked(await checkWorkbook(input, { onlyErrors: true }), options);
      return { findings, output };
    }
    const { checkStep } = await import('./check-step');
    const checked = checkStep(file, { encoding, layout: 'flat' }, { onlyErrors: true });
    const { findings, output } = await printChecked(checked, options);
    return { findings: withoutSuggestions(findings), output };
  });
}
