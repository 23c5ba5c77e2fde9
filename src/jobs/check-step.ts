// Apart from load.ts, so that a job on a workbook does not load the mapping.
import { readStep } from '../mapping/read';
import type { Reader } from '../mapping/reader';
import { link } from '../model/link';
import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import { checkModel } from '../rules';
import { withoutSuggestions, type Checked, type RuleOptions } from './load';

export interface CheckedStep extends Checked {
  /** Those of `findings` that the workbook's rules made; the others come from reading the file. */
  breaches: Finding[];
}

export interface TracedStep extends CheckedStep {
  reader: Reader;
}

export type StepOptions = Omit<NonNullable<Parameters<typeof readStep>[1]>, 'isTraced'>;

type StepRows = Omit<ReturnType<typeof readStep>, 'reader'>;

function checkRows({ book, findings }: StepRows, { requirements, onlyErrors }: RuleOptions = {}): CheckedStep {
  book.requirements = requirements?.rows ?? [];
  const model = link(book);
  const breaches = book.products.length > 0 ? withoutSuggestions(checkModel(model, onlyErrors)) : [];
  return { model, findings: findings.concat(requirements?.findings ?? [], breaches), breaches };
}

/** The reader takes half as much memory as its rows, and is let go before they are linked. */
function rowsIn(file: StepFile, options: StepOptions): StepRows {
  const { book, findings } = readStep(file, options);
  return { book, findings };
}

/** Reads a STEP file into rows and applies the workbook's rules to them. */
export const checkStep = (file: StepFile, options: StepOptions, rules?: RuleOptions): CheckedStep =>
  checkRows(rowsIn(file, options), rules);

/** The same, with the reader that knows which instances each row came from. */
export function traceStep(file: StepFile, options: StepOptions): TracedStep {
  const reading = readStep(file, { ...options, isTraced: true });
  return { ...checkRows(reading), reader: reading.reader };
}
