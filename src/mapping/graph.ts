// A STEP file as the topics read it: instances found by entity, and their attributes found by name.
import { addToCount, getOrCreate } from '../collections/multimap';
import { BROKEN_ENTITY, COMPLEX_PREFIX, type InstanceIndex } from '../part21/instance-index';
import type { InstanceSource } from '../part21/instance-source';
import { forEachRef, Ref, TypedParameter, type Instance, type Parameter } from '../part21/values';
import { ENTITIES, isProductData, layoutOf, findAttributeSlot, type EntityName, type EntityLayout } from './entities';

/** Stands for a missing reference. No instance has this number. */
export const NO_ID = -1;

/** An instance whose attributes are read by name. A missing or wrongly typed attribute reads as empty. */
export class EntityView {
  readonly id: number;
  /** Undefined for a complex instance, and for an entity that the mapping does not know. */
  private readonly layout: EntityLayout | undefined;

  constructor(
    private readonly graph: Graph,
    readonly instance: Instance,
  ) {
    this.id = instance.id;
    this.layout = instance.complex ? undefined : layoutOf(instance.parts[0]!.entity);
  }

  /** The entity of a simple instance. Undefined for a complex one. */
  get entity(): string | undefined {
    return this.instance.complex ? undefined : this.instance.parts[0]?.entity;
  }

  /** Whether the instance is of this entity or of one of its subtypes. */
  is(entity: EntityName): boolean {
    const { parts, complex } = this.instance;
    if (complex) return parts.some((part) => part.entity === entity);
    return this.layout?.lineage.includes(entity) ?? false;
  }

  get(attribute: string): Parameter | undefined {
    if (this.layout) {
      const index = this.layout.attributes.indexOf(attribute);
      return index < 0 ? undefined : this.instance.parts[0]!.values[index];
    }
    const slot = findAttributeSlot(this.instance, attribute);
    if (!slot) return undefined;
    const [values, index] = slot;
    return values[index];
  }

  /** A string attribute as the file has it. One that holds only white space reads as empty. */
  text(attribute: string): string {
    const value = this.get(attribute);
    const text = value instanceof TypedParameter ? value.value : value;
    return typeof text === 'string' && text.trim() !== '' ? text : '';
  }

  /** A string attribute without its outer white space, as names and ids are compared. */
  trimmedText(attribute: string): string {
    return this.text(attribute).trim();
  }

  /** The number of the instance that an attribute refers to, or `NO_ID`. */
  refId(attribute: string): number {
    const value = this.get(attribute);
    return value instanceof Ref ? value.id : NO_ID;
  }

  /** The distinct numbers that an attribute refers to, whether it holds one reference or a list. */
  refIds(attribute: string): number[] {
    const value = this.get(attribute);
    if (value instanceof Ref) return [value.id];
    const content = value instanceof TypedParameter ? value.value : value;
    const members = Array.isArray(content) ? content : [content];
    const ids: number[] = [];
    for (const member of members) {
      if (member instanceof Ref) ids.push(member.id);
    }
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

/** Matches a complex B-spline, such as `(BOUNDED_CURVE`. They are long, numerous and never product data. */
const COMPLEX_SPLINE = /^\(B(OUNDED|_SPLINE)_/;

/** Matches the entities that link geometry to product data, such as `SHAPE_DEFINITION_REPRESENTATION`. */
const SHAPE_LINK = /^(SHAPE_DEFINITION|CONTEXT_DEPENDENT_SHAPE)_/;

/** How many instances `markImportedWithParts` gathers before it stops following references. */
const MAX_PARTS = 100;

/** The entity and its supertypes, under which `positionsByEntity` lists an instance. Empty for geometry. */
function listedLineageOf(entity: string): string[] {
  if (!isProductData(entity) && !SHAPE_LINK.test(entity)) return [];
  return ENTITIES.get(entity)?.lineage ?? [];
}

/** The positions in the file of each entity's instances, with those of its known subtypes. */
function positionsByEntity(file: InstanceSource): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  const listOf = (entity: string) => getOrCreate(positions, entity, () => []);
  const listsByName = new Map<string, number[][]>();

  /** The lists that an instance belongs in. */
  function listsFor(position: number): number[][] {
    const name = file.entityAt(position);
    const known = listsByName.get(name);
    if (known) return known;
    // The index names a complex instance by its first part alone, so the other parts are known only by parsing it.
    if (name.startsWith(COMPLEX_PREFIX) && !COMPLEX_SPLINE.test(name)) {
      const parts = file.parse(position)?.parts ?? [];
      return parts.map(({ entity }) => listOf(entity));
    }
    const lists = listedLineageOf(name).map(listOf);
    listsByName.set(name, lists);
    return lists;
  }

  const { count } = file;
  for (let position = 0; position < count; position++) {
    const lists = listsFor(position);
    for (let index = 0; index < lists.length; index++) lists[index]!.push(position);
  }
  return positions;
}

/** Maps the number of an instance to the instances that refer to it. */
export type Referrers = Pick<Map<number, EntityView[]>, 'get' | 'has'>;

/** The product data of a file. It keeps no parsed instance, and remembers which ones the workbook accounts for. */
export class Graph {
  private readonly positions: Map<string, number[]>;
  /** Holds 1 at the position of each instance that is marked as imported. */
  private readonly imported: Uint8Array;

  constructor(readonly file: InstanceSource) {
    this.positions = positionsByEntity(file);
    this.imported = new Uint8Array(file.count);
  }

  private viewAt(position: number): EntityView | undefined {
    if (position < 0) return undefined;
    const instance = this.file.parse(position);
    return instance && new EntityView(this, instance);
  }

  get(id: number): EntityView | undefined {
    return id < 0 ? undefined : this.viewAt(this.position(id));
  }

  /** The instances of an entity and of its known subtypes, in the file's order. */
  *all(entity: EntityName): Generator<EntityView> {
    for (const position of this.positions.get(entity) ?? []) {
      const item = this.viewAt(position);
      if (item) yield item;
    }
  }

  /** The simple instances of just this entity. Those of its subtypes are not even parsed. */
  allWithoutSubtypes(entity: EntityName): EntityView[] {
    const items: EntityView[] = [];
    for (const position of this.positions.get(entity) ?? []) {
      if (this.file.entityAt(position) !== entity) continue;
      const item = this.viewAt(position);
      if (item) items.push(item);
    }
    return items;
  }

  /** Indexes the instances of an entity by the instance numbers that their `attribute` refers to. */
  referrersOf(entity: EntityName, attribute: string): Referrers {
    // There may be a million referrers, so only their positions are kept, and a single position needs no array.
    const positionsByTarget = new Map<number, number | number[]>();
    for (const position of this.positions.get(entity) ?? []) {
      for (const id of this.viewAt(position)?.refIds(attribute) ?? []) {
        const earlier = positionsByTarget.get(id);
        if (earlier === undefined) positionsByTarget.set(id, position);
        else if (typeof earlier === 'number') positionsByTarget.set(id, [earlier, position]);
        else earlier.push(position);
      }
    }
    return {
      has: (id) => positionsByTarget.has(id),
      get: (id) => {
        const found = positionsByTarget.get(id);
        if (typeof found === 'number') return [this.viewAt(found)!];
        return found?.map((position) => this.viewAt(position)!);
      },
    };
  }

  /** The position of an instance in the file, by which rows are ordered. It is -1 if there is no such instance. */
  position(id: number): number {
    return this.file.positionOf(id);
  }

  /** Notes that the workbook accounts for these instances, so that they are not reported as left out. */
  markImported(...items: (EntityView | number | undefined)[]): void {
    for (const item of items) {
      const id = typeof item === 'object' ? item.id : item;
      if (id === undefined || id < 0) continue;
      const position = this.position(id);
      if (position >= 0) this.imported[position] = 1;
    }
  }

  /** Marks an instance and what it refers to, directly or not, up to about `MAX_PARTS`. Returns their numbers. */
  markImportedWithParts(id: number): Set<number> {
    const reached = new Set([id]);
    // The loop also visits the numbers that it adds to the set.
    for (const partId of reached) {
      this.markImported(partId);
      if (reached.size >= MAX_PARTS) continue;
      for (const { values } of this.get(partId)?.instance.parts ?? []) {
        forEachRef(values, (ref) => reached.add(ref));
      }
    }
    return reached;
  }

  /** How many instances of each entity are not marked as imported. A complex one counts under its first part. */
  countLeftOut(index: InstanceIndex): Map<string, number> {
    const countsByCode = new Uint32Array(index.entityNames.length);
    for (let position = 0; position < index.count; position++) {
      if (this.imported[position] === 0) countsByCode[index.entityCodeOf(position)]!++;
    }
    const countsByName = new Map<string, number>();
    for (const [code, entity] of index.entityNames.entries()) {
      const count = countsByCode[code]!;
      if (count > 0 && entity !== BROKEN_ENTITY) addToCount(countsByName, entity.replace(COMPLEX_PREFIX, ''), count);
    }
    return countsByName;
  }
}
