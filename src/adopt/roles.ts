import { looseLookup } from '../spelling/look-alikes';

/** A quantity, by the stem of any word. */
const COUNT =
  /(^| )(кол|колво|к во|кво|колич\S*|потребн\S*|шт|штук|qty\S*|qnty|qnt|quant\S*|count|cnt|pcs|pieces|required|reqd?|needed|amount|anzahl|menge|stück\S*|stk|cant\S*|qté|qte|qtd\S*|aantal|ilość|kilkist|кількість|数量|個数)( |$)/;
/** Figures that stand beside a quantity and are not one. */
const NOT_COUNT =
  /цен|стоим|сумм|руб|масс|вес( |$)|остат|налич|склад|упак|лист|вывод|price|cost|usd|eur|[$€£]|weight|mass|stock|avail|moq|minim|(^| )min( |$)|pack|pins?( |$)|pads?( |$)/;

/**
 * What a column of someone's parts list can mean, by the name that `--column` gives it, with the stems of the headers
 * that suggest it. The first that fits wins. Headers are in lower case, with single spaces between their words.
 */
const STEMS = {
  'Поз. обозначение':
    /^(поз\S* обозн.*|метка|(part |component )?ref(s|des)?( s| des\S*)?|(part )?references?( s| designators?)?|designators?( s)?)$/,
  Сборка: /^(сборка|куда входит.*|входит в.*|родител.*|обозн\S* (сборки|родител\S*|узла)|узел|parent.*|assembly)$/,
  Обозначение:
    /^(обозн\S*( (дет\S*|изд\S*|дсе|черт\S*|сч|докум\S*|по .*))?|децимальн.*|(номер|№) (детали|чертежа|изделия)|тип марка.*|(part|drawing|dwg) ?(number|no|num|nr|id|#)|p n|pn|designation|teilenummer)$/,
  Наименование:
    /^(наим(?!\S* (материала|файла|поставщ|операц|сборки|производ)).*|назван(?!\S* (файла|поставщ|производ)).*|((part|component|item|product|comp) ?)?name|benennung|bezeichnung)$/,
  Количество: { test: (header: string) => COUNT.test(header) && !NOT_COUNT.test(header) },
  /** A further variant of a group спецификация (ГОСТ 2.113), which only the second row of a header shows. */
  'Кол. на исполнение': /^(?!)/,
  Единица: /^(ед|еи|ед ?изм.*|единиц[аы]( изм\S*)?|units?|uom|units? of measure\S*)$/,
  Позиция: /^((№|номер) ?)?(поз|позици[яи])$|^(position|pos|item( no| number| #)?|find (no|number))$/,
  Уровень: /^(уровень.*|ур|(bom )?level|lvl|ebene)$/,
  'Номер в дереве': /^(n|no|nr|№|#|[n№]? ?п ?п|номер|структура|иерархия|index|id|line( #)?|row)$/,
  Версия: /^(версия|ревизия|редакция|rev|revision|version)$/,
  Вид: /^(раздел( спецификации)?|вид( изделия| связи)?|тип изделия)$/,
  Примечание: /^(прим|примеч\S*|приме чание|коммент\S*|notes?|comments?|remarks?)$/,
  Описание: /^(описание|(part |item )?descr?\S*)$/,
  Файл: /^(файл|имя файла|file ?(name)?)$/,
  'Роль файла': /^(вид связи файла|вид файла|тип файла)$/,
  /** A row that has anything but a «no» here is left out. */
  'Не устанавливать':
    /^(dn[pfi]|do not (populate|place|fit|install|mount|stuff)|not? ?(fit\S*|pop\S*)|exclude from bom|не устан.*)$/,
  Пропустить:
    /^(зона|сумма.*|итого|всего|изм ?\d*|(mid|center|centre|pos|ref|pad) ?[xy]( mm| mil)?|rot(ation)?|uuid|tstamp)$/,
  /** Any other column. */
  Свойство: /^/,
};

export type Role = keyof typeof STEMS;

export const ROLE_NAMES = Object.keys(STEMS) as Role[];

/** Roles that several columns may have. */
export const isRepeatable = (role: Role): boolean =>
  ['Кол. на исполнение', 'Файл', 'Роль файла', 'Вид', 'Не устанавливать', 'Пропустить', 'Свойство'].includes(role);

/** A header's words. A hyphen at the end of a line, or inside «Кол-во», joins. */
export const wordsOf = (header: string): string =>
  header
    .slice(0, 200)
    .toLowerCase()
    .replaceAll('ё', 'е')
    .replace(/(?<=[а-я])-\s*(?=[а-я])/g, '')
    .replace(/[^\p{L}\d№#$€£]+/gu, ' ')
    .trim();

export const plainHeader = (header: string): string => wordsOf(header).replace(/[ #$€£]/g, '');

export function guessRole(header: string): Role {
  const words = wordsOf(header);
  return header.length < 200 ? ROLE_NAMES.find((role) => STEMS[role].test(words))! : 'Свойство';
}

/** A figure for a whole batch or order, where the quantity is for one product. */
export const isForBatch = (header: string): boolean =>
  /всего|общ|итог|парти|заказ|програм|комплект|запас|total|build|order|extended|(^| )ext( |$)|batch|purchas|spare|gesamt/.test(
    wordsOf(header),
  );

export const isForOne = (header: string): boolean =>
  /(^| )(на )?(1|одн?[ои]?[оуе]?н?\S{0,2}|ед|изд\S*|сб\S*|узел|per|unit|each)( |$)/.test(wordsOf(header));

/** What is said of a line rather than of its part, and so may differ between two lines of one part. */
export const isOfLine = (header: string): boolean =>
  isForBatch(header) ||
  COUNT.test(wordsOf(header)) ||
  /цен|стоим|сумм|price|cost|layer|side|sheet|location|слой|сторона|лист/.test(wordsOf(header));

/** A measure or money, which is no quantity however whole its numbers are. */
export const isMeasure = (header: string): boolean =>
  NOT_COUNT.test(wordsOf(header)) ||
  /длин|ширин|высот|толщ|диам|разм|код|год|зона|формат|length|width|height|thick|diam|size|code|year|value|volt|footprint/.test(
    wordsOf(header),
  );

export const roleNamed = looseLookup<Role>([
  ...ROLE_NAMES.map((role) => [role, role] as const),
  ['Составная часть', 'Обозначение'],
  ['Раздел', 'Вид'],
  ['-', 'Пропустить'],
]);

/** Headers that stand in, the likeliest first, where a table has no designation or no name. */
export const STAND_INS = {
  Обозначение: [/^(артикул|шифр|код(изделия|детали)?|каталожныйномер|партномер|mpn|sku)$/],
  Наименование: [
    /^(описание|(part|item)?descr?.*)$/,
    /^(значение|номинал|val(ue)?)$/,
    /^(деталь|изделие|компонент|товар|номенклатура|component|parts?|item|product|title|device)$/,
  ],
};

/** In a list of electronic components, a part is known by its value first. */
export const COMPONENT_NAMES = [
  /^(значение|номинал|val(ue)?)$/,
  /^(comment|designation|parttype)$/,
  ...STAND_INS.Наименование,
];
