import type { Model } from '../model/model';
import { quote } from '../problems/finding';
import { cellOf } from '../sheets/book';
import { SHEET_IDS } from '../sheets/sheets';
import { rule } from './rule';
import { suspectedNames } from './suspects';

export const isEmpty = ({ book }: Model): boolean => SHEET_IDS.every((id) => id === 'title' || book[id].length === 0);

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

/** Standard and bought parts need a version too. */
export const productHasVersion = rule<{ id: string; sheetIsAbsent: boolean }>({
  id: 'product-without-version',
  severity: 'error',
  about: 'У изделия нет ни одной версии.',
  basis: 'ГОСТ Р ИСО 10303-41, product_definition_formation',
  message: {
    ru: ({ id, sheetIsAbsent }) =>
      sheetIsAbsent
        ? 'В книге нет листа «Версии». Добавьте его и дайте версию каждому изделию.'
        : `У изделия ${quote(id)} нет версии. Добавьте строку на лист «Версии».`,
    en: ({ id, sheetIsAbsent }) =>
      sheetIsAbsent
        ? 'The workbook has no sheet «Версии». Add it, and give each product a version.'
        : `Product ${quote(id)} has no version. Add a row to «Версии».`,
  },
  check(model, report) {
    const suspected = suspectedNames(model, 'versions');
    const lacking = model.products.filter(({ row, versions }) => versions.length === 0 && !suspected.has(row.id));
    if (lacking.length <= model.book.versions.filter(({ product }) => product === '').length) return;
    const sheetIsAbsent = !model.present.has('versions');
    for (const { row } of sheetIsAbsent ? lacking.slice(0, 1) : lacking)
      report(cellOf(row, 'id'), { id: row.id, sheetIsAbsent });
  },
});
