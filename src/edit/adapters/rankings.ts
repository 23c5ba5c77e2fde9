// Another system may rank a product's preferred blank 0 or 5. What an edit adds beside it is ranked to match.
import { rankingOf, RANKINGS } from '../../mapping/forms/alternative-blanks';
import type { Definition, Substitute, Usage } from '../../model/model';
import { Integer } from '../../part21/values';
import type { Edit } from '../edit';

/** The model's own `make_from_usage_option` for a row, if it has one. */
function optionOf(node: Usage | Substitute, edit: Edit) {
  const [id = -1] = edit.instancesOf(edit.matching.oldOf(node));
  const item = edit.base.reader.graph.get(id);
  return item?.is('MAKE_FROM_USAGE_OPTION') ? item : undefined;
}

export function rankNewBlanks(edit: Edit): void {
  const { edited, draft, writer } = edit;
  const blanks = edited.usages.filter(({ makeFrom }) => makeFrom);
  const best = new Map<Definition, number>();
  for (const blank of blanks) {
    const option = optionOf(blank, edit);
    if (option) best.set(blank.assembly, Math.min(rankingOf(option), best.get(blank.assembly) ?? Infinity));
  }

  function rank(node: Usage | Substitute, { assembly }: Usage, usual: number): void {
    const shift = (best.get(assembly) ?? RANKINGS.preferred) - RANKINGS.preferred;
    if (shift !== 0 && !optionOf(node, edit)) draft.patch(writer.ref(node).id, { ranking: new Integer(usual + shift) });
  }
  for (const blank of blanks) rank(blank, blank, RANKINGS.preferred);
  for (const substitute of edited.substitutes)
    if (substitute.base.is === 'usage' && substitute.base.makeFrom)
      rank(substitute, substitute.base, RANKINGS.alternative);
}
