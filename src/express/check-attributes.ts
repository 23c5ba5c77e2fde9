import type { Finding, Phrase } from '../problems/finding';
import { UNLIMITED_BUDGET } from './budget';
import type { RuleChecker } from './check-rules';
import { slotName, type DeclaredAttribute, type Slot } from './entity-type';
import type { Interpreter } from './interpreter';
import { memoize } from './memoize';
import { badBounds, badInverse } from './problems';
import type { RuleRunner } from './rule-runner';
import type { Schema } from './schema';
import type {
  AggregateType,
  EntityDeclaration,
  Expression,
  SimpleType,
  TypeDeclaration,
  TypeExpression,
} from './syntax';
import {
  Aggregate,
  Bits,
  charactersOf,
  DefinedValue,
  EntityInstance,
  identityOf,
  unwrap,
  type ExpressValue,
} from './values';

/** The attribute of an instance that is being checked, and the entity whose declaration of it is being applied. */
interface AttributeSite {
  instance: EntityInstance;
  slot: Slot;
  entity: EntityDeclaration;
}

interface SizeRange {
  min: number;
  max: number;
}

const EXACTLY_ONE: SizeRange = { min: 1, max: 1 };

const formatRange = ({ min, max }: SizeRange) => `[${min}:${max === Infinity ? '?' : max}]`;

/**
 * Checks the cardinality of inverse attributes, and the bounds, widths and type rules of explicit ones. The `Loader`
 * has already checked that each value is of its type.
 */
export class AttributeChecker {
  private readonly schema: Schema;

  constructor(
    private readonly interpreter: Interpreter,
    private readonly runner: RuleRunner,
    private readonly rules: RuleChecker,
    private readonly findings: Finding[],
  ) {
    this.schema = interpreter.schema;
  }

  check(instance: EntityInstance, slot: Slot): void {
    if (slot.computedBy) {
      if (slot.computedBy.attribute.inverse) this.checkInverse(instance, slot, slot.computedBy);
      return;
    }
    const value = instance.values[slot.position];
    for (const { attribute, entity } of slot.declarations) {
      this.checkValue({ instance, slot, entity }, value, attribute.type);
    }
  }

  private checkInverse(instance: EntityInstance, slot: Slot, { attribute, entity }: DeclaredAttribute): void {
    const { type } = attribute;
    const { size } = this.interpreter.population.inverseUsers(instance, attribute, UNLIMITED_BUDGET);
    const range = type.is === 'aggregate' ? this.sizeRangeOf({ instance, slot, entity }, type) : EXACTLY_ONE;
    if (size >= range.min && size <= range.max) return;
    const name = `${entity.name}.${attribute.name}`;
    const phrase = {
      ru: `Ссылок в ${name}: ${size}, а нужно ${formatRange(range)}`,
      en: `${name} has ${size} references, and ${formatRange(range)} are due`,
    };
    this.findings.push(badInverse({ instance: instance.id }, phrase));
  }

  private checkValue(site: AttributeSite, value: ExpressValue, type: TypeExpression): void {
    const bare = unwrap(value);
    if (bare === undefined) return;
    if (type.is === 'named') {
      const definedType = this.schema.declared.types.get(type.name);
      if (definedType) this.checkDefined(site, value, definedType);
    } else if (type.is === 'aggregate' && bare instanceof Aggregate) {
      this.checkAggregate(site, bare, type);
    } else if (type.is === 'simple' && (typeof bare === 'string' || bare instanceof Bits)) {
      this.checkWidth(site, bare, type);
    }
  }

  private checkDefined(site: AttributeSite, value: ExpressValue, type: TypeDeclaration): void {
    if (this.schema.isSelect(type)) {
      this.checkSelect(site, value, type);
      return;
    }
    this.checkTypeRules(site, value, type);
    if (value instanceof EntityInstance) return;
    this.checkValue(site, unwrap(value), this.schema.rootOf(type).underlying);
  }

  /** A value must meet the rules of each select through which it was chosen, and then those of its own type. */
  private checkSelect(site: AttributeSite, value: ExpressValue, type: TypeDeclaration): void {
    for (const select of this.selectsWithRules(type)) {
      if (this.belongsTo(value, select)) this.checkTypeRules(site, value, select);
    }
    if (value instanceof DefinedValue) this.checkValue(site, value, { is: 'named', name: value.type.name });
  }

  private belongsTo(value: ExpressValue, select: TypeDeclaration): boolean {
    if (value instanceof EntityInstance) return value.entityType.typeNames.has(select.name);
    return value instanceof DefinedValue && this.schema.typeNamesOf(value.type).has(select.name);
  }

  /** The selects that have WHERE rules, among `outermost` and the selects nested in it at any depth. */
  private readonly selectsWithRules = memoize((outermost: TypeDeclaration) => {
    const { schema } = this;
    // The loop also visits the selects that it adds.
    const selects = new Set([outermost]);
    for (const select of selects) {
      for (const name of schema.membersOf(select)) {
        const member = schema.declared.types.get(name);
        if (member && schema.isSelect(member)) selects.add(member);
      }
    }
    return [...selects].filter((select) => schema.definitionChain(select).some(({ where }) => where.length > 0));
  });

  /** Checks the rules of a type, and of the types that it is defined as. */
  private checkTypeRules({ instance }: AttributeSite, value: ExpressValue, type: TypeDeclaration): void {
    for (const definition of this.schema.definitionChain(type)) this.rules.checkTypeRules(instance, definition, value);
  }

  private checkAggregate(site: AttributeSite, aggregate: Aggregate, type: AggregateType): void {
    const { size } = aggregate;
    const range = this.sizeRangeOf(site, type);
    if (size < range.min || size > range.max) {
      this.reportBounds(site, {
        ru: `элементов ${size}, а нужно ${formatRange(range)}`,
        en: `has ${size} elements, and ${formatRange(range)} are due`,
      });
    }
    const items = aggregate.toArray().filter((item) => item !== undefined);
    const mustBeDistinct = type.unique || type.kind === 'set';
    if (mustBeDistinct && hasDuplicates(items)) {
      this.reportBounds(site, { ru: 'элементы повторяются', en: 'has repeated elements' });
    }
    for (const item of items) this.checkValue(site, item, type.element);
  }

  private checkWidth(site: AttributeSite, value: string | Bits, type: SimpleType): void {
    if (!type.width) return;
    const { length } = charactersOf(value);
    const width = this.evaluateBound(site, type.width) ?? Infinity;
    if (length > width || (type.fixed && length < width)) {
      this.reportBounds(site, {
        ru: `длина ${length}, а ширина типа — ${width}`,
        en: `has the length ${length}, and its type the width ${width}`,
      });
    }
  }

  private sizeRangeOf(site: AttributeSite, { kind, bounds }: AggregateType): SizeRange {
    if (!bounds) return { min: 0, max: Infinity };
    const low = this.evaluateBound(site, bounds[0]) ?? 0;
    const high = this.evaluateBound(site, bounds[1]) ?? Infinity;
    if (kind === 'array' && high < Infinity) {
      // The bounds of an array are its first and last index, so they fix its size.
      const size = high - low + 1;
      return { min: size, max: size };
    }
    return { min: low, max: high };
  }

  /** A bound may depend on the instance's other attributes. Returns `undefined` for `?` or any other non-number. */
  private evaluateBound({ instance, entity }: AttributeSite, bound: Expression): number | undefined {
    if (bound.is === 'literal') return numberOrUndefined(bound.value);
    const evaluate = () => this.interpreter.evaluate(bound, instance, entity);
    return numberOrUndefined(this.runner.run(`${entity.name} (bounds)`, instance, evaluate));
  }

  private reportBounds({ instance, slot }: AttributeSite, { ru, en }: Phrase): void {
    const name = slotName(slot);
    this.findings.push(badBounds({ instance: instance.id }, { ru: `В ${name} ${ru}`, en: `${name} ${en}` }));
  }
}

function numberOrUndefined(value: ExpressValue): number | undefined {
  const bare = unwrap(value);
  return typeof bare === 'number' ? bare : undefined;
}

function hasDuplicates(items: ExpressValue[]): boolean {
  return items.length > 1 && new Set(items.map(identityOf)).size < items.length;
}
