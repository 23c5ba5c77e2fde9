import { cellKey } from '../grid/edits';
import { editedCopy, FORMULA_KEPT } from '../jobs/copy';
import { openGrid } from '../jobs/load';
import type { Finding } from '../problems/finding';
import type { CellEdit } from '../problems/problem';

/** A workbook's file with each group of edits made whole, or not at all if it would replace a formula. */
export async function withGroups(
  file: Uint8Array,
  groups: CellEdit[][],
): Promise<{ output: Uint8Array; findings: Finding[] }> {
  const copy = await editedCopy(await openGrid(file), groups.flat());
  if (copy.refused.size === 0) return copy;
  const others = groups.filter((edits) => !edits.some((edit) => copy.refused.has(cellKey(edit))));
  const rest = await editedCopy(await openGrid(file), others.flat());
  const refusals = copy.findings.filter(({ rule }) => rule === FORMULA_KEPT);
  return { output: rest.output, findings: [...refusals, ...rest.findings] };
}
