// Equality and order of EXPRESS values. A comparison with the indeterminate value is UNKNOWN.
import { isSubset } from './aggregate-operators';
import type { StepBudget } from './budget';
import { and } from './logic';
import {
  Aggregate,
  Bits,
  EntityInstance,
  EnumItem,
  identityOf,
  Unevaluable,
  UNKNOWN,
  unwrap,
  type BareValue,
  type ExpressValue,
  type Logical,
} from './values';

/** Instances may refer to each other in a cycle, which a comparison by value would follow without end. */
const MAX_COMPARISON_DEPTH = 100;

type Equality = (a: ExpressValue, b: ExpressValue) => Logical;

/** The operator `=`, by which two instances are equal if their attributes are. */
export function valueEqual(left: ExpressValue, right: ExpressValue, budget: StepBudget, depth = 0): Logical {
  const a = unwrap(left);
  const b = unwrap(right);
  if (a === undefined || b === undefined) return UNKNOWN;
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  if (depth > MAX_COMPARISON_DEPTH) throw new Unevaluable('values are too deep to compare');
  budget.spend(1);
  const equal: Equality = (x, y) => valueEqual(x, y, budget, depth + 1);
  if (a instanceof EntityInstance && b instanceof EntityInstance) return attributesEqual(a, b, equal);
  if (a instanceof Aggregate && b instanceof Aggregate) return aggregatesEqual(a, b, equal, budget);
  return identityOf(a) === identityOf(b);
}

function attributesEqual(a: EntityInstance, b: EntityInstance, equal: Equality): Logical {
  if (!a.entityType.hasSameEntitiesAs(b.entityType)) return false;
  // The two instances may list their entities in different orders, so attributes are paired by declaration.
  const counterparts = a.entityType.explicit.map(({ original }) => b.explicitValue(original));
  return pairwiseEqual(a.values, counterparts, equal);
}

function aggregatesEqual(a: Aggregate, b: Aggregate, equal: Equality, budget: StepBudget): Logical {
  if (a.size !== b.size) return false;
  if (!a.isUnordered && !b.isUnordered) return pairwiseEqual(a.toArray(), b.toArray(), equal);
  const unmatched = b.toArray();
  for (const item of a.toArray()) {
    budget.spend(unmatched.length);
    const matchIndex = unmatched.findIndex((candidate) => equal(item, candidate) === true);
    if (matchIndex < 0) return false;
    unmatched.splice(matchIndex, 1);
  }
  return true;
}

/** Compares two lists of the same length. A value that both omit does not make the result UNKNOWN. */
function pairwiseEqual(a: ExpressValue[], b: ExpressValue[], equal: Equality): Logical {
  let result: Logical = true;
  for (let index = 0; index < a.length; index++) {
    if (a[index] === undefined && b[index] === undefined) continue;
    result = and(result, equal(a[index], b[index]));
    if (result === false) break;
  }
  return result;
}

/** The operator `:=:`, by which an instance is equal only to itself. */
export function instanceEqual(left: ExpressValue, right: ExpressValue): Logical {
  const a = unwrap(left);
  const b = unwrap(right);
  if (a === undefined || b === undefined) return UNKNOWN;
  if (a instanceof Aggregate && b instanceof Aggregate) {
    const commonKind = a.isUnordered || b.isUnordered ? 'bag' : 'list';
    return identityOf(a.asKind(commonKind)) === identityOf(b.asKind(commonKind));
  }
  return identityOf(a) === identityOf(b);
}

/** The operator `<=`, which for aggregates means "is a subset of". */
export function lessOrEqual(left: ExpressValue, right: ExpressValue, budget: StepBudget): Logical {
  const a = unwrap(left);
  const b = unwrap(right);
  if (a === undefined || b === undefined) return UNKNOWN;
  if (a instanceof Aggregate && b instanceof Aggregate) return isSubset(a, b, budget);
  const leftKey = sortKeyOf(a);
  const rightKey = sortKeyOf(b);
  if (typeof leftKey !== typeof rightKey) throw new Unevaluable('the values are of different types');
  return leftKey <= rightKey;
}

function sortKeyOf(value: BareValue): string | number {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value instanceof EnumItem) return value.position;
  if (value instanceof Bits) return value.bits;
  // Logical values are ordered FALSE < UNKNOWN < TRUE.
  if (value === false) return 0;
  if (value === UNKNOWN) return 0.5;
  if (value === true) return 1;
  throw new Unevaluable('the values have no order');
}
