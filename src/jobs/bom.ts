import { hasMasses, printBom, type BomChoices } from '../bom';
import type { WorkbookInput } from '../grid/open';
import { isError, type Finding } from '../problems/finding';
import { wrongFile } from '../problems/refusal';
import { checkFigures } from '../rules';
import { checkWorkbook, tryOpenStep, withoutSuggestions, type Checked } from './load';
import { runJob, type Options, type Result } from './result';

export interface BomOptions extends Options, BomChoices {
  /** The encoding of a STEP file's raw text, where it cannot be told. */
  encoding?: string;
}

/** A document is a way to find what is missing, so requirements that are not met do not stop it. */
export async function printChecked(
  { model, findings }: Checked,
  choices: BomChoices,
): Promise<{ findings: Finding[]; output?: Uint8Array }> {
  const errors = findings.filter((finding) => isError(finding) && finding.rule !== 'requirement-not-met');
  if (errors.length > 0) return { findings: errors };
  if (
    !(choices.count === undefined || choices.count > 0) ||
    !['spec', 'purchased', 'materials', 'totals'].includes(choices.form)
  )
    throw wrongFile({
      ru: 'Укажите документ (spec, purchased, materials или totals) и размер партии больше нуля.',
      en: 'Name a form (spec, purchased, materials or totals), and a batch size above zero.',
    });
  return printBom(model, choices, checkFigures(model, hasMasses(choices.form)));
}

/** Makes a спецификация, a ведомость or a table of totals from a workbook or a STEP file. */
export function bom(input: WorkbookInput, options: BomOptions): Promise<Result> {
  return runJob(options, async () => {
    const file = tryOpenStep(input, options.encoding);
    const rules = { onlyErrors: true };
    const checked = file
      ? (await import('./check-step')).checkStep(file, { encoding: options.encoding, layout: 'flat' }, rules)
      : await checkWorkbook(input, rules);
    const { findings, output } = await printChecked(checked, options);
    return { findings: file ? withoutSuggestions(findings) : findings, output };
  });
}
