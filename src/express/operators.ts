import {
  Aggregate,
  Bits,
  EntityInstance,
  EnumItem,
  identityOf,
  plain,
  Unevaluable,
  UNKNOWN,
  type Logical,
  type Plain,
  type ExpressValue,
} from './values';

/** Charges the evaluation for work in proportion to an aggregate's size. */
export interface Meter {
  spend(steps: number): void;
}

export function logical(value: ExpressValue): Logical {
  const held = plain(value);
  if (typeof held === 'boolean') return held;
  if (held === undefined || held === UNKNOWN) return UNKNOWN;
  throw new Unevaluable('a logical value is due');
}

export const not = (value: Logical): Logical => (value === UNKNOWN ? value : !value);
export const and = (a: Logical, b: Logical): Logical => (a === false || b === false ? false : a === true ? b : UNKNOWN);
export const or = (a: Logical, b: Logical): Logical => not(and(not(a), not(b)));

const DEEPEST_COMPARISON = 100;

function allEqual(a: ExpressValue[], b: ExpressValue[], equal: (a: ExpressValue, b: ExpressValue) => Logical): Logical {
  let result: Logical = a.length === b.length;
  for (let at = 0; at < a.length && result !== false; at++) {
    if (a[at] !== undefined || b[at] !== undefined) result = and(result, equal(a[at], b[at]));
  }
  return result;
}

/** `=`: entities are equal when their attributes are. */
export function valueEqual(left: ExpressValue, right: ExpressValue, meter: Meter, depth = 0): Logical {
  const [a, b] = [plain(left), plain(right)];
  if (a === undefined || b === undefined) return UNKNOWN;
  if (a === b || typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (depth > DEEPEST_COMPARISON) throw new Unevaluable('values are too deep to compare');
  meter.spend(1);
  const equal = (x: ExpressValue, y: ExpressValue) => valueEqual(x, y, meter, depth + 1);
  if (a instanceof EntityInstance && b instanceof EntityInstance) {
    if (a.shape.names.size !== b.shape.names.size || !a.shape.entities.every(({ name }) => b.shape.names.has(name)))
      return false;
    return allEqual(
      a.values,
      a.shape.explicit.map(({ original }) => b.values[b.shape.slots.get(original)!.position]),
      equal,
    );
  }
  if (!(a instanceof Aggregate && b instanceof Aggregate)) return identityOf(a) === identityOf(b);
  if (a.size !== b.size) return false;
  if (!isUnordered(a) && !isUnordered(b)) return allEqual(a.toArray(), b.toArray(), equal);
  const rest = b.toArray();
  return a.toArray().every((item) => {
    meter.spend(rest.length);
    const at = rest.findIndex((other) => equal(item, other) === true);
    return at >= 0 && rest.splice(at, 1).length > 0;
  });
}

const isUnordered = ({ kind }: Aggregate) => kind === 'set' || kind === 'bag';

function instanceEqual(a: Plain, b: Plain): Logical {
  if (a === undefined || b === undefined) return UNKNOWN;
  if (!(a instanceof Aggregate && b instanceof Aggregate)) return identityOf(a) === identityOf(b);
  const kind = isUnordered(a) || isUnordered(b) ? 'bag' : 'list';
  return identityOf(a.as(kind)) === identityOf(b.as(kind));
}

/** The items of `a` that `b` has, or lacks, counting repeats. */
function sift(a: Aggregate, b: Aggregate, shared: boolean, meter: Meter): ExpressValue[] {
  meter.spend(a.size);
  if (a.kind === 'set' || a.size < 2) return a.toArray().filter((item) => b.has(item) === shared);
  meter.spend(b.size);
  const counts = new Map<unknown, number>();
  for (const key of b.toArray().map(identityOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return a.toArray().filter((item) => {
    const count = counts.get(identityOf(item)) ?? 0;
    counts.set(identityOf(item), count - 1);
    return count > 0 === shared;
  });
}

function rank(value: Plain): string | number {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value instanceof EnumItem) return value.position;
  if (value instanceof Bits) return value.bits;
  if (value instanceof EntityInstance || value instanceof Aggregate) throw new Unevaluable('the values have no order');
  return value === UNKNOWN ? 0.5 : Number(value);
}

function isAtMost(a: Plain, b: Plain, meter: Meter): Logical {
  if (a === undefined || b === undefined) return UNKNOWN;
  if (a instanceof Aggregate && b instanceof Aggregate) return sift(a, b, false, meter).length === 0;
  if (typeof rank(a) !== typeof rank(b)) throw new Unevaluable('the values are of different types');
  return rank(a) <= rank(b);
}

function union(left: ExpressValue, right: ExpressValue, meter: Meter): Aggregate {
  const [a, b] = [plain(left), plain(right)];
  if (!(a instanceof Aggregate)) {
    const rest = b as Aggregate;
    return isUnordered(rest) ? union(rest, left, meter) : union(Aggregate.of(rest.kind, [left]), rest, meter);
  }
  const added: ExpressValue[] = b instanceof Aggregate ? b.toArray() : [right];
  meter.spend(added.length + (a.isExtended ? a.size : 0));
  let sum = a.kind === 'aggregate' && b instanceof Aggregate ? a.as(b.kind) : a;
  for (const item of added) sum = sum.with(item);
  return sum;
}

function intersection(a: Aggregate, b: Aggregate, meter: Meter): Aggregate {
  if (a.size === 0) return a;
  if (a.kind !== 'set' && b.kind !== 'set') return Aggregate.of('bag', sift(a, b, true, meter));
  const [small, large] = a.size <= b.size ? [a, b] : [b, a];
  meter.spend(small.size);
  return Aggregate.of(
    'bag',
    small.toArray().filter((item) => large.has(item)),
  ).as('set');
}

const LIKE_CLASSES: Record<string, string> = {
  '@': '[A-Za-z]',
  '^': '[A-Z]',
  '?': '[^]',
  '#': '\\d',
  '&': '[^]*$',
  $: '[^ ]*(?= |$)',
  '*': '[^]*',
};

/** Tries every split of the text, rather than a regular expression that could backtrack without bound. */
function like(text: string, pattern: string, meter: Meter): boolean {
  let reached = new Set([0]);
  for (const token of pattern.match(/!?\\?[^]/g) ?? []) {
    const sign = token.at(-1)!;
    const source =
      (token.at(-2) === '\\' ? undefined : LIKE_CLASSES[sign]) ??
      `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
    const matcher = new RegExp(token.length > 1 && token.startsWith('!') ? `(?!${source})[^]` : source, 'y');
    meter.spend(text.length);
    const starts = [...reached];
    reached = new Set();
    if (token === '*') for (let at = Math.min(...starts); at <= text.length; at++) reached.add(at);
    else {
      for (const start of starts) {
        matcher.lastIndex = start;
        if (matcher.test(text)) reached.add(matcher.lastIndex);
      }
    }
  }
  return reached.has(text.length);
}

/** A result that is no number, such as a quotient by zero, is indeterminate. */
export const finite = (number: number): number | undefined => (Number.isFinite(number) ? number : undefined);

type Operator = (left: ExpressValue, right: ExpressValue, meter: Meter) => ExpressValue;

/** An operator that is indeterminate when an operand is. */
const strict =
  (
    operator: string,
    apply: (a: Plain, b: Plain, meter: Meter, left: ExpressValue, right: ExpressValue) => ExpressValue | null,
  ): Operator =>
  (left, right, meter) => {
    const a = plain(left);
    const b = plain(right);
    const result = a === undefined || b === undefined ? undefined : apply(a, b, meter, left, right);
    if (result === null) throw new Unevaluable(`the operands do not suit ${operator}`);
    return result;
  };

const numeric = (a: Plain, b: Plain, apply: (a: number, b: number) => number) =>
  typeof a === 'number' && typeof b === 'number' ? finite(apply(a, b)) : null;

function add(a: Plain, b: Plain, meter: Meter, left: ExpressValue, right: ExpressValue): ExpressValue | null {
  if (a instanceof Aggregate || b instanceof Aggregate) return union(left, right, meter);
  if (typeof a === 'string' && typeof b === 'string') {
    meter.spend((a.length + b.length) >> 6);
    return a + b;
  }
  if (!(a instanceof Bits && b instanceof Bits)) return numeric(a, b, (x, y) => x + y);
  meter.spend((a.bits.length + b.bits.length) >> 6);
  return new Bits(a.bits + b.bits);
}

export const OPERATORS: Record<string, Operator> = {
  '=': (a, b, meter) => valueEqual(a, b, meter),
  '<>': (a, b, meter) => not(valueEqual(a, b, meter)),
  ':=:': (a, b) => instanceEqual(plain(a), plain(b)),
  ':<>:': (a, b) => not(instanceEqual(plain(a), plain(b))),
  '<=': (a, b, meter) => isAtMost(plain(a), plain(b), meter),
  '>=': (a, b, meter) => isAtMost(plain(b), plain(a), meter),
  '>': (a, b, meter) => not(isAtMost(plain(a), plain(b), meter)),
  '<': (a, b, meter) => not(isAtMost(plain(b), plain(a), meter)),
  xor: (a, b) => (logical(a) === UNKNOWN || logical(b) === UNKNOWN ? UNKNOWN : logical(a) !== logical(b)),
  in(item, among) {
    const aggregate = plain(among);
    if (aggregate === undefined || plain(item) === undefined) return UNKNOWN;
    if (aggregate instanceof Aggregate) return aggregate.has(item);
    throw new Unevaluable('IN needs an aggregate');
  },
  like: strict('LIKE', (a, b, meter) => (typeof a === 'string' && typeof b === 'string' ? like(a, b, meter) : null)),
  '+': strict('+', add),
  '-': strict('-', (a, b, meter) =>
    a instanceof Aggregate
      ? Aggregate.of(a.kind, sift(a, b instanceof Aggregate ? b : Aggregate.of('bag', [b]), false, meter))
      : numeric(a, b, (x, y) => x - y),
  ),
  '*': strict('*', (a, b, meter) =>
    a instanceof Aggregate && b instanceof Aggregate ? intersection(a, b, meter) : numeric(a, b, (x, y) => x * y),
  ),
  '/': strict('/', (a, b) => numeric(a, b, (x, y) => x / y)),
  '**': strict('**', (a, b) => numeric(a, b, (x, y) => x ** y)),
  div: strict('DIV', (a, b) => numeric(a, b, (x, y) => Math.floor(Math.trunc(x) / Math.trunc(y)))),
  mod: strict('MOD', (a, b) =>
    numeric(a, b, (x, y) => Math.trunc(x) - Math.floor(Math.trunc(x) / Math.trunc(y)) * Math.trunc(y)),
  ),
};
