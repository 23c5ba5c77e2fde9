// What goes with a handover of the data: who signed it, what it must hold, and the header of its STEP file.
import { choice, key, list, number, text } from '../column';
import { COMMON_PROPERTY_NAMES } from '../common-properties';
import { PRODUCT_KINDS, SIGNING_ROLES, SOURCES, TITLE_PARAMETERS } from '../vocabulary';
import { productColumn, unitColumn, versionColumn } from './shared-columns';
import type { SheetSpec } from './sheet-spec';

export const SIGNATURES_SHEET = {
  name: 'Подписи',
  about: 'Кто разработал, проверил и утвердил. Идёт в основную надпись и в STEP.',
  format: 2,
  rare: true,
  identifyingColumns: ['product'],
  key: ['product', 'version', 'role', 'surname'],
  columns: {
    product: productColumn('Изделие', 'Обозначение с листа «Изделия».', { required: true }),
    role: key('Роль', 'Разработал, проверил, нормоконтроль, утвердил или своя.', {
      required: true,
      width: 20,
      offers: SIGNING_ROLES,
    }),
    surname: key('Фамилия', 'Как в основной надписи.', { required: true, width: 22, aliases: ['ФИО'] }),
    organization: key('Организация', 'Где работает подписавший.', { width: 26 }),
    version: versionColumn(),
    date: text('Дата', 'День подписи: 21.12.2026.', { width: 13, isDate: true }),
  },
} satisfies SheetSpec;

export const REQUIREMENTS_SHEET = {
  name: 'Требования',
  about:
    'Что обязано быть в передаваемых данных: к каким изделиям, что именно и с какими значениями. В STEP не попадает.',
  format: 2,
  local: true,
  rare: true,
  identifyingColumns: ['property', 'documentKind', 'column'],
  key: ['kind', 'category', 'source', 'property', 'documentKind', 'column'],
  skipsKeyCheck: true,
  columns: {
    kind: choice('Вид', 'К изделиям какого вида относится требование. Пусто — к любым.', PRODUCT_KINDS, {
      aliases: ['Вид изделия'],
    }),
    category: key('Категория', 'К изделиям какой категории. Пусто — к любым.'),
    source: choice('Источник', 'К изготавливаемым или к покупным. Пусто — к любым.', SOURCES),
    property: key('Свойство', 'Свойство, которое должно быть заполнено.', {
      width: 22,
      offers: COMMON_PROPERTY_NAMES,
    }),
    documentKind: key(
      'Вид документа',
      'Документ такого вида должен быть у изделия. Значением считается его обозначение.',
      { width: 18 },
    ),
    column: key(
      'Столбец',
      'Столбец листа «Изделия» или «Версии», который должен быть заполнен: Обозначение, Позиция, Источник, Материал.',
      { width: 18 },
    ),
    allowed: list('Допустимые значения', 'Через точку с запятой. Пусто — любые.', { width: 36 }),
    min: number('Мин', 'Наименьшее допустимое значение свойства.', { width: 9 }),
    max: number('Макс', 'Наибольшее допустимое значение свойства.', { width: 9 }),
    unit: unitColumn('Единица пределов и допустимых значений. Значения в других единицах пересчитываются.'),
    pattern: key(
      'Шаблон',
      'Вид значения: # — цифра, ? — любой знак, * — любое число знаков; регистр не важен. Например, АБВГ.######.###*',
      { width: 24 },
    ),
  },
} satisfies SheetSpec;

export const TITLE_SHEET = {
  name: 'Титул',
  about: 'Заголовок файла STEP: наименование, автор, организация, дата.',
  format: 1,
  key: ['parameter'],
  columns: {
    parameter: choice('Параметр', 'Что указано в этой строке.', TITLE_PARAMETERS, { width: 28 }),
    value: text(
      'Значение',
      'Дата — в виде 21.12.2026 или 2026-12-21T09:30:00. Если её нет, записывается время выгрузки.',
      { width: 60 },
    ),
  },
} satisfies SheetSpec;
