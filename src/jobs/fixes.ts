// Which fixes may be made without asking.
import { cellKey, withEdits } from '../grid/edits';
import type { WorkbookInput } from '../grid/open';
import { isError, type Finding } from '../problems/finding';
import type { CellEdit, Place } from '../problems/problem';
import { checkGrid, openGrid, type CheckedGrid, type GridOptions } from './load';

/** Those of the fixes that can be made together: no two give one cell different values. */
export function compatible(findings: readonly Finding[]): Finding[] {
  const values = new Map<string, CellEdit['value']>();
  return findings.filter(({ edits = [], isDoubtful }) => {
    if (
      isDoubtful ||
      edits.length === 0 ||
      edits.some((edit) => values.has(cellKey(edit)) && values.get(cellKey(edit)) !== edit.value)
    )
      return false;
    for (const edit of edits) values.set(cellKey(edit), edit.value);
    return true;
  });
}

/** Each trial is a whole check. Fixes that are still in doubt after so many are not made. */
const MAX_TRIALS = 40;
const MAX_TRIED = 100_000;

const rowKey = ({ sheet, cell = '' }: Place) => `${sheet}!${cell.replace(/\D/g, '')}`;
const errorKey = ({ rule, place }: Finding) => `${rule} ${rowKey(place)}`;

/** The findings, with each fix that would bring a new error, or make two things one, reduced to a suggestion. */
export function withFixesTried(
  { grid, findings }: Pick<CheckedGrid, 'grid' | 'findings'>,
  options?: GridOptions,
): Finding[] {
  const fixes = compatible(findings);
  if (fixes.length === 0) return findings;
  const known = new Set(findings.filter(isError).map(errorKey));
  const safe: Finding[] = [];
  const pending = [fixes.slice(0, MAX_TRIED)];
  for (let trials = 0, group; (group = pending.pop()) && trials < MAX_TRIALS; trials++) {
    const trial = checkGrid(
      withEdits(
        grid,
        [...safe, ...group].flatMap(({ edits = [] }) => edits),
      ),
      options,
    );
    const spoilt = new Set(
      trial.findings.filter((each) => isError(each) && !known.has(errorKey(each))).map(({ place }) => rowKey(place)),
    );
    // An error is usually in the row of the fix that brought it. Otherwise the fixes are halved.
    const others = group.filter(({ edits = [] }) => !edits.some((edit) => spoilt.has(rowKey(edit))));
    if (spoilt.size === 0) for (const fix of group) safe.push(fix);
    else if (others.length < group.length) pending.push(others);
    else if (group.length > 1) pending.push(group.slice(group.length >> 1), group.slice(0, group.length >> 1));
  }
  const isSafe = new Set(safe);
  return findings.map((finding) =>
    finding.edits && !isSafe.has(finding) ? { ...finding, isDoubtful: true } : finding,
  );
}

/** The same for a workbook whose cells were let go. It is opened again only if there is a fix to try. */
export async function withFixesTriedOn(
  workbook: WorkbookInput,
  findings: Finding[],
  options: GridOptions,
): Promise<Finding[]> {
  if (compatible(findings).length === 0) return findings;
  return withFixesTried({ grid: (await openGrid(workbook)).grid, findings }, options);
}
