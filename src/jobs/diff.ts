import type { Change } from '../diff/changes';
import type { WorkbookInput } from '../grid/open';
import { isError, problemKind } from '../problems/finding';
import { checkGrid, checkStep, openGrid, tryOpenStep } from './load';
import { runJob, type Options, type Result } from './result';

export interface DiffOptions extends Options {
  /** Also make the changes into a coloured workbook. */
  report?: boolean;
  /** The encoding of a STEP file's raw text, where it cannot be told. */
  encoding?: string;
}

export interface DiffResult extends Result {
  /** Absent if an input could not be read. */
  changes?: Change[];
  /** The problems of each input. `problems` is both together. */
  inputs: [Result, Result];
}

const comparedWithErrors = problemKind<{ count: number }>({
  id: 'diff-input-errors',
  severity: 'warning',
  about: 'В сравниваемом файле есть ошибки, и сравнение может быть неполным.',
  message: {
    ru: ({ count }) =>
      `В файле есть ошибки (${count}); ошибочные ячейки сравнивались как пустые. Проверка (check) покажет каждую.`,
    en: ({ count }) => `The file has errors (${count}); faulty cells were compared as empty. \`check\` shows each.`,
  },
});

/** The rows that were added, removed and changed between two workbooks or STEP files, whatever their order. */
export async function diff(
  before: WorkbookInput,
  after: WorkbookInput,
  options: DiffOptions = {},
): Promise<DiffResult> {
  const read = async (input: WorkbookInput) => {
    const { model, isStep, ...result } = await runJob(options, async () => {
      const file = tryOpenStep(input, options.encoding);
      const { model, findings } = file ? checkStep(file, options) : checkGrid((await openGrid(input)).grid);
      const count = findings.filter(isError).length;
      return { model, isStep: file !== undefined, findings: count > 0 ? [comparedWithErrors({}, { count })] : [] };
    });
    return { model, isStep, result };
  };
  const [first, second] = [await read(before), await read(after)];
  const base = {
    inputs: [first.result, second.result] as DiffResult['inputs'],
    problems: [...first.result.problems, ...second.result.problems],
  };
  if (!first.model || !second.model) return { ...base, status: 'unreadable' };
  const changes = (await import('../diff/diff')).diffBooks(
    first.model.book,
    second.model.book,
    !first.isStep && !second.isStep,
  );
  const report = await runJob(options, async () => ({
    findings: [],
    output: options.report
      ? (await import('../diff/workbook')).changesWorkbook(changes, options.lang ?? 'ru')
      : undefined,
  }));
  return { ...base, ...report, problems: [...base.problems, ...report.problems], changes };
}
