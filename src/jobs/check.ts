import type { WorkbookInput } from '../grid/open';
import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import type { Lang } from '../problems/problem';
import { planWorkbook } from '../sheets/plan';
import type { SchemaCheck } from './conformance';
import { withFixesTriedOn } from './fixes';
import { checkWorkbook, openRequirements, type Requirements } from './load';
import { openGrid, tryOpenStep } from './open';
import { runJob, toProblems, type Options, type Result } from './result';
import { withLines, withoutCell } from './step-findings';
import { writeWorkbook } from './write-workbook';

export interface CheckOptions extends Options {
  /** Also make a copy of the workbook with the faulty cells marked. A STEP file is first imported into a workbook. */
  report?: boolean;
  /** The encoding of a STEP file's raw text, if it cannot be detected: `gbk`, `shift_jis`. */
  encoding?: string;
  /** An EXPRESS long form whose own rules are to be run too: on a STEP file, or on a workbook's export. */
  schema?: Uint8Array;
  /** A workbook with a sheet «Требования». The input must meet these requirements as well as its own. */
  requirements?: WorkbookInput;
}

/** The options, with the files that they name opened. */
interface CheckRequest extends Omit<CheckOptions, 'schema' | 'requirements'> {
  schema: SchemaCheck | undefined;
  requirements: Requirements | undefined;
}

async function openSchema(bytes: Uint8Array | undefined): Promise<SchemaCheck | undefined> {
  if (!bytes) return undefined;
  const { schemaCheckFrom } = await import('./conformance');
  return schemaCheckFrom(bytes);
}

async function markCells(workbook: WorkbookInput, findings: Finding[], lang: Lang | undefined): Promise<Uint8Array> {
  const { markedCopy } = await import('./report');
  return markedCopy(await openGrid(workbook), toProblems(findings, lang), lang);
}

async function checkAsWorkbook(workbook: WorkbookInput, { schema, requirements, report, lang }: CheckRequest) {
  const checked = await checkWorkbook(workbook, { requirements });
  const ruleFindings = await withFixesTriedOn(workbook, checked.findings, { requirements });
  const findings = ruleFindings.concat(schema?.checkBook(checked) ?? []);
  return { findings, output: report ? await markCells(workbook, findings, lang) : undefined };
}

async function checkAsStep(file: StepFile, { schema, requirements, report, lang, encoding }: CheckRequest) {
  const { checkStep } = await import('./check-step');
  const checked = checkStep(file, { encoding }, { requirements });
  const findings = checked.findings.concat(schema?.checkFile(file) ?? []);
  let output: Uint8Array | undefined;
  if (report) {
    const workbook = await writeWorkbook(planWorkbook(checked.model.book, 'full'));
    output = await markCells(workbook, findings, lang);
  }
  return { findings: withLines(findings, file).map(withoutCell), output };
}

/**
 * Checks a workbook or a STEP file against every rule. docs/rules.md lists them.
 *
 * @param input A workbook or a STEP file, which are told apart by content.
 * @param options Further things to check against: an organisation's requirements, an EXPRESS schema.
 * @returns The status `invalid` if any problem is an error. With `report`, the marked workbook as `output`.
 * @example
 * const { status, problems } = await check(await readFile('reducer.xlsx'), { lang: 'en' });
 * for (const { sheet, cell, message } of problems) console.log(`${sheet}!${cell}: ${message}`);
 * if (status !== 'done') process.exitCode = 1;
 */
export function check(input: WorkbookInput, options: CheckOptions = {}): Promise<Result> {
  return runJob(options, async () => {
    const schema = await openSchema(options.schema);
    const requirements = await openRequirements(options.requirements);
    const request = { ...options, schema, requirements };
    const file = tryOpenStep(input, options.encoding);
    return file ? checkAsStep(file, request) : checkAsWorkbook(input, request);
  });
}
