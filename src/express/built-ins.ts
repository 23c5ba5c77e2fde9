// The built-in functions and procedures of EXPRESS.
import { splice } from './aggregate-operators';
import type { StepBudget } from './budget';
import { valueEqual } from './comparison';
import { formatNumber } from './format';
import { not, or } from './logic';
import { ifFinite } from './operators';
import type { Runtime } from './runtime';
import { typeOf } from './type-of';
import {
  Aggregate,
  Bits,
  EntityInstance,
  Unevaluable,
  unwrap,
  type BareValue,
  type ExpressValue,
  type Logical,
} from './values';

type BuiltIn = (args: ExpressValue[], runtime: Runtime) => ExpressValue;

/** The body of a built-in whose first argument is known to be a `T`. `args` still includes that argument. */
type BuiltInBody<T> = (first: T, args: ExpressValue[], runtime: Runtime) => ExpressValue;

/** Makes a built-in that checks the type of its first argument. An indeterminate one gives an indeterminate result. */
function withFirstArgument<T extends BareValue>(
  hasType: (value: BareValue) => value is T,
  body: BuiltInBody<T>,
): BuiltIn {
  return (args, runtime) => {
    const first = unwrap(args[0]);
    if (first === undefined) return undefined;
    if (!hasType(first)) throw new Unevaluable('a built-in function got an argument of the wrong type');
    return body(first, args, runtime);
  };
}

const ofNumber = (body: BuiltInBody<number>) => withFirstArgument((value) => typeof value === 'number', body);
const ofString = (body: BuiltInBody<string>) => withFirstArgument((value) => typeof value === 'string', body);
const ofBits = (body: BuiltInBody<Bits>) => withFirstArgument((value) => value instanceof Bits, body);
const ofAggregate = (body: BuiltInBody<Aggregate>) => withFirstArgument((value) => value instanceof Aggregate, body);
const math = (calculate: (value: number) => number) => ofNumber((value) => ifFinite(calculate(value)));

/** A number that VALUE can read, such as `-12` or `1.5E3`. */
const NUMERIC_TEXT = /^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i;

function containsValue(items: ExpressValue[], value: ExpressValue, budget: StepBudget): Logical {
  budget.spend(items.length);
  let isFound: Logical = false;
  for (const item of items) isFound = or(isFound, valueEqual(item, value, budget));
  return isFound;
}

function hasEqualValues(items: ExpressValue[], budget: StepBudget): Logical {
  let isFound: Logical = false;
  for (let index = 0; index < items.length; index++) {
    const earlierItems = items.slice(0, index);
    isFound = or(isFound, containsValue(earlierItems, items[index], budget));
  }
  return isFound;
}

function rolesOf([value]: ExpressValue[], runtime: Runtime): ExpressValue {
  if (value === undefined) return undefined;
  if (!(value instanceof EntityInstance)) return Aggregate.of('set', []);
  return runtime.population.rolesOf(value);
}

function usedIn([value, role]: ExpressValue[], runtime: Runtime): ExpressValue {
  const roleName = unwrap(role);
  if (value === undefined || typeof roleName !== 'string') return undefined;
  if (!(value instanceof EntityInstance)) return Aggregate.of('bag', []);
  return runtime.population.usedIn(value, roleName, runtime);
}

export const BUILT_IN_FUNCTIONS = new Map<string, BuiltIn>(
  Object.entries<BuiltIn>({
    abs: math(Math.abs),
    acos: math(Math.acos),
    asin: math(Math.asin),
    cos: math(Math.cos),
    exp: math(Math.exp),
    log: math(Math.log),
    log2: math(Math.log2),
    log10: math(Math.log10),
    sin: math(Math.sin),
    sqrt: math(Math.sqrt),
    tan: math(Math.tan),
    atan: ofNumber((rise, [, run]) => ifFinite(Math.atan(rise / Number(unwrap(run))))),
    odd: ofNumber((value) => value % 2 !== 0),
    format: ofNumber((value, [, pattern]) => formatNumber(value, unwrap(pattern))),
    length: ofString((text) => [...text].length),
    value: ofString((text) => (NUMERIC_TEXT.test(text) ? Number(text) : undefined)),
    blength: ofBits(({ bits }) => bits.length),
    sizeof: ofAggregate(({ size }) => size),
    loindex: ofAggregate(({ firstIndex }) => firstIndex),
    hiindex: ofAggregate(({ firstIndex, size }) => firstIndex + size - 1),
    lobound: ofAggregate(({ bounds }) => bounds?.[0] ?? 0),
    hibound: ofAggregate(({ bounds }) => bounds?.[1]),
    value_in: ofAggregate((aggregate, [, value], runtime) => containsValue(aggregate.toArray(), value, runtime)),
    value_unique: ofAggregate((aggregate, _, runtime) => not(hasEqualValues(aggregate.toArray(), runtime))),
    exists: ([value]) => unwrap(value) !== undefined,
    nvl: ([value, substitute]) => (unwrap(value) === undefined ? substitute : value),
    typeof: ([value], { schema }) => typeOf(value, schema),
    rolesof: rolesOf,
    usedin: usedIn,
  }),
);

/** `INSERT(list, item, n)` inserts the item after the list's nth item, or at the start if n is 0. */
const insert = ofAggregate((list, [, item, position], runtime) => {
  const start = Number(unwrap(position));
  return splice(list, start, 0, [item], runtime);
});

/** `REMOVE(list, n)` removes the list's nth item, counting from 1. */
const remove = ofAggregate((list, [, position], runtime) => {
  const start = Number(unwrap(position)) - 1;
  return splice(list, start, 1, [], runtime);
});

/** Each procedure returns the changed list, which its caller assigns to the first argument. */
export const BUILT_IN_PROCEDURES = new Map([
  ['insert', insert],
  ['remove', remove],
]);
