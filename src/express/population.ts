import type { Meter } from './operators';
import { remembered, type Schema } from './schema';
import type { EntityType, Slot } from './entity-type';
import type { AttributeDeclaration, EntityDeclaration } from './syntax';
import { Aggregate, EntityInstance, plain, type ExpressValue } from './values';

interface AttributeRole {
  entity: string;
  attribute: AttributeDeclaration | undefined;
}

const NOBODY = Aggregate.of('bag', []);

/** An instance with more users than this keeps the answers about them. */
const POPULAR = 32;

/** The instances of a file, by entity and by what they refer to. */
export class Population {
  readonly byId = new Map<number, EntityInstance>();
  readonly byShape = new Map<EntityType, EntityInstance[]>();

  constructor(private readonly schema: Schema) {}

  add(instance: EntityInstance): void {
    this.byId.set(instance.id, instance);
    const peers = this.byShape.get(instance.shape);
    if (peers) peers.push(instance);
    else this.byShape.set(instance.shape, [instance]);
  }

  /** Notes each instance that an attribute's value holds, once however often it holds it. */
  noteUses(user: EntityInstance, slot: Slot, value: ExpressValue): void {
    const held = plain(value);
    if (held instanceof Aggregate) for (let at = 0; at < held.size; at++) this.noteUses(user, slot, held.item(at));
    if (!(held instanceof EntityInstance)) return;
    if (!held.usedIn) held.usedIn = [user, slot];
    else if (held.usedIn.at(-2) !== user || held.usedIn.at(-1) !== slot) held.usedIn.push(user, slot);
  }

  readonly extent = remembered(({ name }: EntityDeclaration) =>
    Aggregate.of(
      'set',
      [...this.byShape]
        .flatMap(([shape, instances]) => (shape.names.has(name) ? instances : []))
        .sort((a, b) => a.id - b.id),
    ),
  );

  /** `SCHEMA.ENTITY.ATTRIBUTE`. One that names nothing is played by nothing. */
  private readonly roleNamed = remembered((text: string): AttributeRole => {
    const [schema, entity = '', name = ''] = text.toLowerCase().split('.');
    return {
      entity,
      attribute: schema === this.schema.declared.name ? this.schema.attribute(entity, name) : undefined,
    };
  });

  private readonly inverseRole = remembered(({ type, inverse }: AttributeDeclaration): AttributeRole => {
    const element = type.is === 'aggregate' ? type.element : type;
    const entity = element.is === 'named' ? element.name : '';
    return { entity, attribute: this.schema.attribute(inverse?.entity ?? entity, inverse?.name ?? '') };
  });

  private users(instance: EntityInstance, role: AttributeRole | undefined, meter: Meter): Aggregate {
    const uses = instance.usedIn ?? [];
    const key = role ?? uses;
    const known = uses.length > POPULAR && instance.computed?.get(key);
    if (known) return known as Aggregate;
    meter.spend(uses.length >> 3);
    const users: EntityInstance[] = [];
    for (let at = 0; at < uses.length; at += 2) {
      const user = uses[at] as EntityInstance;
      if (!role || ((uses[at + 1] as Slot).original === role.attribute && user.shape.names.has(role.entity)))
        users.push(user);
    }
    const found = users.length === 0 ? NOBODY : Aggregate.of('bag', users);
    if (uses.length > POPULAR) (instance.computed ??= new Map()).set(key, found);
    return found;
  }

  usedIn(instance: EntityInstance, role: string, meter: Meter): Aggregate {
    return this.users(instance, role === '' ? undefined : this.roleNamed(role), meter);
  }

  inverse(instance: EntityInstance, attribute: AttributeDeclaration, meter: Meter): Aggregate {
    return this.users(instance, this.inverseRole(attribute), meter);
  }

  rolesOf({ usedIn = [] }: EntityInstance): Aggregate {
    const slots = new Set(usedIn.filter((_, at) => at % 2 === 1) as Slot[]);
    return Aggregate.of('set', [
      ...new Set([...slots].map(({ owner, original }) => this.schema.qualified(`${owner.name}.${original.name}`))),
    ]);
  }
}
