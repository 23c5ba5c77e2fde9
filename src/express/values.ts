// The values that EXPRESS expressions evaluate to.
import type { EntityType, Slot } from './entity-type';
import type { AggregateKind, AttributeDeclaration, TypeDeclaration } from './syntax';

export const UNKNOWN: unique symbol = Symbol('UNKNOWN');
export type Logical = boolean | typeof UNKNOWN;

/** `undefined` is the indeterminate value, `?`. */
export type BareValue = undefined | string | number | Logical | EnumItem | Bits | EntityInstance | Aggregate;
export type ExpressValue = BareValue | DefinedValue;

/** Says why a rule could not be evaluated. Such a rule is reported, and never counts as passed. */
export class Unevaluable extends Error {}

/** An item of an enumeration. A schema has one object for each name, so items compare by identity. */
export class EnumItem {
  constructor(
    readonly name: string,
    readonly position: number,
  ) {}
}

/** A BINARY value, as a string of `0` and `1`. */
export class Bits {
  constructor(readonly bits: string) {}
}

/** A value together with its defined type, such as the `length_measure` 2.5. */
export class DefinedValue {
  constructor(
    readonly type: TypeDeclaration,
    readonly value: BareValue,
  ) {}
}

export const unwrap = (value: ExpressValue): BareValue => (value instanceof DefinedValue ? value.value : value);

/** The characters of a string or the bits of a binary. Any other value has none. */
export function charactersOf(value: BareValue): string[] {
  if (value instanceof Bits) return [...value.bits];
  return typeof value === 'string' ? [...value] : [];
}

/** The id of an instance that an expression constructs, and that is therefore in no file. */
export const NO_ID = -1;

export class EntityInstance {
  /** The values of derived and inverse attributes, and the results of functions and of USEDIN for this instance. */
  cache: Map<object, ExpressValue> | undefined;
  /** The references to this instance, as `[user, slot, user, slot, …]`. A flat list takes less memory than pairs. */
  uses: (EntityInstance | Slot)[] | undefined;

  constructor(
    readonly id: number,
    readonly entityType: EntityType,
    /** The values of the explicit attributes, by the position of their slots. */
    readonly values: ExpressValue[],
  ) {}

  explicitValue(original: AttributeDeclaration): ExpressValue {
    const slot = this.entityType.slots.get(original);
    return slot ? this.values[slot.position] : undefined;
  }

  addToCache(key: object, value: ExpressValue): void {
    this.cache ??= new Map();
    this.cache.set(key, value);
  }
}

/** A key for a Map or a Set. Two values have the same key if they are instance equal (`:=:`). */
export function identityOf(value: ExpressValue): string | number | boolean | symbol | object | undefined {
  const bare = unwrap(value);
  // The leading NUL keeps these keys apart from ordinary strings.
  if (bare instanceof Bits) return `\0%${bare.bits}`;
  if (!(bare instanceof Aggregate)) return bare;
  const items = bare.toArray().map(identityTextOf);
  if (bare.isUnordered) items.sort();
  return `\0[${items.join()}]`;
}

const serialNumbers = new WeakMap<object, number>();
let lastSerialNumber = 0;

/** An item's identity as text, to be joined into the identity of its aggregate. */
function identityTextOf(item: ExpressValue): string {
  const key = identityOf(item);
  if (typeof key === 'symbol') return `symbol ${String(key)}`;
  if (typeof key !== 'object') return `${typeof key} ${JSON.stringify(key)}`;
  if (!serialNumbers.has(key)) serialNumbers.set(key, ++lastSerialNumber);
  return `#${serialNumbers.get(key)}`;
}

/** Items that several aggregates share. Each aggregate consists of the first `size` of them. */
interface ItemStore {
  items: ExpressValue[];
  /** The first position of each item, by its identity. The map is built on the first search. */
  positions: Map<unknown, number> | undefined;
}

export type AggregateBounds = readonly [low: BareValue, high: BareValue];

/** An aggregate of up to this size is searched item by item, with no map of positions. */
const MAX_LINEAR_SEARCH = 8;

/**
 * An immutable ARRAY, BAG, LIST or SET. Schemas build their results by `s := s + x` in a loop, so an aggregate shares
 * its store with the one that it extends: that makes such a loop linear.
 */
export class Aggregate {
  private constructor(
    readonly kind: AggregateKind,
    private readonly store: ItemStore,
    readonly size: number,
    /** The declared bounds. An array's lower bound is its first index. */
    readonly bounds?: AggregateBounds,
  ) {}

  /** Takes ownership of `items`. The items of a set must be distinct. */
  static of(kind: AggregateKind, items: ExpressValue[], bounds?: AggregateBounds): Aggregate {
    return new Aggregate(kind, { items, positions: undefined }, items.length, bounds);
  }

  get isUnordered(): boolean {
    return this.kind === 'set' || this.kind === 'bag';
  }

  get firstIndex(): number {
    const low = this.kind === 'array' ? this.bounds?.[0] : undefined;
    return typeof low === 'number' ? low : 1;
  }

  /** The position counts from 0, whatever `firstIndex` is. */
  item(position: number): ExpressValue {
    return position < this.size ? this.store.items[position] : undefined;
  }

  toArray(): ExpressValue[] {
    return this.store.items.slice(0, this.size);
  }

  has(value: ExpressValue): boolean {
    const { store, size } = this;
    const key = identityOf(value);
    if (size > MAX_LINEAR_SEARCH) {
      store.positions ??= firstPositionsOf(store.items);
      const position = store.positions.get(key);
      return position !== undefined && position < size;
    }
    for (let position = 0; position < size; position++) {
      const item = store.items[position];
      if (item === key || identityOf(item) === key) return true;
    }
    return false;
  }

  /** Whether a longer aggregate shares the store, so that `with` would have to copy the items. */
  get isExtended(): boolean {
    return this.store.items.length > this.size;
  }

  /** This aggregate with the value added at its end. */
  with(value: ExpressValue): Aggregate {
    if (this.kind === 'set' && this.has(value)) return this;
    // An empty aggregate may be a shared constant. Items pushed onto its store would never be garbage-collected.
    const needsOwnStore = this.isExtended || this.size === 0;
    const store = needsOwnStore ? { items: this.toArray(), positions: undefined } : this.store;
    store.items.push(value);
    if (store.positions) {
      const key = identityOf(value);
      if (!store.positions.has(key)) store.positions.set(key, this.size);
    }
    return new Aggregate(this.kind, store, this.size + 1);
  }

  /** The same items as an aggregate of another kind. Converting to a set drops duplicates. */
  asKind(kind: AggregateKind, bounds?: AggregateBounds): Aggregate {
    const mayDropDuplicates = kind === 'set' && this.kind !== 'set' && this.size > 1;
    if (!mayDropDuplicates) return new Aggregate(kind, this.store, this.size, bounds);
    const distinct = new Map<unknown, ExpressValue>();
    for (const item of this.toArray()) distinct.set(identityOf(item), item);
    return Aggregate.of(kind, [...distinct.values()], bounds);
  }
}

function firstPositionsOf(items: readonly ExpressValue[]): Map<unknown, number> {
  const positions = new Map<unknown, number>();
  // The loop runs backwards so that an item's first position overwrites its later ones.
  for (let position = items.length - 1; position >= 0; position--) {
    positions.set(identityOf(items[position]), position);
  }
  return positions;
}
