// Cells that are each fine alone, but make no sense together in one row.
import { conflictingTargets } from '../model/link-properties';
import { quote } from '../problems/finding';
import { cellAt, cellOf, headerOf, isFaulty, type Row, type RowOf } from '../sheets/book';
import { missingValue } from '../sheets/cell-problems';
import { WHOLE_SHAPE, type Level } from '../sheets/vocabulary';
import { rule, type Rule } from './rule';
import { suspectedNames } from './suspects';

export const oneTarget = rule<{ first: string; second: string }>({
  id: 'two-targets',
  severity: 'error',
  about: 'У свойства указаны два владельца или в строке заполнены ячейки, которые исключают друг друга.',
  basis: 'property_definition.definition, shape_aspect_occurrence.definition',
  message: {
    ru: ({ first, second }) =>
      `Заполнены и ${quote(first)}, и ${quote(second)}, а строка может относиться только к чему-то одному. Очистите лишнюю ячейку.`,
    en: ({ first, second }) =>
      `Both ${quote(first)} and ${quote(second)} are filled, but the row can belong to only one. Clear the other.`,
  },
  check({ book }, report) {
    const rivals = (row: Row, first: string, second: string) =>
      report(cellAt(row, second), { first: headerOf(row, first), second: headerOf(row, second) });
    for (const row of book.properties) {
      const columns = conflictingTargets(row);
      if (columns) rivals(row, ...columns);
    }
    for (const row of book.substitutes.filter(({ product }) => product !== '')) {
      const column = (
        ['assembly', 'position', 'quantity', 'unit', 'version', 'context', 'substituteVersion'] as const
      ).find((key) => (row[key] ?? '') !== '');
      if (column) rivals(row, 'product', column);
    }
    for (const row of book.elements) {
      if (row.sample !== '' && row.object !== '') rivals(row, 'sample', 'object');
      const owner = (['product', 'version', 'context', 'position'] as const).find((column) => row[column] !== '');
      if (owner && row.ofObject !== '') rivals(row, owner, 'ofObject');
    }
  },
});

/** Values that are required only because of what else their row says. */
export const dependentValuesPresent: Rule = ({ book }, findings) => {
  const missing = (row: Row, column: string) => {
    if (!isFaulty(row, column)) findings.push(missingValue(cellAt(row, column), { header: headerOf(row, column) }));
  };
  const ownerless = book.properties.filter(
    (row) => !row.product && !row.relation && !row.object && !isFaulty(row, 'relation') && !isFaulty(row, 'object'),
  );
  const shapeless = book.elements.filter((row) => !row.product && !row.ofObject && !isFaulty(row, 'ofObject'));
  // With no such column at all, one problem says it for every row.
  for (const rows of [ownerless, shapeless])
    for (const row of rows[0]?.layout.columns.has('product') ? rows : rows.slice(0, 1)) missing(row, 'product');
  for (const row of book.documents) if (row.position !== '' && row.element === '') missing(row, 'element');
  for (const row of book.substitutes.filter(({ product }) => product === '')) {
    const column = (['assembly', 'position'] as const).find((key) => row[key] === '');
    if (column && !isFaulty(row, 'product')) missing(row, column);
  }
  for (const row of book.title) if (row.parameter === '' && row.value !== '') missing(row, 'parameter');
  for (const row of book.relations) {
    for (const column of ['element1', 'element2'] as const)
      if (row.level === 'элементы формы' && row[column] === '') missing(row, column);
  }
};

export const linkIsComplete = rule<{ header: string }>({
  id: 'reference-without-link',
  severity: 'error',
  about: 'Раздел, требование, роль или версия указаны, а изделие — нет.',
  basis: 'ГОСТ Р ИСО/ТС 10303-1122, Partial_document_assignment',
  message: {
    ru: ({ header }) =>
      `${quote(header)} уточняет ссылку на документ, но не указано, для какого она изделия. Заполните «Изделие» или очистите ячейку.`,
    en: ({ header }) =>
      `${quote(header)} refines a link, but the row links the document to no product. Fill in «Изделие», or clear the cell.`,
  },
  check({ book }, report) {
    for (const row of book.documents) {
      if (row.product !== '' || isFaulty(row, 'product')) continue;
      const column = (['section', 'requirement', 'role', 'version', 'context', 'element'] as const).find(
        (key) => row[key] !== '',
      );
      if (column) report(cellOf(row, column), { header: headerOf(row, column) });
    }
  },
});

export const documentIsProduct = rule<{ id: string }>({
  id: 'document-not-a-product',
  severity: 'error',
  about: 'Версия или форма указана у документа, которого нет среди изделий.',
  basis: 'document_product_equivalence.WR3, WR4',
  message: {
    ru: ({ id }) =>
      `Версия и форма бывают только у документа, который есть на листе «Изделия» с видом «документ». Добавьте туда ${quote(id)} или очистите ячейку.`,
    en: ({ id }) =>
      `Only a document that is on «Изделия» with the kind «документ» has a version or a form. Add ${quote(id)} there, or clear the cell.`,
  },
  check(model, report) {
    const rows = model.documents.map(({ row }) => row).filter((row) => row.ownVersion !== '' || row.form !== '');
    if (rows.length === 0) return;
    const fitting = new Set(
      model.products.filter(({ row, kind }) => kind === 'документ' || isFaulty(row, 'kind')).map(({ row }) => row.id),
    );
    const known = new Set(model.products.map(({ row }) => row.id));
    const orphans = new Set(model.book.versions.map(({ product }) => product).filter((id) => !known.has(id)));
    const suspected = suspectedNames(model);
    for (const row of rows) {
      if (!fitting.has(row.id) && !orphans.has(row.id) && !suspected.has(row.id))
        report(cellOf(row, row.ownVersion ? 'ownVersion' : 'form'), row);
    }
  },
});

/** How many of version, context, position and element name an end of a relation. */
const DEPTHS: Record<Level, number> = {
  изделия: 0,
  'типы свойств': 0,
  категории: 0,
  версии: 1,
  описания: 2,
  документы: 2,
  'элементы формы': 4,
};
const REFINEMENTS = [
  ['version1', 'version2'],
  ['context1', 'context2'],
  ['position1', 'position2'],
  ['element1', 'element2'],
] as const;

export const cellsFitLevel = rule<{ header: string; level: string }>({
  id: 'cell-not-applicable',
  severity: 'error',
  about: 'В связи или в элементе формы заполнена ячейка, которая в этой строке ничего не значит.',
  message: {
    ru: ({ header, level }) =>
      `В строке с ${quote(level)} ячейка ${quote(header)} не нужна, и её значение было бы потеряно. Очистите её или измените строку.`,
    en: ({ header, level }) =>
      `${quote(header)} means nothing in a row with ${quote(level)}, and its value would be lost. Clear it, or change the row.`,
  },
  check({ book }, report) {
    for (const row of book.elements) {
      const idle =
        row.name === WHOLE_SHAPE ? (['parent', 'sample', 'object', 'onBoundary'] as const) : (['shapeName'] as const);
      const column = idle.find((key) => row[key] !== '');
      if (column) report(cellOf(row, column), { header: headerOf(row, column), level: row.name });
    }
    for (const row of book.relations) {
      const column =
        row.level &&
        REFINEMENTS.slice(DEPTHS[row.level])
          .flat()
          .find((key) => row[key] !== '');
      if (column) report(cellOf(row, column), { header: headerOf(row, column), level: row.level });
    }
  },
});

export const relationTakesProperties = rule<RowOf<'relations'>>({
  id: 'relation-without-properties',
  severity: 'error',
  about: 'Свойство дано связи, у которой свойств не бывает.',
  basis: 'ГОСТ Р ИСО 10303-41, characterized_definition',
  message: {
    ru: ({ code, level }) =>
      `Связь ${quote(code)} имеет уровень ${quote(level)}, а свойства бывают только у связей описаний и элементов формы. Измените уровень или отнесите свойство к изделию.`,
    en: ({ code, level }) =>
      `Relation ${quote(code)} is at the level ${quote(level)}, and only relations of definitions and shape elements have properties. Change the level, or give the property to a product.`,
  },
  check({ values, relations }, report) {
    if (relations.length === 0) return;
    for (const { row, property } of values) {
      const { target } = property;
      if (target.is === 'relation' && target.level !== 'описания' && target.level !== 'элементы формы')
        report(cellOf(row, 'relation'), target.row);
    }
  },
});
