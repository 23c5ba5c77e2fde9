import type { StepBudget } from './budget';
import type { Slot } from './entity-type';
import type { Population } from './population';
import type { Schema } from './schema';
import type { Frame, Scope } from './scope';
import type { Variable } from './syntax';
import type { EntityInstance, ExpressValue } from './values';

/** The call keeps its variables in `args`, so the caller can read the final values of VAR parameters from there. */
export type CallRoutine = (args: ExpressValue[], caller: Frame) => ExpressValue;

/** A function or a procedure of the schema. */
export interface Routine {
  parameters: Variable[];
  call: CallRoutine;
}

/** What compiled code needs from the `Interpreter` that runs it. */
export interface Runtime extends StepBudget {
  readonly schema: Schema;
  readonly population: Population;
  constantValue: (constant: Variable) => ExpressValue;
  attributeValue: (instance: EntityInstance, slot: Slot) => ExpressValue;
  findRoutine: (name: string, scope: Scope) => Routine | undefined;
}
