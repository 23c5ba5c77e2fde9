// Finds the parts whose норма расхода, the amount of material that goes into one piece, is less than their mass.
import type { Quantity } from '../../units/quantity';
import type { Definition, Model, Usage } from '../model';
import { blanksOf } from '../structure';
import { amountOf } from './count';
import { Masses } from './masses';
import { Total } from './total';

/** A part whose blanks weigh less than it does. */
export interface InsufficientNorm {
  /** The first of its blanks. */
  usage: Usage;
  norm: Quantity;
  mass: Quantity;
}

/** This tolerance allows a norm that is the part's mass with its last digit cut off. */
const NORM_TOLERANCE = 0.001;

function findInsufficientNorm(definition: Definition, masses: Masses): InsufficientNorm | undefined {
  const blanks = blanksOf(definition);
  if (blanks.length === 0) return undefined;
  const blankMasses = blanks.map((usage) => masses.weigh(usage.component, amountOf(usage)));
  const norm = Total.sum(blankMasses).quantity;
  if (!norm) return undefined;
  const mass = masses.withoutComponents(definition).quantity;
  if (!mass?.exceeds(norm, NORM_TOLERANCE)) return undefined;
  return { usage: blanks[0]!, norm, mass };
}

export function insufficientNorms(model: Model): InsufficientNorm[] {
  const masses = Masses.of(model);
  const makeFromUsages = model.usages.filter(({ makeFrom }) => makeFrom);
  const versions = new Set(makeFromUsages.map(({ assembly }) => assembly.version));
  // The definitions of a version share its blanks, and each blank is listed once.
  const byUsage = new Map<Usage, InsufficientNorm>();
  for (const { definitions } of versions) {
    for (const definition of definitions) {
      const insufficient = findInsufficientNorm(definition, masses);
      if (insufficient) byUsage.set(insufficient.usage, insufficient);
    }
  }
  return [...byUsage.values()];
}
