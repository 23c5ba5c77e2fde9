// The reasons for which the writer refuses a change.
import { problemKind, quote } from '../../problems/finding';

export const mergedCell = problemKind<{ area: string }>({
  id: 'cell-merged',
  severity: 'error',
  about: 'Значение не записано: ячейка объединена с другими, и оно изменило бы чужие строки.',
  message: {
    ru: ({ area }) =>
      `Ничего не записано: ячейки ${area} объединены, а значение относится только к одной из них. Отмените объединение, повторите прежнее значение в каждой строке и запишите снова.`,
    en: ({ area }) =>
      `Nothing was written: the cells ${area} are merged, and the value belongs to only one of them. Unmerge them, repeat the old value in each row, and write again.`,
  },
});

export const sheetNameTaken = problemKind<{ name: string }>({
  id: 'sheet-name-taken',
  severity: 'error',
  about: 'Данные не записаны: лист с нужным именем в книге есть, но он не из шаблона.',
  message: {
    ru: ({ name }) => `Ничего не записано: нужен лист ${quote(name)}, а так назван ваш собственный. Переименуйте его.`,
    en: ({ name }) =>
      `Nothing was written: a sheet ${quote(name)} is needed, and one of your own has that name. Rename it.`,
  },
});

export const faultyRow = problemKind({
  id: 'row-has-errors',
  severity: 'error',
  about: 'Значение не записано: строку нужно перенести на другой лист, а в ней есть ошибка.',
  message: {
    ru: () => 'Ничего не записано: в этой ячейке ошибка, и её содержимое пропало бы. Сначала исправьте её.',
    en: () => 'Nothing was written: this cell is at fault, and what it holds would be lost. Correct it first.',
  },
});
