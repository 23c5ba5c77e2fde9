import type { SourceOptions } from '../mapping/fingerprint';
import type { StepFile } from '../part21/step-file';
import { isError, type Finding } from '../problems/finding';
import { checkStep, openStep, withLines, type Checked } from './load';
import { runJob, type Options, type Result } from './result';

export interface ImportOptions extends Options, SourceOptions {}

/** A mistake in the file's own data does not stop an import: the workbook is where it can be mended. */
export function importFile(file: StepFile, options: ImportOptions): Checked {
  const { model, findings, breaches } = checkStep(file, options);
  const demoted = breaches.filter(isError).map((finding): Finding => ({ ...finding, severity: 'warning' }));
  return { model, findings: withLines(findings.slice(0, findings.length - breaches.length).concat(demoted), file) };
}

/** Reads a STEP file into a workbook. */
export function importStep(step: Uint8Array, options: ImportOptions = {}): Promise<Result> {
  return runJob(options, async () => {
    const { model, findings } = importFile(openStep(step, options.encoding), options);
    if (findings.some(isError)) return { findings };
    return { findings, output: (await import('../sheets/template')).toWorkbook(model.book) };
  });
}
