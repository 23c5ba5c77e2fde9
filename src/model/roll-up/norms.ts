import type { Quantity } from '../../units/quantity';
import type { Definition, Model, Usage } from '../model';
import { blanksOf } from '../structure';
import { amountOf } from './count';
import { Masses } from './masses';
import { Total } from './total';

/** A part whose blanks weigh less than it does. */
export interface ShortNorm {
  /** The first of its blanks. */
  usage: Usage;
  norm: Quantity;
  mass: Quantity;
}

/** A norm that is the part's mass with its last digit cut off is not short. */
const LAST_DIGIT = 0.001;

function shortNormOf(definition: Definition, masses: Masses): ShortNorm | undefined {
  const blanks = blanksOf(definition);
  if (blanks.length === 0) return undefined;
  const norm = Total.sum(blanks.map((usage) => masses.weigh(usage.component, amountOf(usage)))).quantity;
  const mass = norm && masses.ofOwnMatter(definition).quantity;
  return norm && mass?.exceeds(norm, LAST_DIGIT) ? { usage: blanks[0]!, norm, mass } : undefined;
}

export function shortNorms(model: Model): ShortNorm[] {
  const masses = Masses.of(model);
  const versions = new Set(model.usages.flatMap(({ makeFrom, assembly }) => (makeFrom ? assembly.version : [])));
  const found = [...versions].flatMap(({ definitions }) =>
    definitions.flatMap((each) => shortNormOf(each, masses) ?? []),
  );
  // The definitions of a version share its blanks.
  return [...new Map(found.map((each) => [each.usage, each])).values()];
}
