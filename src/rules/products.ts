import type { Model } from '../model/model';
import { quote } from '../problems/finding';
import { cellAt } from '../sheets/book';
import { DATA_SHEETS } from '../sheets/sheets';
import { FIRST_VERSION } from '../sheets/vocabulary';
import { editsOf } from '../sheets/writer/in-place';
import { rule } from './rule';
import { suspectedNames } from './suspects';

export const isEmpty = ({ book }: Model): boolean => DATA_SHEETS.every((id) => id === 'title' || book[id].length === 0);

export const noProducts = rule({
  id: 'no-products',
  severity: 'error',
  about: 'В книге есть данные, но нет ни одного изделия.',
  message: {
    ru: () => 'В книге нет ни одного изделия. Заполните лист «Изделия».',
    en: () => 'The workbook has no product. Fill in «Изделия».',
  },
  check(model, report) {
    if (model.book.products.length === 0 && !isEmpty(model)) report({});
  },
});

export const NO_VERSION = 'product-without-version';

/** Standard and bought parts need a version too. */
export const productHasVersion = rule<{ id: string; count: number }>({
  id: NO_VERSION,
  severity: 'error',
  about: 'У изделия нет ни одной версии.',
  basis: 'ГОСТ Р ИСО 10303-41, product_definition_formation',
  message: {
    ru: ({ id, count }) =>
      `У изделия ${quote(id)}${count > 1 ? ` и ещё у ${count - 1}` : ''} нет версии. Укажите её в столбце «Версия» или на листе «Версии».`,
    en: ({ id, count }) =>
      `Product ${quote(id)}${count > 1 ? ` and ${count - 1} more have` : ' has'} no version. Give one in the column «Версия», or on «Версии».`,
  },
  check(model, report) {
    const suspected = suspectedNames(model, 'versions');
    const lacking = model.products.filter(({ row, versions }) => versions.length === 0 && !suspected.has(row.id));
    if (lacking.length <= model.book.versions.filter(({ product }) => product === '').length) return;
    // A row of Версии that names no product may have been meant for one of these.
    const isDoubtful = model.unknown.some(({ row }) => row.layout.sheet === 'versions');
    const editsFor = (products: typeof lacking) =>
      products.flatMap(({ row }) => (row.instances ? [] : editsOf(row, { version: FIRST_VERSION })));
    // With no place for versions at all, one problem says it for every row.
    const hasPlace = model.present.has('versions') || lacking[0]?.row.layout.columns.has('version');
    for (const group of hasPlace ? lacking.map((product) => [product]) : [lacking])
      report(
        cellAt(group[0]!.row, group[0]!.row.layout.columns.has('version') ? 'version' : 'id'),
        { id: group[0]!.row.id, count: group.length },
        editsFor(group),
        isDoubtful,
      );
  },
});
