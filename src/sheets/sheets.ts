// Every sheet and column, declared once. The template, header matching, drop-downs, hints and the column
// reference all come from here. Names are public: add to them, never rename.
import { choice, key, list, number, text, value, type AnyColumn } from './column';
import { COMMON_PROPERTIES } from './common-properties';
import {
  CONTEXTS,
  DOCUMENT_FORMS,
  LEVELS,
  PRODUCT_KINDS,
  SIGNING_ROLES,
  SOURCES,
  TITLE_PARAMETERS,
  USAGE_TYPES,
  VALUE_TYPES,
  YES_NO,
} from './vocabulary';

export interface SheetSpec {
  name: string;
  about: string;
  core?: boolean;
  /** It guides the checks, and is no part of a STEP file. */
  local?: boolean;
  /** It is out of sight in a flat workbook until it has rows. */
  rare?: boolean;
  /** A sheet of this name is the user's own unless it has one of these columns, since old workbooks may have such. */
  identifyingColumns?: readonly string[];
  /** The columns that tell one row from another. */
  key: readonly string[];
  columns: Record<string, AnyColumn>;
  /** Columns that stand for rows of other sheets: see short-form.ts. */
  short?: Record<string, AnyColumn>;
}

const required = true;
const rare = true;

const product = (header: string, hint: string, isRequired = false, aliases = ['Обозначение изделия', 'Изд.']) =>
  key(header, hint, { required: isRequired, from: 'products', width: 32, aliases });
const version = (header = 'Версия', hint = 'Версия изделия. Можно не заполнять, если она у изделия одна.') =>
  key(header, hint, {
    width: Math.max(11, header.length + 5),
    aliases: [header.replace('Версия', 'Вер.')],
    of: 'product',
  });
const context = (header = 'Контекст', isRare = true) =>
  key(
    header,
    'Контекст с листа «Описания». Пусто — единственное описание версии, а если их несколько — конструкторское.',
    { offers: CONTEXTS, width: 18, rare: isRare },
  );
const unit = (hint: string) =>
  key('Единица', hint, {
    from: 'units',
    width: 12,
    aliases: ['Ед. изм.', 'Ед.', 'Единица измерения', 'Единицы измерения', 'ЕИ'],
  });
const description = text('Описание', 'Произвольный поясняющий текст.', { aliases: ['Опис.'] });
const position = { width: 12, aliases: ['Поз.', '№ поз.'] };
const shapePosition = (header = 'Позиция') =>
  key(header, 'Элемент принадлежит форме этой позиции в составе изделия: валику клея, а не самому клею.', {
    rare,
    width: 12,
  });
const quantity = { width: 15, aliases: ['Кол.', 'Кол-во', 'К-во', 'Кол., шт.', 'Количество, шт.', 'Кол-во, шт.'] };
const designation = { required, width: 32, aliases: ['Обозн.', 'Обознач.'] };
const name = { aliases: ['Наим.', 'Наимен.', 'Название'] };

export const SHEETS = {
  products: {
    name: 'Изделия',
    about: 'Всё, что имеет обозначение: детали, сборочные единицы, материалы, покупные изделия.',
    core: true,
    key: ['id'],
    columns: {
      id: key(
        'Обозначение',
        'Не повторяется. Для стандартного изделия или материала без обозначения — полное наименование.',
        designation,
      ),
      name: text('Наименование', 'Наименование изделия, как в основной надписи.', { required, ...name }),
      kind: choice('Вид', 'Пусто — сборочная единица, если есть состав, иначе деталь.', PRODUCT_KINDS, {
        aliases: ['Вид изделия'],
      }),
      categories: list('Категории', 'Через точку с запятой: крепёж; стандартное изделие.', { aliases: ['Категория'] }),
      owner: key('Разработчик', 'Организация, которой принадлежит обозначение.', { width: 22, aliases: ['Разраб.'] }),
      description,
    },
    short: {
      version: version(
        'Версия',
        'Номер или имя версии: 001, А. Знак «—» — версия без номера. Другие версии изделия — на листе «Версии».',
      ),
      assembly: product(
        'Куда входит',
        'Сборка, в которую входит изделие. Если оно входит и в другие, укажите их на листе «Состав».',
        false,
        ['Сборка', 'Входит в', 'Сборочная единица'],
      ),
      position: key('Позиция', 'Номер позиции в этой сборке.', position),
      quantity: number(
        'Количество',
        'Сколько входит в эту сборку. Пусто — 1 шт. Для материала допишите единицу: 0,02 кг.',
        quantity,
      ),
      unit: { ...unit('Единица количества. Пусто — шт.'), rare },
      document: list(
        'Документ',
        'Обозначение чертежа или стандарта; несколько — через точку с запятой. Сведения о самом документе — на листе «Документы».',
        { width: 24, aliases: ['Документы', 'Чертёж'] },
      ),
      source: choice('Источник', 'Изготавливаемое или покупное. Пусто — неизвестно.', SOURCES),
    },
  },
  versions: {
    name: 'Версии',
    about: 'Версии изделий. Хотя бы одна нужна каждому: здесь или в столбце «Версия» листа «Изделия».',
    core: true,
    rare,
    key: ['product', 'id'],
    columns: {
      product: product('Изделие', 'Обозначение с листа «Изделия».', required),
      id: { ...version('Версия', 'Номер или имя версии: 001, А, 1.10. Знак «—» — версия без номера.'), required },
      source: choice('Источник', 'Изготавливаемое или покупное. Пусто — неизвестно.', SOURCES),
      description,
      letter: key('Литера', 'Литера для основной надписи: О, О1, А.', { rare, width: 11 }),
      notice: key('Извещение', 'Номер извещения об изменении, по которому выпущена версия.', { rare, width: 18 }),
    },
  },
  documents: {
    name: 'Документы',
    about: 'Стандарты, ТУ, чертежи и ссылки на них. Строка — документ и не более одной ссылки.',
    core: true,
    key: ['id', 'ownVersion', 'form', 'product', 'version', 'context', 'position', 'element', 'role', 'section'],
    columns: {
      id: key(
        'Обозначение',
        'Для ещё одной ссылки повторите обозначение в новой строке; остальные сведения о документе повторять не нужно.',
        { ...designation, width: 24 },
      ),
      name: text('Наименование', 'Наименование документа.', name),
      kind: key(
        'Вид',
        'ГОСТ, ТУ, чертёж, каталог. Перечень вашей организации можно задать на листе «Виды документов».',
        {
          offers: ['ГОСТ', 'ОСТ', 'СТО', 'ТУ', 'чертёж', 'каталог'],
          from: 'documentKinds',
          width: 12,
          aliases: ['Вид документа'],
        },
      ),
      representations: list(
        'Представления',
        'В каком виде документ существует, через точку с запятой: бумажное; PDF.',
        { width: 19 },
      ),
      file: text('Файл', 'Имя или адрес файла документа.', { width: 20 }),
      product: product('Изделие', 'Изделие, к которому относится документ.'),
      version: version('Версия', 'Заполните, чтобы сослаться на версию. Пусто — на изделие в целом.'),
      role: key('Роль', 'Зачем дана ссылка: требования к термообработке.', { width: 30 }),
      context: { ...context(), hint: 'Заполните, чтобы сослаться на описание версии в этом контексте.' },
      element: key('Элемент формы', 'Сужает ссылку до элемента с листа «Элементы формы».', { rare, width: 19 }),
      section: text('Раздел', 'Раздел или пункт, если ссылка дана на часть документа.', { rare, width: 28 }),
      requirement: text('Требование', 'Что требует этот раздел.', { rare, width: 28 }),
      ownVersion: key(
        'Версия документа',
        'Для документа, который есть и на листе «Изделия» с видом «документ»: его версия.',
        { rare, width: 21 },
      ),
      form: choice('Форма документа', 'Для такого документа: электронная или бумажная.', DOCUMENT_FORMS, { rare }),
      description: { ...description, rare },
      position: shapePosition(),
    },
  },
  properties: {
    name: 'Свойства',
    about: 'Масса, материал, твёрдость и любые другие свойства.',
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
    columns: {
      product: product('Изделие', 'Изделие, у которого есть свойство. Пусто, если заполнена «Связь» или «Объект».'),
      version: version(),
      name: key('Свойство', 'Наименование свойства: обычное, своё или с листа «Типы свойств».', {
        required,
        from: 'types',
        offers: COMMON_PROPERTIES.map((each) => each.name),
        width: 26,
        aliases: ['Наименование свойства'],
      }),
      value: value('Значение', 'Число, текст или ИСТИНА/ЛОЖЬ. Единицу пишите в своём столбце. Можно оставить пустым.', {
        aliases: ['Знач.'],
      }),
      unit: unit('Обозначение или код ОКЕИ: кг, kg, 166. Можно составлять: Н·м, кг/м³.'),
      min: number('Мин', 'Нижний предел, в той же единице.', { width: 9, aliases: ['Минимум', 'Min', 'Не менее'] }),
      max: number('Макс', 'Верхний предел, в той же единице.', { width: 9, aliases: ['Максимум', 'Max', 'Не более'] }),
      conditions: key('Условия', 'При каких условиях верно значение: без масла. Для других условий добавьте строку.', {
        width: 20,
        aliases: ['Условие', 'Усл.'],
      }),
      description: { ...description, width: 26 },
      context: context(),
      position: key(
        'Позиция',
        'Свойство относится к этой позиции (или коду) в составе изделия: момент затяжки болта.',
        { ...position, rare },
      ),
      element: key(
        'Элемент формы',
        'Свойство относится к элементу формы изделия, позиции или объекта. «(форма)» — к форме в целом.',
        {
          rare,
          width: 19,
          offers: ['(форма)'],
        },
      ),
      relation: key('Связь', 'Свойство относится к связи с этим кодом: между описаниями или элементами формы.', {
        rare,
        width: 11,
      }),
      object: key('Объект', 'Свойство относится к объекту с листа «Объекты».', { rare, from: 'objects', width: 22 }),
      representation: key(
        'Представление',
        'Имя одного из нескольких представлений свойства: Ra и Rz у шероховатости.',
        { rare, width: 18 },
      ),
    },
  },
  usages: {
    name: 'Состав',
    about: 'Что во что входит и что из чего изготавливается.',
    key: ['assembly', 'version', 'context', 'position', 'component', 'code'],
    columns: {
      assembly: product('Сборка', 'Изделие, в которое входит составная часть.', required, [
        'Сборочная единица',
        'Куда входит',
      ]),
      version: { ...version('Версия сборки'), of: 'assembly' },
      position: key('Позиция', 'Номер позиции. В одной сборке не повторяется.', position),
      component: product('Составная часть', 'Что входит в сборку или из чего изготавливается изделие.', required, [
        'СЧ',
        'Сост. часть',
      ]),
      componentVersion: { ...version('Версия СЧ'), of: 'component' },
      quantity: number(
        'Количество',
        'Больше нуля. Пусто — 1. Для «изготавливается из» — норма расхода на одно изделие; пусто — она неизвестна.',
        quantity,
      ),
      unit: unit('Пусто — шт.'),
      type: choice('Тип', 'Пусто — входит.', USAGE_TYPES),
      note: text('Примечание', 'Произвольный текст.', { width: 26, aliases: ['Прим.', 'Примеч.'] }),
      context: context(),
      code: key('Код', 'Свой идентификатор вхождения. Нужен, чтобы дать свойство строке без позиции.', { rare }),
      componentContext: {
        ...context('Контекст СЧ'),
        hint: 'Какое описание составной части входит в сборку. Пусто — в контексте сборки, иначе конструкторское, а у документа — электронная форма.',
      },
    },
  },
  definitions: {
    name: 'Описания',
    about: 'Описания версии в разных контекстах. У версии без строк здесь одно описание — конструкторское.',
    rare,
    key: ['product', 'version', 'context'],
    columns: {
      product: product('Изделие', 'Обозначение с листа «Изделия».', required),
      version: version(),
      context: {
        ...context('Контекст', false),
        required,
        hint: 'Конструкторский, технологический или любой другой. У документа — электронная или бумажная.',
      },
      stage: key('Стадия', 'Стадия жизненного цикла. Пусто — проектирование (design).'),
      code: key('Код', 'Свой идентификатор описания.'),
      description,
      contextName: key('Имя контекста', 'Вид структуры, как его назовёт файл STEP: конструктивная структура.', {
        rare,
        width: 28,
      }),
    },
  },
  types: {
    name: 'Типы свойств',
    about:
      'Номенклатура свойств: по ней проверяются значения и единицы. Столбец с таким заголовком на листе «Изделия» — свойство.',
    rare,
    key: ['name'],
    columns: {
      name: key('Наименование', 'Так же, как в столбце «Свойство». Не повторяется.', { required, width: 30, ...name }),
      code: key('Код', 'Код по вашему классификатору.'),
      valueType: choice('Тип значения', 'Каким должно быть значение. Пусто — любым.', VALUE_TYPES),
      unit: unit('Задаёт размерность и подставляется, когда у свойства единица не указана.'),
      description,
    },
  },
  elements: {
    name: 'Элементы формы',
    about: 'Поверхности, оси, резьбы — части формы, у которых есть свои свойства или документы.',
    rare,
    key: ['product', 'version', 'context', 'position', 'ofObject', 'name'],
    columns: {
      product: product('Изделие', 'Обозначение с листа «Изделия». Пусто, если заполнена «Форма объекта».'),
      version: version(),
      context: context('Контекст', false),
      name: key(
        'Элемент',
        'Наименование элемента. В одной форме не повторяется. «(форма)» — строка описывает саму форму.',
        {
          required,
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
      description,
      position: shapePosition(),
      ofObject: key('Форма объекта', 'Это форма объекта с листа «Объекты», а не изделия.', {
        rare,
        from: 'objects',
        width: 22,
      }),
      shapeName: key('Наименование формы', 'Только в строке «(форма)»: габарит, валик клея.', { rare, width: 24 }),
    },
  },
  objects: {
    name: 'Объекты',
    about: 'То, что имеет свойства, но не является изделием: среда эксплуатации, стандартная резьба.',
    rare,
    key: ['name'],
    columns: { name: key('Наименование', 'Не повторяется.', { required, width: 32, ...name }), description },
  },
  relations: {
    name: 'Связи',
    about: 'Связи между изделиями, версиями, описаниями, элементами формы, типами свойств, категориями, документами.',
    rare,
    key: [
      'level',
      'type',
      'object1',
      'version1',
      'context1',
      'position1',
      'element1',
      'object2',
      'version2',
      'context2',
      'position2',
      'element2',
    ],
    columns: {
      level: choice('Уровень', 'Что именно связано.', LEVELS, { required, width: 17 }),
      type: key('Тип', 'Смысл связи: исполнение, создана на основе, соосность.', {
        required,
        width: 22,
        aliases: ['Тип связи'],
      }),
      object1: product(
        'Объект 1',
        'Исходный: семейство, прежняя версия, общее. Обозначение изделия или документа, тип свойства, категория.',
        required,
        [],
      ),
      version1: { ...version('Версия 1'), of: 'object1' },
      context1: context('Контекст 1'),
      element1: key('Элемент 1', 'Элемент формы — для уровня «элементы формы».', { rare }),
      object2: product('Объект 2', 'Зависимый: исполнение, новая версия, частное.', required, []),
      version2: { ...version('Версия 2'), of: 'object2' },
      context2: context('Контекст 2'),
      element2: key('Элемент 2', 'Элемент формы — для уровня «элементы формы».', { rare }),
      code: key('Код', 'Не повторяется. Нужен, чтобы дать связи свойство.', { width: 11 }),
      description,
      position1: shapePosition('Позиция 1'),
      position2: shapePosition('Позиция 2'),
    },
  },
  substitutes: {
    name: 'Замены',
    about: 'Допустимые замены: в одной позиции сборки или везде. В итогах не учитываются.',
    rare,
    identifyingColumns: ['substitute'],
    key: ['assembly', 'version', 'context', 'position', 'product', 'substitute'],
    columns: {
      assembly: product('Сборка', 'Сборка, в одной позиции которой допустима замена.', false, ['Сборочная единица']),
      position: key('Позиция', 'Позиция (или код) заменяемой составной части.', position),
      product: product('Изделие', 'Заполняется вместо сборки и позиции, если изделие можно заменить везде.'),
      substitute: product('Заменитель', 'Что можно поставить взамен.', required, ['Замена']),
      quantity: number('Количество', 'Для замены в позиции. Пусто — столько же, сколько заменяемого.', quantity),
      basis: text('Основание', 'Документ или решение, которым замена разрешена.'),
      unit: { ...unit('Пусто — та же, что у заменяемого.'), rare },
      version: { ...version('Версия сборки'), of: 'assembly', rare },
      context: context(),
      substituteVersion: { ...version('Версия заменителя'), of: 'substitute', rare },
    },
  },

  signatures: {
    name: 'Подписи',
    about: 'Кто разработал, проверил и утвердил. Идёт в основную надпись и в STEP.',
    rare,
    identifyingColumns: ['product'],
    key: ['product', 'version', 'role', 'surname'],
    columns: {
      product: product('Изделие', 'Обозначение с листа «Изделия».', required),
      role: key('Роль', 'Разработал, проверил, нормоконтроль, утвердил или своя.', {
        required,
        width: 20,
        offers: SIGNING_ROLES,
      }),
      surname: key('Фамилия', 'Как в основной надписи.', { required, width: 22, aliases: ['ФИО'] }),
      organization: key('Организация', 'Где работает подписавший.', { width: 26 }),
      version: version(),
      date: text('Дата', 'День подписи: 21.12.2026.', { width: 13, isDate: true }),
    },
  },

  documentKinds: {
    name: 'Виды документов',
    about: 'Перечень видов документов вашей организации: по нему предлагается и проверяется «Вид». В STEP не попадает.',
    local: true,
    rare,
    identifyingColumns: ['name'],
    key: ['name'],
    columns: {
      name: key('Наименование', 'Вид документа: чертёж детали, ТУ.', {
        required,
        width: 32,
        aliases: ['Вид', 'Вид документа'],
      }),
      description,
    },
  },

  requirements: {
    name: 'Требования',
    about:
      'Что обязано быть в передаваемых данных: к каким изделиям, что именно и с какими значениями. В STEP не попадает.',
    local: true,
    rare,
    identifyingColumns: ['property', 'documentKind', 'column'],
    key: ['kind', 'category', 'source', 'property', 'documentKind', 'column'],
    columns: {
      kind: choice('Вид', 'К изделиям какого вида относится требование. Пусто — к любым.', PRODUCT_KINDS, {
        aliases: ['Вид изделия'],
      }),
      category: key('Категория', 'К изделиям какой категории. Пусто — к любым.'),
      source: choice('Источник', 'К изготавливаемым или к покупным. Пусто — к любым.', SOURCES),
      property: key('Свойство', 'Свойство, которое должно быть заполнено.', {
        width: 22,
        offers: COMMON_PROPERTIES.map((each) => each.name),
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
      unit: unit('Единица пределов и допустимых значений. Значения в других единицах пересчитываются.'),
      pattern: key(
        'Шаблон',
        'Вид значения: # — цифра, ? — любой знак, * — любое число знаков; регистр не важен. Например, АБВГ.######.###*',
        { width: 24 },
      ),
    },
  },

  title: {
    name: 'Титул',
    about: 'Заголовок файла STEP: наименование, автор, организация, дата.',
    key: ['parameter'],
    columns: {
      parameter: choice('Параметр', 'Что указано в этой строке.', TITLE_PARAMETERS, { width: 28 }),
      value: text(
        'Значение',
        'Дата — в виде 21.12.2026 или 2026-12-21T09:30:00. Если её нет, записывается время выгрузки.',
        { width: 60 },
      ),
    },
  },
} satisfies Record<string, SheetSpec>;

export type SheetId = keyof typeof SHEETS;

export const SHEET_IDS = Object.keys(SHEETS) as SheetId[];

/** The sheets whose rows a STEP file holds. */
export const DATA_SHEETS = SHEET_IDS.filter((id) => !('local' in SHEETS[id]));

export const specOf = (id: SheetId): SheetSpec => SHEETS[id];

export const columnsOf = (id: SheetId): [key: string, column: AnyColumn][] => Object.entries(specOf(id).columns);

/** Each column that names a version, with the column that names its product. */
export const versionColumns = (id: SheetId): [version: string, product: string][] =>
  columnsOf(id).flatMap(([key, { of }]) => (of === undefined ? [] : [[key, of]]));
