// Compiles expressions to closures. Nothing from a schema is ever run as JavaScript source.
import { BUILT_IN_FUNCTIONS } from './built-ins';
import { coercionTo, type Coerce } from './coercion';
import { compileConstructor, joinInstances } from './construct';
import type { Slot } from './entity-type';
import { and, asLogical, isTrue, not, or } from './logic';
import { OPERATORS } from './operators';
import type { Runtime } from './runtime';
import { outerFrame, type Evaluate, type Frame, type Scope } from './scope';
import type { Expression, ExpressionOfKind, TypeExpression } from './syntax';
import {
  Aggregate,
  Bits,
  charactersOf,
  DefinedValue,
  EntityInstance,
  Unevaluable,
  UNKNOWN,
  unwrap,
  type BareValue,
  type ExpressValue,
} from './values';

/** Compiles a fault in a schema to code that throws, so that the fault affects only the rules that reach it. */
export function failWhenRun(reason: string): () => never {
  return () => {
    throw new Unevaluable(reason);
  };
}

export class ExpressionCompiler {
  constructor(
    readonly runtime: Runtime,
    readonly scope: Scope,
  ) {}

  compile(node: Expression): Evaluate {
    switch (node.is) {
      case 'literal':
        return () => node.value;
      case 'unknown':
        return () => UNKNOWN;
      case 'bits':
        return () => new Bits(node.bits);
      case 'name':
        return this.compileName(node.name);
      case 'call':
        return this.compileCall(node.name, node.args);
      case 'attribute':
        return this.compileAttribute(node);
      case 'group':
        return this.compileGroup(node);
      case 'index':
        return this.compileIndex(node);
      case 'unary':
        return this.compileUnary(node);
      case 'binary':
        return this.compileBinary(node);
      case 'aggregate':
        return this.compileAggregate(node);
      case 'query':
        return this.compileQuery(node);
    }
  }

  /** An expression that the schema omits evaluates to `fallback`. */
  compileOptional(node: Expression | undefined, fallback?: ExpressValue): Evaluate {
    return node ? this.compile(node) : () => fallback;
  }

  /** Returns a function that converts an aggregate to the type's kind, and gives an array the type's bounds. */
  compileCoercion(type: TypeExpression | undefined): Coerce {
    return coercionTo(type, this.runtime, (bound) => this.compile(bound));
  }

  /** Compiles the value of a constant, a local variable or a derived attribute, coerced to its declared type. */
  compileAsType(node: Expression | undefined, type: TypeExpression): Evaluate {
    const value = this.compileOptional(node);
    const coerce = this.compileCoercion(type);
    return (frame) => coerce(value(frame), frame);
  }

  /** Returns a function that finds the slot that `x.name` or `x\entity.name` means in an instance. */
  slotFinder({ base, name }: ExpressionOfKind<'attribute'>): (instance: EntityInstance) => Slot | undefined {
    const original = base.is === 'group' ? this.runtime.schema.findAttribute(base.entity, name) : undefined;
    if (original) return ({ entityType }) => entityType.slots.get(original);
    return ({ entityType }) => entityType.slotsByName.get(name);
  }

  private compileName(name: string): Evaluate {
    if (name === 'self') return (frame) => frame.self;
    const variable = this.scope.findVariable(name);
    if (variable) {
      const { index, levelsUp } = variable;
      if (levelsUp === 0) return (frame) => frame.variables[index];
      return (frame) => outerFrame(frame, levelsUp).variables[index];
    }
    const { entity } = this.scope;
    if (entity && this.isAttributeInScope(name)) {
      // In an entity, a bare attribute name is short for `SELF\entity.name`.
      const base: Expression = { is: 'group', base: { is: 'name', name: 'self' }, entity: entity.name };
      return this.compileAttribute({ is: 'attribute', base, name });
    }
    return this.compileGlobalName(name);
  }

  /** Compiles the name of a constant, an entity, an enumeration item or a function without parameters. */
  private compileGlobalName(name: string): Evaluate {
    const { runtime, scope } = this;
    const { declared, enumItems } = runtime.schema;
    const constant = declared.constants.get(name);
    if (constant) return () => runtime.constantValue(constant);

    const entity = declared.entities.get(name);
    const enumItem = enumItems.get(name);
    // An enumeration item such as `line` may share its name with an entity. The name then means the item, except in a
    // global rule, where it means all the instances of the entity.
    const isInGlobalRule = declared.rules.some((rule) => rule === scope.algorithm);
    if (entity && (!enumItem || isInGlobalRule)) return () => runtime.population.extent(entity);
    if (enumItem) return () => enumItem;
    return this.compileCall(name, []);
  }

  private isAttributeInScope(name: string): boolean {
    const { entity } = this.scope;
    return entity !== undefined && this.runtime.schema.findAttribute(entity.name, name) !== undefined;
  }

  /** Whether the expression names a defined type that no variable or attribute hides. */
  private isTypeName(node: Expression): boolean {
    if (node.is !== 'name' || !this.runtime.schema.declared.types.has(node.name)) return false;
    return !this.scope.findVariable(node.name) && !this.isAttributeInScope(node.name);
  }

  private compileCall(name: string, argumentNodes: Expression[]): Evaluate {
    const { runtime, scope } = this;
    const args = argumentNodes.map((node) => this.compile(node));
    const evaluateArgs = (frame: Frame) => args.map((arg) => arg(frame));

    const builtIn = BUILT_IN_FUNCTIONS.get(name);
    if (builtIn) return (frame) => builtIn(evaluateArgs(frame), runtime);
    const routine = runtime.findRoutine(name, scope);
    if (routine) return (frame) => routine.call(evaluateArgs(frame), frame);
    const entity = runtime.schema.declared.entities.get(name);
    if (entity) return compileConstructor(entity, args, runtime);
    const type = runtime.schema.declared.types.get(name);
    if (type) return (frame) => new DefinedValue(type, unwrap(evaluateArgs(frame)[0]));
    return failWhenRun(`${name} is not declared`);
  }

  private compileAttribute(node: ExpressionOfKind<'attribute'>): Evaluate {
    const { runtime } = this;
    // The same syntax names an item of an enumeration, as in `side.left`.
    const enumItem = this.isTypeName(node.base) ? runtime.schema.enumItems.get(node.name) : undefined;
    if (enumItem) return () => enumItem;

    const base = this.compile(node.base);
    const findSlot = this.slotFinder(node);
    return (frame) => {
      const instance = base(frame);
      if (!(instance instanceof EntityInstance)) return undefined;
      const slot = findSlot(instance);
      return slot ? runtime.attributeValue(instance, slot) : undefined;
    };
  }

  private compileGroup(node: ExpressionOfKind<'group'>): Evaluate {
    const base = this.compile(node.base);
    const { entity } = node;
    return (frame) => {
      const instance = base(frame);
      const isOfEntity = instance instanceof EntityInstance && instance.entityType.entityNames.has(entity);
      return isOfEntity ? instance : undefined;
    };
  }

  private compileIndex(node: ExpressionOfKind<'index'>): Evaluate {
    const base = this.compile(node.base);
    const from = this.compile(node.from);
    const to = node.to && this.compile(node.to);
    return (frame) => {
      const indexed = unwrap(base(frame));
      const first = unwrap(from(frame));
      if (typeof first !== 'number') return undefined;
      if (indexed instanceof Aggregate) return indexed.item(first - indexed.firstIndex);
      const last = to ? unwrap(to(frame)) : first;
      return typeof last === 'number' ? substring(indexed, first, last) : undefined;
    };
  }

  private compileUnary(node: ExpressionOfKind<'unary'>): Evaluate {
    const operand = this.compile(node.operand);
    if (node.operator === 'not') return (frame) => not(asLogical(operand(frame)));
    // `-x` is evaluated as `0 - x`, and `+x` as `0 + x`.
    const operator = OPERATORS[node.operator]!;
    return (frame) => operator(0, operand(frame), this.runtime);
  }

  private compileBinary(node: ExpressionOfKind<'binary'>): Evaluate {
    const { runtime } = this;
    const left = this.compile(node.left);
    const right = this.compile(node.right);
    switch (node.operator) {
      case 'and':
        return (frame) => {
          const first = asLogical(left(frame));
          return first === false ? false : and(first, asLogical(right(frame)));
        };
      case 'or':
        return (frame) => {
          const first = asLogical(left(frame));
          return first === true ? true : or(first, asLogical(right(frame)));
        };
      case '||':
        return (frame) => joinInstances(left(frame), right(frame), runtime.schema);
      default: {
        const operator = OPERATORS[node.operator]!;
        return (frame) => operator(left(frame), right(frame), runtime);
      }
    }
  }

  private compileAggregate(node: ExpressionOfKind<'aggregate'>): Evaluate {
    const elements = node.elements.map(({ value, repetition }) => ({
      value: this.compile(value),
      repetition: this.compileOptional(repetition, 1),
    }));
    const build: Evaluate = (frame) => {
      const items: ExpressValue[] = [];
      for (const { value, repetition } of elements) {
        const item = value(frame);
        const count = Number(unwrap(repetition(frame)));
        if (count > 0) this.runtime.spend(count);
        for (let added = 0; added < count; added++) items.push(item);
      }
      return Aggregate.of('aggregate', items);
    };

    // An initializer of literals always has the same value, so it is built only once.
    const hasOnlyLiterals = node.elements.every(({ value, repetition }) => value.is === 'literal' && !repetition);
    if (elements.length === 0 || !hasOnlyLiterals) return build;
    let constant: ExpressValue;
    return (frame) => {
      constant ??= build(frame);
      return constant;
    };
  }

  private compileQuery(node: ExpressionOfKind<'query'>): Evaluate {
    const source = this.compile(node.source);
    return this.scope.withVariable(node.variable, (variableIndex): Evaluate => {
      const condition = this.compile(node.condition);
      return (frame) => {
        const aggregate = unwrap(source(frame));
        if (aggregate === undefined) return undefined;
        if (!(aggregate instanceof Aggregate)) throw new Unevaluable('QUERY needs an aggregate');
        this.runtime.spend(aggregate.size);
        const matches: ExpressValue[] = [];
        for (let position = 0; position < aggregate.size; position++) {
          const item = aggregate.item(position);
          frame.variables[variableIndex] = item;
          if (item !== undefined && isTrue(condition(frame))) matches.push(item);
        }
        return Aggregate.of(aggregate.kind === 'array' ? 'list' : aggregate.kind, matches);
      };
    });
  }
}

/** `value[first:last]` of a string or a binary. The indices count from 1, and both are included. */
function substring(value: BareValue, first: number, last: number): ExpressValue {
  const characters = charactersOf(value);
  if (first < 1 || last < first || last > characters.length) return undefined;
  const text = characters.slice(first - 1, last).join('');
  return value instanceof Bits ? new Bits(text) : text;
}
