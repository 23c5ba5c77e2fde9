// The `diff` command. Its report and its exit codes are unlike those of the other commands.
import { CHANGE_NAMES, describeCells, describeKey } from '../diff/wording';
import type { Change, Lang } from '../index';
import { runSingle } from './batch';
import type { Flags } from './flags';
import { planSingleOutput } from './plan';
import { problemLine } from './reporter';
import { print } from './terminal';

const EXIT_CODES = { same: 0, different: 1, failed: 2 };
const SIGNS = { added: '+', removed: '-', changed: '~' };

function changeLine(change: Change, lang: Lang): string {
  const row = `${SIGNS[change.change]} ${change.sheet}: ${describeKey(change)}`;
  const cells = describeCells(change, lang);
  return cells ? `${row} — ${cells}` : row;
}

function summaryLine(changes: Change[], lang: Lang): string {
  if (changes.length === 0) return { ru: 'Различий нет.', en: 'No differences.' }[lang];
  const counts = Object.entries(CHANGE_NAMES).map(([kind, name]) => {
    const count = changes.filter(({ change }) => change === kind).length;
    return `${name[lang]}: ${count}`;
  });
  const rows = { ru: 'Строк', en: 'Rows' }[lang];
  return `${rows} ${counts.join(', ')}.`;
}

/** Returns the exit code. */
export async function runDiff([before = '', after = '']: string[], flags: Flags): Promise<number> {
  const { lang } = flags;
  const plan = planSingleOutput(before, [after], flags.report);
  const outcome = await runSingle('diff', plan, { ...flags, after });
  const changes = outcome.status === 'done' ? outcome.changes : undefined;
  // The outcome lists the first input's problems, and then all the others.
  const beforeCount = outcome.inputs?.[0].problems.length ?? 0;
  const files = [
    { file: before, problems: outcome.problems.slice(0, beforeCount) },
    { file: after, output: outcome.output, problems: outcome.problems.slice(beforeCount) },
  ];

  if (flags.format === 'json') {
    print([JSON.stringify({ files, changes })]);
  } else {
    print(files.flatMap(({ file, problems }) => problems.map((problem) => problemLine(file, problem, flags))));
    if (changes) print([...changes.map((change) => changeLine(change, lang)), summaryLine(changes, lang)]);
  }
  if (!changes) return EXIT_CODES.failed;
  return changes.length === 0 ? EXIT_CODES.same : EXIT_CODES.different;
}
