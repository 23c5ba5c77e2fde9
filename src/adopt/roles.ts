import { looseLookup } from '../spelling/look-alikes';

/** What a column of someone's parts list can mean, by the name that `--column` gives it, with the headers that suggest it. */
export const ROLES = {
  Обозначение:
    /^(обозначение|обозн|децимальныйномер|обозначение(детали|изделия|дсе|чертежа)|номер(детали|чертежа)|№чертежа|типмарка.*|part(number|no)|designation)$/,
  Наименование: /^(наименование(?!(материала|файла|поставщика|операции|сборки)).*|наим|наимен|название|(part)?name)$/,
  Количество: /^(кол|колво|кво|количество|qty|quantity|count)(шт|наизд.*|наисп.*|насб.*|всб.*|наузел|наед.*)?$/,
  /** A further variant of a group спецификация (ГОСТ 2.113), which only the second row of a header shows. */
  'Кол. на исполнение': /^(?!)/,
  Единица: /^(ед|еи|едизм.*|единиц[аы](измерения)?|units?|uom)$/,
  Позиция: /^(№?поз|позиция|№позиции|номерпозиции|position|pos|item(no)?)$/,
  'Поз. обозначение': /^(позобозн.*|позиционноеобозначение|метка|ref(des|erences?)?|designators?)$/,
  Уровень: /^(уровень(вложенности|входимости)?|ур|level)$/,
  'Номер в дереве': /^(n|no|№|[n№]?пп|номер|структура|иерархия)$/,
  Сборка: /^(сборка|кудавходит.*|входитв.*|родитель.*|обозначение(сборки|родителя)|узел|parent.*|assembly)$/,
  Версия: /^(версия|ревизия|редакция|rev|revision|version)$/,
  Вид: /^(раздел(спецификации)?|вид(изделия|связи)?|типизделия)$/,
  Примечание: /^(примечани[ея]|прим|примеч|комментарий|notes?|comments?)$/,
  Описание: /^(описание|description)$/,
  Файл: /^(файл|имяфайла|file(name)?)$/,
  'Роль файла': /^(видсвязифайла|видфайла|типфайла)$/,
  Пропустить: /^(зона|сумма.*|итого|всего|изм\d*)$/,
  /** Any other column. */
  Свойство: /^$/,
};

export type Role = keyof typeof ROLES;

export const ROLE_NAMES = Object.keys(ROLES) as Role[];

/** Roles that several columns may have. */
export const isRepeatable = (role: Role): boolean =>
  ['Кол. на исполнение', 'Файл', 'Роль файла', 'Вид', 'Пропустить', 'Свойство'].includes(role);

export const plainHeader = (header: string): string =>
  header
    .toLowerCase()
    .replaceAll('ё', 'е')
    .replace(/[^\p{L}\d№]/gu, '');

export function guessRole(header: string): Role {
  const plain = header.length < 200 ? plainHeader(header) : '';
  return ROLE_NAMES.find((role) => ROLES[role].test(plain)) ?? 'Свойство';
}

export const roleNamed = looseLookup<Role>([
  ...ROLE_NAMES.map((role) => [role, role] as const),
  ['Составная часть', 'Обозначение'],
  ['Раздел', 'Вид'],
  ['-', 'Пропустить'],
]);

/** Headers that stand in, the likeliest first, where a table has no designation or no name. */
export const STAND_INS: Partial<Record<Role, RegExp[]>> = {
  Обозначение: [/^(артикул|шифр|код(изделия|детали)?|каталожныйномер|партномер|mpn|sku)$/],
  Наименование: [
    /^(описание|description)$/,
    /^(значение|номинал|value)$/,
    /^(деталь|изделие|компонент|товар|номенклатура|component|part)$/,
  ],
};
