// Rows that nothing refers to, and categories that no product has.
import type { Category, CharacterizedObject, Document, Model, PropertyType } from '../model/model';
import { quote } from '../problems/finding';
import { cellOf, isFaulty, type RowOf } from '../sheets/book';
import { firstFilledColumn } from './filled-columns';
import { rule } from './rule';
import { suspectedNames } from './suspects';

/** What each noun is called, and the sheet where it would be used. */
const NOUNS = {
  type: { ru: 'Тип свойства', en: 'property type', sheet: 'Свойства' },
  object: { ru: 'Объект', en: 'object', sheet: 'Свойства' },
  document: { ru: 'Документ', en: 'document', sheet: 'Документы' },
};

function unusedTypes({ book, types }: Model, mentioned: ReadonlySet<string>): PropertyType[] {
  if (types.length === 0) return [];
  const used = new Set(book.properties.map((row) => row.name));
  // An empty cell may have been meant to name any type, so none is reported.
  if (used.has('') || mentioned.has('')) return [];
  return types.filter(({ row }) => !used.has(row.name) && !mentioned.has(row.name));
}

const hasNoOwner = ({ product, relation, object }: RowOf<'properties'>) => !product && !relation && !object;

function unusedObjects({ book, objects }: Model, mentioned: ReadonlySet<string>): CharacterizedObject[] {
  if (objects.length === 0) return [];
  // An empty or faulty cell may have been meant to name any object, so none is reported.
  if (book.properties.some(hasNoOwner) || book.elements.some((row) => isFaulty(row, 'object'))) return [];
  const used = new Set([
    ...book.properties.map((row) => row.object),
    ...book.elements.flatMap((row) => [row.object, row.ofObject]),
  ]);
  return objects.filter(({ row }) => !used.has(row.name) && !mentioned.has(row.name));
}

/** A row of Документы that fills one of these either has a link, or is reported by another rule. */
const LINK_COLUMNS = [
  'product',
  'role',
  'section',
  'requirement',
  'version',
  'context',
  'element',
  'ownVersion',
  'form',
] as const;

function mayHaveLink(row: RowOf<'documents'>): boolean {
  return row.faulty !== undefined || firstFilledColumn(row, LINK_COLUMNS) !== undefined;
}

function unusedDocuments({ documents }: Model, mentioned: ReadonlySet<string>): Document[] {
  return documents.filter(
    ({ row, rows, equivalent }) => !equivalent && !rows.some(mayHaveLink) && !mentioned.has(row.id),
  );
}

/** The rule looks at the names in the rows and not at resolved links, so that a broken row still counts as a use. */
export const everythingIsUsed = rule<{ noun: keyof typeof NOUNS; name: string }>({
  id: 'unused',
  severity: 'warning',
  about: 'Тип свойства, объект или документ нигде не используется.',
  message: {
    ru: ({ noun, name }) =>
      `${NOUNS[noun].ru} ${quote(name)} нигде не используется. ${noun === 'document' ? 'Укажите, к какому изделию он относится,' : 'Сошлитесь на него на листе «Свойства»'} или удалите строку.`,
    en: ({ noun, name }) =>
      `Nothing uses the ${NOUNS[noun].en} ${quote(name)}. Put it to use on «${NOUNS[noun].sheet}», or delete the row.`,
  },
  check(model, report) {
    const relationEnds = model.book.relations.flatMap((row) => [row.object1, row.object2]);
    const mentioned = new Set([...suspectedNames(model), ...relationEnds]);
    for (const { row } of unusedTypes(model, mentioned)) {
      report(cellOf(row, 'name'), { noun: 'type', name: row.name });
    }
    for (const { row } of unusedObjects(model, mentioned)) {
      report(cellOf(row, 'name'), { noun: 'object', name: row.name });
    }
    for (const { row } of unusedDocuments(model, mentioned)) {
      report(cellOf(row, 'id'), { noun: 'document', name: row.id });
    }
  },
});

export const categoryHasProducts = rule<{ name: string }>({
  id: 'category-without-products',
  severity: 'warning',
  about: 'Категория из связи не указана ни у одного изделия и будет создана.',
  message: {
    ru: ({ name }) =>
      `Категория ${quote(name)} не указана ни у одного изделия и будет создана как обобщающая. Если это опечатка, исправьте её.`,
    en: ({ name }) =>
      `No product has the category ${quote(name)}; it will be created to head others. If it is a slip, correct it.`,
  },
  check({ relations }, report) {
    const reported = new Set<Category>();
    for (const { row, relating } of relations) {
      if (relating.is !== 'category' || relating.products.length > 0 || reported.has(relating)) continue;
      reported.add(relating);
      report(cellOf(row, 'object1'), relating);
    }
  },
});
