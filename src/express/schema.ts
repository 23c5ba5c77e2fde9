import { fromLatin1, utf16ToUtf8 } from '../bytes/bytes';
import { enforceLimit } from '../problems/limits';
import { EntityType } from './entity-type';
import { memoize } from './memoize';
import { parseSchema } from './parse-schema';
import type {
  AttributeDeclaration,
  ConstructedType,
  EntityDeclaration,
  SchemaDeclaration,
  TypeDeclaration,
  TypeExpression,
} from './syntax';
import { Aggregate, EnumItem } from './values';

const UTF8_BYTE_ORDER_MARK = /^\xef\xbb\xbf/;

/** In a faulty schema, attributes may redeclare each other in a cycle. */
const MAX_REDECLARATIONS = 100;

const isConstructed = (type: TypeExpression): type is ConstructedType =>
  type.is === 'select' || type.is === 'enumeration';

const baseNameOf = ({ underlying }: TypeDeclaration) => (isConstructed(underlying) ? underlying.basedOn : undefined);
const ownMembersOf = ({ underlying }: TypeDeclaration) => (isConstructed(underlying) ? underlying.members : []);

/**
 * A parsed schema, with cached answers to the questions that evaluation asks of it again and again.
 *
 * Several methods add to a Set while they loop over it. The loop then visits the additions too, and ends even if the
 * schema's declarations form a cycle.
 */
export class Schema {
  readonly declared: SchemaDeclaration;
  readonly enumItems = new Map<string, EnumItem>();
  /** For each entity or type, the names of the selects that list it. */
  private readonly selectsByMember = new Map<string, string[]>();
  private readonly entityTypes = new Map<string, EntityType>();

  constructor(bytes: Uint8Array) {
    enforceLimit('schemaBytes', bytes.length);
    const source = fromLatin1(utf16ToUtf8(bytes)).replace(UTF8_BYTE_ORDER_MARK, '');
    this.declared = parseSchema(source);
    for (const type of this.declared.types.values()) {
      if (this.isSelect(type)) this.indexSelect(type);
      else this.addEnumItems(type);
    }
  }

  private indexSelect(select: TypeDeclaration): void {
    for (const member of this.membersOf(select)) {
      const selects = this.selectsByMember.get(member) ?? [];
      this.selectsByMember.set(member, [...selects, select.name]);
    }
  }

  private addEnumItems(type: TypeDeclaration): void {
    for (const [position, name] of this.membersOf(type).entries()) {
      if (!this.enumItems.has(name)) this.enumItems.set(name, new EnumItem(name, position));
    }
  }

  /** A type and the types that it is defined as. For `TYPE a = b; TYPE b = REAL;` the chain of `a` is `[a, b]`. */
  readonly definitionChain = memoize((type: TypeDeclaration): TypeDeclaration[] => {
    const chain = new Set([type]);
    for (const { underlying } of chain) {
      const next = underlying.is === 'named' ? this.declared.types.get(underlying.name) : undefined;
      if (next) chain.add(next);
    }
    return [...chain];
  });

  /** The last type of the definition chain, whose underlying type is not another defined type. */
  rootOf(type: TypeDeclaration): TypeDeclaration {
    return this.definitionChain(type).at(-1)!;
  }

  isSelect(type: TypeDeclaration): boolean {
    return this.rootOf(type).underlying.is === 'select';
  }

  /** The items of an enumeration or the choices of a select, with those of its bases and its extensions. */
  readonly membersOf = memoize((type: TypeDeclaration): string[] => {
    const root = this.rootOf(type);
    if (!isConstructed(root.underlying)) return [];
    const related = new Set([...this.withBases(root), ...this.withExtensions(root)]);
    return [...related].flatMap(ownMembersOf);
  });

  /** A type and the types that it is BASED_ON, directly or not. */
  private withBases(type: TypeDeclaration): Set<TypeDeclaration> {
    const types = new Set([type]);
    for (const extension of types) {
      const baseName = baseNameOf(extension);
      const base = baseName === undefined ? undefined : this.declared.types.get(baseName);
      if (base) types.add(base);
    }
    return types;
  }

  /** A type and the types that are BASED_ON it, directly or not. */
  private withExtensions(type: TypeDeclaration): Set<TypeDeclaration> {
    const types = new Set([type]);
    for (const base of types) {
      for (const extension of this.directExtensionsOf(base)) types.add(extension);
    }
    return types;
  }

  private readonly directExtensionsOf = memoize((base: TypeDeclaration) =>
    [...this.declared.types.values()].filter((type) => baseNameOf(type) === base.name),
  );

  /** All of an entity's supertypes and then the entity itself, in the order in which a file gives their attributes. */
  readonly lineage = memoize((entity: EntityDeclaration): EntityDeclaration[] => {
    const visited = new Set<EntityDeclaration>();
    const lineage: EntityDeclaration[] = [];
    const visit = (current: EntityDeclaration, depth: number) => {
      enforceLimit('nesting', depth);
      visited.add(current);
      for (const name of current.supertypes) {
        const supertype = this.declared.entities.get(name);
        if (supertype && !visited.has(supertype)) visit(supertype, depth + 1);
      }
      lineage.push(current);
    };
    visit(entity, 0);
    return lineage;
  });

  /** The original declaration of the attribute that an entity knows by this name, however often it is redeclared. */
  findAttribute(entityName: string, name: string, depth = 0): AttributeDeclaration | undefined {
    const entity = this.declared.entities.get(entityName);
    if (!entity) return undefined;
    for (const { attributes } of this.lineage(entity).toReversed()) {
      const attribute = attributes.find((candidate) => candidate.name === name);
      if (!attribute) continue;
      const { redeclares } = attribute;
      if (!redeclares || depth >= MAX_REDECLARATIONS) return attribute;
      return this.findAttribute(redeclares.entity, redeclares.name, depth + 1);
    }
    return undefined;
  }

  /** The type of the instances that consist of these entities and their supertypes. */
  entityTypeOf(entities: readonly EntityDeclaration[]): EntityType {
    const key = entities.map(({ name }) => name).join();
    let entityType = this.entityTypes.get(key);
    if (!entityType) {
      const withSupertypes = new Set(entities.flatMap(this.lineage));
      entityType = new EntityType(this, [...withSupertypes]);
      this.entityTypes.set(key, entityType);
    }
    return entityType;
  }

  /** These names, and the name of every select that admits one of them, directly or through another select. */
  withSelects(names: readonly string[]): Set<string> {
    const typeNames = new Set(names);
    for (const name of typeNames) {
      for (const select of this.selectsByMember.get(name) ?? []) typeNames.add(select);
    }
    return typeNames;
  }

  /** The names of all declared types that a value of this type belongs to. */
  readonly typeNamesOf = memoize((type: TypeDeclaration) =>
    this.withSelects(this.definitionChain(type).map(({ name }) => name)),
  );

  /** `SCHEMA.NAME`, as TYPEOF and ROLESOF spell names. */
  qualify(name: string): string {
    return `${this.declared.name}.${name}`.toUpperCase();
  }

  /** The names, qualified, as an EXPRESS set. */
  readonly qualifiedSet = memoize((names: ReadonlySet<string>) => {
    const qualifiedNames = [...names].map((name) => this.qualify(name));
    return Aggregate.of('set', qualifiedNames);
  });
}
