// Properties that every plant has, known under their usual spellings.
import { looseLookup, looseName } from '../spelling/look-alikes';

export interface CommonProperty {
  name: string;
  aliases: readonly string[];
  /** The unit that a technologist gives it in. A property with none may be text. */
  unit?: string;
  /** No real value is above this, in that unit. None is below zero. */
  most?: number;
}

export const MATERIAL: CommonProperty = {
  name: 'Материал',
  aliases: ['Марка материала', 'Матер.', 'Мат-л', 'Материал детали', 'Material', 'Material name', 'Material grade'],
};
export const DENSITY: CommonProperty = {
  name: 'Плотность',
  aliases: ['Плотность материала', 'Плотн.', 'Density', 'Mass density', 'Material density'],
  unit: 'г/см³',
  most: 25,
};

export const MASS: CommonProperty = {
  name: 'Масса',
  aliases: ['Вес', 'Масса детали', 'Масса ед.', 'Масса единицы', 'Масса 1 шт.', 'Mass', 'Weight'],
  unit: 'кг',
};
export const VOLUME: CommonProperty = { name: 'Объём', aliases: ['Volume'], unit: 'см³' };
export const AREA: CommonProperty = { name: 'Площадь поверхности', aliases: ['Площадь', 'Surface area'], unit: 'см²' };
export const ROUGHNESS: CommonProperty = {
  name: 'Шероховатость',
  aliases: ['Шероховатость Ra', 'Шероховатость Rz', 'Roughness'],
  unit: 'мкм',
  most: 2000,
};

const size = (name: string, ...aliases: string[]): CommonProperty => ({ name, aliases, unit: 'мм' });
const free = (name: string, ...aliases: string[]): CommonProperty => ({ name, aliases });

export const LENGTH = size('Длина', 'Length');
export const HARDNESS = free('Твёрдость', 'Hardness');

/** From the largest to the smallest. */
export const OVERALL_SIZES = [size('Габаритная длина'), size('Габаритная ширина'), size('Габаритная высота')];

/**
 * What measuring calls the volume of the bodies that an assembly has beside its components. It is no common property,
 * since a column of that name has always been the user's own.
 */
export const OWN_VOLUME: CommonProperty = { name: 'Объём собственных тел', aliases: [], unit: VOLUME.unit };

export const COMMON_PROPERTIES: readonly CommonProperty[] = [
  MATERIAL,
  MASS,
  DENSITY,
  free('Покрытие', 'Coating'),
  HARDNESS,
  free('Термообработка'),
  free('Заготовка'),
  free('Сортамент'),
  free('Цвет'),
  ROUGHNESS,
  LENGTH,
  size('Ширина', 'Width'),
  size('Высота', 'Height'),
  size('Толщина', 'Thickness'),
  size('Диаметр', 'Diameter'),
  size('Припуск'),
  { name: 'Масса заготовки', aliases: [], unit: 'кг' },
  VOLUME,
  AREA,
  ...OVERALL_SIZES,
];

const find = looseLookup(
  COMMON_PROPERTIES.flatMap((each) => [each.name, ...each.aliases].map((name) => [name, each] as const)),
);
const found = new Map<string, CommonProperty | null>();

/** A workbook has many rows and few names, so answers are remembered. */
export function commonProperty(name: string): CommonProperty | undefined {
  let common = found.get(name);
  if (common === undefined) {
    if (found.size > 10_000) found.clear();
    found.set(name, (common = (name.length > 60 ? undefined : find(name)) ?? null));
  }
  return common ?? undefined;
}

/** What a row of «Свойства» is a value of. */
export interface PropertyName {
  name: string;
  representation: string;
}

const ROUGHNESS_PARAMETERS = ['Ra', 'Rz', 'Rmax'];

/** `Ra` or `Rz`, whether the name or the representation says it. */
export function roughnessParameter({ name, representation }: PropertyName): string | undefined {
  if (commonProperty(name) !== ROUGHNESS) return undefined;
  const spelling = looseName(representation || name);
  return ROUGHNESS_PARAMETERS.find((parameter) => spelling.endsWith(looseName(parameter)));
}

/** One name for all spellings of a property: «Масса» for «Вес». «Шероховатость Ra» and «Шероховатость Rz» stay two. */
export function canonicalName(property: PropertyName): string {
  const name = commonProperty(property.name)?.name ?? property.name;
  const representation = property.representation === property.name ? '' : property.representation;
  const parameter = roughnessParameter(property);
  if (parameter) return `${name} ${parameter}`;
  return representation === '' ? name : `${name} (${representation})`;
}
