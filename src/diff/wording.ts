import type { Scalar } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { figure, type Phrase } from '../problems/finding';
import type { Lang } from '../problems/problem';
import type { Change } from './changes';

export const CHANGE_NAMES: Record<Change['change'], Phrase> = {
  added: { ru: 'добавлено', en: 'added' },
  removed: { ru: 'удалено', en: 'removed' },
  changed: { ru: 'изменено', en: 'changed' },
};

export const describeKey = ({ key }: Change): string => Object.values(key).join(' · ');

export function describeCells({ change, cells }: Change, lang: Lang): string {
  const show = (value: Scalar | null) =>
    value === null
      ? { ru: '(пусто)', en: '(empty)' }[lang]
      : typeof value === 'string'
        ? `«${value}»`
        : typeof value === 'number'
          ? figure(value, lang)
          : shownText(value);
  return cells
    .map(
      (cell) =>
        `${cell.column}: ${change === 'changed' ? `${show(cell.old)} → ${show(cell.new)}` : show(cell.old ?? cell.new)}`,
    )
    .join('; ');
}
