import { cellKey } from '../grid/edits';
import { editedCopy } from '../jobs/copy';
import { openGrid } from '../jobs/load';
import type { Finding } from '../problems/finding';
import type { CellEdit } from '../problems/problem';

/** A workbook's file with each group of edits made whole, or not at all if it would replace a formula. */
export async function withGroups(
  file: Uint8Array,
  groups: CellEdit[][],
): Promise<{ output: Uint8Array; findings: Finding[] }> {
  const copy = editedCopy(await openGrid(file), groups.flat());
  const kept = new Set(copy.findings.map(({ place: { sheet = '', cell = '' } }) => cellKey({ sheet, cell })));
  const others = groups.filter((edits) => !edits.some((edit) => kept.has(cellKey(edit))));
  return others.length === groups.length
    ? copy
    : { ...editedCopy(await openGrid(file), others.flat()), findings: copy.findings };
}
