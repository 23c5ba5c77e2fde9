import type { StepBudget } from './budget';
import { slotName, type EntityType, type Slot } from './entity-type';
import { memoize } from './memoize';
import type { Schema } from './schema';
import type { AttributeDeclaration, EntityDeclaration } from './syntax';
import { Aggregate, EntityInstance, unwrap, type ExpressValue } from './values';

/** A way of being referred to: by an instance of this entity, through this attribute. */
interface AttributeRole {
  entityName: string;
  /** `undefined` if the schema has no such attribute. No instance then plays the role. */
  attribute: AttributeDeclaration | undefined;
}

const NO_USERS = Aggregate.of('bag', []);

/** An instance that has more uses than this caches the results of searching them. */
const MAX_UNCACHED_USES = 16;
const USES_SEARCHED_PER_STEP = 4;

/** The instances of a file, by entity and by what they refer to. A user of an instance is one that refers to it. */
export class Population {
  readonly byId = new Map<number, EntityInstance>();
  private readonly byEntityType = new Map<EntityType, EntityInstance[]>();

  constructor(private readonly schema: Schema) {}

  add(instance: EntityInstance): void {
    this.byId.set(instance.id, instance);
    const instances = this.byEntityType.get(instance.entityType);
    if (instances) instances.push(instance);
    else this.byEntityType.set(instance.entityType, [instance]);
  }

  /** Records that `user` refers to each instance in `value`. An instance that occurs twice is recorded once. */
  recordUses(user: EntityInstance, slot: Slot, value: ExpressValue): void {
    const used = unwrap(value);
    if (used instanceof Aggregate) {
      for (let position = 0; position < used.size; position++) this.recordUses(user, slot, used.item(position));
    } else if (used instanceof EntityInstance) {
      used.uses ??= [user, slot];
      const isRecorded = used.uses.at(-2) === user && used.uses.at(-1) === slot;
      if (!isRecorded) used.uses.push(user, slot);
    }
  }

  /** All instances of an entity and of its subtypes, in the order of their ids. */
  readonly extent = memoize((entity: EntityDeclaration) => {
    const members = [...this.byEntityType]
      .filter(([entityType]) => entityType.entityNames.has(entity.name))
      .flatMap(([, instances]) => instances)
      .sort((a, b) => a.id - b.id);
    return Aggregate.of('set', members);
  });

  /** The built-in function USEDIN. The role is `SCHEMA.ENTITY.ATTRIBUTE`, or empty for any role. */
  usedIn(instance: EntityInstance, roleName: string, budget: StepBudget): Aggregate {
    const role = roleName === '' ? undefined : this.parseRole(roleName);
    return this.usersOf(instance, role, budget);
  }

  /** The users that make up the value of one of the instance's INVERSE attributes. */
  inverseUsers(instance: EntityInstance, attribute: AttributeDeclaration, budget: StepBudget): Aggregate {
    return this.usersOf(instance, this.inverseRoleOf(attribute), budget);
  }

  /** The built-in function ROLESOF. */
  rolesOf({ uses = [] }: EntityInstance): Aggregate {
    const slots = new Set<Slot>();
    for (let index = 0; index < uses.length; index += 2) slots.add(uses[index + 1] as Slot);
    const roleNames = new Set([...slots].map((slot) => this.schema.qualify(slotName(slot))));
    return Aggregate.of('set', [...roleNames]);
  }

  private readonly parseRole = memoize((roleName: string): AttributeRole => {
    const [schemaName, entityName = '', attributeName = ''] = roleName.toLowerCase().split('.');
    if (schemaName !== this.schema.declared.name) return { entityName, attribute: undefined };
    return { entityName, attribute: this.schema.findAttribute(entityName, attributeName) };
  });

  /** For `users : SET OF product FOR frame`, the role is the attribute `frame` of `product`. */
  private readonly inverseRoleOf = memoize(({ type, inverse }: AttributeDeclaration): AttributeRole => {
    const userType = type.is === 'aggregate' ? type.element : type;
    const entityName = userType.is === 'named' ? userType.name : '';
    const attribute = inverse && this.schema.findAttribute(inverse.entity ?? entityName, inverse.name);
    return { entityName, attribute };
  });

  /** The users of an instance in one role, or in any role if none is given. */
  private usersOf(instance: EntityInstance, role: AttributeRole | undefined, budget: StepBudget): Aggregate {
    const { uses } = instance;
    if (!uses) return NO_USERS;
    const useCount = uses.length / 2;
    const isWorthCaching = useCount > MAX_UNCACHED_USES;
    // A search in any role needs a cache key too, and the `uses` array is an object that no other entry is keyed by.
    const cacheKey = role ?? uses;
    const cached = isWorthCaching ? instance.cache?.get(cacheKey) : undefined;
    if (cached instanceof Aggregate) return cached;

    budget.spend(Math.floor(useCount / USES_SEARCHED_PER_STEP));
    const users: EntityInstance[] = [];
    for (let index = 0; index < uses.length; index += 2) {
      const user = uses[index] as EntityInstance;
      const slot = uses[index + 1] as Slot;
      if (!role || playsRole(user, slot, role)) users.push(user);
    }
    const result = users.length === 0 ? NO_USERS : Aggregate.of('bag', users);
    if (isWorthCaching) instance.addToCache(cacheKey, result);
    return result;
  }
}

function playsRole(user: EntityInstance, slot: Slot, role: AttributeRole): boolean {
  return slot.original === role.attribute && user.entityType.entityNames.has(role.entityName);
}
