import { groupBy, getOrCreate } from '../collections/multimap';
import { parseArea } from '../grid/grid';
import { isError, problemKind, toProblem, type Finding } from '../problems/finding';
import type { Lang, Problem } from '../problems/problem';
import { Refusal } from '../problems/refusal';
import { sheetIdOf } from '../sheets/read-book';
import { SHEET_IDS } from '../sheets/sheets';

/** What every job takes. */
export interface Options {
  /** The language of messages. Russian by default. */
  lang?: Lang;
}

/** What every job resolves to. Whatever is wrong with a file is reported here. Only an argument of the wrong type throws. */
export interface Result {
  /**
   * - `done`: the job did its work, though there may be warnings.
   * - `invalid`: the data has errors.
   * - `unreadable`: an input is not what the job reads, is damaged, or is over a limit.
   */
  status: 'done' | 'invalid' | 'unreadable';
  /** Errors, warnings and notices, in the order of their places. */
  problems: Problem[];
  /** The file that the job made, if it made one. */
  output?: Uint8Array;
}

/** Nobody reads more problems than this, and millions of messages would fill the memory. */
const MAX_PROBLEMS_PER_RULE = 100_000;

const moreProblems = problemKind<{ rule: string; count: number }>({
  id: 'more-problems',
  severity: 'notice',
  isSummary: true,
  about: 'Замечаний по одному правилу слишком много, чтобы перечислить все.',
  message: {
    ru: ({ rule, count }) =>
      `Не перечислены остальные замечания ${rule} (${count}). Исправьте показанные и повторите проверку.`,
    en: ({ rule, count }) =>
      `The other problems of ${rule} (${count}) are not listed. Mend those shown, and check again.`,
  },
});

function capPerRule(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MAX_PROBLEMS_PER_RULE) return findings;
  const byRule = groupBy(findings, ({ rule }) => rule);
  return [...byRule].flatMap(([rule, ofRule]) => {
    const excess = ofRule.length - MAX_PROBLEMS_PER_RULE;
    if (excess <= 0) return ofRule;
    return [...ofRule.slice(0, MAX_PROBLEMS_PER_RULE), moreProblems({}, { rule, count: excess })];
  });
}

/** Numbers the sheets for sorting: no sheet first, then ours in the template's order, then the user's as they are met. */
class SheetRanks {
  private readonly ranks = new Map<string, number>();

  of(sheet: string | undefined): number {
    if (sheet === undefined) return -1;
    return getOrCreate(this.ranks, sheet, () => {
      const id = sheetIdOf(sheet);
      return id ? SHEET_IDS.indexOf(id) : SHEET_IDS.length + this.ranks.size;
    });
  }
}

/** Problems of the whole file come first, then those of each sheet by row and column, or by line, and summaries last. */
export function toProblems(findings: readonly Finding[], lang: Lang = 'ru', hasFlags = true): Problem[] {
  const sheetRanks = new SheetRanks();
  const sortable = capPerRule(findings).map((finding) => {
    const { sheet, cell, line } = finding.place;
    const sheetRank = sheetRanks.of(sheet);
    const area = parseArea(cell ?? '');
    return {
      finding,
      sheet: finding.isSummary ? Number.MAX_SAFE_INTEGER : sheetRank,
      row: area?.top ?? line ?? -1,
      column: area?.left ?? 0,
    };
  });
  return sortable
    .sort((a, b) => a.sheet - b.sheet || a.row - b.row || a.column - b.column)
    .map(({ finding }) => toProblem(finding, lang, hasFlags));
}

/** A `Result` with whatever a job returns besides its findings. Those fields are absent if the job was refused. */
type ResultWith<Returned> = Result & Partial<Omit<Returned, 'findings'>>;

/** Runs a job, and turns its findings, or the `Refusal` that it throws, into a `Result`. */
export async function runJob<Returned extends { findings: Finding[] }>(
  { lang = 'ru', hasFlags = true }: Options & { hasFlags?: boolean },
  job: () => Returned | Promise<Returned>,
): Promise<ResultWith<Returned>> {
  try {
    const { findings, ...rest } = await job();
    return {
      status: findings.some(isError) ? 'invalid' : 'done',
      problems: toProblems(findings, lang, hasFlags),
      ...rest,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: 'unreadable', problems: [toProblem(error.finding, lang, hasFlags)] } as ResultWith<Returned>;
  }
}
