// Names of properties that differ so little that they are probably one name. This is a warning, so that old workbooks
// still export.
import { groupBy, getOrCreate } from '../collections/multimap';
import { quote } from '../problems/finding';
import { cellOf, type Row } from '../sheets/book';
import { COMMON_PROPERTIES, commonProperty } from '../sheets/common-properties';
import { inPlaceEdits } from '../sheets/writer/in-place';
import { skeleton } from '../spelling/look-alikes';
import { Speller } from '../spelling/speller';
import { DOUBTFUL, rule } from './rule';

/** Whether two words start alike, and differ by one letter that is added, dropped or replaced. */
function differByOneLetter(a: string, b: string): boolean {
  let prefix = 0;
  while (prefix < a.length && a[prefix] === b[prefix]) prefix++;
  const maxSuffix = Math.min(a.length, b.length) - prefix;
  let suffix = 0;
  while (suffix < maxSuffix && a.at(-1 - suffix) === b.at(-1 - suffix)) suffix++;
  const differing = Math.max(a.length, b.length) - prefix - suffix;
  return prefix > 0 && differing <= 1;
}

const FOUR_OR_MORE_LETTERS = /^\p{L}{4,}$/u;
const FIVE_OR_MORE_LETTERS = /^\p{L}{5,}$/u;

/** A typo is a change of one letter in one long word. `Ra` and `Rz`, or `Длина 1` and `Длина 2`, are different names. */
function isTypo(name: string, intended: string): boolean {
  const words = skeleton(name).split(' ');
  const intendedWords = skeleton(intended).split(' ');
  if (words.length !== intendedWords.length) return false;
  const differing = [...words.keys()].filter((index) => words[index] !== intendedWords[index]);
  if (differing.length !== 1) return false;

  const index = differing[0]!;
  const word = words[index]!;
  const intendedWord = intendedWords[index]!;
  const areLong = FOUR_OR_MORE_LETTERS.test(word) && FIVE_OR_MORE_LETTERS.test(intendedWord);
  return areLong && differByOneLetter(word, intendedWord);
}

// A name on Типы свойств outweighs that of a common property, which outweighs any number of rows.
const TYPE_WEIGHT = 1e9;
const COMMON_PROPERTY_WEIGHT = 1e8;

/** Weighs each name by how likely it is to be the right spelling. The heaviest comes first. */
function weighNames(
  rowsByName: ReadonlyMap<string, readonly Row[]>,
  typeNames: ReadonlySet<string>,
): { name: string; weight: number }[] {
  const names = new Set([...typeNames, ...rowsByName.keys()]);
  const weighed = [...names].map((name) => {
    let weight = rowsByName.get(name)?.length ?? 0;
    if (typeNames.has(name)) weight += TYPE_WEIGHT;
    if (commonProperty(name)?.name === name) weight += COMMON_PROPERTY_WEIGHT;
    return { name, weight };
  });
  return weighed.sort((a, b) => b.weight - a.weight);
}

/** A name no longer than this is a symbol, such as `D` or `d`, whose case and alphabet matter. */
const MAX_SYMBOL_LENGTH = 3;
const MAX_EDITS = 1;

/** Makes a function that returns the likely right spelling of a property's name, or undefined if it looks right. */
function intendedNameFinder(
  rowsByName: ReadonlyMap<string, readonly Row[]>,
  typeNames: ReadonlySet<string>,
): (name: string) => string | undefined {
  const weighed = weighNames(rowsByName, typeNames);
  const preferredSpellings = new Map<string, string>();
  for (const { name } of weighed) getOrCreate(preferredSpellings, skeleton(name), () => name);
  // A name that only one row has may be a typo itself, so it is not suggested.
  const established = weighed.filter(({ weight }) => weight > 1);
  const speller = new Speller([...established, ...COMMON_PROPERTIES].map(({ name }) => name));

  return (name) => {
    if (typeNames.has(name)) return undefined;
    const preferred = preferredSpellings.get(skeleton(name));
    if (preferred !== name && name.length > MAX_SYMBOL_LENGTH) return preferred;
    if (commonProperty(name)) return undefined;
    const nearest = speller.findNearestName(name, MAX_EDITS)?.name;
    return nearest !== undefined && isTypo(name, nearest) ? nearest : undefined;
  };
}

export const propertyNameIsDistinct = rule<{ name: string; intended: string }>({
  id: 'name-near-miss',
  severity: 'warning',
  about: 'Наименование свойства почти совпадает с другим: получатель сочтёт их разными.',
  message: {
    ru: ({ name, intended }) =>
      `${quote(name)} почти совпадает с ${quote(intended)}, но для получателя это разные свойства. Если это одно, запишите одинаково.`,
    en: ({ name, intended }) =>
      `${quote(name)} is nearly ${quote(intended)}, but a receiver will take them for two properties. If they are one, spell them alike.`,
  },
  check({ book }, report) {
    const rowsByName = groupBy(book.properties, ({ name }) => name);
    const typeNames = new Set(book.types.map(({ name }) => name));
    const findIntendedName = intendedNameFinder(rowsByName, typeNames);
    for (const [name, rows] of rowsByName) {
      const intended = findIntendedName(name);
      if (intended === undefined) continue;
      const edits = rows.flatMap((row) => inPlaceEdits(row, { name: intended }));
      report(cellOf(rows[0]!, 'name'), { name, intended }, edits, DOUBTFUL);
    }
  },
});
