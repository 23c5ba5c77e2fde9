import { usageUnit } from '../sheets/values';
import type { Substitute } from './model';
import { impliedComponent, OWN_ADDRESS, type Resolver } from './resolver';

function inPosition(resolver: Resolver, row: Substitute['row']): Omit<Substitute, 'is' | 'row'> | undefined {
  const assembly = resolver.definition(row, { ...OWN_ADDRESS, product: 'assembly' });
  const base = resolver.within(assembly, row);
  const version = resolver.version(resolver.product(row, 'substitute'), row, 'substituteVersion');
  const substitute =
    assembly &&
    version &&
    (impliedComponent(version.definitions, assembly.context) ?? resolver.ambiguousContext(version, row, 'substitute'));
  if (base?.is !== 'usage' || !substitute) return undefined;
  resolver.spell(row, {
    quantity: row.quantity ?? base.quantity?.number,
    unit: row.unit || usageUnit(base.row).symbol,
  });
  return { base, substitute };
}

function anywhere(resolver: Resolver, row: Substitute['row']): Omit<Substitute, 'is' | 'row'> | undefined {
  const [base, substitute] = [resolver.product(row, 'product'), resolver.product(row, 'substitute')];
  return base && substitute && { base, substitute };
}

export function linkSubstitutes(resolver: Resolver): void {
  for (const row of resolver.model.book.substitutes) {
    const ends = row.product === '' ? inPosition(resolver, row) : anywhere(resolver, row);
    if (ends) resolver.model.substitutes.push({ is: 'substitute', row, ...ends });
  }
}
