import { skeleton } from './look-alikes';

export interface Suggestion {
  name: string;
  /** It is the only name that differs merely in look, so it is surely the one meant. */
  certain: boolean;
}

const LONGEST = 300;

const NUMERIC = /^\d{1,9}([.,]\d{1,6})?$/;

/** Digits compare as numbers, since a spreadsheet turns `001` into 1 and `1.10` into 1.1. */
const keyOf = (name: string) => (NUMERIC.test(name) ? String(Number(name.replace(',', '.'))) : skeleton(name));

/**
 * Zeros that a spreadsheet dropped can be restored, but typed ones mean something. So does letter case beside figures:
 * `1 МОм` is not `1 мОм`, nor `20H7` `20h7`. A designation by ГОСТ 2.201 has only capitals.
 */
function isSurely(text: string, name: string): boolean {
  if (NUMERIC.test(name)) return text.replace(',', '.') === keyOf(name);
  const cases = (each: string) =>
    each
      .normalize('NFC')
      .replace(/\P{L}/gu, '')
      .replace(/\p{Lu}/gu, 'A')
      .replace(/[^A]/g, 'a');
  return cases(text) === cases(name) || !/\d/.test(name) || /^\p{Lu}{4}\.\d{6}\.\d{3}/u.test(name);
}

/**
 * Finds the nearest of many names. The sorted keys are walked as a trie, so a search costs about as much among
 * a hundred thousand designations as among a hundred.
 */
export class Speller {
  private readonly byKey = new Map<string, string[]>();
  private readonly keys: string[];

  constructor(names: Iterable<string>) {
    for (const name of names) {
      const key = keyOf(name);
      const twins = this.byKey.get(key);
      if (twins) twins.push(name);
      else this.byKey.set(key, [name]);
    }
    this.keys = [...this.byKey.keys()].sort();
  }

  nearest(text: string, most = this.keys.length > 2000 ? 2 : 3): Suggestion | undefined {
    const key = keyOf(text);
    const twins = this.byKey.get(key);
    if (twins) return { name: twins[0]!, certain: twins.length === 1 && isSurely(text, twins[0]!) };
    if (key.length > LONGEST || this.keys.length === 0) return undefined;
    let found = -1;
    const mostEdits = Math.min(most, Math.floor((key.length + 1) / 4));
    for (let edits = 1; edits <= mostEdits && found < 0; edits++)
      found = this.search(key, 0, 0, 0, this.keys.length, edits);
    const near = this.keys[found] ?? this.completion(key);
    return near === undefined ? undefined : { name: this.byKey.get(near)![0]!, certain: false };
  }

  /** A key that merely goes on where this one stops: the full name of `Болт М8`. */
  private completion(key: string): string | undefined {
    let [low, high] = [0, this.keys.length];
    for (let depth = 0; depth < key.length && low < high; depth++) {
      low = this.bound(low, high, depth, key.charCodeAt(depth));
      high = this.bound(low, high, depth, key.charCodeAt(depth) + 1);
    }
    return key.length >= 4 && low < high ? this.keys[low] : undefined;
  }

  /** The first key of a range whose character at `depth` is at least `code`. */
  private bound(low: number, high: number, depth: number, code: number): number {
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.keys[middle]!.charCodeAt(depth) >= code) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** A key within `edits` of the text from `at` on, among those of a range that share `depth` characters. */
  private search(text: string, at: number, depth: number, low: number, high: number, edits: number): number {
    if (low >= high) return -1;
    if (this.keys[low]!.length === depth && text.length - at <= edits) return low;
    if (at < text.length) {
      const start = this.bound(low, high, depth, text.charCodeAt(at));
      const end = this.bound(start, high, depth, text.charCodeAt(at) + 1);
      const found = this.search(text, at + 1, depth + 1, start, end, edits);
      if (found >= 0) return found;
    }
    if (edits === 0) return -1;
    const swapped = text.slice(0, at) + text.charAt(at + 1) + text.charAt(at) + text.slice(at + 2);
    let found = at + 1 < text.length ? this.search(swapped, at, depth, low, high, edits - 1) : -1;
    if (found < 0 && at < text.length) found = this.search(text, at + 1, depth, low, high, edits - 1);
    for (let start = this.bound(low, high, depth, 0), end; start < high && found < 0; start = end) {
      end = this.bound(start, high, depth, this.keys[start]!.charCodeAt(depth) + 1);
      if (at < text.length) found = this.search(text, at + 1, depth + 1, start, end, edits - 1);
      if (found < 0) found = this.search(text, at, depth + 1, start, end, edits - 1);
    }
    return found;
  }
}

export const nearest = (text: string, names: Iterable<string>): string | undefined =>
  new Speller(names).nearest(text)?.name;
