// Whether a product is bought or made. Every form, rule and requirement asks here.
import type { Product, Version } from './model';
import { isStock } from './structure';

export interface Sourcing {
  isBought: boolean;
  /** What decided it: Источник, the product's having a structure, its category, its Вид, its name, or nothing. */
  basis: 'source' | 'structure' | 'category' | 'kind' | 'name' | 'default';
  /** It is taken for made, though it is named as a standard part is. */
  isNamedAsStandard?: boolean;
}

/** The designation of a standard, as a word of its own: «МОСТ 2» has none. */
export const STANDARD = /(?<!\p{L})(ГОСТ|ОСТ|DIN|ISO|ИСО)\s?(Р\s)?(ИСО\s)?\d[\d.]*(-\d+)*/u;

/** A designation by ГОСТ 2.201, which only a product with its own drawing has. */
const OWN_DESIGNATION = /^\p{Lu}{4}\.\d{6}\.\d{3}/u;

export const isInStandardCategory = ({ row }: Product): boolean =>
  row.categories.some((name) => /^стандартн/i.test(name));

export const namesStandard = ({ row }: Product): boolean => STANDARD.test(`${row.id} ${row.name}`);

export function sourcingOf({ row, product, definitions }: Version): Sourcing {
  if (row.source !== '') return { isBought: row.source === 'покупное', basis: 'source' };
  if (definitions.some(({ usages }) => usages.length > 0)) return { isBought: false, basis: 'structure' };
  if (isInStandardCategory(product)) return { isBought: true, basis: 'category' };
  if (definitions.some(isStock)) return { isBought: true, basis: 'kind' };
  // «Стойка. Уголок 50×5 ГОСТ 8509-93» under a designation of its own names its stock, and not itself.
  const isNamedAsStandard = namesStandard(product) && !OWN_DESIGNATION.test(product.row.id);
  if (product.row.kind !== '')
    return { isBought: false, basis: 'kind', isNamedAsStandard: isNamedAsStandard && product.kind === 'деталь' };
  return isNamedAsStandard ? { isBought: true, basis: 'name' } : { isBought: false, basis: 'default' };
}

export const isBought = (version: Version): boolean => sourcingOf(version).isBought;
