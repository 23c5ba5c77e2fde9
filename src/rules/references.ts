import type { AmbiguousName, Noun, UnknownName } from '../model/model';
import { enumerate, quote } from '../problems/finding';
import type { Lang } from '../problems/problem';
import { cellAt } from '../sheets/book';
import { editsOf } from '../sheets/writer/in-place';
import { rule } from './rule';

/** What is missing, in the genitive; where it is declared. */
const NOUNS: Record<Noun, { ru: string; en: string; sheet: string }> = {
  product: { ru: 'изделия', en: 'product', sheet: 'Изделия' },
  version: { ru: 'версии', en: 'version', sheet: 'Версии' },
  context: { ru: 'описания в контексте', en: 'definition in context', sheet: 'Описания' },
  element: { ru: 'элемента формы', en: 'shape element', sheet: 'Элементы формы' },
  position: { ru: 'позиции', en: 'position', sheet: 'Состав' },
  object: { ru: 'объекта', en: 'object', sheet: 'Объекты' },
  type: { ru: 'типа свойства', en: 'property type', sheet: 'Типы свойств' },
  category: { ru: 'категории', en: 'category', sheet: 'Изделия' },
  document: { ru: 'документа', en: 'document', sheet: 'Документы' },
  relation: { ru: 'связи с кодом', en: 'relation with code', sheet: 'Связи' },
};

function hint({ suggestion, isRenamed, known }: UnknownName, lang: Lang): string {
  const names = enumerate((known ?? []).map(quote));
  if (!suggestion) return names && { ru: ` Есть: ${names}.`, en: ` There is: ${names}.` }[lang];
  const name = quote(suggestion.name);
  if (isRenamed && !suggestion.certain)
    return { ru: ` Похоже, оно переименовано в ${name}.`, en: ` It seems to have been renamed ${name}.` }[lang];
  if (isRenamed) return { ru: ` Теперь это ${name}.`, en: ` It is ${name} now.` }[lang];
  if (!suggestion.certain) return { ru: ` Возможно, нужно ${name}.`, en: ` Did you mean ${name}?` }[lang];
  if (/^[\d.,]+$/.test(suggestion.name))
    return { ru: ` Есть ${name}: нули здесь значимы.`, en: ` There is ${name}: zeros count here.` }[lang];
  return {
    ru: ` Есть ${name}: отличие только в регистре или в похожих знаках (например, латинская буква вместо русской).`,
    en: ` There is ${name}, which differs only by case or look-alike characters (a Latin letter for a Cyrillic one, say).`,
  }[lang];
}

function elsewhere({ others }: UnknownName, lang: Lang): string {
  const cells = enumerate(
    others.map(({ row, column }) => cellAt(row, column)).map(({ sheet, cell }) => `${sheet}!${cell}`),
    5,
  );
  return cells && { ru: ` То же в ${cells}.`, en: ` The same in ${cells}.` }[lang];
}

export const unknownReference = rule<UnknownName>({
  id: 'unknown-reference',
  severity: 'error',
  about: 'Ссылка на то, чего в книге нет.',
  basis: 'ГОСТ Р ИСО 10303-21: ссылка указывает на существующий экземпляр',
  message: {
    ru: (it) =>
      `${it.owner === undefined ? 'Нет' : `У изделия ${quote(it.owner)} нет`} ${NOUNS[it.noun].ru} ${quote(it.name)}.${hint(it, 'ru')} Исправьте ссылку или дополните лист «${NOUNS[it.noun].sheet}».${elsewhere(it, 'ru')}`,
    en: (it) =>
      `${it.owner === undefined ? 'There is' : `Product ${quote(it.owner)} has`} no ${NOUNS[it.noun].en} ${quote(it.name)}.${hint(it, 'en')} Correct the reference, or add to «${NOUNS[it.noun].sheet}».${elsewhere(it, 'en')}`,
  },
  check(model, report) {
    for (const unknown of model.unknown) {
      const { suggestion, others } = unknown;
      const edits =
        suggestion && [unknown, ...others].flatMap(({ row, column }) => editsOf(row, { [column]: suggestion.name }));
      report(cellAt(unknown.row, unknown.column), unknown, edits, !suggestion?.certain);
    }
  },
});

export const ambiguousReference = rule<AmbiguousName>({
  id: 'ambiguous-reference',
  severity: 'error',
  about: 'Из ссылки не ясно, какая версия или какое описание имеется в виду.',
  message: {
    ru: ({ noun, owner, options, column }) => {
      const names = enumerate(options.map(quote));
      if (noun === 'version') return `У изделия ${quote(owner)} несколько версий: ${names}. Укажите нужную.`;
      if (noun === 'document')
        return `Неясно, какой из документов ${quote(owner)} нужен. Укажите версию и форму (в столбце контекста): ${names}.`;
      const remedy = column === 'component' ? 'Укажите «Контекст СЧ».' : 'Укажите контекст.';
      return `У изделия ${quote(owner)} несколько описаний, и конструкторского среди них нет: ${names}. ${remedy}`;
    },
    en: ({ noun, owner, options, column }) => {
      const names = enumerate(options.map(quote));
      if (noun === 'version') return `Product ${quote(owner)} has several versions: ${names}. Name one.`;
      if (noun === 'document')
        return `It is unclear which document ${quote(owner)} is meant. Give its version, and its form as the context: ${names}.`;
      const remedy = column === 'component' ? 'Fill in «Контекст СЧ».' : 'Name the context.';
      return `Product ${quote(owner)} has several definitions and none is конструкторский: ${names}. ${remedy}`;
    },
  },
  check(model, report) {
    for (const ambiguous of model.ambiguous) report(cellAt(ambiguous.row, ambiguous.column), ambiguous);
  },
});
