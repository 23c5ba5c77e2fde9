import type { DiffResult, Lang, Problem, Result } from '../index';
import { toProblem } from '../problems/finding';
import { Refusal } from '../problems/refusal';
import { internalError } from './problems';

/** A job's result, with the path of its output in place of the bytes. */
export interface Outcome extends Omit<Result, 'output'>, Partial<Pick<DiffResult, 'changes' | 'inputs'>> {
  /** It is set only if the file was written. */
  output?: string;
}

/** Turns whatever was thrown into the one problem of an input. */
export function failure(error: unknown, lang: Lang): { status: 'unreadable'; problems: Problem[] } {
  const finding = error instanceof Refusal ? error.finding : internalError({}, error);
  return { status: 'unreadable', problems: [toProblem(finding, lang)] };
}
