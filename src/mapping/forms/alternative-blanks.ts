// A product may be made from one of several blanks, each a `make_from_usage_option`. ГОСТ Р ИСО 10303-44 ranks these
// options, and the lowest ranking is the preferred one.
import { groupBy } from '../../collections/multimap';
import { numberOf } from '../../part21/values';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';

export const RANKINGS = { preferred: 1, alternative: 2 };

/** The id of a substitute's usage is this prefix, followed by the position or the code of what it replaces. */
export const SUBSTITUTE_MARK = 'substitute ';

export const rankingOf = (option: EntityView): number => numberOf(option.get('ranking')) ?? RANKINGS.preferred;

/** Before format 3 every option is a row of Состав, and an edit of that row does not make it an alternative. */
function canBeAlternative(reader: Reader, option: EntityView): boolean {
  const isMarked = option.trimmedText('id').startsWith(SUBSTITUTE_MARK);
  return isMarked ? reader.since(3, option.id) : reader.since(3);
}

/** Maps the instance number of each alternative option to the preferred options of the same product. */
export function alternativeBlanks(reader: Reader): Map<number, EntityView[]> {
  const allOptions = [...reader.graph.all('MAKE_FROM_USAGE_OPTION')];
  const withKnownBlank = allOptions.filter((option) => reader.definitions.has(option.refId('related')));
  const optionsByProduct = groupBy(withKnownBlank, (option) => option.refId('relating'));

  const alternatives = new Map<number, EntityView[]>();
  for (const options of optionsByProduct.values()) {
    const bestRanking = options.reduce((lowest, option) => Math.min(lowest, rankingOf(option)), Infinity);
    const preferred = options.filter((option) => rankingOf(option) === bestRanking);
    for (const option of options) {
      if (rankingOf(option) > bestRanking && canBeAlternative(reader, option)) alternatives.set(option.id, preferred);
    }
  }
  return alternatives;
}
