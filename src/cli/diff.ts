import { CHANGE_NAMES, describeCells, describeKey } from '../diff/wording';
import type { Change, Lang } from '../index';
import { identity, runAlone } from './batch';
import { outputClash } from './problems';
import { print, problemLine } from './reporter';
import type { Flags } from './task';

const SIGNS = { added: '+', removed: '-', changed: '~' };

const changeLine = (change: Change, lang: Lang) =>
  [`${SIGNS[change.change]} ${change.sheet}: ${describeKey(change)}`, describeCells(change, lang)]
    .filter(Boolean)
    .join(' — ');

function summary(changes: Change[], lang: Lang): string {
  if (changes.length === 0) return { ru: 'Различий нет.', en: 'No differences.' }[lang];
  const counts = Object.entries(CHANGE_NAMES).map(
    ([kind, name]) => `${name[lang]}: ${changes.filter(({ change }) => change === kind).length}`,
  );
  return `${{ ru: 'Строк', en: 'Rows' }[lang]} ${counts.join(', ')}.`;
}

/** Exit 1 means that the inputs differ. */
export async function runDiff([before = '', after = '']: string[], flags: Flags): Promise<number> {
  const { lang, report } = flags;
  const isClash = report !== undefined && [before, after].map(identity).includes(identity(report));
  const plan = { file: before, output: report, refusal: isClash ? outputClash({}, { path: report }) : undefined };
  const { status, problems, inputs, output, ...done } = await runAlone('diff', plan, { ...flags, after });
  // The first input's problems come first.
  const split = inputs?.[0].problems.length ?? 0;
  const files = [
    { file: before, problems: problems.slice(0, split) },
    { file: after, output, problems: problems.slice(split) },
  ];
  const changes = status === 'done' ? done.changes : undefined;
  if (flags.format === 'json') print([JSON.stringify({ files, changes })]);
  else {
    print(files.flatMap(({ file, problems }) => problems.map((problem) => problemLine(file, problem, flags))));
    if (changes) print([...changes.map((change) => changeLine(change, lang)), summary(changes, lang)]);
  }
  return changes ? Math.min(changes.length, 1) : 2;
}
