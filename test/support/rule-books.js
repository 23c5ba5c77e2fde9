// A workbook with no problem, and functions that add rows to it. A case gives only the cells that matter to it.
import { productsNamed } from './books';

export const BASE = productsNamed('Корпус', 'Вал');

export const baseWith = (sheets) =>
  Object.fromEntries(
    [...new Set([...Object.keys(BASE), ...Object.keys(sheets)])].map((name) => [
      name,
      [...(BASE[name] ?? []), ...(sheets[name] ?? [])],
    ]),
  );

export const withProperty = (...rows) =>
  baseWith({ Свойства: rows.map((row) => ({ Изделие: 'Вал', Свойство: 'P', ...row })) });

export const withUsage = (...rows) =>
  baseWith({ Состав: rows.map((row) => ({ Сборка: 'Корпус', 'Составная часть': 'Вал', ...row })) });

export const withDocument = (...rows) =>
  baseWith({ Документы: rows.map((row) => ({ Обозначение: 'ТУ 1', Изделие: 'Вал', ...row })) });

export const withElement = (...rows) => baseWith({ 'Элементы формы': rows.map((row) => ({ Изделие: 'Вал', ...row })) });

export const withRelation = (...rows) =>
  baseWith({
    Связи: rows.map((row) => ({ Уровень: 'версии', Тип: 'T', 'Объект 1': 'Корпус', 'Объект 2': 'Вал', ...row })),
  });

export const withProduct = (Обозначение, cells) =>
  baseWith({
    Изделия: [{ Обозначение, Наименование: 'N', ...cells }],
    Версии: [{ Изделие: Обозначение, Версия: '1' }],
  });

export const withPropertyType = (type, row) => ({
  ...withProperty(row),
  'Типы свойств': [{ Наименование: 'P', ...type }],
});

export const TWO_VERSIONS = baseWith({ Версии: [{ Изделие: 'Вал', Версия: '002' }] });

export const contextsOfShaft = (...names) => ({ Описания: names.map((Контекст) => ({ Изделие: 'Вал', Контекст })) });

export const CATEGORISED = withProduct('X', { Категории: 'крепёж; болты' });

export const categoryRelation = (first, second) => ({
  Уровень: 'категории',
  Тип: 'T',
  'Объект 1': first,
  'Объект 2': second,
});

export const DATE_CELL = { kind: 'date', iso: '2026-10-01' };
