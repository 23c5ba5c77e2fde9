import { ExpressionCompiler } from './compile-expression';
import { StatementCompiler } from './compile-statement';
import type { Population } from './population';
import type { Routine, Runtime } from './runtime';
import { remembered, type Schema } from './schema';
import { frameAbove, Scope, type Evaluate, type Frame } from './scope';
import type { Slot } from './entity-type';
import type { Algorithm, AttributeDeclaration, EntityDeclaration, Expression, Variable } from './syntax';
import { Aggregate, EntityInstance, Unevaluable, type ExpressValue } from './values';

const DEEPEST_CALL = 400;
const MAX_REMEMBERED = 64;

export class OutOfSteps extends Unevaluable {}

export const frameOf = (self: ExpressValue): Frame => ({ variables: [], self, outer: undefined });

/** Evaluates a schema's expressions over one population, within a budget of steps and of depth. */
export class Machine implements Runtime {
  private steps = 0;
  private depth = 0;
  private readonly compiled = new Map<Expression, Evaluate>();
  private readonly bodies = new Map<Algorithm, { scope: Scope; run: Evaluate }>();
  private readonly ruleScopes = new Set<Scope>();

  constructor(
    readonly schema: Schema,
    readonly population: Population,
  ) {}

  spend(steps: number): void {
    if ((this.steps -= steps) < 0) throw new OutOfSteps('it takes too many steps');
  }

  /** Runs one evaluation, and returns the reason if it cannot be finished. */
  attempt<T>(steps: number, evaluate: () => T): T | Unevaluable {
    this.steps = steps;
    this.depth = 0;
    try {
      return evaluate();
    } catch (error) {
      if (error instanceof RangeError) return new OutOfSteps('it nests too deeply');
      if (error instanceof Unevaluable) return error;
      throw error;
    }
  }

  private deeper(run: Evaluate, frame: Frame): ExpressValue {
    this.spend(1);
    if (++this.depth > DEEPEST_CALL) throw new OutOfSteps('it nests too deeply');
    const value = run(frame);
    this.depth--;
    return value;
  }

  /** An expression of an entity or of a type, for one value of SELF. */
  evaluate(expression: Expression, self: ExpressValue, entity?: EntityDeclaration): ExpressValue {
    let run = this.compiled.get(expression);
    if (!run)
      this.compiled.set(expression, (run = new ExpressionCompiler(this, new Scope(entity)).compile(expression)));
    return run(frameOf(self));
  }

  private initialiser({ type, initial }: Pick<Variable, 'type' | 'initial'>, compiler: ExpressionCompiler): Evaluate {
    const [value, convert] = [initial && compiler.compile(initial), compiler.converter(type)];
    return (frame) => convert(value?.(frame), frame);
  }

  readonly constant: Runtime['constant'] = remembered((constant: Variable) =>
    this.deeper(this.initialiser(constant, new ExpressionCompiler(this, new Scope())), frameOf(undefined)),
  );

  /** One key for each function and second argument. */
  private readonly pairKeys = remembered<Algorithm, (second: EntityInstance) => object>(() => remembered(() => ({})));

  private readonly derivations = new Map<AttributeDeclaration, Evaluate>();

  attribute(instance: EntityInstance, slot: Slot): ExpressValue {
    if (!slot.computedBy) return instance.values[slot.position];
    if (instance.computed?.has(slot)) return instance.computed.get(slot);
    const [attribute, owner] = slot.computedBy;
    let value: ExpressValue;
    if (attribute.inverse) {
      const users = this.population.inverse(instance, attribute, this);
      value = attribute.type.is === 'aggregate' ? users.as(attribute.type.kind) : users.item(0);
    } else {
      let derive = this.derivations.get(attribute);
      derive ??= this.initialiser(
        { type: attribute.type, initial: attribute.derivation },
        new ExpressionCompiler(this, new Scope(owner)),
      );
      this.derivations.set(attribute, derive);
      value = this.deeper(derive, frameOf(instance));
    }
    (instance.computed ??= new Map()).set(slot, value);
    return value;
  }

  private bodyOf(
    algorithm: Algorithm,
    outer?: Scope,
    scope = new Scope(undefined, outer, algorithm.nested),
  ): { scope: Scope; run: Evaluate } {
    const known = this.bodies.get(algorithm);
    if (known) return known;
    const { parameters, locals, result } = algorithm;
    const compiler = new ExpressionCompiler(this, scope);
    for (const { name, type } of [...parameters, ...locals]) scope.declare(name, type);
    // An array argument keeps its own bounds.
    const converters = parameters.map(({ type }) => compiler.converter(type, false));
    const initialisers = locals.map((local) => this.initialiser(local, compiler));
    const [body, convertResult] = [new StatementCompiler(compiler).block(algorithm.body), compiler.converter(result)];
    const run: Evaluate = (frame) => {
      const { variables } = frame;
      for (let at = 0; at < converters.length; at++) variables[at] = converters[at]!(variables[at], frame);
      for (let at = 0; at < initialisers.length; at++) variables[converters.length + at] = initialisers[at]!(frame);
      const exit = body(frame);
      return typeof exit === 'object' ? convertResult(exit.returned, frame) : undefined;
    };
    this.bodies.set(algorithm, { scope, run });
    return { scope, run };
  }

  /** The function or procedure of that name. Its body is compiled when it is first called. */
  routine(name: string, from: Scope): Routine | undefined {
    const nested = from.algorithm(name);
    const algorithm = nested?.algorithm ?? this.schema.declared.algorithms.get(name);
    if (!algorithm) return undefined;
    let run: Evaluate | undefined;
    const call: Routine['call'] = (variables, caller) =>
      this.deeper((run ??= this.bodyOf(algorithm, nested?.scope).run), {
        variables,
        self: undefined,
        outer: nested && frameAbove(caller, nested.levels),
      });
    const { parameters, result } = algorithm;
    if (nested || !result || parameters.length > 2) return { parameters, call };
    // Functions have no effects, and rules ask the same one about the same instances many times.
    const remembering: Routine['call'] = (args, caller) => {
      const instance = args[0];
      const other = args[1];
      if (!(instance instanceof EntityInstance) || (args.length > 1 && !(other instanceof EntityInstance)))
        return call(args, caller);
      const key = other instanceof EntityInstance ? this.pairKeys(algorithm)(other) : algorithm;
      if (instance.computed?.has(key)) return instance.computed.get(key);
      const value = call(args, caller);
      const isSmall = !(value instanceof Aggregate) || value.size < 1000;
      if (isSmall && (instance.computed?.size ?? 0) < MAX_REMEMBERED) (instance.computed ??= new Map()).set(key, value);
      return value;
    };
    return { parameters, call: remembering };
  }

  isGlobal(scope: Scope): boolean {
    return this.ruleScopes.has(scope);
  }

  /** Runs a global rule's statements, and returns what evaluates an expression after them. */
  enterRule(rule: Algorithm): (expression: Expression) => ExpressValue {
    const fresh = new Scope(undefined, undefined, rule.nested);
    this.ruleScopes.add(fresh);
    const { scope, run } = this.bodyOf(rule, undefined, fresh);
    const frame = frameOf(undefined);
    run(frame);
    return (expression) => new ExpressionCompiler(this, scope).compile(expression)(frame);
  }
}
