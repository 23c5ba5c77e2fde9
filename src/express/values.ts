import type { EntityType } from './entity-type';
import type { AggregateKind, TypeDeclaration } from './syntax';

export const UNKNOWN: unique symbol = Symbol('UNKNOWN');
export type Logical = boolean | typeof UNKNOWN;

/** Why a rule could not be evaluated. Such a rule is listed, and never passed. */
export class Unevaluable extends Error {}

/** One object a name, so that items compare by identity. */
export class EnumItem {
  constructor(
    readonly name: string,
    readonly position: number,
  ) {}
}

export class Bits {
  constructor(readonly bits: string) {}
}

/** A value that knows the defined type it is of. */
export class Defined {
  constructor(
    readonly type: TypeDeclaration,
    readonly value: Plain,
  ) {}
}

export class EntityInstance {
  /** Values of derived and inverse attributes, and of functions that take only this instance. */
  computed: Map<object, ExpressValue> | undefined;
  /** Pairs of an instance that refers to this one and the attribute by which it does. */
  usedIn: unknown[] | undefined;

  /** `id` is -1 for a value that an expression constructs. */
  constructor(
    readonly id: number,
    readonly shape: EntityType,
    readonly values: ExpressValue[],
  ) {}
}

/** `undefined` is the indeterminate value, `?`. */
export type Plain = undefined | string | number | Logical | EnumItem | Bits | EntityInstance | Aggregate;
export type ExpressValue = Plain | Defined;

export const plain = (value: ExpressValue): Plain => (value instanceof Defined ? value.value : value);

const serials = new WeakMap<object, number>();
let lastSerial = 0;

function spell(value: ExpressValue): string {
  const key = identityOf(value);
  if (typeof key !== 'object') return `${typeof key} ${JSON.stringify(key) ?? String(key)}`;
  if (!serials.has(key)) serials.set(key, ++lastSerial);
  return `#${serials.get(key)}`;
}

/** Equal, as a key of a Map, for values that are instance equal. */
export function identityOf(value: ExpressValue): string | number | boolean | symbol | object | undefined {
  const held = plain(value);
  if (held instanceof Bits) return `\0%${held.bits}`;
  if (!(held instanceof Aggregate)) return held;
  const items = held.toArray().map(spell);
  return `\0[${(held.kind === 'set' || held.kind === 'bag' ? items.sort() : items).join()}]`;
}

/** Items that several aggregates see a prefix of, with the first position of each once that is asked for. */
interface Store {
  items: ExpressValue[];
  positions: Map<unknown, number> | undefined;
}

const SMALL = 8;

/**
 * Immutable. Schemas build their results by `s := s + x` in a loop, so an aggregate shares its store with the
 * one that it extends: that makes such a loop linear.
 */
export class Aggregate {
  private constructor(
    readonly kind: AggregateKind,
    private readonly store: Store,
    readonly size: number,
    /** As declared. An array's lower bound is its first index. */
    readonly bounds?: readonly [Plain, Plain],
  ) {}

  /** Takes the array over. For a set, its items must differ. */
  static of(kind: AggregateKind, items: ExpressValue[], bounds?: Aggregate['bounds']): Aggregate {
    return new Aggregate(kind, { items, positions: undefined }, items.length, bounds);
  }

  get firstIndex(): number {
    const low = this.kind === 'array' ? this.bounds?.[0] : undefined;
    return typeof low === 'number' ? low : 1;
  }

  /** From 0. */
  item(at: number): ExpressValue {
    return at < this.size ? this.store.items[at] : undefined;
  }

  toArray(): ExpressValue[] {
    return this.store.items.slice(0, this.size);
  }

  has(value: ExpressValue): boolean {
    const { store, size } = this;
    const key = identityOf(value);
    if (size <= SMALL) {
      for (let at = 0; at < size; at++) if (store.items[at] === key || identityOf(store.items[at]) === key) return true;
      return false;
    }
    if (!store.positions) {
      store.positions = new Map();
      for (let at = store.items.length - 1; at >= 0; at--) store.positions.set(identityOf(store.items[at]), at);
    }
    return (store.positions.get(key) ?? size) < size;
  }

  /** Whether `with` would have to copy. */
  get isExtended(): boolean {
    return this.store.items.length > this.size;
  }

  with(value: ExpressValue): Aggregate {
    if (this.kind === 'set' && this.has(value)) return this;
    // An empty aggregate may be shared for good, and would hold on to whatever first extended it.
    const store = this.isExtended || this.size === 0 ? { items: this.toArray(), positions: undefined } : this.store;
    store.items.push(value);
    if (store.positions && !store.positions.has(identityOf(value))) store.positions.set(identityOf(value), this.size);
    return new Aggregate(this.kind, store, this.size + 1);
  }

  as(kind: AggregateKind, bounds?: Aggregate['bounds']): Aggregate {
    if (kind !== 'set' || this.kind === 'set' || this.size < 2)
      return new Aggregate(kind, this.store, this.size, bounds);
    return Aggregate.of(
      kind,
      [...new Map<unknown, ExpressValue>(this.toArray().map((item) => [identityOf(item), item])).values()],
      bounds,
    );
  }
}
