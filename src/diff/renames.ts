import { fieldsOf } from '../sheets/book';
import type { RowPair } from './changes';

/** From each product's former designation to its present one, where they differ. */
export const renamesIn = (pairs: readonly RowPair[]): Map<string, string> =>
  new Map(
    pairs.flatMap(([before, after]) => {
      const [from, to] = [before, after].map((row) =>
        row?.layout.sheet === 'products' ? (fieldsOf(row).id as string) : undefined,
      );
      return from !== undefined && to !== undefined && from !== to ? [[from, to] as const] : [];
    }),
  );
