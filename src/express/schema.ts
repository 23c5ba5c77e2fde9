import { fromLatin1, withoutUtf16 } from '../bytes/bytes';
import { enforce } from '../problems/limits';
import { parseSchema } from './parse-schema';
import { EntityType } from './entity-type';
import type { AttributeDeclaration, EntityDeclaration, SchemaDeclaration, TypeDeclaration } from './syntax';
import { Aggregate, EnumItem } from './values';

export function remembered<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as V;
  };
}

/** A parsed schema, and the questions that evaluation asks of it again and again. */
export class Schema {
  readonly declared: SchemaDeclaration;
  readonly items = new Map<string, EnumItem>();
  /** For each entity or type, the selects that list it. */
  private readonly listedIn = new Map<string, string[]>();
  private readonly shapes = new Map<string, EntityType>();

  constructor(bytes: Uint8Array) {
    enforce('schemaBytes', bytes.length);
    this.declared = parseSchema(fromLatin1(withoutUtf16(bytes)).replace(/^\xef\xbb\xbf/, ''));
    for (const type of this.declared.types.values()) {
      const isSelect = this.root(type).underlying.is === 'select';
      for (const [position, name] of this.namesOf(type).entries()) {
        if (isSelect) this.listedIn.set(name, [...(this.listedIn.get(name) ?? []), type.name]);
        else if (!this.items.has(name)) this.items.set(name, new EnumItem(name, position));
      }
    }
  }

  /** A type and those that it is defined as, down to one that is not another's name. */
  readonly chain = remembered((type: TypeDeclaration): TypeDeclaration[] => {
    const chain = new Set([type]);
    for (const { underlying } of chain) {
      const next = underlying.is === 'named' ? this.declared.types.get(underlying.name) : undefined;
      if (next) chain.add(next);
    }
    return [...chain];
  });

  root(type: TypeDeclaration): TypeDeclaration {
    return this.chain(type).at(-1)!;
  }

  private readonly extensions = remembered((name: string) =>
    [...this.declared.types.values()].filter(
      ({ underlying }) => 'basedOn' in underlying && underlying.basedOn === name,
    ),
  );

  /** The items of an enumeration or the choices of a select, with those of its bases and its extensions. */
  readonly namesOf = remembered((type: TypeDeclaration): string[] => {
    const root = this.root(type);
    if (!('names' in root.underlying)) return [];
    const [bases, extended] = [new Set([root]), new Set([root])];
    for (const { underlying } of bases) {
      const base = 'basedOn' in underlying ? this.declared.types.get(underlying.basedOn ?? '') : undefined;
      if (base) bases.add(base);
    }
    for (const { name } of extended) for (const extension of this.extensions(name)) extended.add(extension);
    return [...new Set([...bases, ...extended])].flatMap(({ underlying }) =>
      'names' in underlying ? underlying.names : [],
    );
  });

  /** An entity after its supertypes, in the order in which a file gives their attributes. */
  readonly lineage = remembered((entity: EntityDeclaration): EntityDeclaration[] => {
    const [entered, ordered] = [new Set<EntityDeclaration>(), new Set<EntityDeclaration>()];
    const visit = (each: EntityDeclaration | undefined, depth: number) => {
      if (!each || entered.has(each)) return;
      enforce('nesting', depth);
      entered.add(each);
      for (const name of each.supertypes) visit(this.declared.entities.get(name), depth + 1);
      ordered.add(each);
    };
    visit(entity, 0);
    return [...ordered];
  });

  /** The first declaration of the attribute that an entity knows by this name, however often it is redeclared. */
  attribute(entityName: string, name: string, depth = 0): AttributeDeclaration | undefined {
    const entity = this.declared.entities.get(entityName);
    for (const { attributes } of entity ? this.lineage(entity).toReversed() : []) {
      const found = attributes.find((attribute) => attribute.name === name);
      if (found)
        return found.redeclares && depth < 100
          ? this.attribute(found.redeclares.entity, found.redeclares.name, depth + 1)
          : found;
    }
    return undefined;
  }

  /** The shape of instances that are of these entities. */
  shapeOf(entities: readonly EntityDeclaration[]): EntityType {
    const key = entities.map(({ name }) => name).join();
    let shape = this.shapes.get(key);
    if (!shape) this.shapes.set(key, (shape = new EntityType(this, [...new Set(entities.flatMap(this.lineage))])));
    return shape;
  }

  /** These names, and every select that admits one of them. */
  withSelects(names: readonly string[]): Set<string> {
    const all = new Set(names);
    for (const name of all) for (const select of this.listedIn.get(name) ?? []) all.add(select);
    return all;
  }

  readonly kindsOf = remembered((type: TypeDeclaration) => this.withSelects(this.chain(type).map(({ name }) => name)));

  /** `SCHEMA.NAME`, as TYPEOF and ROLESOF spell names. */
  qualified(name: string): string {
    return `${this.declared.name}.${name}`.toUpperCase();
  }

  readonly typeNames = remembered((kinds: ReadonlySet<string>) =>
    Aggregate.of(
      'set',
      [...kinds].map((name) => this.qualified(name)),
    ),
  );
}
