import type { Resolver } from './resolver';

export function linkSignatures(resolver: Resolver): void {
  const { model } = resolver;
  for (const row of model.book.signatures) {
    const product = resolver.product(row, 'product');
    const version = resolver.version(product, row, 'version');
    if (version) model.signatures.push({ is: 'signature', row, version });
  }
}
