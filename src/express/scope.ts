import type { Algorithm, EntityDeclaration, TypeExpression } from './syntax';
import type { ExpressValue } from './values';

/** The variables of one call. */
export interface Frame {
  variables: ExpressValue[];
  self: ExpressValue;
  /** The call of the algorithm that this one is declared in. */
  outer: Frame | undefined;
}

export type Evaluate = (frame: Frame) => ExpressValue;

export function frameAbove(frame: Frame, levels: number): Frame {
  let found = frame;
  for (let level = 0; level < levels; level++) found = found.outer!;
  return found;
}

export interface Binding {
  index: number;
  type: TypeExpression | undefined;
  /** How many frames up it lives. */
  levels: number;
}

/** What names mean at one place in a schema. Each is resolved once, when that place is compiled. */
export class Scope {
  private readonly variables: { name: string; index: number; type: TypeExpression | undefined }[] = [];
  private size = 0;

  constructor(
    /** The entity whose attributes are in view. */
    readonly entity?: EntityDeclaration,
    private readonly outer?: Scope,
    private readonly nested: readonly Algorithm[] = [],
  ) {}

  declare(name: string, type?: TypeExpression): number {
    this.variables.push({ name, type, index: this.size });
    return this.size++;
  }

  /** Compiles something with one more variable in view. */
  within<T>(name: string, compile: (index: number) => T): T {
    const compiled = compile(this.declare(name));
    this.variables.pop();
    return compiled;
  }

  variable(name: string, levels = 0): Binding | undefined {
    const found = this.variables.findLast((variable) => variable.name === name);
    return found ? { ...found, levels } : this.outer?.variable(name, levels + 1);
  }

  algorithm(name: string, levels = 0): { algorithm: Algorithm; scope: Scope; levels: number } | undefined {
    const algorithm = this.nested.find((each) => each.name === name);
    return algorithm ? { algorithm, scope: this, levels } : this.outer?.algorithm(name, levels + 1);
  }
}
