// Excel 95 has no Unicode, and a Russian file may state a Western code page or none. Its words are then read as runs
// of accented Latin letters: `Болт` as `Áîëò`.
import type { Cell, Grid } from './grid';

const RUSSIAN_LETTER = /[А-я]/;
const ACCENTED_WORD = /[\xc0-\xff]{4}/;
const UPPER_LATIN_1 = /[\xa0-\xff]/g;
const UPPER_LATIN_1_START = 0xa0;
const UPPER_LATIN_1_LENGTH = 96;

function isMisread(grid: Grid): boolean {
  const namesAndCells = grid.flatMap(({ name, rows }) => [name, ...rows.flatMap((cells) => cells ?? [])]);
  const texts = namesAndCells.filter((cell) => typeof cell === 'string');
  return !texts.some((text) => RUSSIAN_LETTER.test(text)) && texts.some((text) => ACCENTED_WORD.test(text));
}

/** Reads a grid's text again as Windows-1251, if it looks misread. */
export function repairCyrillic(grid: Grid): Grid {
  if (!isMisread(grid)) return grid;
  const codes = Uint8Array.from({ length: UPPER_LATIN_1_LENGTH }, (_, index) => UPPER_LATIN_1_START + index);
  const cyrillic = new TextDecoder('windows-1251').decode(codes);
  const repairText = (text: string) =>
    text.replace(UPPER_LATIN_1, (character) => cyrillic.charAt(character.charCodeAt(0) - UPPER_LATIN_1_START));
  const repairCell = (cell: Cell) => (typeof cell === 'string' ? repairText(cell) : cell);
  return grid.map((sheet) => ({
    ...sheet,
    name: repairText(sheet.name),
    rows: sheet.rows.map((cells) => cells?.map(repairCell)),
  }));
}
