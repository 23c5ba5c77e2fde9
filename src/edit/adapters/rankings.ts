// The end of step 2 of an edit (see ../apply.ts), for blanks (заготовки). We rank a product's preferred blank 1, but
// another system may rank it 0 or 5. The blanks and substitutes that an edit adds beside it are ranked to match.
import { rankingOf, RANKINGS } from '../../mapping/forms/alternative-blanks';
import type { EntityView } from '../../mapping/graph';
import type { Definition, Substitute, Usage } from '../../model/model';
import { Integer } from '../../part21/values';
import type { Edit } from '../edit';

export function rankNewBlanks(edit: Edit): void {
  const { edited, draft, writer } = edit;
  const blanks = edited.usages.filter(({ makeFrom }) => makeFrom);
  const bestRankings = findBestRankings(blanks, edit);

  function shiftRanking(node: Usage | Substitute, assembly: Definition, usualRanking: number): void {
    const bestRanking = bestRankings.get(assembly) ?? RANKINGS.preferred;
    const shift = bestRanking - RANKINGS.preferred;
    if (shift === 0 || optionInBase(node, edit)) return;
    draft.patch(writer.ref(node).id, { ranking: new Integer(usualRanking + shift) });
  }

  for (const blank of blanks) shiftRanking(blank, blank.assembly, RANKINGS.preferred);
  for (const substitute of edited.substitutes) {
    const replaced = substitute.base;
    if (replaced.is === 'usage' && replaced.makeFrom) shiftRanking(substitute, replaced.assembly, RANKINGS.alternative);
  }
}

/** For each definition, the best (lowest) ranking that the base gives to any of its blanks. */
function findBestRankings(blanks: readonly Usage[], edit: Edit): Map<Definition, number> {
  const bestRankings = new Map<Definition, number>();
  for (const blank of blanks) {
    const option = optionInBase(blank, edit);
    if (!option) continue;
    const bestSoFar = bestRankings.get(blank.assembly) ?? Infinity;
    bestRankings.set(blank.assembly, Math.min(rankingOf(option), bestSoFar));
  }
  return bestRankings;
}

/** The `make_from_usage_option` that the base has for a node, if it has one. */
function optionInBase(current: Usage | Substitute, edit: Edit): EntityView | undefined {
  const id = edit.firstInstanceOf(edit.matching.oldOf(current));
  const instance = edit.base.reader.graph.get(id);
  return instance?.is('MAKE_FROM_USAGE_OPTION') ? instance : undefined;
}
