// Conventions shared by the code that writes Состав and the code that reads it.
import type { Reader } from '../reader';

/** `make_from_usage_option` has no reference designator, so Позиция goes in `ranking_rationale` with this prefix. */
export const POSITION_MARK = 'position ';

/** Whether a usage's id is all digits, like the serial numbers that CAD systems and export give. */
export const isSerial = (id: string): boolean => /^\d+$/.test(id);

/** The designations of the products that have components. Состав must have been read. */
export function assemblyIdsIn({ book }: Reader): Set<string> {
  const componentRows = book.usages.filter(({ type }) => type === 'входит');
  return new Set(componentRows.map(({ assembly }) => assembly));
}
