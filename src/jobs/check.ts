import type { WorkbookInput } from '../grid/open';
import type { Finding } from '../problems/finding';
import { planWorkbook } from '../sheets/plan';
import { SHEETS } from '../sheets/sheets';
import { withFixesTriedOn } from './fixes';
import { checkWorkbook, openGrid, openRequirements, tryOpenStep, withLines } from './load';
import { runJob, toProblems, type Options, type Result } from './result';

export interface CheckOptions extends Options {
  /** Also make the marked copy of the workbook. For a STEP file, that is the workbook that it imports to. */
  report?: boolean;
  /** The encoding of a STEP file's raw text, where it cannot be told. */
  encoding?: string;
  /** An EXPRESS long form whose own rules are to be run too: on a STEP file, or on the file that a workbook gives. */
  schema?: Uint8Array;
  /** A workbook with a sheet «Требования», which the input must meet as well as its own. */
  requirements?: WorkbookInput;
}

/** A STEP file has no cells to point at or to fix. */
function atInstance(finding: Finding): Finding {
  // A faulty requirement is at its own cell, whatever is being checked.
  if (finding.place.sheet === SHEETS.requirements.name) return finding;
  const { instance, line } = finding.place;
  return {
    ...finding,
    edits: undefined,
    place: { ...(instance !== undefined && { instance }), ...(line !== undefined && { line }) },
  };
}

/** Checks a workbook or a STEP file against every rule. */
export function check(input: WorkbookInput, options: CheckOptions = {}): Promise<Result> {
  const mark = async (workbook: WorkbookInput, findings: Finding[]) =>
    (await import('./report')).markedCopy(await openGrid(workbook), toProblems(findings, options.lang), options.lang);
  return runJob(options, async () => {
    const conformance = options.schema && (await import('./conformance'));
    const schema = options.schema && conformance?.schemaFrom(options.schema);
    const requirements = await openRequirements(options.requirements);
    const file = tryOpenStep(input, options.encoding);
    if (!file) {
      const checked = await checkWorkbook(input, { requirements });
      const findings = (await withFixesTriedOn(input, checked.findings, { requirements })).concat(
        (schema && conformance?.checkBookAgainst(schema, checked)) ?? [],
      );
      return { findings, output: options.report ? await mark(input, findings) : undefined };
    }
    const { checkStep } = await import('./check-step');
    const { model, findings: own } = checkStep(file, { encoding: options.encoding }, { requirements });
    const findings = own.concat((schema && conformance?.checkFileAgainst(schema, file)) ?? []);
    const output = options.report
      ? await mark(await (await import('../sheets/template')).toWorkbook(planWorkbook(model.book, 'full')), findings)
      : undefined;
    return { findings: withLines(findings, file).map(atInstance), output };
  });
}
