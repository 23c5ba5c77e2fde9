import { groupBy } from '../collections/multimap';
import type { Definition, Model, Version } from '../model/model';
import type { ProductKind } from '../sheets/vocabulary';
import { isBought } from './demand';
import type { Title } from './frame';

/** In the order of ГОСТ Р 2.106. */
export const SECTIONS = [
  'Документация',
  'Комплексы',
  'Сборочные единицы',
  'Детали',
  'Программные изделия и базы данных',
  'Стандартные изделия',
  'Прочие изделия',
  'Материалы',
  'Комплекты',
] as const;

export type SectionName = (typeof SECTIONS)[number];

const BY_KIND: Partial<Record<ProductKind, SectionName>> = {
  документ: 'Документация',
  материал: 'Материалы',
  заготовка: 'Материалы',
  полуфабрикат: 'Материалы',
  'программное изделие': 'Программные изделия и базы данных',
  'база данных': 'Программные изделия и базы данных',
};
const MADE: Partial<Record<ProductKind, SectionName>> = {
  комплекс: 'Комплексы',
  комплект: 'Комплекты',
  деталь: 'Детали',
};

export const STANDARD = /(ГОСТ|ОСТ|DIN|ISO|ИСО)\s?(Р\s)?(ИСО\s)?\d[\d.]*(-\d+)*/;

export function sectionOf(definition: Definition): SectionName {
  const { kind, row } = definition.version.product;
  const isStandard =
    row.categories.some((name) => /^стандартн/i.test(name)) ||
    (definition.version.row.source !== 'изготавливаемое' && STANDARD.test(`${row.id} ${row.name}`));
  return (
    BY_KIND[kind] ??
    (isStandard ? 'Стандартные изделия' : isBought(definition) ? 'Прочие изделия' : (MADE[kind] ?? 'Сборочные единицы'))
  );
}

/** A standard part or a material has no designation of its own, and the workbook has its full name there. */
export function namingOf(definition: Definition): { designation?: string; name: string } {
  const { id, name } = definition.version.product.row;
  const isNamedOnly = /^(Станд|Прочие|Матер)/.test(sectionOf(definition)) && (id === name || /\s/.test(id));
  return isNamedOnly ? { name: id } : { designation: id, name };
}

export function titlesIn({ signatures }: Model): (version: Version) => Title {
  const byVersion = groupBy(signatures, ({ version }) => version);
  return (version) => ({ version, signatures: byVersion.get(version) ?? [] });
}
