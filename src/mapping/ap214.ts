// What AP214 cannot hold as AP242 does: refused at its cell, or written in the nearest legal form and said so.
import type { Model } from '../model/model';
import { problemKind, quote, type Finding, type Phrase } from '../problems/finding';
import type { Place } from '../problems/problem';
import { cellAt, cellOf, type Row } from '../sheets/book';

export const CANNOT_HOLD = 'protocol-cannot-hold';

export const protocolCannotHold = problemKind<Phrase & { isHeldByAp242?: boolean }>({
  id: CANNOT_HOLD,
  severity: 'error',
  about: 'Выбранный протокол или протокол исходной модели не может передать эти данные.',
  basis: 'Схемы AP214 и AP203',
  message: { ru: ({ ru }) => ru, en: ({ en }) => en },
  flag: ({ isHeldByAp242 }) => isHeldByAp242 && '--protocol ap242',
});

export const needsHigherProtocol = (place: Place, { ru, en }: Phrase): Finding =>
  protocolCannotHold(place, {
    ru: `${ru} Запишите файл в AP242 или отмените это.`,
    en: `${en} Write the file as AP242, or undo this.`,
    isHeldByAp242: true,
  });

const nearestForm = problemKind<{ count: number; how: Phrase }>({
  id: 'protocol-nearest-form',
  severity: 'notice',
  about: 'Данные записаны в ближайшей форме, которую допускает AP214; при загрузке они восстанавливаются.',
  basis: 'Схема AP214',
  message: {
    ru: ({ count, how }) => `${how.ru} (строк: ${count}). При загрузке в stepsheet данные восстановятся.`,
    en: ({ count, how }) => `${how.en} (rows: ${count}). An import restores the data.`,
  },
});

export function checkAp214(
  { products, usages, relations, elements, values, substitutes }: Model,
  isWritten: (row: Row) => boolean = () => true,
): Finding[] {
  const findings: Finding[] = [];
  for (const { row, assembly, component, makeFrom } of usages) {
    const document = [component, assembly].find(({ version }) => version.product.kind === 'документ');
    if (makeFrom || !document || !isWritten(row)) continue;
    const id = quote(document.version.product.row.id);
    findings.push(
      protocolCannotHold(cellOf(row, document === component ? 'component' : 'assembly'), {
        ru: `В AP214 документ ${id} не может быть в составе. Сошлитесь на него на листе «Документы» или запишите файл в AP242.`,
        en: `AP214 allows no document such as ${id} in a structure. Link it on «Документы», or write the file as AP242.`,
        isHeldByAp242: true,
      }),
    );
  }
  for (const { row, base, substitute } of substitutes) {
    if (base.is !== 'usage' || base.makeFrom) continue;
    if (substitute.is === 'definition' && substitute.version.product.kind === 'документ' && isWritten(row))
      findings.push(
        needsHigherProtocol(cellOf(row, 'substitute'), {
          ru: 'В AP214 документ не может быть в составе.',
          en: 'AP214 allows no document in a structure.',
        }),
      );
  }
  const tell = (nodes: { row: Row }[], column: string, ru: string, en: string) => {
    const rows = nodes.map(({ row }) => row).filter(isWritten);
    if (rows[0]) findings.push(nearestForm(cellAt(rows[0], column), { count: rows.length, how: { ru, en } }));
  };
  tell(
    products.filter(({ row, kind }) => row.owner === '' && kind !== 'документ'),
    'owner',
    'AP214 требует разработчика: записана организация без имени',
    'AP214 wants an owner: a nameless organisation was written',
  );
  tell(
    relations.filter(({ level }) => level === 'изделия'),
    'level',
    'В AP214 нет связи изделий: записана связь их первых версий',
    'AP214 has no product relationship: their first versions were related',
  );
  tell(
    elements.filter(({ parent, definedBy }) => parent ?? definedBy),
    'name',
    'В AP214 нет вложенных элементов формы и образцов: записаны связи и свойства',
    'AP214 has no constituent or occurrence aspects: relationships and properties were written',
  );
  tell(
    values.filter(({ row }) => typeof row.value === 'boolean'),
    'value',
    'В AP214 нет логических значений: записан текст TRUE или FALSE',
    'AP214 has no truth values: the text TRUE or FALSE was written',
  );
  return findings;
}
