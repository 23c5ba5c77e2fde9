// What `+`, `-`, `*` and `<=` do with aggregates, and how an item of one is replaced.
import type { StepBudget } from './budget';
import { Aggregate, identityOf, Unevaluable, unwrap, type ExpressValue } from './values';

const ITEMS_COPIED_PER_STEP = 16;

/** Keeps the items of `a` that are in `b`, or the items that are not. An item of `b` matches only one item of `a`. */
function filterAgainst(a: Aggregate, b: Aggregate, keep: 'shared' | 'unshared', budget: StepBudget): ExpressValue[] {
  const keepsShared = keep === 'shared';
  budget.spend(a.size);
  const hasNoDuplicates = a.kind === 'set' || a.size < 2;
  if (hasNoDuplicates) return a.toArray().filter((item) => b.has(item) === keepsShared);

  budget.spend(b.size);
  const unmatchedCounts = new Map<unknown, number>();
  for (const key of b.toArray().map(identityOf)) unmatchedCounts.set(key, (unmatchedCounts.get(key) ?? 0) + 1);
  const kept: ExpressValue[] = [];
  for (const item of a.toArray()) {
    const key = identityOf(item);
    const count = unmatchedCounts.get(key) ?? 0;
    const isShared = count > 0;
    if (isShared) unmatchedCounts.set(key, count - 1);
    if (isShared === keepsShared) kept.push(item);
  }
  return kept;
}

export function isSubset(a: Aggregate, b: Aggregate, budget: StepBudget): boolean {
  return filterAgainst(a, b, 'unshared', budget).length === 0;
}

export function difference(a: Aggregate, b: Aggregate, budget: StepBudget): Aggregate {
  return Aggregate.of(a.kind, filterAgainst(a, b, 'unshared', budget));
}

export function intersection(a: Aggregate, b: Aggregate, budget: StepBudget): Aggregate {
  if (a.size === 0) return a;
  if (a.kind !== 'set' && b.kind !== 'set') return Aggregate.of('bag', filterAgainst(a, b, 'shared', budget));
  const [smaller, larger] = a.size <= b.size ? [a, b] : [b, a];
  budget.spend(smaller.size);
  const shared = smaller.toArray().filter((item) => larger.has(item));
  return Aggregate.of('bag', shared).asKind('set');
}

/** `aggregate + addend`, where the addend is an aggregate or a single item. */
export function append(aggregate: Aggregate, addend: ExpressValue, budget: StepBudget): Aggregate {
  const other = unwrap(addend);
  const addedItems: ExpressValue[] = other instanceof Aggregate ? other.toArray() : [addend];
  const copiedCount = aggregate.isExtended ? aggregate.size : 0;
  budget.spend(addedItems.length + copiedCount);
  // An initializer such as `[1, 2]` has no kind of its own, and takes that of the other operand.
  const takesOtherKind = aggregate.kind === 'aggregate' && other instanceof Aggregate;
  let sum = takesOtherKind ? aggregate.asKind(other.kind) : aggregate;
  for (const item of addedItems) sum = sum.with(item);
  return sum;
}

/** `item + aggregate`. */
export function prepend(item: ExpressValue, aggregate: Aggregate, budget: StepBudget): Aggregate {
  if (aggregate.isUnordered) return append(aggregate, item, budget);
  return append(Aggregate.of(aggregate.kind, [item]), aggregate, budget);
}

/** A copy of the aggregate, changed as by `Array.prototype.toSpliced`. */
export function splice(
  aggregate: Aggregate,
  start: number,
  deleteCount: number,
  inserted: ExpressValue[],
  budget: StepBudget,
): Aggregate {
  const isInRange = start >= 0 && start + deleteCount <= aggregate.size;
  if (!isInRange) throw new Unevaluable('an index is out of range');
  budget.spend(1 + Math.floor(aggregate.size / ITEMS_COPIED_PER_STEP));
  const items = aggregate.toArray().toSpliced(start, deleteCount, ...inserted);
  return Aggregate.of(aggregate.kind, items, aggregate.bounds);
}
