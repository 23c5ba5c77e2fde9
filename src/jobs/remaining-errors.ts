import { isError, problemKind, type Finding } from '../problems/finding';

export const ERRORS_REMAIN = 'errors-remain';

const errorsRemain = problemKind<{ count: number }>({
  id: ERRORS_REMAIN,
  severity: 'warning',
  about: 'Книга записана, но в ней есть ошибки, которые должен исправить человек.',
  message: {
    ru: ({ count }) => `В записанной книге есть ошибки (${count}). Проверка покажет каждую.`,
    en: ({ count }) => `The workbook that was written has errors (${count}). A check shows each.`,
  },
});

/** A job writes its workbook even if the data has errors. Returns one warning that counts them, if there are any. */
export function warnOfErrors(findings: readonly Finding[]): Finding[] {
  const count = findings.filter(isError).length;
  return count > 0 ? [errorsRemain({}, { count })] : [];
}

/** The errors other than unmet requirements. Those do not stop `bom` or `merge`, which help to meet requirements. */
export const dataErrors = (findings: readonly Finding[]): Finding[] =>
  findings.filter((finding) => isError(finding) && finding.rule !== 'requirement-not-met');
