import { columnLetters } from '../grid/grid';
import { formatList, formatDecimal, problemKind, quote, type Phrase } from '../problems/finding';
import type { QuantityDoubt } from './columns';
import type { TableColumn } from './header';
import type { SkipReason } from './item';
import { ROLE_NAMES, type Role } from './roles';

export const noPartsList = problemKind({
  id: 'adopt-no-table',
  severity: 'error',
  about: 'В файле не найдена спецификация.',
  message: {
    ru: () =>
      'Спецификация не найдена: нужны столбец «Обозначение» или «Наименование» и строки под ним. Если столбец назван иначе, укажите, что он означает.',
    en: () =>
      'No parts list was found: it needs a column «Обозначение» or «Наименование» with rows under it. If yours is called otherwise, say what it means.',
  },
  flag: () => '--column "B=Наименование"',
});

export const badChoice = problemKind<{ given: string; known: string[] }>({
  id: 'adopt-bad-option',
  severity: 'error',
  about: 'Указанного листа, столбца или назначения столбца нет.',
  message: {
    ru: ({ given, known }) =>
      `${quote(given)} не найдено. Выберите из: ${formatList(known.map(quote), ROLE_NAMES.length)}.`,
    en: ({ given, known }) =>
      `${quote(given)} was not found. Choose from: ${formatList(known.map(quote), ROLE_NAMES.length)}.`,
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
  heading: { ru: 'заголовок раздела или группы', en: 'the heading of a section or a group' },
  'run-on': { ru: 'продолжение строки выше; оно вошло в неё', en: 'the rest of the line above, and part of it' },
  summary: { ru: 'сводка под таблицей', en: 'a summary below the table' },
  restated: { ru: 'те же изделия перечислены в другой таблице листа', en: 'another table of the sheet lists the same' },
  'not-fitted': { ru: 'отмечено как неустанавливаемое', en: 'marked as not fitted' },
  variants: { ru: 'заголовок переменных данных для исполнений', en: "the heading of the variants' own data" },
  total: { ru: 'итог', en: 'a total' },
  repeat: { ru: 'состав этой сборки уже перенесён выше', en: "this assembly's components were taken above" },
};

/** `3, 5–9, 12`. */
const spans = (rows: number[]) =>
  rows
    .map((row, at) =>
      rows[at - 1] === row - 1 ? (rows[at + 1] === row + 1 ? '' : `–${row}`) : `${at > 0 ? ', ' : ''}${row}`,
    )
    .join('');

export const rowsSkipped = problemKind<{ rows: number[]; reason: SkipReason }>({
  id: 'adopt-skipped',
  severity: 'notice',
  about: 'Строки спецификации, которые не перенесены, и причина.',
  message: {
    ru: ({ rows, reason }) => `Пропущены строки ${spans(rows)}: ${REASONS[reason].ru}.`,
    en: ({ rows, reason }) => `Skipped rows ${spans(rows)}: ${REASONS[reason].en}.`,
  },
});

export const otherList = problemKind<{ name: string }>({
  id: 'adopt-other-sheet',
  severity: 'notice',
  about: 'В файле есть ещё одна таблица; она не перенесена.',
  message: {
    ru: ({ name }) =>
      `На листе ${quote(name)} — отдельная таблица; она не перенесена. Чтобы перенести её, выберите этот лист.`,
    en: ({ name }) =>
      `Sheet ${quote(name)} holds a table of its own, which was not taken. To take it, choose that sheet.`,
  },
  flag: ({ name }) => `--sheet "${name}"`,
});

export const quantityAssumed = problemKind<{ rows: number[] }>({
  id: 'adopt-no-quantity',
  severity: 'warning',
  about: 'У строк спецификации нет количества; пустое количество означает 1.',
  message: {
    ru: ({ rows }) =>
      `Нет количества в строках ${formatList(rows.map(String), 40)}. Пустое количество означает 1: заполните его в книге.`,
    en: ({ rows }) =>
      `Rows ${formatList(rows.map(String), 40)} give no quantity. An empty one means 1: fill it in in the workbook.`,
  },
});

export interface Tally {
  lines: number;
  assemblies: number;
  /** Of the parts that have no components, in one of each top product. */
  pieces: number;
  top?: string;
  isIndented: boolean;
}

export const adopted = problemKind<Tally>({
  id: 'adopt-summary',
  severity: 'notice',
  about: 'Сколько строк, сборок и штук перенесено и какое изделие стало головным.',
  message: {
    ru: ({ lines, assemblies, pieces, top, isIndented }) =>
      `Перенесено строк: ${lines}; сборок: ${assemblies}; всего штук: ${formatDecimal(pieces, 'ru')}.${top ? ` Головное изделие — ${quote(top)}.` : ''}${isIndented ? ' Уровни взяты по отступам.' : ''} Изделиям без версии дана версия 001.`,
    en: ({ lines, assemblies, pieces, top, isIndented }) =>
      `Rows taken: ${lines}; assemblies: ${assemblies}; pieces in all: ${pieces}.${top ? ` The top product is ${quote(top)}.` : ''}${isIndented ? ' Levels were taken from the indents.' : ''} Products with no version were given 001.`,
  },
  counts: ({ lines, assemblies, pieces }) => new Map(Object.entries({ lines, assemblies, pieces })),
});

const named = ({ header, index }: TableColumn) => `${columnLetters(index)}${header && ` ${quote(header)}`}`;

export const quantityUnsure = problemKind<QuantityDoubt & { hasDesignators: boolean }>({
  id: 'adopt-quantity-unsure',
  severity: 'warning',
  about: 'Столбца количества нет, он угадан по числам или таких столбцов два.',
  message: {
    ru(doubt) {
      if (doubt.is === 'absent')
        return `Столбец количества не найден: ${doubt.hasDesignators ? 'оно посчитано по позиционным обозначениям' : 'каждая строка считается за одну штуку'}. Если он есть, укажите его.`;
      const why = doubt.is === 'rival' ? `, но им может быть и ${named(doubt.other)}` : ', судя только по числам в нём';
      return `Количеством сочтён столбец ${named(doubt.taken)}${why}. Если это не так, укажите нужный.`;
    },
    en(doubt) {
      if (doubt.is === 'absent')
        return `No column of quantities was found: ${doubt.hasDesignators ? 'the designators were counted' : 'each line counts as one piece'}. If there is one, name it.`;
      const why = doubt.is === 'rival' ? `, but it may be ${named(doubt.other)}` : ', by its numbers alone';
      return `Column ${named(doubt.taken)} was taken for the quantity${why}. If that is wrong, name the right one.`;
    },
  },
  flag: (doubt) =>
    `--column "${doubt.is === 'absent' ? '…' : columnLetters((doubt.is === 'rival' ? doubt.other : doubt.taken).index)}=Количество"`,
});

const CROSS_CHECKS = {
  designators: {
    ru: 'число позиционных обозначений не равно количеству',
    en: 'the designators are not as many as the quantity',
  },
  total: { ru: 'итог не равен сумме количеств над ним', en: 'the total is not the sum of the quantities above it' },
  thousands: {
    ru: 'неясно, отделяет ли знак в количестве тысячи или дробную часть',
    en: 'it is unclear whether the mark in the quantity divides thousands or decimals',
  },
  nameless: {
    ru: 'есть количество, но нет ни обозначения, ни наименования, и строка не перенесена',
    en: 'there is a quantity with neither a designation nor a name, and the line was not taken',
  },
  variants: {
    ru: 'под переменными данными не найдено обозначений исполнений, и все строки вошли в одно изделие',
    en: "no variant's designation was found under the variable data, so all lines went into one product",
  },
  tables: {
    ru: 'здесь начинается другая таблица, и её строки добавлены к первой',
    en: 'another table starts here, and its lines were added to the first',
  },
  content: {
    ru: 'состав одной и той же сборки перечислен по-разному, и перечни сложены',
    en: 'one assembly is listed with different components, and the lists were added up',
  },
};

export type CrossCheck = keyof typeof CROSS_CHECKS;

export const crossCheckFailed = problemKind<{ check: CrossCheck; sheet: string; rows: number[] }>({
  id: 'adopt-cross-check',
  severity: 'warning',
  about: 'Таблица противоречит сама себе или читается двояко.',
  message: {
    ru: ({ check, sheet, rows }) =>
      `Лист ${quote(sheet)}, строки ${formatList(rows.map(String), 20)}: ${CROSS_CHECKS[check].ru}. Сверьте с таблицей и проверьте выбор столбцов.`,
    en: ({ check, sheet, rows }) =>
      `Sheet ${quote(sheet)}, rows ${formatList(rows.map(String), 20)}: ${CROSS_CHECKS[check].en}. Compare with the table, and check the choice of columns.`,
  },
});
