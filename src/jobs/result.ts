import { parseArea } from '../grid/grid';
import { isError, toProblem, type Finding } from '../problems/finding';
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

/** Problems of the whole file first, then by sheet, row and column, or by line. */
export function toProblems(findings: readonly Finding[], lang: Lang = 'ru'): Problem[] {
  const ranks = new Map<string | undefined, number>([[undefined, -1]]);
  const keyed = findings.map((finding) => {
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
    .map(({ finding }) => toProblem(finding, lang));
}

/** Runs a job so that bad input comes back as a value. */
export async function runJob<Extra extends { findings: Finding[] }>(
  { lang = 'ru' }: Options,
  job: () => Extra | Promise<Extra>,
): Promise<Result & Partial<Omit<Extra, 'findings'>>> {
  type Outcome = Result & Partial<Omit<Extra, 'findings'>>;
  try {
    const { findings, ...extra } = await job();
    return {
      status: findings.some(isError) ? 'invalid' : 'done',
      problems: toProblems(findings, lang),
      ...extra,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: 'unreadable', problems: [toProblem(error.finding, lang)] } as Outcome;
  }
}
