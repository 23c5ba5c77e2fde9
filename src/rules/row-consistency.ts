// Cells that are each fine alone, but make no sense together in one row.
import { conflictingTargets } from '../model/link-properties';
import { quote, type Finding } from '../problems/finding';
import {
  cellAt,
  cellOf,
  fieldsOf,
  headerOf,
  isFaulty,
  type Book,
  type ColumnOf,
  type Row,
  type RowOf,
} from '../sheets/book';
import { missingValue } from '../sheets/cell-problems';
import { WHOLE_SHAPE, type RelationLevel } from '../sheets/vocabulary';
import { firstFilledColumn } from './filled-columns';
import { rule, type Rule } from './rule';
import { suspectedNames } from './suspects';

/** These columns of Замены apply only to a substitute for one position, and not to one for a whole product. */
const POSITION_COLUMNS = [
  'assembly',
  'position',
  'quantity',
  'unit',
  'version',
  'context',
  'substituteVersion',
] as const;

export const rowHasOneTarget = rule<{ first: string; second: string }>({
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
    function reportConflict(row: Row, first: string, second: string): void {
      report(cellAt(row, second), { first: headerOf(row, first), second: headerOf(row, second) });
    }

    for (const row of book.properties) {
      const columns = conflictingTargets(row);
      if (columns) reportConflict(row, ...columns);
    }
    for (const row of book.substitutes) {
      if (row.product === '') continue;
      const column = firstFilledColumn(row, POSITION_COLUMNS);
      if (column) reportConflict(row, 'product', column);
    }
    for (const row of book.elements) {
      if (row.sample !== '' && row.object !== '') reportConflict(row, 'sample', 'object');
      if (row.ofObject === '') continue;
      const column = firstFilledColumn(row, ['product', 'version', 'context', 'position']);
      if (column) reportConflict(row, column, 'ofObject');
    }
  },
});

/** Whether nothing was typed in a cell. A faulty cell reads as empty too, but is not blank. */
const isBlank = (row: Row, column: string): boolean => fieldsOf(row)[column] === '' && !isFaulty(row, column);

function reportMissing(findings: Finding[], row: Row, column: string): void {
  if (isFaulty(row, column)) return;
  findings.push(missingValue(cellAt(row, column), { header: headerOf(row, column) }));
}

/** If the sheet has no column Изделие at all, one problem stands for every row. */
function reportMissingProducts(findings: Finding[], rows: readonly Row[]): void {
  const hasColumn = rows[0]?.layout.columns.has('product');
  const reportedRows = hasColumn ? rows : rows.slice(0, 1);
  for (const row of reportedRows) reportMissing(findings, row, 'product');
}

/** A property or a shape element belongs to a product, unless its row names another owner. */
function checkOwners(book: Book, findings: Finding[]): void {
  const properties = book.properties.filter(
    (row) => row.product === '' && isBlank(row, 'relation') && isBlank(row, 'object'),
  );
  const elements = book.elements.filter((row) => row.product === '' && isBlank(row, 'ofObject'));
  reportMissingProducts(findings, properties);
  reportMissingProducts(findings, elements);
}

/** Checks the values that are required only because of what else their row says. */
export const dependentValuesPresent: Rule = ({ book }, findings) => {
  checkOwners(book, findings);
  for (const row of book.documents) {
    if (row.position !== '' && row.element === '') reportMissing(findings, row, 'element');
  }
  for (const row of book.substitutes) {
    // A row that names no replaced product must name a position.
    if (!isBlank(row, 'product')) continue;
    if (row.assembly === '') reportMissing(findings, row, 'assembly');
    else if (row.position === '') reportMissing(findings, row, 'position');
  }
  for (const row of book.title) {
    if (row.parameter === '' && row.value !== '') reportMissing(findings, row, 'parameter');
  }
  for (const row of book.relations.filter(({ level }) => level === 'элементы формы')) {
    if (row.element1 === '') reportMissing(findings, row, 'element1');
    if (row.element2 === '') reportMissing(findings, row, 'element2');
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
      if (!isBlank(row, 'product')) continue;
      const column = firstFilledColumn(row, ['section', 'requirement', 'role', 'version', 'context', 'element']);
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
    const possibleDocuments = model.products.filter(({ row, kind }) => kind === 'документ' || isFaulty(row, 'kind'));
    const documentIds = new Set(possibleDocuments.map(({ row }) => row.id));

    // A product that was deleted or mistyped is reported as an unknown reference, and not here as well.
    const productIds = new Set(model.products.map(({ row }) => row.id));
    const orphanIds = new Set(model.book.versions.map(({ product }) => product).filter((id) => !productIds.has(id)));
    const suspected = suspectedNames(model);

    for (const row of rows) {
      if (documentIds.has(row.id) || orphanIds.has(row.id) || suspected.has(row.id)) continue;
      report(cellOf(row, row.ownVersion ? 'ownVersion' : 'form'), row);
    }
  },
});

// An end of a relation is narrowed down by version, context, position and element, in that order.
const FROM_POSITION_ON = ['position1', 'position2', 'element1', 'element2'] as const;
const FROM_CONTEXT_ON = ['context1', 'context2', ...FROM_POSITION_ON] as const;
const FROM_VERSION_ON = ['version1', 'version2', ...FROM_CONTEXT_ON] as const;

/** For each level of relation, the columns that would narrow an end down further than that level goes. */
const INAPPLICABLE_COLUMNS: Record<RelationLevel, readonly ColumnOf<RowOf<'relations'>>[]> = {
  изделия: FROM_VERSION_ON,
  'типы свойств': FROM_VERSION_ON,
  категории: FROM_VERSION_ON,
  версии: FROM_CONTEXT_ON,
  описания: FROM_POSITION_ON,
  документы: FROM_POSITION_ON,
  'элементы формы': [],
};

const ELEMENT_ONLY_COLUMNS = ['parent', 'sample', 'object', 'onBoundary'] as const;
const SHAPE_ONLY_COLUMNS = ['shapeName'] as const;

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
      const inapplicable = row.name === WHOLE_SHAPE ? ELEMENT_ONLY_COLUMNS : SHAPE_ONLY_COLUMNS;
      const column = firstFilledColumn(row, inapplicable);
      if (column) report(cellOf(row, column), { header: headerOf(row, column), level: row.name });
    }
    for (const row of book.relations) {
      if (row.level === '') continue;
      const column = firstFilledColumn(row, INAPPLICABLE_COLUMNS[row.level]);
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
      if (target.is !== 'relation') continue;
      const takesProperties = target.level === 'описания' || target.level === 'элементы формы';
      if (!takesProperties) report(cellOf(row, 'relation'), target.row);
    }
  },
});
