// Reads a STEP file into rows and checks them. This is not in load.ts, so a workbook job need not load the mapping.
import type { SourceOptions } from '../mapping/fingerprint';
import { readStep } from '../mapping/read';
import type { Reader } from '../mapping/reader';
import { link } from '../model/link';
import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import { checkModel } from '../rules';
import type { Book } from '../sheets/book';
import type { Checked, RuleOptions } from './load';
import { withoutSuggestions } from './step-findings';

/** `findings` holds `readingFindings`, then any findings about the requirements file, then `ruleFindings`. */
export interface CheckedStep extends Checked {
  /** The findings from turning the file into rows. */
  readingFindings: Finding[];
  /** The findings from applying the workbook's rules to those rows. */
  ruleFindings: Finding[];
}

export interface TracedStep extends CheckedStep {
  reader: Reader;
}

export interface StepOptions extends SourceOptions {
  /** Reads the file as import did in this earlier format. */
  format?: number;
}

interface StepRows {
  book: Book;
  findings: Finding[];
}

function checkRows({ book, findings }: StepRows, { requirements, onlyErrors }: RuleOptions = {}): CheckedStep {
  book.requirements = requirements?.rows ?? [];
  const model = link(book);
  // If the file has no products, `readStep` has already reported that.
  const ruleFindings = book.products.length > 0 ? withoutSuggestions(checkModel(model, onlyErrors)) : [];
  return {
    model,
    findings: findings.concat(requirements?.findings ?? [], ruleFindings),
    readingFindings: findings,
    ruleFindings,
  };
}

/** Drops the reader, so that it can be freed before the rows are linked. It takes half as much memory as they do. */
function rowsIn(file: StepFile, options: StepOptions): StepRows {
  const { book, findings } = readStep(file, options);
  return { book, findings };
}

/** Reads a STEP file into rows and applies the workbook's rules to them. */
export const checkStep = (file: StepFile, options: StepOptions, rules?: RuleOptions): CheckedStep =>
  checkRows(rowsIn(file, options), rules);

/** As `checkStep`, but keeps the reader, which knows which instances each row came from. */
export function traceStep(file: StepFile, options: StepOptions): TracedStep {
  const reading = readStep(file, { ...options, isTraced: true });
  return { ...checkRows(reading), reader: reading.reader };
}
