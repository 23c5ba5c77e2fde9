import { groupBy } from '../collections/multimap';
import { parseArea } from '../grid/grid';
import { isError, problemKind, toProblem, type Finding } from '../problems/finding';
import type { Lang, Problem } from '../problems/problem';
import { Refusal } from '../problems/refusal';
import { sheetIdOf } from '../sheets/read-book';
import { SHEET_IDS } from '../sheets/sheets';

export interface Options {
  /** The language of messages. Russian by default. */
  lang?: Lang;
}

export interface Result {
  /** `invalid`: the data has errors. `unreadable`: an input is not what the job reads, is damaged, or is over a limit. */
  status: 'done' | 'invalid' | 'unreadable';
  problems: Problem[];
  /** The file that the job made. */
  output?: Uint8Array;
}

/** Nobody reads more, and millions of messages would fill the memory. */
const MAX_PROBLEMS_PER_RULE = 100_000;

const moreProblems = problemKind<{ rule: string; count: number }>({
  id: 'more-problems',
  severity: 'notice',
  closing: true,
  about: 'Замечаний по одному правилу слишком много, чтобы перечислить все.',
  message: {
    ru: ({ rule, count }) =>
      `Не перечислены остальные замечания ${rule} (${count}). Исправьте показанные и повторите проверку.`,
    en: ({ rule, count }) =>
      `The other problems of ${rule} (${count}) are not listed. Mend those shown, and check again.`,
  },
});

function fewEnough(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MAX_PROBLEMS_PER_RULE) return findings;
  return [...groupBy(findings, ({ rule }) => rule)].flatMap(([rule, all]) => {
    const count = all.length - MAX_PROBLEMS_PER_RULE;
    return count > 0 ? [...all.slice(0, MAX_PROBLEMS_PER_RULE), moreProblems({}, { rule, count })] : all;
  });
}

/** Problems of the whole file first, then by sheet, row and column, or by line. */
export function toProblems(findings: readonly Finding[], lang: Lang = 'ru', hasFlags = true): Problem[] {
  const ranks = new Map<string | undefined, number>([[undefined, -1]]);
  const keyed = fewEnough(findings).map((finding) => {
    const { sheet, cell, line } = finding.place;
    if (!ranks.has(sheet))
      ranks.set(sheet, (SHEET_IDS as unknown[]).indexOf(sheetIdOf(sheet ?? '')) + 1 || SHEET_IDS.length + ranks.size);
    const area = parseArea(cell ?? '');
    return {
      finding,
      sheet: finding.closing ? Number.MAX_SAFE_INTEGER : ranks.get(sheet)!,
      row: area?.top ?? line ?? -1,
      column: area?.left ?? 0,
    };
  });
  return keyed
    .sort((a, b) => a.sheet - b.sheet || a.row - b.row || a.column - b.column)
    .map(({ finding }) => toProblem(finding, lang, hasFlags));
}

/** Runs a job so that bad input comes back as a value. */
export async function runJob<Extra extends { findings: Finding[] }>(
  { lang = 'ru', hasFlags = true }: Options & { hasFlags?: boolean },
  job: () => Extra | Promise<Extra>,
): Promise<Result & Partial<Omit<Extra, 'findings'>>> {
  type Outcome = Result & Partial<Omit<Extra, 'findings'>>;
  try {
    const { findings, ...extra } = await job();
    return {
      status: findings.some(isError) ? 'invalid' : 'done',
      problems: toProblems(findings, lang, hasFlags),
      ...extra,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: 'unreadable', problems: [toProblem(error.finding, lang, hasFlags)] } as Outcome;
  }
}
