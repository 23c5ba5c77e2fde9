import { hasMasses, printBom, type BomChoices } from '../bom';
import type { WorkbookInput } from '../grid/open';
import type { Definition, Model } from '../model/model';
import { isError, type Finding } from '../problems/finding';
import type { Place } from '../problems/problem';
import { wrongFile } from '../problems/refusal';
import { checkFigures } from '../rules';
import { cellAt } from '../sheets/book';
import { checkWorkbook, tryOpenStep, type Checked } from './load';
import { runJob, type Options, type Result } from './result';

export interface BomOptions extends Options, BomChoices {
  /** The encoding of a STEP file's raw text, where it cannot be told. */
  encoding?: string;
}

/** Those of the findings that point at a figure of these products: a property, or a quantity in their structure. */
function findingsAbout(model: Model, definitions: readonly Definition[], findings: Finding[]): Finding[] {
  if (findings.length === 0) return [];
  const own = new Set(definitions.flatMap(({ version }) => version.definitions));
  const values = [...own].flatMap(({ properties }) => properties.flatMap((property) => property.values));
  const amounts = [
    ...model.usages.filter(({ assembly }) => own.has(assembly)),
    ...model.substitutes.filter(({ base }) => base.is === 'usage' && own.has(base.assembly)),
  ];
  const places = [
    ...values.flatMap(({ row }) => [cellAt(row, 'value'), cellAt(row, 'unit')]),
    ...amounts.flatMap(({ row }) => [cellAt(row, 'quantity'), cellAt(row, 'unit')]),
  ];
  const keyOf = ({ sheet, cell }: Place) => `${sheet}!${cell}`;
  const keys = new Set(places.map(keyOf));
  return findings.filter(({ place }) => keys.has(keyOf(place)));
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
  const { definitions, findings: own, output } = await printBom(model, choices);
  const doubts = output ? checkFigures(model, hasMasses(choices.form)) : [];
  return { output, findings: [...own, ...findingsAbout(model, definitions, doubts)] };
}

/** Makes a спецификация, a ведомость or a table of totals from a workbook or a STEP file. */
export function bom(input: WorkbookInput, options: BomOptions): Promise<Result> {
  return runJob(options, async () => {
    const file = tryOpenStep(input, options.encoding);
    const rules = { onlyErrors: true };
    const checked = file
      ? (await import('./check-step')).checkStep(file, { encoding: options.encoding, layout: 'flat' }, rules)
      : await checkWorkbook(input, rules);
    return printChecked(checked, options);
  });
}
