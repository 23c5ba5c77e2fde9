// ГОСТ Р ИСО 10303-44: a product's options to be made from are ranked, and the lowest ranking is the preferred one.
import { groupBy } from '../../collections/multimap';
import { numberOf } from '../../part21/values';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';

export const RANKINGS = { preferred: 1, alternative: 2 };

/** The id of a substitute's usage is this and the position, or the code, of what it replaces. */
export const SUBSTITUTE_MARK = 'substitute ';

export const rankingOf = (option: EntityView): number => numberOf(option.get('ranking')) ?? RANKINGS.preferred;

/** An earlier format has a row of Состав for every option, and an edit of that row does not make it an alternative. */
function canBeAlternative(reader: Reader, option: EntityView): boolean {
  return option.key('id').startsWith(SUBSTITUTE_MARK) ? reader.since(3, option.id) : reader.since(3);
}

/** Each option that is only an alternative, with the preferred options of its product. */
export function alternativeBlanks(reader: Reader): Map<number, EntityView[]> {
  const alternatives = new Map<number, EntityView[]>();
  const options = [...reader.graph.all('MAKE_FROM_USAGE_OPTION')].filter((option) =>
    reader.definitions.has(option.refId('related')),
  );
  for (const rivals of groupBy(options, (option) => option.refId('relating')).values()) {
    const best = rivals.reduce((lowest, option) => Math.min(lowest, rankingOf(option)), Infinity);
    const preferred = rivals.filter((option) => rankingOf(option) === best);
    for (const option of rivals)
      if (rankingOf(option) > best && canBeAlternative(reader, option)) alternatives.set(option.id, preferred);
  }
  return alternatives;
}
