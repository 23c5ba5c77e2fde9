import { formatList, problemKind, quote, type Finding } from '../problems/finding';

const names = (ids: string[]) => formatList(ids.map(quote), 20);

export const merged = problemKind<{ matched: number; added: number; unsure: number }>({
  id: 'merge-summary',
  severity: 'notice',
  about: 'Сколько изделий сопоставлено, добавлено и осталось под вопросом.',
  message: {
    ru: ({ matched, added, unsure }) =>
      `Сопоставлено изделий: ${matched}; добавлено: ${added}; под вопросом: ${unsure}.`,
    en: ({ matched, added, unsure }) => `Products matched: ${matched}; added: ${added}; in doubt: ${unsure}.`,
  },
  counts: (tally) => new Map(Object.entries(tally)),
});

export const UNSURE = 'merge-unsure';

export const unsure = problemKind<{ theirs: string; candidates: string[] }>({
  id: UNSURE,
  severity: 'warning',
  about: 'Неясно, какому изделию книги соответствует изделие из другого файла; они не сопоставлены.',
  message: {
    ru: ({ theirs, candidates }) =>
      `${quote(theirs)} не сопоставлено: это может быть ${names(candidates)} или новое изделие. Укажите нужное и повторите объединение.`,
    en: ({ theirs, candidates }) =>
      `${quote(theirs)} was not matched: it may be ${names(candidates)}, or a new product. Say which, and merge again.`,
  },
  flag: ({ theirs, candidates }) => `--match "${theirs}=${candidates[0]}"`,
});

export const badMatch = problemKind<{ id: string }>({
  id: 'merge-bad-match',
  severity: 'error',
  about: 'В указанном соответствии названо изделие, которого нет или которое уже занято.',
  message: {
    ru: ({ id }) =>
      `Изделия ${quote(id)} нет, или оно уже названо в другом соответствии. Слева пишется обозначение из другого файла, справа — из книги.`,
    en: ({ id }) =>
      `There is no product ${quote(id)}, or another match names it. The other file's designation goes on the left, and the workbook's on the right.`,
  },
});

export const conflict = problemKind<{ what: string; ours: string; theirs: string }>({
  id: 'merge-conflict',
  severity: 'warning',
  about: 'В книге и в другом файле разные значения; оставлено значение книги.',
  message: {
    ru: ({ what, ours, theirs }) =>
      `${quote(what)}: в книге ${quote(ours)}, а в другом файле ${quote(theirs)}. Оставлено значение книги; если верно другое, замените.`,
    en: ({ what, ours, theirs }) =>
      `${quote(what)}: the workbook has ${quote(ours)}, and the other file ${quote(theirs)}. The workbook's was kept; replace it if the other is right.`,
  },
});

export const countsDiffer = problemKind<{ assembly: string; component: string; ours: string; theirs: string }>({
  id: 'merge-quantity',
  severity: 'warning',
  about: 'Количество в книге и в спецификации расходится.',
  message: {
    ru: ({ assembly, component, ours, theirs }) =>
      `${quote(component)} в сборке ${quote(assembly)}: в книге ${ours}, а в спецификации ${theirs}. Оставлено как в книге; выясните у конструктора, что верно.`,
    en: ({ assembly, component, ours, theirs }) =>
      `${quote(component)} in ${quote(assembly)}: the workbook has ${ours}, and the list ${theirs}. The workbook's was kept; ask the designer which is right.`,
  },
});

export const notListed = problemKind<{ id: string }>({
  id: 'merge-not-listed',
  severity: 'warning',
  about: 'Изделие есть в книге, но не найдено в спецификации.',
  message: {
    ru: ({ id }) => `${quote(id)} есть в книге, но не найдено в спецификации. Проверьте, не пропущено ли оно.`,
    en: ({ id }) => `${quote(id)} is in the workbook, and was not found in the list. Check whether the list missed it.`,
  },
});

const NEWS = {
  listed: { ru: 'Из спецификации добавлены', en: 'Added from the list' },
  added: { ru: 'Конструктор добавил', en: 'The designer added' },
  removed: { ru: 'Конструктор удалил', en: 'The designer removed' },
  renamed: { ru: 'Конструктор переименовал', en: 'The designer renamed' },
  reshaped: {
    ru: 'Конструктор изменил геометрию (проверьте массу и размеры)',
    en: 'The designer reshaped (check the mass and the sizes)',
  },
};

const news = problemKind<{ what: keyof typeof NEWS; ids: string[] }>({
  id: 'merge-products',
  severity: 'notice',
  about: 'Какие изделия добавлены, удалены, переименованы или получили другую геометрию.',
  message: {
    ru: ({ what, ids }) => `${NEWS[what].ru}: ${formatList(ids.map(quote), 200)}.`,
    en: ({ what, ids }) => `${NEWS[what].en}: ${formatList(ids.map(quote), 200)}.`,
  },
});

export const newsOf = (lists: Partial<Record<keyof typeof NEWS, string[]>>): Finding[] =>
  Object.entries(lists).flatMap(([what, ids]) =>
    ids.length > 0 ? news({}, { what: what as keyof typeof NEWS, ids }) : [],
  );

export const editWithoutPart = problemKind<{ text: string; sheet: string }>({
  id: 'merge-edit-without-part',
  severity: 'warning',
  about: 'Правка относилась к тому, чего в новой модели нет; она отложена на отдельный лист.',
  message: {
    ru: ({ text, sheet }) =>
      `В новой модели нет того, к чему относилась правка: ${quote(text)}. Она отложена на лист ${quote(sheet)}.`,
    en: ({ text, sheet }) =>
      `The new model lacks what this edit was about: ${quote(text)}. It was set aside on ${quote(sheet)}.`,
  },
});

export const needsOldModel = problemKind<{ isTied: boolean }>({
  id: 'merge-needs-model',
  severity: 'error',
  about: 'Чтобы перенести правки на новую модель, нужна и прежняя.',
  message: {
    ru: ({ isTied }) =>
      isTied
        ? 'Чтобы перенести правки на новую модель, укажите и прежнюю, из которой получена книга.'
        : 'Книга получена не из модели. Получите книгу из этой модели и объедините её с вашей.',
    en: ({ isTied }) =>
      isTied
        ? 'To carry the edits onto a new model, name also the old one, which the workbook came from.'
        : 'The workbook did not come from a model. Import this model, and merge your workbook into that one.',
  },
  flag: ({ isTied }) => isTied && '--base OLD.stp',
});
