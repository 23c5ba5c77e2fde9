import type { Texts } from './texts';

/** Something that the user can put right, in their own language. */
export class Failure extends Error {
  constructor(readonly say: (failures: Texts['failures']) => string) {
    super('failure');
  }
}

export const isEditMode = (error: unknown): boolean =>
  (error as Partial<OfficeExtension.Error>).code === 'InvalidOperationInCellEditMode';

export function explain(error: unknown, { failures }: Texts): string {
  if (error instanceof Failure) return error.say(failures);
  const { code, message } = error as Partial<OfficeExtension.Error>;
  if (isEditMode(error)) return failures.editMode;
  return code === 'AccessDenied' ? failures.accessDenied : failures.other(message ?? code ?? String(error));
}
