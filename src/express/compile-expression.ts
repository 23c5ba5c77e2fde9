// Expressions become closures. Nothing from a schema is ever run as JavaScript source.
import { BUILT_INS } from './built-ins';
import { and, logical, not, OPERATORS, or } from './operators';
import type { Runtime } from './runtime';
import { frameAbove, type Evaluate, type Frame, type Scope } from './scope';
import type { Slot } from './entity-type';
import type { EntityDeclaration, Expression, TypeExpression } from './syntax';
import { Aggregate, Bits, Defined, EntityInstance, plain, Unevaluable, UNKNOWN, type ExpressValue } from './values';

type ExpressionOfKind<Kind> = Extract<Expression, { is: Kind }>;

/** A fault in a schema spoils only the rules that reach it. */
export const failing = (reason: string) => (): never => {
  throw new Unevaluable(reason);
};

export class ExpressionCompiler {
  constructor(
    readonly machine: Runtime,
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
        return this.name(node.name);
      case 'call':
        return this.call(
          node.name,
          node.args.map((arg) => this.compile(arg)),
        );
      case 'attribute':
        return this.attribute(node);
      case 'group':
        return this.group(node);
      case 'index':
        return this.index(node);
      case 'unary':
        return this.unary(node);
      case 'binary':
        return this.binary(node);
      case 'aggregate':
        return this.aggregate(node);
      case 'query':
        return this.query(node);
    }
  }

  private name(name: string): Evaluate {
    const { machine, scope } = this;
    const { declared, items } = machine.schema;
    if (name === 'self') return (frame) => frame.self;
    const variable = scope.variable(name);
    if (variable) {
      const { index, levels } = variable;
      return levels === 0 ? (frame) => frame.variables[index] : (frame) => frameAbove(frame, levels).variables[index];
    }
    if (scope.entity && machine.schema.attribute(scope.entity.name, name)) {
      return this.attribute({
        is: 'attribute',
        name,
        of: { is: 'group', entity: scope.entity.name, of: { is: 'name', name: 'self' } },
      });
    }
    const constant = declared.constants.get(name);
    if (constant) return () => machine.constant(constant);
    const [entity, item] = [declared.entities.get(name), items.get(name)];
    // An item such as `line` may share its name with an entity, whose extent only a global rule can mean.
    if (entity && (!item || machine.isGlobal(scope))) return () => machine.population.extent(entity);
    return item ? () => item : this.call(name, []);
  }

  private call(name: string, args: Evaluate[]): Evaluate {
    const { machine } = this;
    const values = (frame: Frame) => args.map((arg) => arg(frame));
    const builtIn = BUILT_INS.get(name);
    if (builtIn) return (frame) => builtIn(values(frame), machine);
    const routine = machine.routine(name, this.scope);
    if (routine) return (frame) => routine.call(values(frame), frame);
    const { entities, types } = machine.schema.declared;
    const [entity, type] = [entities.get(name), types.get(name)];
    if (entity) return this.construct(entity, values, args.length);
    return type ? (frame) => new Defined(type, plain(values(frame)[0])) : failing(`${name} is not declared`);
  }

  /** A constructor takes only its entity's own attributes; `||` joins the parts. */
  private construct(entity: EntityDeclaration, values: (frame: Frame) => ExpressValue[], count: number): Evaluate {
    const shape = this.machine.schema.shapeOf([entity]);
    const own = shape.explicit.filter(({ owner }) => owner === entity);
    const slots = count === shape.explicit.length ? shape.explicit : own;
    const converters = slots.map(({ original }) => this.converter(original.type, false));
    return (frame) => {
      const all = new Array<ExpressValue>(shape.explicit.length).fill(undefined);
      for (const [at, value] of values(frame).slice(0, slots.length).entries())
        all[slots[at]!.position] = converters[at]!(value, frame);
      return new EntityInstance(-1, shape, all);
    };
  }

  /** Finds the slot that `x.name` or `x\entity.name` means in an instance. */
  slotFinder({ of, name }: ExpressionOfKind<'attribute'>): (instance: EntityInstance) => Slot | undefined {
    const original = of.is === 'group' ? this.machine.schema.attribute(of.entity, name) : undefined;
    return original ? ({ shape }) => shape.slots.get(original) : ({ shape }) => shape.byName.get(name);
  }

  private attribute(node: ExpressionOfKind<'attribute'>): Evaluate {
    const { machine, scope } = this;
    const { of, name } = node;
    const isType =
      of.is === 'name' &&
      machine.schema.declared.types.has(of.name) &&
      !scope.variable(of.name) &&
      !machine.schema.attribute(scope.entity?.name ?? '', of.name);
    const item = isType ? machine.schema.items.get(name) : undefined;
    if (item) return () => item;
    const [target, slotIn] = [this.compile(of), this.slotFinder(node)];
    return (frame) => {
      const instance = target(frame);
      const slot = instance instanceof EntityInstance ? slotIn(instance) : undefined;
      return slot && machine.attribute(instance as EntityInstance, slot);
    };
  }

  private group({ of, entity }: ExpressionOfKind<'group'>): Evaluate {
    const target = this.compile(of);
    return (frame) => {
      const instance = target(frame);
      return instance instanceof EntityInstance && instance.shape.names.has(entity) ? instance : undefined;
    };
  }

  private index(node: ExpressionOfKind<'index'>): Evaluate {
    const [target, first, last] = [this.compile(node.of), this.compile(node.from), node.to && this.compile(node.to)];
    return (frame) => {
      const [held, from] = [plain(target(frame)), plain(first(frame))];
      if (typeof from !== 'number') return undefined;
      if (held instanceof Aggregate) return held.item(from - held.firstIndex);
      const to = last ? plain(last(frame)) : from;
      const signs = held instanceof Bits ? [...held.bits] : typeof held === 'string' ? [...held] : [];
      if (typeof to !== 'number' || from < 1 || to < from || to > signs.length) return undefined;
      const part = signs.slice(from - 1, to).join('');
      return held instanceof Bits ? new Bits(part) : part;
    };
  }

  private unary({ operator, of }: ExpressionOfKind<'unary'>): Evaluate {
    const operand = this.compile(of);
    if (operator === 'not') return (frame) => not(logical(operand(frame)));
    return (frame) => OPERATORS[operator]!(0, operand(frame), this.machine);
  }

  private binary(node: ExpressionOfKind<'binary'>): Evaluate {
    const { machine } = this;
    const [left, right] = [this.compile(node.left), this.compile(node.right)];
    if (node.operator === '||') return (frame) => this.join(left(frame), right(frame));
    const operator = OPERATORS[node.operator];
    if (operator) return (frame) => operator(left(frame), right(frame), machine);
    const [decisive, combine] = node.operator === 'and' ? [false, and] : [true, or];
    return (frame) => {
      const first = logical(left(frame));
      return first === decisive ? first : combine(first, logical(right(frame)));
    };
  }

  private join(a: ExpressValue, b: ExpressValue): ExpressValue {
    if (!(a instanceof EntityInstance && b instanceof EntityInstance)) return undefined;
    const shape = this.machine.schema.shapeOf([...new Set([...a.shape.entities, ...b.shape.entities])]);
    const valueIn = (part: EntityInstance, { original }: Slot) =>
      part.values[part.shape.slots.get(original)?.position ?? -1];
    return new EntityInstance(
      -1,
      shape,
      shape.explicit.map((slot) => valueIn(b, slot) ?? valueIn(a, slot)),
    );
  }

  private aggregate({ elements }: ExpressionOfKind<'aggregate'>): Evaluate {
    const parts = elements.map(({ value, times }) => [this.compile(value), times && this.compile(times)] as const);
    const build: Evaluate = (frame) => {
      const items: ExpressValue[] = [];
      for (const [value, times] of parts) {
        const item = value(frame);
        const count = times ? Number(plain(times(frame))) : 1;
        this.machine.spend(count > 0 ? count : 0);
        for (let made = 0; made < count; made++) items.push(item);
      }
      return Aggregate.of('aggregate', items);
    };
    if (elements.length === 0 || !elements.every(({ value, times }) => value.is === 'literal' && !times)) return build;
    let constant: ExpressValue;
    return (frame) => (constant ??= build(frame));
  }

  private query({ variable, source, condition }: ExpressionOfKind<'query'>): Evaluate {
    const items = this.compile(source);
    const [index, isWanted] = this.scope.within(variable, (at) => [at, this.compile(condition)] as const);
    return (frame) => {
      const aggregate = plain(items(frame));
      if (aggregate === undefined) return undefined;
      if (!(aggregate instanceof Aggregate)) throw new Unevaluable('QUERY needs an aggregate');
      this.machine.spend(aggregate.size);
      const wanted: ExpressValue[] = [];
      for (let at = 0; at < aggregate.size; at++) {
        const item = (frame.variables[index] = aggregate.item(at));
        if (item !== undefined && plain(isWanted(frame)) === true) wanted.push(item);
      }
      return Aggregate.of(aggregate.kind === 'array' ? 'list' : aggregate.kind, wanted);
    };
  }

  /** Gives a value the kind and the bounds of the aggregate that it is stored as. */
  converter(type: TypeExpression | undefined, withBounds = true): (value: ExpressValue, frame: Frame) => ExpressValue {
    const { schema } = this.machine;
    const named = type?.is === 'named' ? schema.declared.types.get(type.name) : undefined;
    const actual = named ? schema.root(named).underlying : type;
    if (actual?.is !== 'aggregate' || actual.kind === 'aggregate') return (value) => value;
    const { kind } = actual;
    const bounds = kind === 'array' && withBounds ? actual.bounds?.map((bound) => this.compile(bound)) : undefined;
    return (value, frame) => {
      const held = plain(value);
      if (!(held instanceof Aggregate) || (held.kind === kind && !bounds)) return value;
      this.machine.spend(kind === 'set' ? held.size : 0);
      const limits = bounds && ([plain(bounds[0]!(frame)), plain(bounds[1]!(frame))] as const);
      // An aggregate other than an array has no room for the indeterminate.
      const whole =
        kind !== 'array' && held.kind === 'aggregate'
          ? Aggregate.of(
              held.kind,
              held.toArray().filter((item) => item !== undefined),
            )
          : held;
      return whole.as(kind, limits);
    };
  }
}
