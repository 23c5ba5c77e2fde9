import type { AdoptChoices, Adoption } from '../adopt/adopt';
import type { Grid } from '../grid/grid';
import type { WorkbookInput } from '../grid/open';
import { refuseUnread } from '../grid/unread';
import type { SourceOptions } from '../mapping/fingerprint';
import { isError, problemKind } from '../problems/finding';
import { planWorkbook, toGrid } from '../sheets/plan';
import { fitToCells } from '../sheets/write-book';
import { checkGrid, openGrid } from './load';
import { runJob, type Options, type Result } from './result';

export interface AdoptOptions extends Options, AdoptChoices, Pick<SourceOptions, 'layout' | 'fileName'> {}

export const errorsRemain = problemKind<{ count: number }>({
  id: 'errors-remain',
  severity: 'warning',
  about: 'Книга записана, но в ней есть ошибки, которые должен исправить человек.',
  message: {
    ru: ({ count }) => `В записанной книге есть ошибки (${count}). Проверка покажет каждую.`,
    en: ({ count }) => `The workbook that was written has errors (${count}). A check shows each.`,
  },
});

export async function adoptSheets(grid: Grid, choices: AdoptChoices): Promise<Adoption> {
  const adoption = (await import('../adopt/adopt')).adoptGrid(grid, choices);
  if (!adoption.book) return adoption;
  const cut = fitToCells(adoption.book);
  const count = checkGrid(toGrid(planWorkbook(adoption.book, 'full'))).findings.filter(isError).length;
  return { ...adoption, findings: [...adoption.findings, ...cut, ...(count > 0 ? [errorsRemain({}, { count })] : [])] };
}

/** Turns a parts list that someone already has into a workbook. The table's own mistakes are kept for `check`. */
export function adopt(table: WorkbookInput, options: AdoptOptions = {}): Promise<Result> {
  return runJob(options, async () => {
    if (options.fileName !== undefined) refuseUnread(options.fileName);
    const { book, findings } = await adoptSheets((await openGrid(table, options.name ?? 'Спецификация')).grid, options);
    return {
      findings,
      output:
        book && (await (await import('../sheets/template')).toWorkbook(planWorkbook(book, options.layout ?? 'full'))),
    };
  });
}
