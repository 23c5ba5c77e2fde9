// The three-valued logic of EXPRESS: TRUE, FALSE and UNKNOWN.
import { Unevaluable, UNKNOWN, unwrap, type ExpressValue, type Logical } from './values';

/** The indeterminate value counts as UNKNOWN. */
export function asLogical(value: ExpressValue): Logical {
  const bare = unwrap(value);
  if (typeof bare === 'boolean') return bare;
  if (bare === undefined || bare === UNKNOWN) return UNKNOWN;
  throw new Unevaluable('a logical value is due');
}

export const isTrue = (value: ExpressValue): boolean => unwrap(value) === true;

export const not = (value: Logical): Logical => (value === UNKNOWN ? UNKNOWN : !value);

export function and(a: Logical, b: Logical): Logical {
  if (a === false || b === false) return false;
  return a === UNKNOWN || b === UNKNOWN ? UNKNOWN : true;
}

export function or(a: Logical, b: Logical): Logical {
  if (a === true || b === true) return true;
  return a === UNKNOWN || b === UNKNOWN ? UNKNOWN : false;
}
