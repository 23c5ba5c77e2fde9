import type { Population } from './population';
import type { Schema } from './schema';
import type { Frame, Scope } from './scope';
import type { Slot } from './shape';
import type { Variable } from './syntax';
import type { Entity, Value } from './values';

export interface Routine {
  parameters: Variable[];
  /** Takes the arguments' array over as its variables, where a procedure's caller then finds its VAR parameters. */
  call: (args: Value[], caller: Frame) => Value;
}

/** What compiled expressions ask of the machine that runs them. */
export interface Runtime {
  readonly schema: Schema;
  readonly population: Population;
  spend: (steps: number) => void;
  constant: (constant: Variable) => Value;
  attribute: (instance: Entity, slot: Slot) => Value;
  routine: (name: string, scope: Scope) => Routine | undefined;
  isGlobal: (scope: Scope) => boolean;
}
