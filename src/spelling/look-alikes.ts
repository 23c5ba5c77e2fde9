// Each of these Latin letters looks like the Cyrillic letter below it.
const LATIN = 'ABCEHKMOPTXYaceopxy';
const CYRILLIC = 'АВСЕНКМОРТХУасеорху';

const DASH_OR_MINUS = /[\u2010-\u2015\u2212]/g;
/** The soft hyphen, and the zero-width space, non-joiner and joiner. */
const INVISIBLE = /[\u00ad\u200b-\u200d]/g;

function letterReplacer(from: string, to: string): (text: string) => string {
  const letters = new RegExp(`[${from}]`, 'g');
  return (text) => text.replace(letters, (letter) => to.charAt(from.indexOf(letter)));
}

export const toCyrillic = letterReplacer(LATIN, CYRILLIC);
export const toLatin = letterReplacer(CYRILLIC, LATIN);

/** A key that is equal for texts that differ only by case, look-alike letters, ё, or the kind of space or dash. */
export function skeleton(text: string): string {
  return toCyrillic(text.normalize('NFC').toUpperCase())
    .replaceAll('Ё', 'Е')
    .replace(DASH_OR_MINUS, '-')
    .replace(INVISIBLE, '')
    .replace(/\s+/g, ' ');
}

/** A key that is equal for two spellings of a header, a sheet's name or a list value: only letters and digits count. */
export const looseName = (text: string): string => skeleton(text).replace(/[^\p{L}\d#№]/gu, '');

/** Finds things by any spelling of their names. If two names have the same `looseName`, the first entry wins. */
export function looseLookup<T>(entries: Iterable<readonly [string, T]>): (text: string) => T | undefined {
  const byName = new Map([...entries].reverse().map(([name, value]) => [looseName(name), value]));
  return (text) => byName.get(looseName(text));
}
