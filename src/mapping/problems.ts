import { problemKind, quote, type Phrase } from '../problems/finding';

export const noProductInFile = problemKind({
  id: 'step-no-product',
  severity: 'error',
  about: 'В файле STEP нет ни одного изделия.',
  basis: 'ГОСТ Р ИСО 10303-41, product',
  message: {
    ru: () => 'В файле нет ни одного изделия (PRODUCT). Выгрузите его из САПР заново как деталь или сборку.',
    en: () => 'The file has no PRODUCT. Export it from the CAD system again, as a part or an assembly.',
  },
});

export const renamed = problemKind<{ from: string; to: string }>({
  id: 'import-renamed',
  severity: 'warning',
  about: 'Повторяющееся или недопустимое в книге имя изменено при загрузке.',
  message: {
    ru: ({ from, to }) =>
      `${quote(from)} в файле повторяется или недопустимо в книге; записано ${quote(to)}. Замените его настоящим.`,
    en: ({ from, to }) =>
      `${quote(from)} is repeated in the file, or cannot stand in a workbook; it is now ${quote(to)}. Replace it with the real one.`,
  },
});

export const filledIn = problemKind<{ header: string; value: string }>({
  id: 'import-filled-in',
  severity: 'notice',
  about: 'Обязательное значение в файле пусто и подставлено при загрузке.',
  message: {
    ru: ({ header, value }) => `В файле не задано ${quote(header)}; подставлено ${quote(value)}.`,
    en: ({ header, value }) => `The file gives no ${quote(header)}; ${quote(value)} stands in for it.`,
  },
});

export const approximated = problemKind<Phrase>({
  id: 'import-approximated',
  severity: 'warning',
  about: 'Книга не может передать данные файла точно.',
  message: {
    ru: ({ ru }) => `${ru}. Проверьте эту строку.`,
    en: ({ en }) => `${en}. Check this row.`,
  },
});

const tally = (counts: Map<string, number>) =>
  [...counts]
    .sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1))
    .map(([name, count]) => `${name} ${count}`)
    .join(', ');

export const leftOut = problemKind<Map<string, number>>({
  id: 'import-left-out',
  severity: 'notice',
  about: 'Что из файла STEP в книгу не вошло: геометрия, допуски, утверждения.',
  message: {
    ru: (counts) => `В книгу не вошло и осталось только в исходном файле: ${tally(counts)}.`,
    en: (counts) => `Not in the workbook, and kept only in the source file: ${tally(counts)}.`,
  },
});
