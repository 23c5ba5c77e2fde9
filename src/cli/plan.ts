// Decides where the output of each input goes, and refuses an output that would overwrite an input or another output.
import { basename, dirname, join, resolve } from 'node:path';
import { groupBy } from '../collections/multimap';
import type { Finding } from '../problems/finding';
import { isFolder, MACRO_WORKBOOK_FILES, stemOf, type Input, type InputList } from './inputs';
import { nothingFound, outputClash } from './problems';

export interface PlannedFile {
  file: string;
  output?: string;
  /** Why the job will not be run on this file. */
  refusal?: Finding;
}

/** Outputs with these suffixes are copies of the input, and a copy of a workbook with macros is an .xlsm too. */
const COPY_SUFFIXES = ['.xlsx', '.report.xlsx'];
const TRAILING_SEPARATOR = /[\\/]$/;
/** A path that does not end in a name, such as `.`, `../..` or `books/`. */
const ENDS_WITHOUT_NAME = /(^|[\\/])\.*$/;

/** Equal for two paths of the same file. Windows and macOS ignore case in names. */
function pathKey(path: string): string {
  return process.platform === 'linux' ? resolve(path) : resolve(path).toLowerCase();
}

/** The output's path relative to an output folder. */
function outputName({ path, relative }: Input, suffix: string): string {
  const stem = isFolder(path) ? relative : stemOf(relative);
  const keepsMacros = MACRO_WORKBOOK_FILES.test(path) && COPY_SUFFIXES.includes(suffix);
  return stem + (keepsMacros ? suffix.replace('.xlsx', '.xlsm') : suffix);
}

function parentFolder(path: string): string {
  return ENDS_WITHOUT_NAME.test(path) ? join(path, '..') : dirname(path);
}

function refuseClashes(plans: PlannedFile[]): void {
  const inputKeys = new Set(plans.map(({ file }) => pathKey(file)));
  const byOutput = groupBy(plans, ({ output }) => output && pathKey(output));
  for (const [outputKey, writers] of byOutput) {
    if (!outputKey) continue;
    const isClash = writers.length > 1 || inputKeys.has(outputKey);
    if (!isClash) continue;
    for (const plan of writers) {
      const other = writers.find((writer) => writer !== plan);
      plan.refusal = outputClash({}, { path: plan.output!, other: other?.file });
    }
  }
}

/**
 * An output goes to `target` if that is a file, under it if it is a folder, and beside its input if there is no target.
 * `suffix` ends the outputs' names. Without a suffix, no output is planned.
 */
export function planOutputs(
  { inputs, isBatch }: InputList,
  target: string | undefined,
  suffix: string | undefined,
): PlannedFile[] {
  const isTargetFolder = target !== undefined && (isBatch || isFolder(target) || TRAILING_SEPARATOR.test(target));
  const plans = inputs.map((input): PlannedFile => {
    const file = input.path;
    if (input.isEmpty) return { file, refusal: nothingFound({}) };
    if (suffix === undefined) return { file };
    if (target !== undefined && !isTargetFolder) return { file, output: target };
    const name = outputName(input, suffix);
    if (target !== undefined) return { file, output: join(target, name) };
    return { file, output: join(parentFolder(file), basename(name)) };
  });
  refuseClashes(plans);
  return plans;
}

/** The plan of a command that reads `file` together with `otherInputs`, and writes at most one output. */
export function planSingleOutput(file: string, otherInputs: string[], output: string | undefined): PlannedFile {
  if (output === undefined) return { file };
  const replacesInput = [file, ...otherInputs].some((input) => pathKey(input) === pathKey(output));
  return { file, output, refusal: replacesInput ? outputClash({}, { path: output }) : undefined };
}
