import { Refusal, type Lang, type Result } from '../src/live';
import type { Texts } from './texts';

/** Something that the user can put right, in their own language. */
export class Failure extends Error {
  constructor(readonly say: (failures: Texts['failures']) => string) {
    super('failure');
  }
}

/** Stops at a job's refusal, whose first problem says why. */
export function ensureDone<Outcome extends Result>(result: Outcome): Outcome {
  if (result.status === 'done') return result;
  throw new Failure(
    () => (result.problems.find(({ severity }) => severity === 'error') ?? result.problems[0])!.message,
  );
}

export const isEditMode = (error: unknown): boolean =>
  (error as Partial<OfficeExtension.Error>).code === 'InvalidOperationInCellEditMode';

export function explain(error: unknown, { failures }: Texts, lang: Lang): string {
  if (error instanceof Refusal) return error.finding.say(lang);
  if (error instanceof Failure) return error.say(failures);
  const { code, message } = error as Partial<OfficeExtension.Error>;
  if (isEditMode(error)) return failures.editMode;
  return code === 'AccessDenied' ? failures.accessDenied : failures.other(message ?? code ?? String(error));
}
