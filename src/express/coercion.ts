// A value that is stored in a variable, passed or returned takes on the aggregate type that is declared for it.
// For example, `[1, 1]` passed as a SET has one item.
import type { Runtime } from './runtime';
import type { Schema } from './schema';
import type { Evaluate, Frame } from './scope';
import type { Expression, TypeExpression } from './syntax';
import { Aggregate, unwrap, type AggregateBounds, type ExpressValue } from './values';

export type Coerce = (value: ExpressValue, frame: Frame) => ExpressValue;

/**
 * Returns a function that converts an aggregate to the kind that `type` declares: ARRAY, BAG, LIST or SET. If
 * `compileBound` is given, an array also gets the declared bounds.
 */
export function coercionTo(
  type: TypeExpression | undefined,
  runtime: Runtime,
  compileBound?: (bound: Expression) => Evaluate,
): Coerce {
  const target = type && resolve(type, runtime.schema);
  if (target?.is !== 'aggregate' || target.kind === 'aggregate') return (value) => value;
  const { kind, bounds } = target;
  const evaluateBounds = kind === 'array' && bounds && compileBound ? compileBounds(bounds, compileBound) : undefined;

  return (value, frame) => {
    const aggregate = unwrap(value);
    if (!(aggregate instanceof Aggregate)) return value;
    if (aggregate.kind === kind && !evaluateBounds) return value;
    if (kind === 'array') return aggregate.asKind(kind, evaluateBounds?.(frame));
    if (kind === 'set') runtime.spend(aggregate.size);
    // An initializer such as `[a, ?]` may hold indeterminate items, but only an array can keep them.
    const isInitializer = aggregate.kind === 'aggregate';
    const source = isInitializer ? withoutIndeterminate(aggregate) : aggregate;
    return source.asKind(kind);
  };
}

/** The type that the name of a defined type stands for. Any other type is returned as it is. */
function resolve(type: TypeExpression, schema: Schema): TypeExpression {
  const defined = type.is === 'named' ? schema.declared.types.get(type.name) : undefined;
  return defined ? schema.rootOf(defined).underlying : type;
}

function compileBounds(
  [low, high]: [Expression, Expression],
  compileBound: (bound: Expression) => Evaluate,
): (frame: Frame) => AggregateBounds {
  const evaluateLow = compileBound(low);
  const evaluateHigh = compileBound(high);
  return (frame) => [unwrap(evaluateLow(frame)), unwrap(evaluateHigh(frame))];
}

function withoutIndeterminate(aggregate: Aggregate): Aggregate {
  const items = aggregate.toArray().filter((item) => item !== undefined);
  return Aggregate.of(aggregate.kind, items);
}
