// A value that was computed from geometry has a stamp in its «Описание»: the fingerprint of that geometry, which is
// thus exported to STEP too. The product's `#` cell notes the current fingerprint. If the two differ, the value is
// outdated.
import type { RowOf } from './book';
import { COMPUTED_CONDITIONS } from './vocabulary';

/** Stands for the fingerprint of a product that has no geometry. */
export const NO_GEOMETRY = '0-0';

/** `геометрия 1f3a-9c04`, or `геометрия 1f3a-9c04, тел: 3`. The group is the fingerprint. */
const STAMP = /геометрия ([\da-f]+-[\da-f]+)(?:, тел: \d+)?/;

export const isComputed = ({ conditions }: RowOf<'properties'>): boolean => conditions === COMPUTED_CONDITIONS;

/** The fingerprint of the geometry that a value was computed from, if its description has one. */
export function stampOf(row: RowOf<'properties'>): string | undefined {
  return isComputed(row) ? STAMP.exec(row.description)?.[1] : undefined;
}

/** Adds the stamp to a description, or replaces the one that it has. The rest of the text is kept. */
export function withStamp(description: string, fingerprint: string, bodies = 1): string {
  const bodyCount = bodies > 1 ? `, тел: ${bodies}` : '';
  const stamp = `геометрия ${fingerprint}${bodyCount}`;
  if (STAMP.test(description)) return description.replace(STAMP, stamp);
  return description === '' ? stamp : `${description}; ${stamp}`;
}
