import { skeleton } from './look-alikes';
import { SortedKeys } from './sorted-keys';

export interface Suggestion {
  name: string;
  /** The name is the only look-alike of the text, so it is surely the one meant. */
  certain: boolean;
}

const MAX_SEARCHED_LENGTH = 300;
const MIN_PREFIX_LENGTH = 4;
/** Among more names than this, a search allows fewer edits. */
const MANY_NAMES = 2000;

/** `001`, `1.10` or `2,5`. */
const NUMBER = /^\d{1,9}([.,]\d{1,6})?$/;
/** A designation by ГОСТ 2.201, such as `АБВГ.303121.001`. */
export const ESKD_DESIGNATION = /^\p{Lu}{4}\.\d{6}\.\d{3}/u;

/** Digits compare as numbers, since a spreadsheet turns `001` into 1 and `1.10` into 1.1. */
const keyOf = (name: string) => (NUMBER.test(name) ? String(Number(name.replace(',', '.'))) : skeleton(name));

/** The case of each letter: `1 МОм` gives `AAa`. */
function casePattern(text: string): string {
  const letters = text.normalize('NFC').replace(/\P{L}/gu, '');
  return letters.replace(/\p{Lu}/gu, 'A').replace(/[^A]/g, 'a');
}

/** Whether a text surely means a name that has the same key. */
function surelyMeans(text: string, name: string): boolean {
  // `1` surely means `001`, since a spreadsheet drops such zeros. `01` may not, since someone typed its zero.
  if (NUMBER.test(name)) return text.replace(',', '.') === keyOf(name);
  // Letter case means something beside digits: `1 МОм` is not `1 мОм`, and `20H7` is not `20h7`.
  // A designation is the exception, since it has only capitals.
  const isCaseSignificant = /\d/.test(name) && !ESKD_DESIGNATION.test(name);
  return !isCaseSignificant || casePattern(text) === casePattern(name);
}

/**
 * Finds the nearest of many names. Their keys are walked as a trie, so a search costs about as much among
 * a hundred thousand designations as among a hundred.
 */
export class Speller {
  private readonly namesByKey = new Map<string, string[]>();
  private readonly keys: SortedKeys;

  constructor(names: Iterable<string>) {
    for (const name of names) {
      const key = keyOf(name);
      const lookAlikes = this.namesByKey.get(key);
      if (lookAlikes) lookAlikes.push(name);
      else this.namesByKey.set(key, [name]);
    }
    this.keys = new SortedKeys(this.namesByKey.keys());
  }

  findNearestName(text: string, maxEdits = this.namesByKey.size > MANY_NAMES ? 2 : 3): Suggestion | undefined {
    const key = keyOf(text);
    const lookAlikes = this.namesByKey.get(key);
    if (lookAlikes) {
      const name = lookAlikes[0]!;
      return { name, certain: lookAlikes.length === 1 && surelyMeans(text, name) };
    }
    const nearestKey = this.nearestKey(key, maxEdits);
    if (nearestKey === undefined) return undefined;
    return { name: this.namesByKey.get(nearestKey)![0]!, certain: false };
  }

  private nearestKey(key: string, maxEdits: number): string | undefined {
    if (key.length > MAX_SEARCHED_LENGTH) return undefined;
    // A key of three characters may have one typo, a key of seven two, and a key of eleven three.
    const editsForLength = Math.floor((key.length + 1) / 4);
    const corrected = this.keys.nearest(key, Math.min(maxEdits, editsForLength));
    if (corrected !== undefined) return corrected;
    // The text may be the start of a name, as `Болт М8` is of the bolt's full name.
    return key.length >= MIN_PREFIX_LENGTH ? this.keys.firstWithPrefix(key) : undefined;
  }
}

export const nearest = (text: string, names: Iterable<string>): string | undefined =>
  new Speller(names).findNearestName(text)?.name;
