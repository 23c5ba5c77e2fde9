// Runs one job on one file and writes its output, on whichever thread calls it.
import type { Result } from '../index';
import { toProblem } from '../problems/finding';
import type { Flags } from './flags';
import { MACRO_WORKBOOK_FILES } from './inputs';
import { JOBS, type JobName } from './jobs';
import { failure, type Outcome } from './outcome';
import { appendOutput, finishOutput, type Output } from './output';

export interface FileTask {
  job: JobName;
  path: string;
  flags: Flags;
  output?: Output;
}

/** These jobs write a copy of the user's own workbook, which may have macros. */
const COPYING_JOBS: JobName[] = ['check', 'fix', 'merge'];

export async function runTask({ job, path, flags, output }: FileTask): Promise<Outcome> {
  const write = (bytes: Uint8Array) => {
    if (output) appendOutput(output, bytes);
  };
  try {
    const { output: bytes, ...outcome }: Result = await JOBS[job](path, flags, write);
    if (!output) return outcome;

    if (bytes && COPYING_JOBS.includes(job)) {
      // Excel refuses a workbook whose content does not match its extension, so only an .xlsm copy may keep macros.
      const { withMacros } = await import('../jobs/copy');
      const copy = withMacros(bytes, MACRO_WORKBOOK_FILES.test(output.path));
      for (const finding of copy.findings) outcome.problems.push(toProblem(finding, flags.lang));
      write(copy.output);
    } else if (bytes) {
      write(bytes);
    }
    // A write that fails in the middle of a job comes back as this status, and leaves the temporary file incomplete.
    if (outcome.status === 'unreadable') return outcome;
    const isWritten = finishOutput(output);
    return isWritten ? { output: output.path, ...outcome } : outcome;
  } catch (error) {
    return failure(error, flags.lang);
  }
}
