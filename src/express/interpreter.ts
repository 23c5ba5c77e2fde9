import { OverBudget } from './budget';
import { compileAlgorithm, type CompiledAlgorithm } from './compile-algorithm';
import { ExpressionCompiler } from './compile-expression';
import type { DeclaredAttribute, Slot } from './entity-type';
import { FunctionCache } from './function-cache';
import { memoize } from './memoize';
import type { Population } from './population';
import type { CallRoutine, Routine, Runtime } from './runtime';
import type { Schema } from './schema';
import { emptyFrame, outerFrame, Scope, type Evaluate, type Frame } from './scope';
import type { Algorithm, AttributeDeclaration, EntityDeclaration, Expression, Variable } from './syntax';
import { Unevaluable, type EntityInstance, type ExpressValue } from './values';

const MAX_CALL_DEPTH = 400;

/** Evaluates an expression of a global rule, with the rule's local variables visible. */
export type EvaluateInRule = (expression: Expression) => ExpressValue;

/**
 * Evaluates a schema's expressions over one population, within a budget of steps and of depth. Each piece of the
 * schema is compiled when it is first needed.
 */
export class Interpreter implements Runtime {
  private stepsLeft = 0;
  private callDepth = 0;
  private readonly compiledExpressions = new Map<Expression, Evaluate>();
  private readonly compiledDerivations = new Map<AttributeDeclaration, Evaluate>();
  private readonly compiledAlgorithms = new Map<Algorithm, CompiledAlgorithm>();
  private readonly functionCache = new FunctionCache();

  constructor(
    readonly schema: Schema,
    readonly population: Population,
  ) {}

  /** Runs one evaluation with a fresh budget. If it cannot be finished, returns the error instead of throwing it. */
  attempt<T>(steps: number, evaluate: () => T): T | Unevaluable {
    this.stepsLeft = steps;
    this.callDepth = 0;
    try {
      return evaluate();
    } catch (error) {
      // JavaScript's own stack may overflow before MAX_CALL_DEPTH is reached.
      if (error instanceof RangeError) return new OverBudget('it nests too deeply');
      if (error instanceof Unevaluable) return error;
      throw error;
    }
  }

  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) throw new OverBudget('it takes too many steps');
  }

  /** Runs code that may recurse. If it throws, the depth stays raised until the next `attempt` resets it. */
  private runNested(run: Evaluate, frame: Frame): ExpressValue {
    this.spend(1);
    this.callDepth++;
    if (this.callDepth > MAX_CALL_DEPTH) throw new OverBudget('it nests too deeply');
    const value = run(frame);
    this.callDepth--;
    return value;
  }

  /** Evaluates an expression of an entity, or of a type if there is no `entity`, for one value of SELF. */
  evaluate(expression: Expression, self: ExpressValue, entity?: EntityDeclaration): ExpressValue {
    let compiled = this.compiledExpressions.get(expression);
    if (!compiled) {
      compiled = new ExpressionCompiler(this, new Scope(entity)).compile(expression);
      this.compiledExpressions.set(expression, compiled);
    }
    return compiled(emptyFrame(self));
  }

  /** Runs the statements of a global rule, after which its WHERE clauses can be evaluated. */
  enterGlobalRule(rule: Algorithm): EvaluateInRule {
    const { scope, run } = this.compiledAlgorithm(rule);
    const frame = emptyFrame();
    run(frame);
    const compiler = new ExpressionCompiler(this, scope);
    return (expression) => compiler.compile(expression)(frame);
  }

  readonly constantValue = memoize(({ initial, type }: Variable): ExpressValue => {
    const compiled = new ExpressionCompiler(this, new Scope()).compileAsType(initial, type);
    return this.runNested(compiled, emptyFrame());
  });

  attributeValue(instance: EntityInstance, slot: Slot): ExpressValue {
    const { computedBy } = slot;
    if (!computedBy) return instance.values[slot.position];
    if (instance.cache?.has(slot)) return instance.cache.get(slot);
    const value = computedBy.attribute.inverse
      ? this.inverseValue(instance, computedBy.attribute)
      : this.derivedValue(instance, computedBy);
    instance.addToCache(slot, value);
    return value;
  }

  private inverseValue(instance: EntityInstance, attribute: AttributeDeclaration): ExpressValue {
    const users = this.population.inverseUsers(instance, attribute, this);
    return attribute.type.is === 'aggregate' ? users.asKind(attribute.type.kind) : users.item(0);
  }

  private derivedValue(instance: EntityInstance, { attribute, entity }: DeclaredAttribute): ExpressValue {
    let compiled = this.compiledDerivations.get(attribute);
    if (!compiled) {
      compiled = new ExpressionCompiler(this, new Scope(entity)).compileAsType(attribute.derivation, attribute.type);
      this.compiledDerivations.set(attribute, compiled);
    }
    return this.runNested(compiled, emptyFrame(instance));
  }

  /** The function or procedure that a name means in a scope. */
  findRoutine(name: string, scope: Scope): Routine | undefined {
    const nested = scope.findNestedAlgorithm(name);
    const algorithm = nested ? nested.algorithm : this.schema.declared.algorithms.get(name);
    if (!algorithm) return undefined;

    let run: Evaluate | undefined;
    const call: CallRoutine = (args, caller) => {
      // The body is compiled on the first call, since compiling a recursive routine in advance would never end.
      run ??= this.compiledAlgorithm(algorithm, nested?.scope).run;
      const outer = nested ? outerFrame(caller, nested.levelsUp) : undefined;
      return this.runNested(run, { variables: args, self: undefined, outer });
    };
    // A nested function can read the variables around it, so its arguments alone do not determine its result.
    return { parameters: algorithm.parameters, call: nested ? call : this.functionCache.wrap(algorithm, call) };
  }

  private compiledAlgorithm(algorithm: Algorithm, outer?: Scope): CompiledAlgorithm {
    let compiled = this.compiledAlgorithms.get(algorithm);
    if (!compiled) {
      compiled = compileAlgorithm(algorithm, outer, this);
      this.compiledAlgorithms.set(algorithm, compiled);
    }
    return compiled;
  }
}
