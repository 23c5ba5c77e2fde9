import { finite, or, valueEqual } from './operators';
import type { Runtime } from './runtime';
import type { Schema } from './schema';
import type { TypeDeclaration } from './syntax';
import {
  Aggregate,
  Bits,
  Defined,
  EntityInstance,
  plain,
  Unevaluable,
  UNKNOWN,
  type Logical,
  type Plain,
  type ExpressValue,
} from './values';

type BuiltIn = (args: ExpressValue[], machine: Runtime) => ExpressValue;

/** A function of one argument of one type, which is indeterminate when that is. */
const taking =
  <T extends Plain>(isFit: (value: Plain) => value is T) =>
  (apply: (value: T, args: ExpressValue[], machine: Runtime) => ExpressValue): BuiltIn =>
  (args, machine) => {
    const value = plain(args[0]);
    if (value === undefined) return undefined;
    if (isFit(value)) return apply(value, args, machine);
    throw new Unevaluable('a built-in function got an argument of the wrong type');
  };

const ofNumber = taking((value) => typeof value === 'number');
const ofString = taking((value) => typeof value === 'string');
const ofAggregate = taking((value) => value instanceof Aggregate);
const math = (apply: (value: number) => number) => ofNumber((value) => finite(apply(value)));

function simpleTypes(value: Plain): string[] {
  if (typeof value === 'number') return Number.isInteger(value) ? ['INTEGER', 'REAL', 'NUMBER'] : ['REAL', 'NUMBER'];
  if (typeof value === 'string') return ['STRING'];
  if (typeof value === 'boolean') return ['BOOLEAN', 'LOGICAL'];
  if (value instanceof Aggregate) return value.kind === 'set' ? ['SET', 'BAG'] : [value.kind.toUpperCase()];
  return value === UNKNOWN ? ['LOGICAL'] : value instanceof Bits ? ['BINARY'] : [];
}

const definedTypes = new WeakMap<TypeDeclaration, Aggregate>();

function typeOf(value: ExpressValue, schema: Schema): Aggregate {
  if (value instanceof EntityInstance) return schema.typeNames(value.shape.kinds);
  if (!(value instanceof Defined)) return Aggregate.of('set', simpleTypes(value));
  let names = definedTypes.get(value.type);
  if (!names) {
    const { underlying } = schema.root(value.type);
    // The declaration decides, not the value: a REAL that happens to be whole is still no INTEGER.
    const isReal = underlying.is === 'simple' && (underlying.kind === 'real' || underlying.kind === 'number');
    names = Aggregate.of('set', [
      ...schema.typeNames(schema.kindsOf(value.type)).toArray(),
      ...simpleTypes(isReal ? 0.5 : value.value),
    ]);
    definedTypes.set(value.type, names);
  }
  return names;
}

/** The symbolic formats, such as `+7I`, `8.2F` and `10.3E`. */
function format(number: number, pattern: Plain): string {
  const match = typeof pattern === 'string' ? /^([+-]?)(0?)(\d{1,2})(?:\.(\d{1,2}))?([IFE])$/.exec(pattern) : null;
  if (!match) throw new Unevaluable('only symbolic FORMAT patterns are supported');
  const [, sign, zero, width, decimals = '0', kind] = match;
  const size = Math.abs(number);
  const digits =
    kind === 'E'
      ? size
          .toExponential(Number(decimals))
          .toUpperCase()
          .replace(/E(.)(\d)$/, 'E$10$2')
      : size.toFixed(kind === 'I' ? 0 : Number(decimals));
  const prefix = number < 0 ? '-' : sign === '+' ? '+' : '';
  return (prefix + (zero ? digits.padStart(Number(width) - prefix.length, '0') : digits)).padStart(Number(width));
}

const anyEqual = (items: ExpressValue[], value: ExpressValue, machine: Runtime): Logical => {
  machine.spend(items.length);
  return items.reduce<Logical>((found, item) => or(found, valueEqual(item, value, machine)), false);
};

export const BUILT_INS = new Map<string, BuiltIn>(
  Object.entries({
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
    atan: ofNumber((rise, [, run]) => finite(Math.atan(rise / Number(plain(run))))),
    odd: ofNumber((value) => value % 2 !== 0),
    format: ofNumber((value, [, pattern]) => format(value, plain(pattern))),
    length: ofString((text) => [...text].length),
    value: ofString((text) => (/^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined)),
    blength: taking((value) => value instanceof Bits)(({ bits }) => bits.length),
    sizeof: ofAggregate(({ size }) => size),
    loindex: ofAggregate(({ firstIndex }) => firstIndex),
    hiindex: ofAggregate(({ firstIndex, size }) => firstIndex + size - 1),
    lobound: ofAggregate(({ bounds }) => bounds?.[0] ?? 0),
    hibound: ofAggregate(({ bounds }) => bounds?.[1]),
    value_in: ofAggregate((aggregate, [, value], machine) => anyEqual(aggregate.toArray(), value, machine)),
    value_unique: ofAggregate((aggregate, _, machine) => {
      const repeats = aggregate
        .toArray()
        .reduce<Logical>((found, item, at, all) => or(found, anyEqual(all.slice(0, at), item, machine)), false);
      return repeats === UNKNOWN ? repeats : !repeats;
    }),
    exists: ([value]) => plain(value) !== undefined,
    nvl: ([value, substitute]) => (plain(value) === undefined ? substitute : value),
    typeof: ([value], { schema }) => typeOf(value, schema),
    rolesof: ([value], { population }) =>
      value instanceof EntityInstance
        ? population.rolesOf(value)
        : value === undefined
          ? value
          : Aggregate.of('set', []),
    usedin([value, role], machine) {
      const name = plain(role);
      if (value === undefined || typeof name !== 'string') return undefined;
      return value instanceof EntityInstance
        ? machine.population.usedIn(value, name, machine)
        : Aggregate.of('bag', []);
    },
  } satisfies Record<string, BuiltIn>),
);

/** INSERT and REMOVE, as functions that give the changed list. */
export const LIST_PROCEDURES = new Map<string, BuiltIn>([
  ['insert', ofAggregate((list, [, item, after], machine) => splice(list, Number(plain(after)), 0, [item], machine))],
  ['remove', ofAggregate((list, [, position], machine) => splice(list, Number(plain(position)) - 1, 1, [], machine))],
]);

export function splice(
  aggregate: Aggregate,
  at: number,
  count: number,
  items: ExpressValue[],
  machine: Runtime,
): Aggregate {
  if (!(at >= 0 && at + count <= aggregate.size)) throw new Unevaluable('an index is out of range');
  machine.spend(1 + (aggregate.size >> 4));
  return Aggregate.of(aggregate.kind, aggregate.toArray().toSpliced(at, count, ...items), aggregate.bounds);
}
