import { countIn, obtain } from '../collections/multimap';
import { BROKEN, COMPLEX, type InstanceIndex } from '../part21/instance-index';
import type { Instances } from '../part21/instances';
import { forEachRef, Ref, Typed, type Instance, type Parameter } from '../part21/values';
import { ENTITIES, isProductData, layoutOf, slotOf, type EntityName, type EntityLayout } from './entities';

/** An instance that answers by attribute name, and gives nothing where a file gives the wrong thing. */
export class EntityView {
  readonly id: number;
  /** That of a simple instance's entity. */
  private readonly layout: EntityLayout | undefined;

  constructor(
    private readonly graph: Graph,
    readonly instance: Instance,
  ) {
    this.id = instance.id;
    this.layout = instance.complex ? undefined : layoutOf(instance.parts[0]!.entity);
  }

  /** The entity of a simple instance; nothing for a complex one. */
  get entity(): string | undefined {
    return this.instance.complex ? undefined : this.instance.parts[0]?.entity;
  }

  is(entity: EntityName): boolean {
    const { parts, complex } = this.instance;
    if (complex) return parts.some((part) => part.entity === entity);
    return this.layout?.lineage.includes(entity) ?? false;
  }

  get(attribute: string): Parameter | undefined {
    if (this.layout) {
      const at = this.layout.attributes.indexOf(attribute);
      return at < 0 ? undefined : this.instance.parts[0]!.values[at];
    }
    const slot = slotOf(this.instance, attribute);
    return slot?.[0][slot[1]];
  }

  /** A blank-only string is empty. */
  text(attribute: string): string {
    const value = this.get(attribute);
    const text = value instanceof Typed ? value.value : value;
    return typeof text === 'string' && text.trim() !== '' ? text : '';
  }

  key(attribute: string): string {
    return this.text(attribute).trim();
  }

  /** The number that an attribute refers to, or -1. */
  refId(attribute: string): number {
    const value = this.get(attribute);
    return value instanceof Ref ? value.id : -1;
  }

  refIds(attribute: string): number[] {
    const value = this.get(attribute);
    if (value instanceof Ref) return [value.id];
    const list = value instanceof Typed ? value.value : value;
    const ids: number[] = [];
    for (const each of Array.isArray(list) ? list : [list]) if (each instanceof Ref) ids.push(each.id);
    return ids.length > 1 ? [...new Set(ids)] : ids;
  }

  ref(attribute: string): EntityView | undefined {
    return this.graph.get(this.refId(attribute));
  }

  refs(attribute: string): EntityView[] {
    const items: EntityView[] = [];
    for (const id of this.refIds(attribute)) {
      const item = this.graph.get(id);
      if (item) items.push(item);
    }
    return items;
  }
}

/** Complex instances that start so are B-splines: long, many and never product data. */
const SPLINE = /^\(B(OUNDED|_SPLINE)_/;

function lineageOf(entity: string): string[] | typeof COMPLEX {
  if (entity.startsWith(COMPLEX)) return SPLINE.test(entity) ? [] : COMPLEX;
  // Of geometry, only its links to product data are ever listed.
  const isListed = isProductData(entity) || /^(SHAPE_DEFINITION|CONTEXT_DEPENDENT_SHAPE)_/.test(entity);
  return (isListed && ENTITIES.get(entity)?.lineage) || [];
}

export type Referrers = Pick<Map<number, EntityView[]>, 'get' | 'has'>;

/** The product data of a file. It keeps no parsed instance, and remembers which ones were taken into the workbook. */
export class Graph {
  private readonly positions = new Map<string, number[]>();
  private readonly taken: Uint8Array;

  constructor(readonly file: Instances) {
    const { count } = file;
    this.taken = new Uint8Array(count);
    const listOf = (entity: string) => obtain(this.positions, entity, () => []);
    const listsByName = new Map<string, number[][] | typeof COMPLEX>();
    for (let position = 0; position < count; position++) {
      const name = file.entityAt(position);
      let lists = listsByName.get(name);
      if (!lists) {
        const lineage = lineageOf(name);
        listsByName.set(name, (lists = lineage === COMPLEX ? lineage : lineage.map(listOf)));
      }
      if (lists === COMPLEX) lists = file.parse(position)?.parts.map(({ entity }) => listOf(entity)) ?? [];
      for (let at = 0; at < lists.length; at++) lists[at]!.push(position);
    }
  }

  private at(position: number): EntityView | undefined {
    const instance = position < 0 ? undefined : this.file.parse(position);
    return instance && new EntityView(this, instance);
  }

  get(id: number): EntityView | undefined {
    return id < 0 ? undefined : this.at(this.position(id));
  }

  /** The instances of an entity and of its known subtypes, in the file's order. */
  *all(entity: EntityName): Generator<EntityView> {
    for (const position of this.positions.get(entity) ?? []) {
      const item = this.at(position);
      if (item) yield item;
    }
  }

  /** The simple instances of just this entity. Those of its subtypes are not parsed. */
  exactly(entity: EntityName): EntityView[] {
    const positions = this.positions.get(entity)?.filter((position) => this.file.entityAt(position) === entity);
    return positions?.flatMap((position) => this.at(position) ?? []) ?? [];
  }

  /** The instances of an entity, by the instance or instances that an attribute of theirs refers to. */
  referring(entity: EntityName, attribute: string): Referrers {
    // Only their places are kept, and a lone one in no list: there may be a million.
    const found = new Map<number, number | number[]>();
    for (const position of this.positions.get(entity) ?? []) {
      for (const id of this.at(position)?.refIds(attribute) ?? []) {
        const earlier = found.get(id);
        if (typeof earlier === 'object') earlier.push(position);
        else found.set(id, earlier === undefined ? position : [earlier, position]);
      }
    }
    return {
      has: (id) => found.has(id),
      get: (id) => {
        const places = found.get(id);
        return typeof places === 'number' ? [this.at(places)!] : places?.map((position) => this.at(position)!);
      },
    };
  }

  /** The place of an instance in the file, by which rows are ordered. */
  position(id: number): number {
    return this.file.positionOf(id);
  }

  take(...items: (EntityView | number | undefined)[]): void {
    for (const item of items) {
      const id = typeof item === 'object' ? item.id : (item ?? -1);
      const position = id < 0 ? -1 : this.position(id);
      if (position >= 0) this.taken[position] = 1;
    }
  }

  /** Takes an instance and what it is made of, as far as `most` instances. */
  takeWhole(id: number, most = 100): Set<number> {
    const parts = new Set([id]);
    for (const part of parts) {
      this.take(part);
      for (const { values } of (parts.size < most && this.get(part)?.instance.parts) || [])
        forEachRef(values, (ref) => parts.add(ref));
    }
    return parts;
  }

  /** How many instances of each entity the workbook lacks. A complex one counts under its first part. */
  leftOut(index: InstanceIndex): Map<string, number> {
    const counts = new Uint32Array(index.entityNames.length);
    for (let ordinal = 0; ordinal < index.count; ordinal++)
      if (this.taken[ordinal] === 0) counts[index.entityCodeOf(ordinal)]!++;
    const byName = new Map<string, number>();
    index.entityNames.forEach((entity, code) => {
      const name = entity.replace(COMPLEX, '');
      if (counts[code] && entity !== BROKEN) countIn(byName, name, counts[code]);
    });
    return byName;
  }
}
