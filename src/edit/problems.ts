import { problemKind, quote, type Phrase } from '../problems/finding';

export const wrongBase = problemKind<{ hasFingerprint: boolean }>({
  id: 'base-mismatch',
  severity: 'error',
  about: 'Книга получена не из этой модели или из её прежнего состояния.',
  message: {
    ru: ({ hasFingerprint }) =>
      `${hasFingerprint ? 'Книга получена из другого файла или из прежнего состояния этой модели' : 'На листе «Титул» нет отпечатка исходного файла'}. Укажите тот файл, из которого она загружена, или загрузите модель заново и повторите правки.`,
    en: ({ hasFingerprint }) =>
      `${hasFingerprint ? 'The workbook came from another file, or from an earlier state of this model' : '«Титул» has no fingerprint of a source file'}. Name the file that it was imported from, or import the model again and redo the edits.`,
  },
});

const GEOMETRY_EDITS = {
  removed: {
    ru: 'Удалена строка, к которой в модели привязана геометрия',
    en: 'A row was removed that the model has geometry for',
  },
  changed: {
    ru: 'Это размещено в модели, и правка потребовала бы изменить геометрию',
    en: 'This is placed in the model, and the edit would have to change its geometry',
  },
  added: {
    ru: 'У составной части есть геометрия, и новое вхождение нужно разместить',
    en: 'The component has geometry, and a new occurrence would have to be placed',
  },
};

export const needsGeometry = problemKind<{ edit: keyof typeof GEOMETRY_EDITS; name: string }>({
  id: 'edit-needs-geometry',
  severity: 'error',
  about: 'Правка оставила бы геометрию без хозяина или потребовала бы новой.',
  message: {
    ru: ({ edit, name }) => `${GEOMETRY_EDITS[edit].ru}: ${quote(name)}. Отмените эту правку и выполните её в САПР.`,
    en: ({ edit, name }) =>
      `${GEOMETRY_EDITS[edit].en}: ${quote(name)}. Undo this edit, and make it in the CAD system.`,
  },
});

export const cannotApply = problemKind<Phrase>({
  id: 'edit-not-possible',
  severity: 'error',
  about: 'Правку нельзя внести в модель, не затронув других строк.',
  message: { ru: ({ ru }) => ru, en: ({ en }) => en },
});

export interface EditTally {
  edited: number;
  added: number;
  /** By entity. */
  removed: Map<string, number>;
}

const listed = ({ removed }: EditTally) =>
  [...removed].map(([entity, count]) => `${entity} ${count}`).join(', ') || '0';

export const applied = problemKind<EditTally>({
  id: 'edit-summary',
  severity: 'notice',
  closing: true,
  about: 'Сколько экземпляров модели изменено, добавлено и удалено.',
  message: {
    ru: (tally) =>
      `Экземпляров изменено: ${tally.edited}; добавлено: ${tally.added}; удалено: ${listed(tally)}. Остальное не тронуто.`,
    en: (tally) =>
      `Instances edited: ${tally.edited}; added: ${tally.added}; removed: ${listed(tally)}. The rest is untouched.`,
  },
});
