// Documents, the references to them, and their kinds.
import { choice, key, list, text } from '../column';
import { DOCUMENT_FORMS } from '../vocabulary';
import {
  contextColumn,
  DESCRIPTION_COLUMN,
  DESIGNATION_OPTIONS,
  NAME_OPTIONS,
  productColumn,
  shapePositionColumn,
  versionColumn,
} from './shared-columns';
import type { SheetSpec } from './sheet-spec';

export const DOCUMENTS_SHEET = {
  name: 'Документы',
  about: 'Стандарты, ТУ, чертежи и ссылки на них. Строка — документ и не более одной ссылки.',
  format: 1,
  core: true,
  key: ['id', 'ownVersion', 'form', 'product', 'version', 'context', 'position', 'element', 'role', 'section'],
  skipsKeyCheck: true,
  columns: {
    id: key(
      'Обозначение',
      'Для ещё одной ссылки повторите обозначение в новой строке; остальные сведения о документе повторять не нужно.',
      { ...DESIGNATION_OPTIONS, width: 24 },
    ),
    name: text('Наименование', 'Наименование документа.', NAME_OPTIONS),
    kind: key('Вид', 'ГОСТ, ТУ, чертёж, каталог. Перечень вашей организации можно задать на листе «Виды документов».', {
      offers: ['ГОСТ', 'ОСТ', 'СТО', 'ТУ', 'чертёж', 'каталог'],
      from: 'documentKinds',
      width: 12,
      aliases: ['Вид документа'],
    }),
    representations: list('Представления', 'В каком виде документ существует, через точку с запятой: бумажное; PDF.', {
      width: 19,
    }),
    file: text('Файл', 'Имя или адрес файла документа.', { width: 20 }),
    product: productColumn('Изделие', 'Изделие, к которому относится документ.'),
    version: versionColumn('Версия', 'Заполните, чтобы сослаться на версию. Пусто — на изделие в целом.'),
    role: key('Роль', 'Зачем дана ссылка: требования к термообработке.', { width: 30 }),
    context: { ...contextColumn(), hint: 'Заполните, чтобы сослаться на описание версии в этом контексте.' },
    element: key('Элемент формы', 'Сужает ссылку до элемента с листа «Элементы формы».', { rare: true, width: 19 }),
    section: text('Раздел', 'Раздел или пункт, если ссылка дана на часть документа.', { rare: true, width: 28 }),
    requirement: text('Требование', 'Что требует этот раздел.', { rare: true, width: 28 }),
    ownVersion: key(
      'Версия документа',
      'Для документа, который есть и на листе «Изделия» с видом «документ»: его версия.',
      { rare: true, width: 21 },
    ),
    form: choice('Форма документа', 'Для такого документа: электронная или бумажная.', DOCUMENT_FORMS, { rare: true }),
    description: { ...DESCRIPTION_COLUMN, rare: true },
    position: shapePositionColumn(),
  },
} satisfies SheetSpec;

export const DOCUMENT_KINDS_SHEET = {
  name: 'Виды документов',
  about: 'Перечень видов документов вашей организации: по нему предлагается и проверяется «Вид». В STEP не попадает.',
  format: 2,
  local: true,
  rare: true,
  identifyingColumns: ['name'],
  key: ['name'],
  skipsKeyCheck: true,
  columns: {
    name: key('Наименование', 'Вид документа: чертёж детали, ТУ.', {
      required: true,
      width: 32,
      aliases: ['Вид', 'Вид документа'],
    }),
    description: DESCRIPTION_COLUMN,
  },
} satisfies SheetSpec;
