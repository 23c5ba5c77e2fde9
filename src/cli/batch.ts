import { availableParallelism } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { groupBy } from '../collections/multimap';
import type { Finding } from '../problems/finding';
import { Refusal } from '../problems/refusal';
import { collectSooner } from './engine';
import { isFolder, stemOf, type Input } from './inputs';
import { discard, guard, prepare, type Output } from './output';
import { Lane } from './pool';
import { nothingFound, outputClash } from './problems';
import { weightOf } from './read';
import { failure, runTask, type Flags, type JobName, type Outcome } from './task';

export interface PlannedFile {
  file: string;
  output?: string;
  /** Why it will not be run. */
  refusal?: Finding;
}

export interface FileOutcome extends Outcome {
  file: string;
}

/** Running out of memory ends the main thread with a crash. Data this small cannot, and is spared the start of another. */
const LIGHT_BYTES = 32 << 20;

/** Windows and macOS take names that differ by case for one. */
export const identity = (path: string) => (process.platform === 'linux' ? resolve(path) : resolve(path).toLowerCase());

/** A copy of a workbook with macros is an .xlsm too. */
const COPY_SUFFIXES = ['.xlsx', '.report.xlsx'];

/** Where each output goes: to `target` itself, mirrored under it, or beside its input. */
export function planOutputs(
  inputs: Input[],
  isBatch: boolean,
  target: string | undefined,
  suffix: string | undefined,
): PlannedFile[] {
  const isTargetFolder = target !== undefined && (isBatch || isFolder(target) || /[\\/]$/.test(target));
  const plans = inputs.map(({ path: file, relative, isEmpty }): PlannedFile => {
    if (isEmpty) return { file, refusal: nothingFound({}) };
    if (suffix === undefined) return { file };
    if (target !== undefined && !isTargetFolder) return { file, output: target };
    const name =
      (isFolder(file) ? relative : stemOf(relative)) +
      (/\.xlsm$/i.test(file) && COPY_SUFFIXES.includes(suffix) ? suffix.replace(/x$/, 'm') : suffix);
    return {
      file,
      output:
        target === undefined
          ? join(/(^|[\\/])\.*$/.test(file) ? join(file, '..') : dirname(file), basename(name))
          : join(target, name),
    };
  });
  const sources = new Set(inputs.map(({ path }) => identity(path)));
  for (const [output, rivals] of groupBy(plans, (plan) => plan.output && identity(plan.output))) {
    for (const plan of output && (rivals.length > 1 || sources.has(output)) ? rivals : []) {
      plan.refusal = outputClash({}, { path: plan.output!, other: rivals.find((other) => other !== plan)?.file });
    }
  }
  return plans;
}

async function runPlan(
  job: JobName,
  { file, output: path, refusal }: PlannedFile,
  flags: Flags,
  lane?: Lane,
): Promise<FileOutcome> {
  let output: Output | undefined;
  try {
    if (refusal) throw new Refusal(refusal);
    if (path !== undefined) output = prepare(path, flags.force);
    if (output && lane) guard(output, () => lane.close());
    const task = { job, path: file, flags, output };
    return { file, ...(await (lane ? lane.run(task) : runTask(task))) };
  } catch (error) {
    return { file, ...failure(error, flags.lang) };
  } finally {
    if (output) discard(output);
  }
}

export async function runAlone(job: JobName, plan: PlannedFile, flags: Flags): Promise<FileOutcome> {
  const paths = [plan.file, flags.base, flags.after].filter((path) => path !== undefined);
  const lane = paths.reduce((sum, path) => sum + weightOf(path, LIGHT_BYTES), 0) < LIGHT_BYTES ? undefined : new Lane();
  if (lane && job === 'import') collectSooner();
  return runPlan(job, plan, flags, lane).finally(() => lane?.close());
}

/** Runs the plans side by side, and hands their results over in the plans' order. */
export async function runBatch(
  job: JobName,
  plans: PlannedFile[],
  flags: Flags,
  listener: { progress: (count: number) => void; done: (done: FileOutcome) => void },
): Promise<void> {
  if (plans.length === 1) return listener.done(await runAlone(job, plans[0]!, flags));
  const waiting = new Map<number, FileOutcome>();
  let [started, finished, handed] = [0, 0, 0];
  const work = async (lane: Lane) => {
    while (started < plans.length) {
      const at = started++;
      waiting.set(at, await runPlan(job, plans[at]!, flags, lane));
      for (; waiting.has(handed); waiting.delete(handed++)) listener.done(waiting.get(handed)!);
      listener.progress(++finished);
    }
    await lane.close();
  };
  listener.progress(0);
  await Promise.all(
    Array.from({ length: Math.min(plans.length, flags.jobs ?? availableParallelism()) }, () => work(new Lane())),
  );
}
