// What a product consists of and what it is made from.
import type { ProductKind } from '../sheets/vocabulary';
import { inOrder } from '../spelling/order';
import type { Definition, Product, Usage, Version } from './model';

const TECHNOLOGICAL_CONTEXT = 'технологический';

const STOCK_KINDS: readonly ProductKind[] = ['материал', 'заготовка', 'полуфабрикат'];
const INTANGIBLE_KINDS: readonly ProductKind[] = ['документ', 'программное изделие', 'база данных'];

/** A material, a blank or a semi-finished product. */
export const isStock = ({ version }: Definition): boolean => STOCK_KINDS.includes(version.product.kind);

/** A document, a program or a database. */
export const isIntangible = ({ version }: Definition): boolean => INTANGIBLE_KINDS.includes(version.product.kind);

export const designationOf = ({ version }: Definition): string => version.product.row.id;

export const hasComponents = ({ usages }: Definition): boolean => usages.some(({ makeFrom }) => !makeFrom);

export const componentsOf = ({ usages }: Definition): Usage[] => usages.filter(({ makeFrom }) => !makeFrom);

const ownBlanksOf = ({ usages }: Definition): Usage[] => usages.filter(({ makeFrom }) => makeFrom);

/** What a product is made from. That is usually said in its technological definition, and holds for the others too. */
export function blanksOf(definition: Definition): Usage[] {
  const own = ownBlanksOf(definition);
  const { definitions } = definition.version;
  if (own.length > 0 || definitions.length === 1) return own;
  const others = definitions.filter((other) => ownBlanksOf(other).length > 0);
  others.sort((a, b) => inOrder(a.context, b.context));
  const source = others.find(({ context }) => context === TECHNOLOGICAL_CONTEXT) ?? others[0];
  return source ? ownBlanksOf(source) : [];
}

/** Of several versions, the one whose number or letter comes last. */
export function latestOf(versions: readonly Version[]): Version | undefined {
  return versions.toSorted((a, b) => inOrder(a.row.id, b.row.id)).at(-1);
}

export const currentVersion = ({ versions }: Product): Version | undefined => latestOf(versions);
