// Properties that every plant has, known under their usual spellings.
import { looseLookup } from '../spelling/look-alikes';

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

const size = (name: string, ...aliases: string[]): CommonProperty => ({ name, aliases, unit: 'мм' });
const free = (name: string, ...aliases: string[]): CommonProperty => ({ name, aliases });

/** From the largest to the smallest. */
export const OVERALL_SIZES = [size('Габаритная длина'), size('Габаритная ширина'), size('Габаритная высота')];

export const COMMON_PROPERTIES: readonly CommonProperty[] = [
  MATERIAL,
  MASS,
  DENSITY,
  free('Покрытие', 'Coating'),
  free('Твёрдость', 'Hardness'),
  free('Термообработка'),
  free('Заготовка'),
  free('Сортамент'),
  free('Цвет'),
  { name: 'Шероховатость', aliases: ['Шероховатость Ra', 'Шероховатость Rz', 'Roughness'], unit: 'мкм', most: 2000 },
  size('Длина', 'Length'),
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
