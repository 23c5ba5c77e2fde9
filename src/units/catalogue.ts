/** Exponents of length, mass, time, current, temperature, amount of substance and luminous intensity. */
export type Dimensions = readonly number[];

/** Russian and international symbols, by the name of `si_prefix`. */
export const PREFIXES: Record<string, readonly string[]> = {
  EXA: ['Э', 'E'],
  PETA: ['П', 'P'],
  TERA: ['Т', 'T'],
  GIGA: ['Г', 'G'],
  MEGA: ['М', 'M'],
  KILO: ['к', 'k'],
  HECTO: ['г', 'h'],
  DECA: ['да', 'da'],
  DECI: ['д', 'd'],
  CENTI: ['с', 'c'],
  MILLI: ['м', 'm'],
  MICRO: ['мк', 'µ', 'μ', 'u'],
  NANO: ['н', 'n'],
  PICO: ['п', 'p'],
  FEMTO: ['ф', 'f'],
  ATTO: ['а', 'a'],
};

export const PREFIX_POWERS: Record<string, number> = Object.fromEntries(
  Object.keys(PREFIXES).map((name, at) => [name, [18, 15, 12, 9, 6, 3, 2, 1, -1, -2, -3, -6, -9, -12, -15, -18][at]!]),
);

/** Symbols and dimensions, by the name of `si_unit_name`. The first symbol is the one that import writes. */
export const SI_UNITS: Record<string, readonly [symbols: readonly string[], dimensions: Dimensions]> = {
  METRE: [['м', 'm'], [1]],
  GRAM: [
    ['г', 'g'],
    [0, 1],
  ],
  SECOND: [
    ['с', 's', 'сек'],
    [0, 0, 1],
  ],
  AMPERE: [
    ['А', 'A'],
    [0, 0, 0, 1],
  ],
  KELVIN: [
    ['К', 'K'],
    [0, 0, 0, 0, 1],
  ],
  MOLE: [
    ['моль', 'mol'],
    [0, 0, 0, 0, 0, 1],
  ],
  CANDELA: [
    ['кд', 'cd'],
    [0, 0, 0, 0, 0, 0, 1],
  ],
  RADIAN: [['рад', 'rad'], []],
  STERADIAN: [['ср', 'sr'], []],
  HERTZ: [
    ['Гц', 'Hz'],
    [0, 0, -1],
  ],
  NEWTON: [
    ['Н', 'N'],
    [1, 1, -2],
  ],
  PASCAL: [
    ['Па', 'Pa'],
    [-1, 1, -2],
  ],
  JOULE: [
    ['Дж', 'J'],
    [2, 1, -2],
  ],
  WATT: [
    ['Вт', 'W'],
    [2, 1, -3],
  ],
  COULOMB: [
    ['Кл', 'C'],
    [0, 0, 1, 1],
  ],
  VOLT: [
    ['В', 'V'],
    [2, 1, -3, -1],
  ],
  FARAD: [
    ['Ф', 'F'],
    [-2, -1, 4, 2],
  ],
  OHM: [
    ['Ом', '\u03a9', '\u2126', 'Ohm'],
    [2, 1, -3, -2],
  ],
  SIEMENS: [
    ['См', 'S'],
    [-2, -1, 3, 2],
  ],
  WEBER: [
    ['Вб', 'Wb'],
    [2, 1, -2, -1],
  ],
  TESLA: [
    ['Тл', 'T'],
    [0, 1, -2, -1],
  ],
  HENRY: [
    ['Гн', 'H'],
    [2, 1, -2, -2],
  ],
  DEGREE_CELSIUS: [
    ['°C', '°С', '℃', 'ºC', 'ºС', 'degC'],
    [0, 0, 0, 0, 1],
  ],
  LUMEN: [
    ['лм', 'lm'],
    [0, 0, 0, 0, 0, 0, 1],
  ],
  LUX: [
    ['лк', 'lx'],
    [-2, 0, 0, 0, 0, 0, 1],
  ],
  BECQUEREL: [
    ['Бк', 'Bq'],
    [0, 0, -1],
  ],
  GRAY: [
    ['Гр', 'Gy'],
    [2, 0, -2],
  ],
  SIEVERT: [
    ['Зв', 'Sv'],
    [2, 0, -2],
  ],
};

/** Symbols and size, by the name that a `conversion_based_unit` gets. */
export const CONVERTED_UNITS: Record<string, readonly [symbols: readonly string[], factor: number, of: string]> = {
  TONNE: [['т', 't'], 1000, 'кг'],
  POUND: [['фунт', 'lb'], 0.45359237, 'кг'],
  LITRE: [['л', 'l', 'L'], 0.001, 'м³'],
  MILLILITRE: [['мл', 'ml', 'mL'], 1e-6, 'м³'],
  HECTARE: [['га', 'ha'], 10_000, 'м²'],
  MINUTE: [['мин', 'min'], 60, 'с'],
  HOUR: [['ч', 'h', 'час'], 3600, 'с'],
  DAY: [['сут', 'd'], 86_400, 'с'],
  MONTH: [['мес'], 2_629_800, 'с'],
  YEAR: [['год', 'лет', 'года'], 31_557_600, 'с'],
  DEGREE: [['°', 'º', 'град', 'deg'], Math.PI / 180, 'рад'],
  INCH: [['дюйм', 'in', '"', '″'], 25.4, 'мм'],
  FOOT: [['фут', 'ft'], 304.8, 'мм'],
  'RUNNING METRE': [['пог. м', 'п. м', 'м. п'], 1, 'м'],
  'KILOGRAM-FORCE': [['кгс', 'kgf'], 9.80665, 'Н'],
  BAR: [['бар', 'bar'], 100_000, 'Па'],
  ATMOSPHERE: [['атм', 'atm'], 101_325, 'Па'],
};

export const COUNTED_UNITS = [
  ['шт', 'штук', 'штука', 'pcs', 'pc', 'each', 'ea'],
  ['компл.', 'комплект', 'к-т', 'set'],
  ['ед.'],
  ['пара'],
  ['набор'],
  ['лист'],
  ['рул.'],
  ['упак.', 'уп.'],
];

/** Units that convert to no other. */
export const SCALES = [
  ['%'],
  ['HRC', 'HRCэ'],
  ['HRA'],
  ['HRB'],
  ['HB', 'НВ'],
  ['HV'],
  ['дБ', 'dB'],
  ['об', 'r', 'rev'],
];

/** Other names of a unit, in lower case: those of ОКЕИ and of CAD systems. */
export const SYNONYMS: Record<string, string> = {
  'кв.м': 'м²',
  'куб.м': 'м³',
  rpm: 'об/мин',
  metre: 'м',
  meter: 'м',
  millimetre: 'мм',
  millimeter: 'мм',
  centimetre: 'см',
  centimeter: 'см',
  gram: 'г',
  kilogram: 'кг',
  radian: 'рад',
  degrees: '°',
  second: 'с',
};

/** ОК 015-94. */
export const OKEI: Record<string, string> = {
  '003': 'мм',
  '004': 'см',
  '005': 'дм',
  '006': 'м',
  '008': 'км',
  '018': 'пог. м',
  '039': 'дюйм',
  '041': 'фут',
  '050': 'мм²',
  '051': 'см²',
  '053': 'дм²',
  '055': 'м²',
  '059': 'га',
  '110': 'мм³',
  '111': 'см³',
  '112': 'л',
  '113': 'м³',
  '161': 'мг',
  '163': 'г',
  '166': 'кг',
  '168': 'т',
  '212': 'Вт',
  '214': 'кВт',
  '215': 'МВт',
  '222': 'В',
  '223': 'кВ',
  '243': 'Вт·ч',
  '245': 'кВт·ч',
  '260': 'А',
  '263': 'А·ч',
  '270': 'Кл',
  '271': 'Дж',
  '273': 'кДж',
  '274': 'Ом',
  '280': '°C',
  '282': 'кд',
  '283': 'лк',
  '284': 'лм',
  '288': 'К',
  '289': 'Н',
  '290': 'Гц',
  '291': 'кГц',
  '292': 'МГц',
  '294': 'Па',
  '296': 'См',
  '297': 'кПа',
  '298': 'МПа',
  '300': 'атм',
  '309': 'бар',
  '313': 'Тл',
  '314': 'Ф',
  '316': 'кг/м³',
  '317': 'кгс/см²',
  '328': 'м/с',
  '330': 'об/с',
  '331': 'об/мин',
  '333': 'км/ч',
  '335': 'м/с²',
  '354': 'с',
  '355': 'мин',
  '356': 'ч',
  '359': 'сут',
  '362': 'мес',
  '366': 'год',
  '625': 'лист',
  '642': 'ед.',
  '704': 'набор',
  '715': 'пара',
  '736': 'рул.',
  '744': '%',
  '778': 'упак.',
  '796': 'шт',
  '839': 'компл.',
};

/** The drop-down list. These are also known in any letter case. */
export const COMMON_UNITS = [
  'шт',
  'компл.',
  'кг',
  'г',
  'т',
  'мм',
  'мкм',
  'см',
  'м',
  'мм²',
  'м²',
  'см³',
  'м³',
  'л',
  'кг/м³',
  'г/см³',
  '°',
  '°C',
  '%',
  'с',
  'мин',
  'ч',
  'Н',
  'кН',
  'Н·м',
  'МПа',
  'кВт',
  'В',
  'А',
  'об/мин',
  'HRC',
  'HB',
  'HV',
];
