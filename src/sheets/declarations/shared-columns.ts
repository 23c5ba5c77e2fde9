// Columns that several sheets have.
import { key, text, type Column } from '../column';
import { CONTEXTS } from '../vocabulary';

/** A column that refers to a product by its designation. */
export function productColumn(
  header: string,
  hint: string,
  { required = false, aliases = ['Обозначение изделия', 'Изд.'] } = {},
): Column<'key'> {
  return key(header, hint, { required, from: 'products', width: 32, aliases });
}

/** A column that names a product's version. Override `of` if the key of the product's column is not `product`. */
export function versionColumn(
  header = 'Версия',
  hint = 'Версия изделия. Можно не заполнять, если она у изделия одна.',
): Column<'key'> {
  return key(header, hint, {
    width: Math.max(11, header.length + 5),
    aliases: [header.replace('Версия', 'Вер.')],
    of: 'product',
  });
}

export function contextColumn(header = 'Контекст', { rare = true } = {}): Column<'key'> {
  const hint =
    'Контекст с листа «Описания». Пусто — единственное описание версии, а если их несколько — конструкторское.';
  return key(header, hint, { offers: CONTEXTS, width: 18, rare });
}

export function unitColumn(hint: string): Column<'key'> {
  return key('Единица', hint, {
    from: 'units',
    width: 12,
    aliases: ['Ед. изм.', 'Ед.', 'Единица измерения', 'Единицы измерения', 'ЕИ'],
  });
}

/** A column that names the position in an assembly whose shape an element belongs to. */
export function shapePositionColumn(header = 'Позиция'): Column<'key'> {
  const hint = 'Элемент принадлежит форме этой позиции в составе изделия: валику клея, а не самому клею.';
  return key(header, hint, { format: 2, rare: true, width: 12 });
}

export const DESCRIPTION_COLUMN = text('Описание', 'Произвольный поясняющий текст.', { aliases: ['Опис.'] });

// These columns have a different hint on each sheet, so only their options are shared.
export const DESIGNATION_OPTIONS = { required: true, width: 32, aliases: ['Обозн.', 'Обознач.'] };
export const NAME_OPTIONS = { aliases: ['Наим.', 'Наимен.', 'Название'] };
export const POSITION_OPTIONS = { width: 12, aliases: ['Поз.', '№ поз.'] };
export const QUANTITY_OPTIONS = {
  width: 15,
  aliases: ['Кол.', 'Кол-во', 'К-во', 'Кол., шт.', 'Количество, шт.', 'Кол-во, шт.'],
};
