import { obtain } from '../collections/multimap';
import { isFaulty, type Row } from '../sheets/book';
import { DESIGN_CONTEXT, ELECTRONIC } from '../sheets/vocabulary';
import { nearest } from '../spelling/speller';
import type {
  Definition,
  Element,
  Model,
  Noun,
  Product,
  Shape,
  ShapeOwner,
  CharacterizedObject,
  Usage,
  Version,
} from './model';
import { soleImportedVersion } from './renames';
import { nameIn, Namespace } from './namespace';

/** The columns by which a row names a definition. */
export interface DefinitionColumns {
  product: string;
  version: string;
  context: string;
}

export const OWN_ADDRESS: DefinitionColumns = { product: 'product', version: 'version', context: 'context' };

/** What an empty Контекст means. */
export function defaultDefinition({ definitions }: Version): Definition | undefined {
  return definitions.length === 1 ? definitions[0] : definitions.find(({ context }) => context === DESIGN_CONTEXT);
}

/** The cells by which a new row names a definition. Those that would only repeat a default are left empty. */
export function cellsNaming(definition: Definition): DefinitionColumns {
  const { version, context } = definition;
  return {
    product: version.product.row.id,
    version: version.product.versions.length > 1 ? version.row.id : '',
    context: definition === defaultDefinition(version) ? '' : context,
  };
}

/** A component is taken in its assembly's context if it has it, and a document in its electronic form. */
export function impliedComponent<D extends { context: string }>(
  definitions: readonly D[],
  context: string,
): D | undefined {
  if (definitions.length === 1) return definitions[0];
  return [context, DESIGN_CONTEXT, ELECTRONIC]
    .map((wanted) => definitions.find((each) => each.context === wanted))
    .find(Boolean);
}

export const shapeOf = (owner: ShapeOwner): Shape => (owner.shape ??= { is: 'shape', owner });

/** For each row, the cells that its links let be spelt in one way, whatever was typed. `null` if the row adds nothing. */
export type Spellings = Map<Row, object | null>;

/** Follows designation, version, context and element. Each step gives nothing once an earlier one has failed. */
export class Resolver {
  readonly products: Namespace<Product>;
  readonly objects: Namespace<CharacterizedObject>;
  private readonly versionScopes = new Map<Product, Namespace<Version>>();
  private readonly contextScopes = new Map<Version, Namespace<Definition>>();
  private readonly elementScopes = new Map<ShapeOwner, Namespace<Element>>();
  private readonly usageScopes = new Map<Definition, Namespace<Usage>>();
  /** Names that rows with an unknown owner would have declared. */
  private readonly lost = new Set<string>();

  constructor(
    readonly model: Model,
    readonly spellings?: Spellings,
  ) {
    this.products = new Namespace(model, 'product');
    this.objects = new Namespace(model, 'object');
  }

  // Most products have one version and one definition, so their scopes are made only when they are needed.
  versionsOf(product: Product): Namespace<Version> {
    return obtain(this.versionScopes, product, () => {
      const scope = this.scope<Version>(
        'version',
        product,
        product.versions.map((each) => [each.row.id, each]),
      );
      scope.renamedTo = ({ row }) => {
        const name = row.origin === '' ? undefined : soleImportedVersion(product);
        return name === undefined ? undefined : { name, certain: true };
      };
      return scope;
    });
  }

  contextsOf(version: Version): Namespace<Definition> {
    return obtain(this.contextScopes, version, () =>
      this.scope(
        'context',
        version.product,
        version.definitions.map((each) => [each.context, each]),
      ),
    );
  }

  elementsOf(owner: ShapeOwner): Namespace<Element> {
    const named =
      owner.is === 'object' ? undefined : (owner.is === 'usage' ? owner.assembly : owner).version.product.row.id;
    return obtain(this.elementScopes, owner, () => new Namespace<Element>(this.model, 'element', named));
  }

  scope<T extends { row: Row | undefined }>(noun: Noun, owner: Product, entries: [string, T][]): Namespace<T> {
    const scope = new Namespace<T>(this.model, noun, owner.row.id);
    for (const [name, value] of entries) scope.byName.set(name, value);
    return scope;
  }

  /** Says what cells stand for, so that a comparison takes a default and its value for the same. */
  spell<R extends Row>(row: R, cells: Partial<R>): void {
    this.spellings?.set(row, { ...this.spellings.get(row), ...cells });
  }

  lose(noun: Noun, name: string): void {
    this.lost.add(`${noun} ${name}`);
  }

  find<T extends { row: Row | undefined }>(scope: Namespace<T>, row: Row, column: string): T | undefined {
    const name = nameIn(row, column);
    return scope.byName.get(name) ?? (this.lost.has(`${scope.noun} ${name}`) ? undefined : scope.find(row, column));
  }

  product(row: Row, column: string): Product | undefined {
    return this.find(this.products, row, column);
  }

  version(product: Product | undefined, row: Row, column: string): Version | undefined {
    const version = this.findVersion(product, row, column);
    if (version && this.spellings) this.spell(row, { [column]: version.row.id });
    return version;
  }

  private findVersion(product: Product | undefined, row: Row, column: string): Version | undefined {
    const first = product?.versions[0];
    if (!product || !first || isFaulty(row, column)) return undefined;
    const name = nameIn(row, column);
    if (name !== '') return name === first.row.id ? first : this.find(this.versionsOf(product), row, column);
    if (product.versions.length === 1) return first;
    return this.ambiguous(
      row,
      column,
      'version',
      product,
      product.versions.map((version) => version.row.id),
    );
  }

  definitionOf(version: Version | undefined, row: Row, column: string): Definition | undefined {
    if (!version || isFaulty(row, column)) return undefined;
    const definition =
      nameIn(row, column) === ''
        ? (defaultDefinition(version) ?? this.ambiguousContext(version, row, column))
        : this.find(this.contextsOf(version), row, column);
    if (definition && this.spellings)
      this.spell(row, { [column]: definition.context === DESIGN_CONTEXT ? '' : definition.context });
    return definition;
  }

  definition(row: Row, { product, version, context }: DefinitionColumns): Definition | undefined {
    return this.definitionOf(this.version(this.product(row, product), row, version), row, context);
  }

  /** A usage goes by its Позиция or its Код. Where one row's code is another's position, the position wins. */
  private usage(assembly: Definition, row: Row, column: string): Usage | undefined {
    const named = (key: 'position' | 'code') =>
      assembly.usages.filter((usage) => usage.row[key] !== '').map((usage): [string, Usage] => [usage.row[key], usage]);
    const scope = obtain(this.usageScopes, assembly, () =>
      this.scope('position', assembly.version.product, [...named('code'), ...named('position')]),
    );
    scope.doubtful ||=
      !scope.byName.has(nameIn(row, column)) && assembly.usages.some((usage) => isFaulty(usage.row, 'position'));
    const usage = this.find(scope, row, column);
    if (usage && this.spellings) this.spell(row, { [column]: usage.row.position || usage.row.code });
    return usage;
  }

  /** The usage that a row's position names in a definition, or with no position the definition itself. */
  within(definition: Definition | undefined, row: Row, column = 'position'): Definition | Usage | undefined {
    if (!definition || isFaulty(row, column)) return undefined;
    return nameIn(row, column) === '' ? definition : this.usage(definition, row, column);
  }

  element(owner: ShapeOwner | undefined, row: Row, column: string): Element | undefined {
    return owner && this.find(this.elementsOf(owner), row, column);
  }

  ambiguousContext(version: Version, row: Row, column: string): undefined {
    const scope = this.contextsOf(version);
    if (scope.doubtful) return undefined;
    const contexts = version.definitions.map(({ context }) => context);
    // A slip in «конструкторский» is one mistake, in its own cell, and not one in each row that counts on the default.
    const slip = scope.byName.get(nearest(DESIGN_CONTEXT, contexts) ?? '')?.row;
    scope.doubtful = slip !== undefined;
    return this.ambiguous(slip ?? row, slip ? 'context' : column, 'context', version.product, contexts);
  }

  ambiguous(row: Row, column: string, noun: Noun, owner: Product | string, options: string[]): undefined {
    this.model.ambiguous.push({
      row,
      column,
      noun,
      name: nameIn(row, column),
      owner: typeof owner === 'string' ? owner : owner.row.id,
      options,
    });
    return undefined;
  }
}
