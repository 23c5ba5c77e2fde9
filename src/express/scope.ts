// A `Scope` resolves names while a schema is compiled, and a `Frame` holds their values while it runs.
import type { Algorithm, EntityDeclaration, TypeExpression } from './syntax';
import type { ExpressValue } from './values';

/** The variables of one call. */
export interface Frame {
  variables: ExpressValue[];
  self: ExpressValue;
  /** For a nested algorithm, the frame of the algorithm that it is declared in. */
  outer: Frame | undefined;
}

/** A compiled expression. */
export type Evaluate = (frame: Frame) => ExpressValue;

export const emptyFrame = (self?: ExpressValue): Frame => ({ variables: [], self, outer: undefined });

export function outerFrame(frame: Frame, levelsUp: number): Frame {
  let current = frame;
  for (let level = 0; level < levelsUp; level++) current = current.outer!;
  return current;
}

interface VariableBinding {
  /** The variable's place in `Frame.variables`. */
  index: number;
  type: TypeExpression | undefined;
  /** How many scopes further out the variable is declared. */
  levelsUp: number;
}

interface AlgorithmBinding {
  algorithm: Algorithm;
  /** The scope that declares the algorithm, and how many scopes further out that is. */
  scope: Scope;
  levelsUp: number;
}

/** What names mean at one place in a schema. Each name is resolved once, when that place is compiled. */
export class Scope {
  private readonly variables: { name: string; index: number; type: TypeExpression | undefined }[] = [];
  private nextIndex = 0;

  constructor(
    /** The entity whose attributes are visible. */
    readonly entity?: EntityDeclaration,
    /** The function, procedure or global rule whose body this is. */
    readonly algorithm?: Algorithm,
    private readonly outer?: Scope,
  ) {}

  static ofAlgorithm(algorithm: Algorithm, outer: Scope | undefined): Scope {
    return new Scope(undefined, algorithm, outer);
  }

  /** Returns the variable's index. */
  declare(name: string, type?: TypeExpression): number {
    const index = this.nextIndex++;
    this.variables.push({ name, type, index });
    return index;
  }

  /** Declares a variable that is visible only while `compile` runs, such as the variable of a QUERY. */
  withVariable<T>(name: string, compile: (index: number) => T): T {
    const compiled = compile(this.declare(name));
    this.variables.pop();
    return compiled;
  }

  findVariable(name: string, levelsUp = 0): VariableBinding | undefined {
    const variable = this.variables.findLast((candidate) => candidate.name === name);
    if (variable) return { index: variable.index, type: variable.type, levelsUp };
    return this.outer?.findVariable(name, levelsUp + 1);
  }

  findNestedAlgorithm(name: string, levelsUp = 0): AlgorithmBinding | undefined {
    const algorithm = this.algorithm?.nested.find((candidate) => candidate.name === name);
    if (algorithm) return { algorithm, scope: this, levelsUp };
    return this.outer?.findNestedAlgorithm(name, levelsUp + 1);
  }
}
