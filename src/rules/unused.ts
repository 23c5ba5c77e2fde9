import { quote } from '../problems/finding';
import { cellOf, isFaulty, type RowOf } from '../sheets/book';
import { rule } from './rule';
import { suspectedNames } from './suspects';

const ADVICE = {
  type: { ru: 'Тип свойства', en: 'property type', where: 'Свойства' },
  object: { ru: 'Объект', en: 'object', where: 'Свойства' },
  document: { ru: 'Документ', en: 'document', where: 'Документы' },
};

const hasNoOwner = ({ product, relation, object }: RowOf<'properties'>) => !(product || relation || object);

/** Goes by the names in the rows rather than by resolved links, so that a broken row still counts as a use. */
export const everythingIsUsed = rule<{ noun: keyof typeof ADVICE; name: string }>({
  id: 'unused',
  severity: 'warning',
  about: 'Тип свойства, объект или документ нигде не используется.',
  message: {
    ru: ({ noun, name }) =>
      `${ADVICE[noun].ru} ${quote(name)} нигде не используется. ${noun === 'document' ? 'Укажите, к какому изделию он относится,' : 'Сошлитесь на него на листе «Свойства»'} или удалите строку.`,
    en: ({ noun, name }) =>
      `Nothing uses the ${ADVICE[noun].en} ${quote(name)}. Put it to use on «${ADVICE[noun].where}», or delete the row.`,
  },
  check(model, report) {
    const { book } = model;
    const related = new Set([...suspectedNames(model), ...book.relations.flatMap((row) => [row.object1, row.object2])]);
    const used = {
      type: new Set(model.types.length > 0 ? book.properties.map((row) => row.name) : []),
      object: new Set(
        model.objects.length > 0
          ? [...book.properties.map((row) => row.object), ...book.elements.flatMap((row) => [row.object, row.ofObject])]
          : [],
      ),
    };
    // A cell that is at fault may have been meant to name it.
    const isDoubtful = {
      type: used.type.has('') || related.has(''),
      object:
        model.objects.length > 0 &&
        (book.properties.some(hasNoOwner) || book.elements.some((row) => isFaulty(row, 'object'))),
    };
    for (const { is: noun, row } of [...model.types, ...model.objects]) {
      if (!used[noun].has(row.name) && !related.has(row.name) && !isDoubtful[noun])
        report(cellOf(row, 'name'), { noun, name: row.name });
    }
    for (const { row, rows, equivalent } of model.documents) {
      const isLinked = rows.some(
        (each) =>
          each.faulty ??
          (each.product ||
            each.role ||
            each.section ||
            each.requirement ||
            each.version ||
            each.context ||
            each.element ||
            each.ownVersion ||
            each.form),
      );
      if (!isLinked && !equivalent && !related.has(row.id))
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
    const seen = new Set<object>();
    for (const { row, relating } of relations) {
      if (relating.is === 'category' && relating.products.length === 0 && !seen.has(relating))
        report(cellOf(row, 'object1'), relating);
      seen.add(relating);
    }
  },
});
