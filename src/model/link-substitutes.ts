// A row of Замены gives a substitute either for one position of an assembly, or for a product wherever it is used.
import type { RowOf } from '../sheets/book';
import { usageUnit } from '../sheets/values';
import type { Substitute } from './model';
import { DEFINITION_COLUMNS, type DefinitionColumns, type Resolver } from './resolver';

const ASSEMBLY_COLUMNS: DefinitionColumns = { ...DEFINITION_COLUMNS, product: 'assembly' };

function resolveForPosition(resolver: Resolver, row: RowOf<'substitutes'>): Substitute | undefined {
  const assembly = resolver.definition(row, ASSEMBLY_COLUMNS);
  const base = resolver.usageOrDefinition(assembly, row);
  const product = resolver.product(row, 'substitute');
  const version = resolver.version(product, row, 'substituteVersion');
  if (!assembly || !version) return undefined;

  const substitute = resolver.componentIn(assembly, version, row, 'substitute');
  if (base?.is !== 'usage' || !substitute) return undefined;

  // An empty quantity or unit means the same as in the usage that is replaced.
  resolver.setCanonical(row, {
    quantity: row.quantity ?? base.quantity?.number,
    unit: row.unit || usageUnit(base.row).symbol,
  });
  return { is: 'substitute', row, base, substitute };
}

function resolveForProduct(resolver: Resolver, row: RowOf<'substitutes'>): Substitute | undefined {
  const base = resolver.product(row, 'product');
  const substitute = resolver.product(row, 'substitute');
  if (!base || !substitute) return undefined;
  return { is: 'substitute', row, base, substitute };
}

export function linkSubstitutes(resolver: Resolver): void {
  const { model } = resolver;
  for (const row of model.book.substitutes) {
    const substitute = row.product === '' ? resolveForPosition(resolver, row) : resolveForProduct(resolver, row);
    if (substitute) model.substitutes.push(substitute);
  }
}
