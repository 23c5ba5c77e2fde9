import { basename } from 'node:path';
import { obtain } from '../collections/multimap';
import type { BomOptions, DiffResult, ExportOptions, ImportOptions, Lang, Result, WorkbookInput } from '../index';
import { toProblem } from '../problems/finding';
import type { Problem } from '../problems/problem';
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
  requirements?: string;
  layout?: ImportOptions['layout'];
  verbose?: boolean;
  cadTree?: boolean;
  /** The second input of `diff` or `merge`. */
  after?: string;
  port?: number;
  host?: string;
  cert?: string;
  key?: string;
  sheet?: string;
  assembly?: string;
  /** Each is `THEIRS=OURS`. */
  column?: string[];
  match?: string[];
  form?: BomOptions['form'];
  count?: number;
  measure?: boolean;
}

export interface Outcome extends Omit<Result, 'output'>, Partial<Pick<DiffResult, 'changes' | 'inputs'>> {
  /** The path, once the file is written. */
  output?: string;
}

/** The same bytes for every task of a thread, so that the schema is parsed once. */
const schemas = new Map<string, Uint8Array>();
const schemaAt = (path?: string) => (path === undefined ? undefined : obtain(schemas, path, () => readBytes(path)));

const inputAt = (path?: string) => (path === undefined ? undefined : readInput(path));

type Read = { input: WorkbookInput } | Outcome | undefined;
const isInput = (read: Read) => read !== undefined && 'input' in read;

/** A file's content, or why it cannot be had. */
function attempt(read: () => WorkbookInput, lang: Lang): Read {
  try {
    return { input: read() };
  } catch (error) {
    return failure(error, lang);
  }
}

/** Each is `THEIRS=OURS`. */
const pairsIn = (pairs: string[] = []) =>
  Object.fromEntries(
    pairs.map((pair) => [pair.slice(0, pair.lastIndexOf('=')), pair.slice(pair.lastIndexOf('=') + 1)]),
  );

const tableOptions = (path: string, flags: Flags) => ({
  ...flags,
  name: stemOf(basename(path)),
  fileName: basename(path),
  columns: pairsIn(flags.column),
});

/** A run loads the code of its own job alone. */
const JOBS = {
  template: async (_, flags) => ({
    status: 'done',
    problems: [],
    output: await (
      await import('../jobs/template')
    ).template({ example: flags.example, requirements: flags.requirements !== undefined }),
  }),
  check: async (path, flags) =>
    (await import('../jobs/check')).check(readInput(path), {
      ...flags,
      report: flags.report !== undefined,
      schema: schemaAt(flags.schema),
      requirements: inputAt(flags.requirements),
    }),
  export: async (path, flags, write) =>
    (await import('../jobs/export')).exportStep(readInput(path), {
      ...flags,
      write,
      requirements: inputAt(flags.requirements),
      zipName: /\.stpz$/i.test(flags.output ?? '') ? `${stemOf(basename(flags.output!))}.stp` : undefined,
      base: flags.base === undefined ? undefined : readBytes(flags.base),
    }),
  import: async (path, flags) =>
    (await import('../jobs/import')).importStep(readBytes(path), { ...flags, fileName: basename(path) }),
  adopt: async (path, flags) => (await import('../jobs/adopt')).adopt(readInput(path), tableOptions(path, flags)),
  merge: async (path, { after = '', ...flags }) =>
    (await import('../jobs/merge')).merge(readInput(path), readInput(after), {
      ...tableOptions(after, flags),
      base: flags.base === undefined ? undefined : readBytes(flags.base),
      match: pairsIn(flags.match),
    }),
  bom: async (path, flags) => (await import('../jobs/bom')).bom(readInput(path), { ...flags, form: flags.form! }),
  fix: async (path, flags) => (await import('../jobs/fix')).fix(readBytes(path), flags),
  async diff(path, flags) {
    const [before, after] = [path, flags.after ?? ''].map((each) => attempt(() => readInput(each), flags.lang));
    if (isInput(before) && isInput(after))
      return (await import('../jobs/diff')).diff(before.input, after.input, {
        ...flags,
        report: flags.report !== undefined,
      });
    const inputs = [before, after].map((each) =>
      isInput(each) ? { status: 'done', problems: [] } : each,
    ) as DiffResult['inputs'];
    return { status: 'unreadable', inputs, problems: inputs.flatMap(({ problems }) => problems) };
  },
} satisfies Record<string, (path: string, flags: Flags, write: ExportOptions['write']) => Promise<Result>>;

export type JobName = keyof typeof JOBS;

export interface FileTask {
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

/** These write a copy of the user's own workbook, which may have macros. */
const COPYING: JobName[] = ['check', 'fix', 'merge'];

/** Excel opens no workbook whose extension and content disagree. */
async function asNamed(bytes: Uint8Array, path: string, problems: Problem[], lang: Lang): Promise<Uint8Array> {
  const { withMacros } = await import('../jobs/copy');
  const { output, findings } = withMacros(bytes, /\.xlsm$/i.test(path));
  problems.push(...findings.map((finding) => toProblem(finding, lang)));
  return output;
}

export async function runTask({ job, path, flags, output }: FileTask): Promise<Outcome> {
  const write = (bytes: Uint8Array) => output && append(output, bytes);
  try {
    const { output: bytes, ...outcome }: Result = await JOBS[job](path, flags, write);
    if (bytes)
      write(output && COPYING.includes(job) ? await asNamed(bytes, output.path, outcome.problems, flags.lang) : bytes);
    // A write that fails in the middle of a job comes back as its status.
    const isWritten = output && outcome.status !== 'unreadable' && finish(output);
    return isWritten ? { output: output.path, ...outcome } : outcome;
  } catch (error) {
    return failure(error, flags.lang);
  }
}
