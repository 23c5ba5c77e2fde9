import { Unevaluable } from './values';

/**
 * The steps that an evaluation may still take, so that no schema can hang the check. An operation spends steps in
 * proportion to its work, such as the size of an aggregate.
 */
export interface StepBudget {
  /** Throws `OverBudget` if the steps run out. */
  spend(steps: number): void;
}

export const UNLIMITED_BUDGET: StepBudget = { spend() {} };

/** An evaluation took too many steps or nested too deeply. */
export class OverBudget extends Unevaluable {}
