// Properties, their types, and what may have them besides a product: shape elements and objects.
import { choice, key, number, value } from '../column';
import { COMMON_PROPERTY_NAMES } from '../common-properties';
import { VALUE_TYPES, WHOLE_SHAPE, YES_NO } from '../vocabulary';
import {
  contextColumn,
  DESCRIPTION_COLUMN,
  NAME_OPTIONS,
  POSITION_OPTIONS,
  productColumn,
  shapePositionColumn,
  unitColumn,
  versionColumn,
} from './shared-columns';
import type { SheetSpec } from './sheet-spec';

export const PROPERTIES_SHEET = {
  name: 'Свойства',
  about: 'Масса, материал, твёрдость и любые другие свойства.',
  format: 1,
  core: true,
  key: [
    'product',
    'version',
    'context',
    'position',
    'element',
    'relation',
    'object',
    'name',
    'conditions',
    'representation',
  ],
  skipsKeyCheck: true,
  columns: {
    product: productColumn('Изделие', 'Изделие, у которого есть свойство. Пусто, если заполнена «Связь» или «Объект».'),
    version: versionColumn(),
    name: key('Свойство', 'Наименование свойства: обычное, своё или с листа «Типы свойств».', {
      required: true,
      from: 'types',
      offers: COMMON_PROPERTY_NAMES,
      width: 26,
      aliases: ['Наименование свойства'],
    }),
    value: value('Значение', 'Число, текст или ИСТИНА/ЛОЖЬ. Единицу пишите в своём столбце. Можно оставить пустым.', {
      aliases: ['Знач.'],
    }),
    unit: unitColumn('Обозначение или код ОКЕИ: кг, kg, 166. Можно составлять: Н·м, кг/м³.'),
    min: number('Мин', 'Нижний предел, в той же единице.', { width: 9, aliases: ['Минимум', 'Min', 'Не менее'] }),
    max: number('Макс', 'Верхний предел, в той же единице.', { width: 9, aliases: ['Максимум', 'Max', 'Не более'] }),
    conditions: key('Условия', 'При каких условиях верно значение: без масла. Для других условий добавьте строку.', {
      width: 20,
      aliases: ['Условие', 'Усл.'],
    }),
    description: { ...DESCRIPTION_COLUMN, width: 26 },
    context: contextColumn(),
    position: key('Позиция', 'Свойство относится к этой позиции (или коду) в составе изделия: момент затяжки болта.', {
      ...POSITION_OPTIONS,
      rare: true,
    }),
    element: key(
      'Элемент формы',
      'Свойство относится к элементу формы изделия, позиции или объекта. «(форма)» — к форме в целом.',
      {
        rare: true,
        width: 19,
        offers: [WHOLE_SHAPE],
      },
    ),
    relation: key('Связь', 'Свойство относится к связи с этим кодом: между описаниями или элементами формы.', {
      rare: true,
      width: 11,
    }),
    object: key('Объект', 'Свойство относится к объекту с листа «Объекты».', {
      rare: true,
      from: 'objects',
      width: 22,
    }),
    representation: key('Представление', 'Имя одного из нескольких представлений свойства: Ra и Rz у шероховатости.', {
      format: 2,
      rare: true,
      width: 18,
    }),
  },
} satisfies SheetSpec;

export const TYPES_SHEET = {
  name: 'Типы свойств',
  about:
    'Номенклатура свойств: по ней проверяются значения и единицы. Столбец с таким заголовком на листе «Изделия» — свойство.',
  format: 1,
  rare: true,
  key: ['name'],
  skipsKeyCheck: true,
  columns: {
    name: key('Наименование', 'Так же, как в столбце «Свойство». Не повторяется.', {
      required: true,
      width: 30,
      ...NAME_OPTIONS,
    }),
    code: key('Код', 'Код по вашему классификатору.'),
    valueType: choice('Тип значения', 'Каким должно быть значение. Пусто — любым.', VALUE_TYPES),
    unit: unitColumn('Задаёт размерность и подставляется, когда у свойства единица не указана.'),
    description: DESCRIPTION_COLUMN,
  },
} satisfies SheetSpec;

export const ELEMENTS_SHEET = {
  name: 'Элементы формы',
  about: 'Поверхности, оси, резьбы — части формы, у которых есть свои свойства или документы.',
  format: 1,
  rare: true,
  key: ['product', 'version', 'context', 'position', 'ofObject', 'name'],
  skipsKeyCheck: true,
  columns: {
    product: productColumn('Изделие', 'Обозначение с листа «Изделия». Пусто, если заполнена «Форма объекта».'),
    version: versionColumn(),
    context: contextColumn('Контекст', { rare: false }),
    name: key(
      'Элемент',
      'Наименование элемента. В одной форме не повторяется. «(форма)» — строка описывает саму форму.',
      {
        required: true,
        width: 22,
        aliases: ['Элемент формы'],
      },
    ),
    parent: key('Часть элемента', 'Элемент той же формы, частью которого является этот.', { width: 20 }),
    sample: key('Образец', 'Элемент той же формы, который определяет этот.'),
    object: key('Объект', 'Объект, который определяет этот элемент, например стандартная резьба.', {
      from: 'objects',
      width: 22,
    }),
    onBoundary: choice(
      'На границе',
      'Да — лежит на поверхности изделия; нет — например, ось. Пусто — неизвестно.',
      YES_NO,
      { width: 15 },
    ),
    description: DESCRIPTION_COLUMN,
    position: shapePositionColumn(),
    ofObject: key('Форма объекта', 'Это форма объекта с листа «Объекты», а не изделия.', {
      format: 2,
      rare: true,
      from: 'objects',
      width: 22,
    }),
    shapeName: key('Наименование формы', 'Только в строке «(форма)»: габарит, валик клея.', {
      format: 2,
      rare: true,
      width: 24,
    }),
  },
} satisfies SheetSpec;

export const OBJECTS_SHEET = {
  name: 'Объекты',
  about: 'То, что имеет свойства, но не является изделием: среда эксплуатации, стандартная резьба.',
  format: 1,
  rare: true,
  key: ['name'],
  skipsKeyCheck: true,
  columns: {
    name: key('Наименование', 'Не повторяется.', { required: true, width: 32, ...NAME_OPTIONS }),
    description: DESCRIPTION_COLUMN,
  },
} satisfies SheetSpec;
