import { enumerate, problemKind, quote, type Phrase } from '../problems/finding';
import type { SkipReason } from './lines';
import { ROLE_NAMES, type Role } from './roles';

export const noPartsList = problemKind({
  id: 'adopt-no-table',
  severity: 'error',
  about: 'В файле не найдена спецификация.',
  message: {
    ru: () =>
      'Спецификация не найдена: нужны столбец «Обозначение» или «Наименование» и строки под ним. Если столбец назван иначе, укажите его: --column "Заголовок=Наименование".',
    en: () =>
      'No parts list was found: it needs a column «Обозначение» or «Наименование» with rows under it. If yours is called otherwise, name it: --column "Header=Наименование".',
  },
});

export const badChoice = problemKind<{ given: string; known: string[] }>({
  id: 'adopt-bad-option',
  severity: 'error',
  about: 'Указанного листа, столбца или назначения столбца нет.',
  message: {
    ru: ({ given, known }) =>
      `${quote(given)} не найдено. Выберите из: ${enumerate(known.map(quote), ROLE_NAMES.length)}.`,
    en: ({ given, known }) =>
      `${quote(given)} was not found. Choose from: ${enumerate(known.map(quote), ROLE_NAMES.length)}.`,
  },
});

export const columnRead = problemKind<{ header: string; role: Role }>({
  id: 'adopt-column',
  severity: 'notice',
  about: 'Как прочитан столбец спецификации.',
  message: {
    ru: ({ header, role }) =>
      `Столбец ${quote(header)} ${role === 'Пропустить' ? 'не перенесён' : `прочитан как ${quote(role)}`}.`,
    en: ({ header, role }) =>
      `Column ${quote(header)} was ${role === 'Пропустить' ? 'not carried over' : `read as ${quote(role)}`}.`,
  },
});

export const columnUnheaded = problemKind<{ letter: string; text: string }>({
  id: 'adopt-no-header',
  severity: 'notice',
  about: 'В столбце спецификации есть данные, но нет заголовка; он не перенесён.',
  message: {
    ru: ({ letter, text }) =>
      `У столбца ${letter} нет заголовка, и он не перенесён (${quote(text)}). Если он нужен, дайте ему заголовок.`,
    en: ({ letter, text }) =>
      `Column ${letter} has no header and was not carried over (${quote(text)}). If it is wanted, give it one.`,
  },
});

const REASONS: Record<SkipReason, Phrase> = {
  header: { ru: 'заголовок таблицы', en: "the table's heading" },
  frame: {
    ru: 'рамка, основная надпись или текст вне столбцов',
    en: 'the frame, the title block, or text outside the columns',
  },
  nameless: { ru: 'нет ни обозначения, ни наименования', en: 'neither a designation nor a name' },
  variants: {
    ru: 'переменные данные для исполнений. Строки ниже вошли в основное исполнение; разнесите их на листе «Состав»',
    en: "the variants' own data. The lines below went into the base variant; share them out on «Состав»",
  },
  total: { ru: 'итог', en: 'a total' },
  repeat: { ru: 'состав этой сборки уже перенесён выше', en: "this assembly's components were taken above" },
};

export const rowsSkipped = problemKind<{ rows: number[]; reason: SkipReason }>({
  id: 'adopt-skipped',
  severity: 'notice',
  about: 'Строки спецификации, которые не перенесены, и причина.',
  message: {
    ru: ({ rows, reason }) => `Пропущены строки ${rows.join(', ')}: ${REASONS[reason].ru}.`,
    en: ({ rows, reason }) => `Skipped rows ${rows.join(', ')}: ${REASONS[reason].en}.`,
  },
});

export const otherList = problemKind<{ name: string }>({
  id: 'adopt-other-sheet',
  severity: 'notice',
  about: 'В файле есть ещё одна таблица; она не перенесена.',
  message: {
    ru: ({ name }) =>
      `На листе ${quote(name)} — отдельная таблица; она не перенесена. Чтобы перенести её, выберите этот лист (--sheet).`,
    en: ({ name }) =>
      `Sheet ${quote(name)} holds a table of its own, which was not taken. To take it, choose that sheet (--sheet).`,
  },
});

export const quantityAssumed = problemKind<{ rows: number[] }>({
  id: 'adopt-no-quantity',
  severity: 'warning',
  about: 'У строк спецификации нет количества; пустое количество означает 1.',
  message: {
    ru: ({ rows }) =>
      `Нет количества в строках ${enumerate(rows.map(String), 40)}. Пустое количество означает 1: заполните его на листе «Состав».`,
    en: ({ rows }) =>
      `Rows ${enumerate(rows.map(String), 40)} give no quantity. An empty one means 1: fill it in on «Состав».`,
  },
});

export const adopted = problemKind<{ items: number; top?: string }>({
  id: 'adopt-summary',
  severity: 'notice',
  about: 'Сколько строк перенесено и какое изделие стало головным.',
  message: {
    ru: ({ items, top }) =>
      `Перенесено строк: ${items}.${top ? ` Головное изделие — ${quote(top)}.` : ''} Изделиям без версии дана версия 001.`,
    en: ({ items, top }) =>
      `Rows taken: ${items}.${top ? ` The top product is ${quote(top)}.` : ''} Products with no version were given 001.`,
  },
});
