// Which fixes may be made without asking.
import { cellKey, withEdits } from '../grid/edits';
import type { WorkbookInput } from '../grid/open';
import { isError, type Finding } from '../problems/finding';
import type { CellEdit, Place } from '../problems/problem';
import { checkGrid, type CheckedGrid, type GridOptions } from './load';
import { openGrid } from './open';

export const editsIn = (fixes: readonly Finding[]): CellEdit[] => fixes.flatMap(({ edits = [] }) => edits);

/** The findings whose fixes are certain and can be made together: no two give one cell different values. */
export function compatibleFixes(findings: readonly Finding[]): Finding[] {
  const values = new Map<string, CellEdit['value']>();
  const conflicts = (edit: CellEdit) => values.has(cellKey(edit)) && values.get(cellKey(edit)) !== edit.value;
  const fixes: Finding[] = [];
  for (const finding of findings) {
    const { edits = [], isDoubtful } = finding;
    if (isDoubtful || edits.length === 0 || edits.some(conflicts)) continue;
    for (const edit of edits) values.set(cellKey(edit), edit.value);
    fixes.push(finding);
  }
  return fixes;
}

/** Each trial checks the whole workbook. Fixes that are not proved safe within this many trials become suggestions. */
const MAX_TRIALS = 40;
const MAX_FIXES_TRIED = 100_000;

/** `Изделия!5` for any cell of that row. */
const rowKey = ({ sheet, cell = '' }: Place) => `${sheet}!${cell.replace(/\D/g, '')}`;
const errorKey = ({ rule, place }: Finding) => `${rule} ${rowKey(place)}`;

/** The smaller groups to try after a group of fixes has caused errors in `brokenRows`. The last is tried first. */
function narrowDown(group: Finding[], brokenRows: ReadonlySet<string>): Finding[][] {
  // An error is usually in the row of the fix that caused it, so drop the fixes that edit a broken row.
  const unsuspected = group.filter(({ edits = [] }) => !edits.some((edit) => brokenRows.has(rowKey(edit))));
  if (unsuspected.length < group.length) return [unsuspected];
  if (group.length <= 1) return [];
  const half = Math.floor(group.length / 2);
  return [group.slice(half), group.slice(0, half)];
}

/** Tries the fixes on a copy of the cells. A fix that would cause a new error is downgraded to a suggestion. */
export function withFixesTried(
  { grid, findings }: Pick<CheckedGrid, 'grid' | 'findings'>,
  options?: GridOptions,
): Finding[] {
  const fixes = compatibleFixes(findings);
  if (fixes.length === 0) return findings;
  const oldErrors = new Set(findings.filter(isError).map(errorKey));
  const isNewError = (finding: Finding) => isError(finding) && !oldErrors.has(errorKey(finding));
  const safe = new Set<Finding>();
  const pending = [fixes.slice(0, MAX_FIXES_TRIED)];
  for (let trial = 0; trial < MAX_TRIALS && pending.length > 0; trial++) {
    const group = pending.pop()!;
    const edited = withEdits(grid, editsIn([...safe, ...group]));
    const newErrors = checkGrid(edited, options).findings.filter(isNewError);
    if (newErrors.length === 0) {
      for (const fix of group) safe.add(fix);
    } else {
      const brokenRows = new Set(newErrors.map(({ place }) => rowKey(place)));
      pending.push(...narrowDown(group, brokenRows));
    }
  }
  return findings.map((finding) => (finding.edits && !safe.has(finding) ? { ...finding, isDoubtful: true } : finding));
}

/** As `withFixesTried`, for a workbook whose grid was not kept. It is opened again only if there is a fix to try. */
export async function withFixesTriedOn(
  workbook: WorkbookInput,
  findings: Finding[],
  options: GridOptions,
): Promise<Finding[]> {
  if (compatibleFixes(findings).length === 0) return findings;
  const { grid } = await openGrid(workbook);
  return withFixesTried({ grid, findings }, options);
}
