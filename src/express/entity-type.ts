import type { AttributeDeclaration, EntityDeclaration } from './syntax';

/** One attribute of a shape, with all that its redeclarations say. */
export interface Slot {
  original: AttributeDeclaration;
  owner: EntityDeclaration;
  /** The original and its redeclarations, the most specific last, each with the entity that makes it. */
  declarations: [AttributeDeclaration, EntityDeclaration][];
  /** The declaration that computes it, for a derived or an inverse attribute. */
  computedBy?: [AttributeDeclaration, EntityDeclaration];
  /** Its place among an instance's explicit values, or -1. */
  position: number;
}

/** What a shape asks of its schema. */
interface Declarations {
  withSelects: (names: string[]) => ReadonlySet<string>;
  attribute: (entity: string, name: string) => AttributeDeclaration | undefined;
}

/** What instances of one set of entities have in common. */
export class EntityType {
  readonly names: ReadonlySet<string>;
  /** The entities, and the selects that admit any. */
  readonly kinds: ReadonlySet<string>;
  readonly slots = new Map<AttributeDeclaration, Slot>();
  readonly byName = new Map<string, Slot>();
  readonly explicit: Slot[] = [];

  /** Supertypes come before their subtypes. */
  constructor(
    schema: Declarations,
    readonly entities: readonly EntityDeclaration[],
  ) {
    this.names = new Set(entities.map(({ name }) => name));
    this.kinds = schema.withSelects([...this.names]);
    for (const owner of entities) {
      for (const attribute of owner.attributes) {
        const { redeclares, name } = attribute;
        const isComputed = Boolean(attribute.derivation ?? attribute.inverse);
        const original = redeclares && schema.attribute(redeclares.entity, redeclares.name);
        let slot = original && this.slots.get(original);
        if (!slot) {
          this.slots.set(attribute, (slot = { original: attribute, owner, declarations: [], position: -1 }));
          if (!isComputed && !redeclares) slot.position = this.explicit.push(slot) - 1;
        }
        slot.declarations.push([attribute, owner]);
        if (isComputed) slot.computedBy = [attribute, owner];
        if (!this.byName.has(name)) this.byName.set(name, slot);
      }
    }
  }
}
