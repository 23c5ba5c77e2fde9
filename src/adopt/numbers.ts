// `1,200` is twelve hundred in one file and 1.2 in another. The file as a whole decides.
import type { Cell } from '../grid/grid';
import { parseQuantity } from '../sheets/parse-quantity';
import { designatorsIn } from '../spelling/designators';
import { columnOf, type Item } from './item';

export interface Notation {
  mark: '.' | ',';
  /** Some number of the file can be read in only one way. */
  isShown: boolean;
}

/** A mark, and three digits after it, which either notation may have. */
export const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/;

function markShownBy(text: string): Notation['mark'] | undefined {
  const number = /^[$€£₽]?\s?(\d[\d.,]*\d)\s?(\p{L}{0,3}\.?|[$€£₽])$/u.exec(text)?.[1] ?? '';
  if (/^\d{1,3}([.,])\d{3}(\1\d{3})+$/.test(number)) return number.includes(',') ? '.' : ',';
  if (AMBIGUOUS.test(number)) return undefined;
  return /^\d+(?:[.,]\d{3})*([.,])\d+$/.exec(number)?.[1] as Notation['mark'] | undefined;
}

export function notationOf(items: readonly Item[]): Notation {
  const votes = { '.': 0, ',': 0 };
  for (const { cells } of items) {
    for (const [{ role }, cell] of cells) {
      const mark =
        typeof cell === 'string' && (role === 'Количество' || role === 'Свойство' || role === 'Пропустить')
          ? markShownBy(cell.trim())
          : undefined;
      if (mark) votes[mark]++;
    }
  }
  if (votes['.'] !== votes[','])
    return { mark: votes['.'] > votes[','] ? '.' : ',', isShown: Math.min(votes['.'], votes[',']) === 0 };
  return { mark: items[0]?.table.columns.some(({ header }) => /[а-я]/i.test(header)) ? ',' : '.', isShown: false };
}

/** A text with the marks between its thousands taken out. */
export function ungrouped(text: string, { mark, isShown }: Notation): string {
  // With nothing to go by, a point in a Russian table is more likely a decimal one too.
  if (mark === ',' && !isShown) return text;
  return text.replace(mark === '.' ? /^[1-9]\d{0,2}(,\d{3})+(?![\d,])/ : /^[1-9]\d{0,2}(\.\d{3})+(?![\d.])/, (digits) =>
    digits.replace(/[.,]/g, ''),
  );
}

/** A line's quantity. `text` is kept where it is no plain number, for the check to ask about. */
export function amountIn(
  cell: Cell,
  text: string,
  notation: Notation,
): { value?: number; unit?: string; text?: string } {
  if (typeof cell === 'number') return { value: cell };
  const plain = text.replace(/^[x×х]\s?(?=\d)|(?<=\d)\s?([x×х]|pcs?\.?|ea\.?|stk\.?)$/i, '');
  const { value, unit, min, max } = parseQuantity(typeof cell === 'object' ? plain : ungrouped(plain, notation)) ?? {};
  return value !== undefined && (min ?? max) === undefined ? { value, unit } : { text };
}

/** The quantity of a line, which its designators give where it states none. */
export function quantityOf(item: Item, notation: Notation): ReturnType<typeof amountIn> {
  const { text, cells, table } = item;
  if (text.Количество !== undefined)
    return amountIn(cells.get(columnOf(table, 'Количество')!), text.Количество, notation);
  return { value: designatorsIn(text['Поз. обозначение'] ?? '')?.length };
}
