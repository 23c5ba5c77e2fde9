import type { Resolver } from './resolver';

export function linkSignatures(resolver: Resolver): void {
  for (const row of resolver.model.book.signatures) {
    const version = resolver.version(resolver.product(row, 'product'), row, 'version');
    if (version) resolver.model.signatures.push({ is: 'signature', row, version });
  }
}
