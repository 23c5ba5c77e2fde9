import type { Model, Product } from '../model/model';
import { quote } from '../problems/finding';
import type { CellEdit } from '../problems/problem';
import { cellAt } from '../sheets/book';
import { DATA_SHEETS } from '../sheets/sheets';
import { FIRST_VERSION } from '../sheets/vocabulary';
import { inPlaceEdits } from '../sheets/writer/in-place';
import { rule } from './rule';
import { suspectedNames } from './suspects';

const hasData = ({ book }: Model): boolean => DATA_SHEETS.some((id) => id !== 'title' && book[id].length > 0);

export const bookHasProducts = rule({
  id: 'no-products',
  severity: 'error',
  about: 'В книге есть данные, но нет ни одного изделия.',
  message: {
    ru: () => 'В книге нет ни одного изделия. Заполните лист «Изделия».',
    en: () => 'The workbook has no product. Fill in «Изделия».',
  },
  check(model, report) {
    if (model.book.products.length === 0 && hasData(model)) report({});
  },
});

export const NO_VERSION = 'product-without-version';

const hasVersionColumn = ({ row }: Product): boolean => row.layout.columns.has('version');

/** A row that was read from a STEP file has no cell to fix. */
function firstVersionEdits({ row }: Product): CellEdit[] {
  const isFromStepFile = row.instances !== undefined;
  return isFromStepFile ? [] : inPlaceEdits(row, { version: FIRST_VERSION });
}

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
    const versionless = model.products.filter(({ row, versions }) => versions.length === 0 && !suspected.has(row.id));
    // Each row of Версии with an empty Изделие is reported already, and accounts for one of these products.
    const ownerlessVersions = model.book.versions.filter(({ product }) => product === '');
    if (versionless.length <= ownerlessVersions.length) return;
    // A row of Версии that names an unknown product may have been meant for one of these.
    const isDoubtful = model.unknown.some(({ row }) => row.layout.sheet === 'versions');

    // If the workbook has neither the sheet Версии nor the column Версия, one problem stands for every product.
    const canStateVersions = model.present.has('versions') || hasVersionColumn(versionless[0]!);
    const groups = canStateVersions ? versionless.map((product) => [product]) : [versionless];
    for (const group of groups) {
      const first = group[0]!;
      const place = cellAt(first.row, hasVersionColumn(first) ? 'version' : 'id');
      report(place, { id: first.row.id, count: group.length }, group.flatMap(firstVersionEdits), isDoubtful);
    }
  },
});
