// The rows of a table that are no lines of it: its title block, its totals and the numbers under its header.
import type { Cell, Sheet } from '../grid/grid';
import { tidyText } from './header';
import { plainHeader } from './roles';

const STAMP_LABEL =
  /^(изм|лист(ов)?|№докум|подп(ись)?|дата|лит(ера)?|разраб|пров|нконтр|тконтр|утв|начотд|копировал|формата\d|масса|масштаб)$/;
export const isStampRow = (cells: Cell[]) => {
  if (cells.length < 3 || !cells.some((cell) => typeof cell === 'string' && /^\s*изм/i.test(cell))) return false;
  const labels = cells.map((cell) => (typeof cell === 'string' ? plainHeader(cell) : ''));
  return labels.includes('изм') && labels.includes('№докум');
};

/** The title block (ГОСТ Р 2.104) has the designation right of its «Дата», and the name under that. */
export function readStamp({ rows }: Sheet, row: number): { id: string; name?: string } | undefined {
  const from = (rows[row] ?? []).findIndex((cell) => plainHeader(tidyText(cell)) === 'дата') + 1;
  const textIn = (top: number, bottom: number) =>
    rows
      .slice(Math.max(0, top), bottom + 1)
      .flatMap(
        (cells) =>
          cells?.slice(from).find((cell) => typeof cell === 'string' && !STAMP_LABEL.test(plainHeader(cell))) ?? [],
      )
      .map(tidyText);
  const texts = textIn(row - 2, row);
  const isDesignation = (text: string) => /\d[.-]\d/.test(text) && text.length < 50;
  const id = texts.findLast(isDesignation) ?? texts[0] ?? textIn(row - 3, row - 3).find(isDesignation);
  return from > 0 && id !== undefined ? { id, name: textIn(row + 1, row + 1)[0] } : undefined;
}

const TOTAL = /^(итого|всего|в сумме|(grand |sub ?)?total|sum|summe|gesamt|component count)(?!\p{L})/iu;

/** These take a row's filled cells. */
export const isTotal = (filled: Cell[]): boolean =>
  filled.slice(0, 3).some((cell) => typeof cell === 'string' && TOTAL.test(cell.trim()));

/** `Number of PCBs:` and a figure. */
export const isSummary = (filled: Cell[]): boolean =>
  filled.length <= 3 && typeof filled[0] === 'string' && /\p{L}.*:\s*$/u.test(filled[0]);

export const isSumming = (filled: Cell[]): boolean => isTotal(filled) || isSummary(filled);

export function isNumbering(filled: Cell[]): boolean {
  const numbers = filled.map((cell) => Number(tidyText(cell)));
  return numbers.length > 2 && numbers.every((number, at) => (at === 0 ? number === 1 : number > numbers[at - 1]!));
}
