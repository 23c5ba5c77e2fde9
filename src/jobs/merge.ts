import type { AdoptChoices } from '../adopt/adopt';
import type { Change } from '../diff/changes';
import { withEdits } from '../grid/edits';
import type { Grid } from '../grid/grid';
import type { WorkbookInput } from '../grid/open';
import { refuseUnread } from '../grid/unread';
import { storedFingerprint, type SourceOptions } from '../mapping/fingerprint';
import { needsOldModel } from '../merge/problems';
import type { Merger } from '../merge/settle';
import type { StepFile } from '../part21/step-file';
import { isError, problemKind, type Finding } from '../problems/finding';
import { Refusal } from '../problems/refusal';
import { planWorkbook, toGrid } from '../sheets/plan';
import { isWorkbook } from '../sheets/read-book';
import { adoptSheets, errorsRemain } from './adopt';
import { traceStep } from './check-step';
import { editedCopy } from './copy';
import { checkGrid, openGrid, tryOpenStep, type CheckedGrid } from './load';
import { runJob, type Options, type Result } from './result';

export interface MergeOptions extends Options, AdoptChoices, Pick<SourceOptions, 'encoding' | 'fileName'> {
  /** Where the other file is a model's next revision: the model that the workbook was imported from. */
  base?: Uint8Array;
  /** Settles products: from the other file's designation to the workbook's, or to `''` for a new one. */
  match?: Record<string, string>;
}

export interface MergeResult extends Result {
  /** How the result differs from the workbook. */
  changes?: Change[];
  /** Products of the other file that were not matched, with those of the workbook that each may be. */
  unsure?: { theirs: string; candidates: string[] }[];
}

/** A problem is shown under the workbook's name, so one of the other file says whose it is. */
const ofOther = (finding: Finding, { fileName }: MergeOptions): Finding => ({
  ...finding,
  place: {},
  say: (lang) => `${fileName ?? { ru: 'Другой файл', en: 'The other file' }[lang]}: ${finding.say(lang)}`,
});

async function openOther(other: WorkbookInput, options: MergeOptions, encoding?: string): Promise<StepFile | Grid> {
  try {
    if (options.fileName !== undefined) refuseUnread(options.fileName);
    return (
      tryOpenStep(other, options.encoding ?? encoding) ?? (await openGrid(other, options.name ?? 'Спецификация')).grid
    );
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(ofOther(error.finding, options)) : error;
  }
}

async function withRevision(book: CheckedGrid, file: StepFile, options: MergeOptions): Promise<Merger | Finding> {
  const stored = storedFingerprint(book.model.book);
  if (!stored || !options.base) return needsOldModel({}, { isTied: stored !== undefined });
  const [{ mergeRevision }, { outlinesOf }, { sourceOf }] = await Promise.all([
    import('../merge/revision'),
    import('../mapping/outlines'),
    import('./edit'),
  ]);
  const source = sourceOf(book.model.book, options.base);
  if ('rule' in source) return source;
  const [old, next] = [
    traceStep(source, { ...stored }),
    traceStep(file, {
      ...stored,
      format: undefined,
      encoding: options.encoding ?? stored.encoding,
      fileName: options.fileName,
    }),
  ];
  const refusal = next.findings.slice(0, next.findings.length - next.breaches.length).find(isError);
  return (
    (refusal && ofOther(refusal, options)) ??
    mergeRevision(
      book,
      { ...old, outlines: outlinesOf(old.reader, source) },
      { ...next, outlines: outlinesOf(next.reader, file) },
      options.match ?? {},
    )
  );
}

async function withList(book: CheckedGrid, grid: Grid, options: MergeOptions): Promise<Merger | Finding> {
  const adoption = isWorkbook(grid) ? undefined : await adoptSheets(grid, options);
  if (adoption && !adoption.book) return ofOther(adoption.findings[0]!, options);
  const other = checkGrid(adoption?.book ? toGrid(planWorkbook(adoption.book, 'full')) : grid);
  const ownModel = storedFingerprint(book.model.book)?.content;
  const merger = (await import('../merge/list')).mergeList(book.model, other.model, options.match ?? {}, {
    isImported: ownModel !== undefined,
    takesGeometry: ownModel === undefined || ownModel === storedFingerprint(other.model.book)?.content,
  });
  // The other file's cells are not this workbook's, so what there is to say of them has no place.
  const doubts =
    adoption?.findings
      .filter(({ severity, rule }) => severity === 'warning' && rule !== 'errors-remain')
      .map((each) => ({ ...each, place: {} })) ?? [];
  const errors = other.findings.filter(isError);
  return {
    ...merger,
    findings: [
      ...merger.findings,
      ...doubts,
      ...(errors[0] ? [otherHasErrors({}, { count: errors.length, first: errors[0] })] : []),
    ],
  };
}

const otherHasErrors = problemKind<{ count: number; first: Finding }>({
  id: 'merge-input-errors',
  severity: 'warning',
  about: 'В присоединяемом файле есть ошибки, и часть его строк могла не попасть в книгу.',
  message: {
    ru: ({ count, first }) =>
      `В другом файле есть ошибки (${count}), и часть его строк могла не попасть в книгу. Первая: ${first.say('ru')}`,
    en: ({ count, first }) =>
      `The other file has errors (${count}), and some of its rows may not have been taken. The first: ${first.say('en')}`,
  },
});

/** The edits that join another file to a checked workbook. */
export async function planMerge(
  book: CheckedGrid,
  other: WorkbookInput,
  options: MergeOptions,
): Promise<Partial<Merger> & { findings: Finding[]; changes?: Change[] }> {
  // What is still to be filled in is what a merge is for.
  const errors = book.findings.filter((finding) => isError(finding) && finding.rule !== 'requirement-not-met');
  if (errors.length > 0) return { findings: errors };
  const opened = await openOther(other, options, storedFingerprint(book.model.book)?.encoding);
  const isList = Array.isArray(opened);
  const merger = await (isList ? withList(book, opened, options) : withRevision(book, opened, options));
  if ('rule' in merger) return { findings: [merger] };
  const result = checkGrid(withEdits(book.grid, merger.edits));
  const count = result.findings.filter((finding) => isError(finding) && finding.rule !== 'requirement-not-met').length;
  const changes = (await import('../diff/diff')).diffModels(
    book,
    result,
    isList && storedFingerprint(book.model.book) !== undefined,
  );
  return { ...merger, changes, findings: [...merger.findings, ...(count > 0 ? [errorsRemain({}, { count })] : [])] };
}

/** Joins a parts list, another workbook or a model's next revision to a workbook, in a copy that is otherwise the same. */
export function merge(workbook: WorkbookInput, other: WorkbookInput, options: MergeOptions = {}): Promise<MergeResult> {
  return runJob(options, async () => {
    const opened = await openGrid(workbook);
    const { edits, findings, ...rest } = await planMerge(checkGrid(opened.grid), other, options);
    const copy = edits && (await editedCopy(opened, edits));
    return { ...rest, findings: [...findings, ...(copy?.findings ?? [])], output: copy?.output };
  });
}
