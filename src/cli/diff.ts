import { CHANGE_NAMES, describeCells, describeKey } from '../diff/wording';
import { diff, type DiffResult } from '../index';
import { Refusal } from '../problems/refusal';
import { identity } from './batch';
import { append, discard, finish, prepare, type Output } from './output';
import { outputClash } from './problems';
import { readInput } from './read';
import { print, problemLine } from './reporter';
import { failure, type Flags } from './task';

const SIGNS = { added: '+', removed: '-', changed: '~' };

/** Exit 1 means that the inputs differ. */
export async function runDiff(paths: string[], flags: Flags): Promise<number> {
  const { lang, report, force } = flags;
  const files = paths.map((file) => ({
    file,
    output: undefined as string | undefined,
    problems: [] as DiffResult['problems'],
  }));
  let changes: DiffResult['changes'];
  let output: Output | undefined;
  let atFault = files[1]!;
  try {
    if (report !== undefined && paths.some((path) => identity(path) === identity(report)))
      throw new Refusal(outputClash({}, { path: report }));
    if (report !== undefined) output = prepare(report, force);
    const [before, after] = files.map((entry) => readInput((atFault = entry).file));
    const result = await diff(before!, after!, { ...flags, report: report !== undefined });
    files[0]!.problems = result.inputs[0].problems;
    files[1]!.problems = result.problems.slice(files[0]!.problems.length);
    if (output && result.output) append(output, result.output);
    if (output && finish(output)) atFault.output = report;
    changes = result.status === 'done' ? result.changes : undefined;
  } catch (error) {
    atFault.problems.push(...failure(error, lang).problems);
  }
  if (output) discard(output);
  if (flags.format === 'json') print([JSON.stringify({ files, changes })]);
  else {
    print(files.flatMap(({ file, problems }) => problems.map((problem) => problemLine(file, problem, lang))));
    print(
      changes?.map((change) =>
        [`${SIGNS[change.change]} ${change.sheet}: ${describeKey(change)}`, describeCells(change, lang)]
          .filter(Boolean)
          .join(' — '),
      ) ?? [],
    );
    const counts = Object.entries(CHANGE_NAMES).map(
      ([kind, name]) => `${name[lang]}: ${changes?.filter(({ change }) => change === kind).length}`,
    );
    if (changes)
      print([
        changes.length === 0
          ? { ru: 'Различий нет.', en: 'No differences.' }[lang]
          : `${{ ru: 'Строк', en: 'Rows' }[lang]} ${counts.join(', ')}.`,
      ]);
  }
  return changes ? Math.min(changes.length, 1) : 2;
}
