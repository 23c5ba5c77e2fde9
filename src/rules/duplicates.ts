import { groupBy } from '../collections/multimap';
import { DOCUMENT_COLUMNS } from '../model/link-documents';
import { productOf, type Model } from '../model/model';
import { quote } from '../problems/finding';
import { cellAt, cellOf, headerOf, rowName, toScalar, type Row, type RowOf } from '../sheets/book';
import { rule } from './rule';

/** Calls back for each item whose key an earlier one has. An empty key is no key. */
function forEachRepeat<T extends { row: Row }>(
  items: readonly T[],
  keyOf: (item: T) => string,
  repeat: (item: T, first: Row) => void,
): void {
  if (items.length < 2) return;
  const firsts = new Map<string, Row>();
  for (const item of items) {
    const key = keyOf(item);
    const first = firsts.get(key);
    if (first) repeat(item, first);
    else if (key !== '' && !item.row.faulty) firsts.set(key, item.row);
  }
}

/** Makes one key of texts and of things that are the same only when they are one object. */
function keyMaker(): (...parts: unknown[]) => string {
  const serials = new Map<unknown, number>();
  return (...parts) => parts.map((part) => serials.get(part) ?? serials.set(part, serials.size).size - 1).join();
}

export const duplicateKey = rule<{ name: string; first: Row }>({
  id: 'duplicate-key',
  severity: 'error',
  about: 'Две строки описывают одно и то же.',
  basis: 'product_definition_formation.UR1, product_definition_usage.UR1',
  message: {
    ru: ({ name, first }) =>
      `${quote(name)} уже есть в строке ${first.index + 1}. Удалите повтор или измените одну из строк.`,
    en: ({ name, first }) =>
      `${quote(name)} is already in row ${first.index + 1}. Delete the repeat, or change one of the rows.`,
  },
  check(model, report) {
    const key = keyMaker();
    const repeatOf =
      <R extends Row>(column: keyof R & string) =>
      ({ row }: { row: R }, first: Row) =>
        report(cellAt(row, column), { name: String(row[column]), first });
    for (const { row, column, name, first } of model.repeated) report(cellAt(row, column), { name, first });
    for (const { usages } of model.definitions) forEachRepeat(usages, ({ row }) => row.code, repeatOf('code'));
    forEachRepeat(
      model.book.title.map((row) => ({ row })),
      ({ row }) => row.parameter,
      repeatOf('parameter'),
    );
    const isCodeRepeated = new Set(model.repeated.map(({ row }) => row));
    const relations = model.relations.filter(({ row }) => !isCodeRepeated.has(row));
    forEachRepeat(
      relations,
      ({ row, relating, related }) => key(row.type, row.code, relating, related),
      repeatOf('type'),
    );
    forEachRepeat(model.substitutes, ({ base, substitute }) => key(base, substitute), repeatOf('substitute'));
    forEachRepeat(model.signatures, ({ row, version }) => key(version, row.role, row.surname), repeatOf('surname'));
    const links = model.links.filter(({ document }) => document.rows.length > 1);
    forEachRepeat(
      links,
      ({ row, document, target }) => key(document, target, row.role, row.section, row.requirement),
      repeatOf('id'),
    );
  },
});

export const duplicateProperty = rule<{ row: RowOf<'properties'>; first: Row }>({
  id: 'duplicate-property',
  severity: 'error',
  about: 'Одно свойство задано дважды при одних и тех же условиях.',
  basis: 'ГОСТ Р ИСО 10303-41: объект характеризуется набором уникальных свойств',
  message: {
    ru: ({ row, first }) =>
      `Свойство ${quote(row.name)} при этих условиях уже задано в строке ${rowName(first, row, 'ru')}. Удалите повтор или укажите другие «Условия» либо «Представление».`,
    en: ({ row, first }) =>
      `Row ${rowName(first, row, 'en')} already gives ${quote(row.name)} under these conditions. Delete the repeat, or give other «Условия» or another «Представление».`,
  },
  check(model, report) {
    for (const { row, property } of model.values) {
      if (property.values.length === 1 || row !== property.row) continue;
      forEachRepeat(
        property.values,
        ({ row }) => `${row.conditions}\0${row.representation === row.name ? '' : row.representation}`,
        ({ row }, first) => report(cellOf(row, 'name'), { row, first }),
      );
    }
  },
});

export const duplicatePosition = rule<{ row: RowOf<'usages'>; first: Row }>({
  id: 'duplicate-position',
  severity: 'error',
  about: 'Позиция повторяется в одной сборке.',
  basis: 'next_assembly_usage_occurrence.UR1',
  message: {
    ru: ({ row, first }) =>
      `Позиция ${quote(row.position)} в сборке ${quote(row.assembly)} уже занята строкой ${rowName(first, row, 'ru')}. Дайте другой номер или сложите количества в одной строке.`,
    en: ({ row, first }) =>
      `Position ${quote(row.position)} of ${quote(row.assembly)} is taken by row ${rowName(first, row, 'en')}. Give another number, or add the quantities up in one row.`,
  },
  check(model, report) {
    for (const { usages } of model.definitions) {
      forEachRepeat(
        usages,
        ({ row }) => row.position,
        ({ row }, first) => report(cellOf(row, 'position'), { row, first }),
      );
    }
  },
});

/** Вид belongs to the product of a document that is one, so all its versions and forms must agree on it. */
function* rowsThatMustAgree({
  documents,
}: Model): Generator<[RowOf<'documents'>[], (typeof DOCUMENT_COLUMNS)[number]]> {
  for (const { rows, equivalent } of documents) {
    for (const column of rows.length > 1 ? DOCUMENT_COLUMNS : [])
      if (column !== 'kind' || !equivalent) yield [rows, column];
  }
  const byProduct = groupBy(
    documents.filter(({ equivalent }) => equivalent),
    ({ equivalent }) => equivalent && productOf(equivalent),
  );
  for (const group of byProduct.values()) yield [group.flatMap(({ rows }) => rows), 'kind'];
}

export const documentConflict = rule<{ header: string; value: string; first: Row }>({
  id: 'document-conflict',
  severity: 'error',
  about: 'Строки одного документа расходятся в сведениях о нём.',
  basis: 'ГОСТ Р ИСО 10303-41, document',
  message: {
    ru: ({ header, value, first }) =>
      `В строке ${first.index + 1} у этого документа в столбце ${quote(header)} стоит ${quote(value)}. Запишите то же или оставьте ячейку пустой.`,
    en: ({ header, value, first }) =>
      `Row ${first.index + 1} gives this document the ${quote(header)} ${quote(value)}. Write the same, or leave the cell empty.`,
  },
  check(model, report) {
    for (const [rows, column] of rowsThatMustAgree(model)) {
      const textOf = (row: RowOf<'documents'>) => String(toScalar(row[column]));
      const [first, ...rest] = rows.filter((row) => row[column].length > 0);
      for (const row of rest) {
        if (first && textOf(row) !== textOf(first))
          report(cellOf(row, column), { header: headerOf(row, column), value: textOf(first), first });
      }
    }
  },
});
