import type { Change } from '../diff/changes';
import type { Grid } from '../grid/grid';
import type { WorkbookInput } from '../grid/open';
import { fingerprintOf, storedFingerprint } from '../mapping/fingerprint';
import type { Model } from '../model/model';
import type { Outline } from '../model/outline';
import type { StepFile } from '../part21/step-file';
import { isStepText } from '../part21/unwrap';
import { isError, problemKind } from '../problems/finding';
import type { Row } from '../sheets/book';
import { traceStep, type StepOptions } from './check-step';
import { checkGrid, openGrid, tryOpenStep } from './load';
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
      `В файле есть ошибки (${count}); ошибочные ячейки сравнивались как пустые. Проверка покажет каждую.`,
    en: ({ count }) => `The file has errors (${count}); faulty cells were compared as empty. A check shows each.`,
  },
});

/** Beside an imported workbook a model is read as it was for that: with no filler if it is flat, and in its format if it is the very file. */
function readingFor(file: StepFile, { encoding }: DiffOptions, workbook?: Model): StepOptions {
  const stored = workbook && storedFingerprint(workbook.book);
  return {
    encoding,
    layout: stored?.layout,
    format: stored && stored.content === fingerprintOf(file).content ? stored.format : undefined,
  };
}

/** The rows that were added, removed and changed between two workbooks or STEP files, whatever their order. */
export const diff = (before: WorkbookInput, after: WorkbookInput, options: DiffOptions = {}): Promise<DiffResult> =>
  diffGrid(before, after, options);

/** As `diff`, and the first may be a workbook that is open already. */
export async function diffGrid(
  before: WorkbookInput | Grid,
  after: WorkbookInput,
  options: DiffOptions,
): Promise<DiffResult> {
  const areModels = [before, after].every((input) => input instanceof Uint8Array && isStepText(input));
  const read = async (input: WorkbookInput | Grid, like?: Model) => {
    const { model, isStep, outlines, ...result } = await runJob(options, async () => {
      const file = Array.isArray(input) ? undefined : tryOpenStep(input, options.encoding);
      const step = file && traceStep(file, readingFor(file, options, like));
      const { model, findings } = step ?? checkGrid(Array.isArray(input) ? input : (await openGrid(input)).grid);
      // Geometry is compared only between two models.
      const outlines =
        step &&
        (areModels ? (await import('../mapping/outlines')).outlinesOf(step.reader, file) : new Map<Row, Outline>());
      const count = findings.filter(isError).length;
      return {
        model,
        outlines,
        isStep: file !== undefined,
        findings: count > 0 ? [comparedWithErrors({}, { count })] : [],
      };
    });
    return { model, isStep, outlines, result };
  };
  // A workbook goes first, since it says how its model is to be read.
  const isSwapped = before instanceof Uint8Array && isStepText(before);
  const one = await read(isSwapped ? after : before);
  const two = await read(isSwapped ? before : after, one.isStep ? undefined : one.model);
  const [first, second] = isSwapped ? [two, one] : [one, two];
  const base = {
    inputs: [first.result, second.result] as DiffResult['inputs'],
    problems: [...first.result.problems, ...second.result.problems],
  };
  if (!first.model || !second.model) return { ...base, status: 'unreadable' };
  const [source, other] = [first.model, second.model].map(({ book }) => storedFingerprint(book)?.content);
  const changes = (await import('../diff/diff')).diffModels(
    { ...first, model: first.model },
    { ...second, model: second.model },
    source !== undefined && source === other,
  );
  const report = await runJob(options, async () => ({
    findings: [],
    output: options.report
      ? await (await import('../diff/workbook')).changesWorkbook(changes, options.lang ?? 'ru')
      : undefined,
  }));
  return { ...base, ...report, problems: [...base.problems, ...report.problems], changes };
}
