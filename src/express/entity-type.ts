import type { AttributeDeclaration, EntityDeclaration } from './syntax';

/** A declaration of an attribute, with the entity that contains it. */
export interface DeclaredAttribute {
  attribute: AttributeDeclaration;
  entity: EntityDeclaration;
}

/** One attribute of an entity type, with all of its redeclarations. */
export interface Slot {
  /** The attribute's first declaration. */
  original: AttributeDeclaration;
  /** The entity that contains the first declaration. */
  owner: EntityDeclaration;
  /** The original and its redeclarations, the most specific last. */
  declarations: DeclaredAttribute[];
  /** The declaration that computes the value, for a derived or an inverse attribute. */
  computedBy?: DeclaredAttribute;
  /** The index of the value among an instance's explicit values, or `NOT_EXPLICIT`. */
  position: number;
}

export const NOT_EXPLICIT = -1;

/** For example, `product.id`. */
export const slotName = ({ owner, original }: Slot): string => `${owner.name}.${original.name}`;

/** The part of `Schema` that an entity type needs. */
interface SchemaLookup {
  withSelects: (names: string[]) => ReadonlySet<string>;
  findAttribute: (entityName: string, name: string) => AttributeDeclaration | undefined;
}

/** What all instances of one combination of entities have in common: their type names and their attributes. */
export class EntityType {
  readonly entityNames: ReadonlySet<string>;
  /** The names of the entities, and of the selects that admit any of them. */
  readonly typeNames: ReadonlySet<string>;
  /** Every slot, by its original declaration. */
  readonly slots = new Map<AttributeDeclaration, Slot>();
  /** If two attributes share a name, the name means the first of them. */
  readonly slotsByName = new Map<string, Slot>();
  /** The slots that a file gives values for, in the order of those values. */
  readonly explicit: Slot[] = [];

  constructor(
    schema: SchemaLookup,
    /** Supertypes come before their subtypes. */
    readonly entities: readonly EntityDeclaration[],
  ) {
    this.entityNames = new Set(entities.map(({ name }) => name));
    this.typeNames = schema.withSelects([...this.entityNames]);
    for (const entity of entities) {
      for (const attribute of entity.attributes) {
        const slot = this.redeclaredSlot(attribute, schema) ?? this.addSlot(attribute, entity);
        slot.declarations.push({ attribute, entity });
        if (isComputed(attribute)) slot.computedBy = { attribute, entity };
        if (!this.slotsByName.has(attribute.name)) this.slotsByName.set(attribute.name, slot);
      }
    }
  }

  private redeclaredSlot({ redeclares }: AttributeDeclaration, schema: SchemaLookup): Slot | undefined {
    if (!redeclares) return undefined;
    const original = schema.findAttribute(redeclares.entity, redeclares.name);
    return original && this.slots.get(original);
  }

  private addSlot(original: AttributeDeclaration, owner: EntityDeclaration): Slot {
    const isExplicit = !isComputed(original) && !original.redeclares;
    const position = isExplicit ? this.explicit.length : NOT_EXPLICIT;
    const slot: Slot = { original, owner, declarations: [], position };
    this.slots.set(original, slot);
    if (isExplicit) this.explicit.push(slot);
    return slot;
  }

  hasSameEntitiesAs({ entityNames }: EntityType): boolean {
    return this.entityNames.size === entityNames.size && this.entities.every(({ name }) => entityNames.has(name));
  }
}

function isComputed({ derivation, inverse }: AttributeDeclaration): boolean {
  return derivation !== undefined || inverse !== undefined;
}
