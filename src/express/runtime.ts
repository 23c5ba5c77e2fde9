import type { Population } from './population';
import type { Schema } from './schema';
import type { Frame, Scope } from './scope';
import type { Slot } from './entity-type';
import type { Variable } from './syntax';
import type { EntityInstance, ExpressValue } from './values';

export interface Routine {
  parameters: Variable[];
  /** Takes the arguments' array over as its variables, where a procedure's caller then finds its VAR parameters. */
  call: (args: ExpressValue[], caller: Frame) => ExpressValue;
}

/** What compiled expressions ask of the machine that runs them. */
export interface Runtime {
  readonly schema: Schema;
  readonly population: Population;
  spend: (steps: number) => void;
  constant: (constant: Variable) => ExpressValue;
  attribute: (instance: EntityInstance, slot: Slot) => ExpressValue;
  routine: (name: string, scope: Scope) => Routine | undefined;
  isGlobal: (scope: Scope) => boolean;
}
