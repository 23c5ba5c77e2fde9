import { coercionTo } from './coercion';
import { ExpressionCompiler } from './compile-expression';
import { isReturn, StatementCompiler } from './compile-statement';
import type { Runtime } from './runtime';
import { Scope, type Evaluate } from './scope';
import type { Algorithm } from './syntax';

export interface CompiledAlgorithm {
  /** The scope in which the parameters and the local variables are visible. */
  scope: Scope;
  /** Runs the body, in a frame whose variables start as the arguments. */
  run: Evaluate;
}

/** Compiles a function, a procedure or a global rule. For a nested algorithm, `outer` is the scope around it. */
export function compileAlgorithm(algorithm: Algorithm, outer: Scope | undefined, runtime: Runtime): CompiledAlgorithm {
  const { parameters, locals } = algorithm;
  const scope = Scope.ofAlgorithm(algorithm, outer);
  for (const { name, type } of [...parameters, ...locals]) scope.declare(name, type);

  const expressions = new ExpressionCompiler(runtime, scope);
  // These coercions leave bounds alone, because an array that is passed as an argument keeps its own.
  const parameterCoercions = parameters.map(({ type }) => coercionTo(type, runtime));
  const initialValues = locals.map(({ initial, type }) => expressions.compileAsType(initial, type));
  const body = new StatementCompiler(expressions).compileBlock(algorithm.body);
  const coerceResult = expressions.compileCoercion(algorithm.result);

  const run: Evaluate = (frame) => {
    const { variables } = frame;
    for (let index = 0; index < parameters.length; index++) {
      variables[index] = parameterCoercions[index]!(variables[index], frame);
    }
    for (let index = 0; index < locals.length; index++) {
      variables[parameters.length + index] = initialValues[index]!(frame);
    }
    const completion = body(frame);
    return isReturn(completion) ? coerceResult(completion.value, frame) : undefined;
  };
  return { scope, run };
}
