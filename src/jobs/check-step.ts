// Apart from load.ts, so that a job on a workbook does not load the mapping.
import { readStep } from '../mapping/read';
import type { Reader } from '../mapping/reader';
import { link } from '../model/link';
import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import { checkModel } from '../rules';
import type { Checked, RuleOptions } from './load';

export interface CheckedStep extends Checked {
  /** Those of `findings` that the workbook's rules made; the others come from reading the file. */
  breaches: Finding[];
  reader: Reader;
}

/** Reads a STEP file into rows and applies the workbook's rules to them. */
export function checkStep(
  file: StepFile,
  options?: Parameters<typeof readStep>[1],
  { requirements, onlyErrors }: RuleOptions = {},
): CheckedStep {
  const { book, findings: own, reader } = readStep(file, options);
  const findings = own.concat(requirements?.findings ?? []);
  book.requirements = requirements?.rows ?? [];
  const model = link(book);
  const breaches = book.products.length > 0 ? checkModel(model, onlyErrors) : [];
  return { model, findings: findings.concat(breaches), breaches, reader };
}
