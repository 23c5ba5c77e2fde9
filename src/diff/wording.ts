// A change in words, as the terminal, the pane and the report show it.
import type { Scalar } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { formatDecimal, type Phrase } from '../problems/finding';
import type { Lang } from '../problems/problem';
import type { Change } from './changes';

export const CHANGE_NAMES: Record<Change['change'], Phrase> = {
  added: { ru: 'добавлено', en: 'added' },
  removed: { ru: 'удалено', en: 'removed' },
  changed: { ru: 'изменено', en: 'changed' },
};

export const describeKey = ({ key }: Change): string => Object.values(key).join(' · ');

/** A changed row gives `Количество: 2 → 4; Позиция: (empty) → «3»`. An added or removed one gives `Количество: 2`. */
export function describeCells({ change, cells }: Change, lang: Lang): string {
  const texts = cells.map((cell) => {
    if (change !== 'changed') return `${cell.column}: ${describeValue(cell.old ?? cell.new, lang)}`;
    return `${cell.column}: ${describeValue(cell.old, lang)} → ${describeValue(cell.new, lang)}`;
  });
  return texts.join('; ');
}

function describeValue(value: Scalar | null, lang: Lang): string {
  if (value === null) return { ru: '(пусто)', en: '(empty)' }[lang];
  if (typeof value === 'string') return `«${value}»`;
  if (typeof value === 'number') return formatDecimal(value, lang);
  return shownText(value);
}
