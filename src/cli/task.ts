import { basename } from 'node:path';
import {
  adopt,
  check,
  diff,
  exportStep,
  fix,
  importStep,
  template,
  type DiffResult,
  type ExportOptions,
  type Lang,
  type Result,
} from '../index';
import { obtain } from '../model/multimap';
import { toProblem } from '../problems/finding';
import { Refusal } from '../problems/refusal';
import { stemOf } from './inputs';
import { append, finish, type Output } from './output';
import { internalError } from './problems';
import { readBytes, readInput } from './read';

/** The flags of every command. They cross to worker threads, so they are plain data. */
export interface Flags {
  lang: Lang;
  format: 'text' | 'json';
  force?: boolean;
  jobs?: number;
  output?: string;
  report?: string;
  example?: boolean;
  encoding?: string;
  protocol?: ExportOptions['protocol'];
  date?: Date;
  schema?: string;
  base?: string;
  /** The second input of `diff`. */
  after?: string;
  port?: number;
  host?: string;
  cert?: string;
  key?: string;
  sheet?: string;
  assembly?: string;
  /** Each is `THEIRS=OURS`. */
  column?: string[];
}

export interface Outcome extends Omit<Result, 'output'>, Partial<Pick<DiffResult, 'changes' | 'inputs'>> {
  /** The path, once the file is written. */
  output?: string;
}

/** The same bytes for every task of a thread, so that the schema is parsed once. */
const schemas = new Map<string, Uint8Array>();
const schemaAt = (path?: string) => (path === undefined ? undefined : obtain(schemas, path, () => readBytes(path)));

const JOBS = {
  template: async (_, flags) => ({ status: 'done', problems: [], output: await template(flags) }),
  check: (path, flags) =>
    check(readInput(path), { ...flags, report: flags.report !== undefined, schema: schemaAt(flags.schema) }),
  export: (path, flags, write) =>
    exportStep(readInput(path), {
      ...flags,
      write,
      base: flags.base === undefined ? undefined : readBytes(flags.base),
    }),
  import: (path, flags) => importStep(readBytes(path), { ...flags, fileName: basename(path) }),
  adopt(path, flags) {
    const pairs = (flags.column ?? []).map(
      (pair) => [pair.slice(0, pair.lastIndexOf('=')), pair.slice(pair.lastIndexOf('=') + 1)] as const,
    );
    return adopt(readInput(path), { ...flags, name: stemOf(basename(path)), columns: Object.fromEntries(pairs) });
  },
  fix: (path, flags) => fix(readBytes(path), flags),
  diff: (path, flags) =>
    diff(readInput(path), readInput(flags.after ?? ''), { ...flags, report: flags.report !== undefined }),
} satisfies Record<string, (path: string, flags: Flags, write: ExportOptions['write']) => Promise<Result>>;

export type JobName = keyof typeof JOBS;

export interface Task {
  job: JobName;
  path: string;
  flags: Flags;
  output?: Output;
}

/** Whatever went wrong, as the one problem of an input. */
export function failure(error: unknown, lang: Lang): Outcome {
  return {
    status: 'unreadable',
    problems: [toProblem(error instanceof Refusal ? error.finding : internalError({}, error), lang)],
  };
}

export async function runTask({ job, path, flags, output }: Task): Promise<Outcome> {
  const write = (bytes: Uint8Array) => output && append(output, bytes);
  try {
    const { output: bytes, ...outcome }: Result = await JOBS[job](path, flags, write);
    if (bytes) write(bytes);
    // A write that fails in the middle of a job comes back as its status.
    const isWritten = output && outcome.status !== 'unreadable' && finish(output);
    return isWritten ? { output: output.path, ...outcome } : outcome;
  } catch (error) {
    return failure(error, flags.lang);
  }
}
