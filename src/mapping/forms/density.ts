// Export writes a density in г/см³, whatever unit was typed. This module converts to that unit and back.
import { DENSITY } from '../../sheets/common-properties';
import { Quantity } from '../../units/quantity';
import { parseUnit } from '../../units/unit';
import type { ItemsReading } from './read-items';

export const GRAMS_PER_CM3 = parseUnit('г/см³');

/** The lowest density of a real material, in г/см³. */
const LIGHTEST_FOAM = 0.01;

/** The dimensional exponents of a mass times a length cubed. */
const MASS_TIMES_VOLUME = '3,1,0,0,0,0,0';

/** Matches a density as it was typed, such as `7850 кг/м³`. */
const NUMBER_AND_UNIT = /^(\S+) (.+)$/;

/** Inventor and Fusion write the exponent of a density's length as +3, so their `г·см³` means `г/см³`. */
function correctUnit(unit: string): string {
  const hasWrongSign = parseUnit(unit).dimensions.join() === MASS_TIMES_VOLUME;
  return hasWrongSign ? unit.replace('·', '/') : unit;
}

/** Undefined if the unit is not one of density. */
export function inGramsPerCm3(value: number, unit: string): number | undefined {
  const density = new Quantity(value, parseUnit(correctUnit(unit)));
  return density.to(GRAMS_PER_CM3)?.number;
}

/** Restores the number and unit that were typed, unless another system has changed the density since export. */
export function restoreDensity(reading: ItemsReading, typed = ''): ItemsReading {
  if (typeof reading.value !== 'number') return reading;
  const [, number, unit = ''] = NUMBER_AND_UNIT.exec(typed) ?? [];
  const value = Number(number);
  if (inGramsPerCm3(value, unit) === reading.value) return { ...reading, value, unit };
  return { ...reading, unit: correctUnit(reading.unit) };
}

/** Guesses the unit of a bare number: the one that makes it a plausible density, between foam and osmium. */
export function likelyDensityUnit(density: number): string | undefined {
  return ['г/см³', 'кг/м³'].find((unit) => {
    const converted = inGramsPerCm3(density, unit)!;
    return converted >= LIGHTEST_FOAM && converted <= DENSITY.maxPlausible!;
  });
}
