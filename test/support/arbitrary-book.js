import fc from 'fast-check';
import { impliedComponent } from '../../src/model/resolver';
import { PRODUCT_KINDS } from '../../src/sheets/vocabulary';
import { COMMON_UNITS, OKEI } from '../../src/units/catalogue';

const AWKWARD = [
  "it's",
  "''",
  '"',
  'C:\\S\\',
  '\\X2\\0410\\X0\\',
  '\\',
  'a\nb',
  'a\r\nb',
  '\t.',
  '😀',
  'Ж😀Ж',
  '=1+1',
  '007',
  '1.10',
  '_x0041_',
  '<&>',
  '\u0001',
  '#1=A();',
  '/*',
  '$',
  'Болт М8×20',
  'TRUE',
  'unit',
  '__proto__',
  "code 'a'; b",
];
const NUMBERS = [0, 1, -1, 0.1, 1e-7, 1e21, 123456789.12345679, 5e-324, 1.7976931348623157e308, -2.5e-10, 4];
const UNITS = [
  ...COMMON_UNITS,
  ...Object.values(OKEI),
  'мм2',
  'Вт/(м·К)',
  'мг/л',
  '1/мин',
  'кОм',
  'мкФ',
  'Вб',
  'Гн',
  'Бк',
  'Гр',
  'Зв',
  'моль',
  'ср',
  'попугай',
];

/** A valid workbook over all sheets, with every default filled in as import fills it. */
export const arbitraryBook = (protocol = 'ap242') =>
  fc.gen().map((draw) => {
    const upTo = (most) => draw(fc.nat, most);
    const pick = (items) => items[upTo(items.length - 1)];
    const maybe = (make) => (upTo(1) ? make() : undefined);
    const several = (least, most, make) => Array.from({ length: least + upTo(most - least) }, (_, at) => make(at));
    const text = () => (upTo(2) ? pick(AWKWARD) : ` ${draw(fc.string, { unit: 'binary', maxLength: 6 })}. `);
    let serial = 0;
    const name = () => (upTo(3) ? `${pick(AWKWARD).trim()}${++serial}` : `00${++serial}`);
    const item = () => name().replaceAll(';', ',');
    const described = () => ({ Описание: maybe(text) });
    const book = {
      Изделия: [],
      Версии: [],
      Документы: [],
      Свойства: [],
      Состав: [],
      Описания: [],
      'Элементы формы': [],
      Связи: [],
      Замены: [],
      Подписи: [],
    };

    const categories = several(0, 3, item);
    const versions = [];
    const definitions = [];
    const products = several(1, 4, () => ({
      Обозначение: name(),
      Наименование: text(),
      Вид: upTo(3) ? pick(Object.keys(PRODUCT_KINDS)) : 'документ',
      Категории: categories.filter(() => upTo(1)).join('; ') || undefined,
      Разработчик: maybe(name),
      ...described(),
    }));
    for (const product of (book.Изделия = products)) {
      for (const Версия of several(1, 2, (at) => (at === 0 && !upTo(4) ? '—' : name()))) {
        const version = { Изделие: product.Обозначение, Версия };
        book.Версии.push({
          ...version,
          Источник: maybe(() => pick(['изготавливаемое', 'покупное'])),
          ...described(),
          Литера: maybe(name),
          Извещение: maybe(name),
        });
        if (!upTo(2))
          book.Подписи.push({
            ...version,
            Роль: name(),
            Фамилия: name(),
            Организация: maybe(name),
            Дата: maybe(() => '29.02.2024'),
          });
        versions.push(version);
        const contexts = [
          'конструкторский',
          ...(product.Вид === 'документ' ? ['электронная', 'бумажная'] : ['технологический', name()]),
        ].slice(0, upTo(3));
        for (const Контекст of contexts)
          book.Описания.push({
            ...version,
            Контекст,
            Стадия: maybe(name),
            Код: maybe(name),
            ...described(),
            'Имя контекста': maybe(() => pick([name(), 'конструктивная структура'])),
          });
        for (const context of contexts.length > 0 ? contexts : ['конструкторский']) {
          definitions.push({
            product,
            version,
            context,
            address: { ...version, Контекст: context === 'конструкторский' ? undefined : context },
          });
        }
      }
    }

    const owners = definitions.map(({ address }) => address);
    several(0, 5, () => {
      const assembly = pick(definitions);
      const component = pick(definitions);
      const makeFrom = !upTo(3);
      const hasDocument = [assembly, component].some(({ product }) => product.Вид === 'документ');
      if (
        versions.indexOf(assembly.version) >= versions.indexOf(component.version) ||
        (hasDocument && protocol === 'ap214')
      )
        return;
      const Позиция = maybe(name);
      const Код = maybe(name);
      const implied = impliedComponent(
        definitions.filter(({ version }) => version === component.version),
        assembly.context,
      );
      book.Состав.push({
        Сборка: assembly.address.Изделие,
        'Версия сборки': assembly.address.Версия,
        Контекст: assembly.address.Контекст,
        'Составная часть': component.address.Изделие,
        'Версия СЧ': component.address.Версия,
        'Контекст СЧ': component === implied ? undefined : component.context,
        Позиция,
        Код,
        Примечание: maybe(text),
        ...(upTo(1)
          ? { Количество: pick([1, 1, 3]), Единица: 'шт' }
          : { Количество: pick(NUMBERS.filter((number) => number > 0)), Единица: pick(UNITS) }),
        ...(makeFrom && !upTo(3) && { Количество: undefined }),
        Тип: makeFrom ? 'изготавливается из' : 'входит',
      });
      const other = pick(definitions);
      const isFit =
        versions.indexOf(other.version) > versions.indexOf(component.version) && other.product.Вид !== 'документ';
      if ((Позиция ?? Код) && isFit)
        book.Замены.push({
          Сборка: assembly.address.Изделие,
          'Версия сборки': assembly.address.Версия,
          Контекст: assembly.address.Контекст,
          Позиция: Позиция ?? Код,
          Заменитель: other.version.Изделие,
          'Версия заменителя': other.version.Версия,
          Количество: maybe(() => 7),
          Основание: maybe(text),
        });
      if (Позиция ?? Код) owners.push({ ...assembly.address, Позиция: Позиция ?? Код });
    });

    if (products.length > 1 && upTo(1))
      book.Замены.push({
        Изделие: products[0].Обозначение,
        Заменитель: products[1].Обозначение,
        Основание: maybe(text),
      });
    const objects = (book.Объекты = several(0, 2, () => ({ Наименование: name(), ...described() })));
    owners.push(...objects.map((object) => ({ Объект: object.Наименование })));
    const targets = owners.flatMap((owner) => [owner, { ...owner, 'Элемент формы': '(форма)' }]);
    const ofShape = ({ Объект, ...address }) => ({ ...address, 'Форма объекта': Объект });
    for (const owner of new Set(several(0, 2, () => pick(owners))))
      book['Элементы формы'].push({
        ...ofShape(owner),
        Элемент: '(форма)',
        'Наименование формы': name(),
        ...described(),
      });
    const elements = several(0, 2, () => pick(owners)).flatMap((address) => {
      const names = several(1, 3, name);
      return names.map((Элемент, at) => {
        const later = () => maybe(() => names[at + 1 + upTo(1)]);
        const definedBy = upTo(1) ? { Образец: later() } : { Объект: objects[upTo(2)]?.Наименование };
        book['Элементы формы'].push({
          ...ofShape(address),
          Элемент,
          'Часть элемента': later(),
          ...definedBy,
          'На границе': maybe(() => pick(['да', 'нет'])),
          ...described(),
        });
        return { ...address, 'Элемент формы': Элемент };
      });
    });
    targets.push(...elements);

    const types = (book['Типы свойств'] = several(0, 3, () => {
      const kind = maybe(() => pick(['число', 'текст', 'логическое']));
      return {
        Наименование: name(),
        Код: maybe(name),
        'Тип значения': kind,
        Единица: kind === 'число' ? maybe(() => pick(UNITS)) : undefined,
        ...described(),
      };
    }));

    const plain = several(0, 2, () => ({ Обозначение: name() }));
    const controlled = definitions
      .filter(({ product }) => product.Вид === 'документ' && upTo(1))
      .map(({ version, context }) => ({
        Обозначение: version.Изделие,
        'Версия документа': version.Версия,
        'Форма документа': context === 'конструкторский' ? undefined : context,
      }));
    const wholes = products
      .filter(({ Вид }) => Вид === 'документ' && upTo(1))
      .map(({ Обозначение }) => ({ Обозначение }));
    const documents = [...plain, ...controlled, ...wholes];
    const linkTargets = [
      ...products.map(({ Обозначение }) => ({ Изделие: Обозначение })),
      ...versions,
      ...definitions.map(({ version, context }) => ({ ...version, Контекст: context })),
      ...elements.filter(({ Объект }) => !Объект),
    ];
    for (const key of documents) {
      const own = {
        Наименование: plain.includes(key) ? maybe(text) : text(),
        Вид: plain.includes(key) ? maybe(name) : 'РЭ',
        Представления: several(0, 2, item).join('; ') || undefined,
        Файл: maybe(() => pick([text(), 'чертёж.pdf', 'a.stp'])),
        ...described(),
      };
      const links = several(0, 3, (at) => ({
        ...pick(linkTargets),
        Роль: at > 0 ? name() : maybe(name),
        ...maybe(() => ({ Раздел: maybe(text), Требование: maybe(text) })),
      }));
      book.Документы.push({ ...key, ...own, ...links[0] }, ...links.slice(1).map((link) => ({ ...key, ...link })));
    }

    const used = categories.filter((category) =>
      products.some(({ Категории }) => Категории?.split('; ').includes(category)),
    );
    const ends = {
      изделия: products.map(({ Обозначение }) => [Обозначение]),
      версии: versions.map(({ Изделие, Версия }) => [Изделие, Версия]),
      описания: definitions.map(({ version, context }) => [version.Изделие, version.Версия, context]),
      'элементы формы': elements.map((each) => [
        each.Изделие ?? each.Объект,
        each.Версия,
        each.Контекст,
        each['Элемент формы'],
        each.Позиция,
      ]),
      'типы свойств': types.map(({ Наименование }) => [Наименование]),
      категории: used.map((category) => [category]),
      документы: documents.map((each) => [each.Обозначение, each['Версия документа'], each['Форма документа']]),
    };
    for (const [Уровень, all] of Object.entries(ends)) {
      if (all.length < 2 || upTo(1)) continue;
      const first = upTo(all.length - 2);
      const cells = [all[first], all[first + 1]].flatMap((end, side) =>
        ['Объект', 'Версия', 'Контекст', 'Элемент', 'Позиция'].map((header, at) => [`${header} ${side + 1}`, end[at]]),
      );
      const Код = maybe(name);
      book.Связи.push({ Уровень, Тип: name(), ...Object.fromEntries(cells), Код, ...described() });
      if (Код && (Уровень === 'описания' || Уровень === 'элементы формы')) targets.push({ Связь: Код });
    }

    for (const type of [...types, ...several(0, 6, () => ({ Наименование: name() }))]) {
      const target = pick(targets);
      for (const Условия of several(1, 2, (at) => (at === 0 ? maybe(name) : name()))) {
        const kind = type['Тип значения'] ?? pick(['число', 'текст', 'логическое']);
        const [low, middle, high] = several(3, 3, () => pick(NUMBERS)).sort((a, b) => a - b);
        const value = {
          число: () => ({
            Значение: maybe(() => middle),
            Мин: maybe(() => low),
            Макс: maybe(() => high),
            Единица: type.Единица ?? maybe(() => pick(UNITS)),
          }),
          текст: () => ({ Значение: maybe(text) }),
          логическое: () => ({ Значение: maybe(() => upTo(1) === 1) }),
        }[kind]();
        book.Свойства.push({
          ...target,
          Свойство: type.Наименование,
          ...value,
          Условия,
          Представление: maybe(name),
          ...described(),
        });
      }
    }
    for (const { address } of definitions.filter(() => !upTo(2))) {
      const at = upTo(book.Свойства.length);
      const density = {
        Значение: pick([7.85, 7850, 0.2852303750597321]),
        Единица: pick(['г/см³', 'кг/м³', 'фунт/дюйм³', 'г·см³']),
        Мин: maybe(() => 0.1),
      };
      book.Свойства.splice(
        at,
        0,
        { ...address, Свойство: pick(['Материал', 'material', 'Марка материала']), Значение: text(), ...described() },
        { ...address, Свойство: pick(['Плотность', 'Density']), ...density, Условия: maybe(name), ...described() },
      );
    }
    return Object.fromEntries(Object.entries(book).filter(([, rows]) => rows.length > 0));
  });

export const sampleBooks = (count, protocol) =>
  fc.sample(arbitraryBook(protocol), { seed: 10303, numRuns: count, unbiased: true });
