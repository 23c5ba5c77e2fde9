import type { Model } from '../model/model';
import type { Finding } from '../problems/finding';
import { noCycles } from './cycles';
import { designationForm, oneAlphabet } from './designations';
import { documentKindIsListed } from './documents';
import { documentConflict, duplicateKey, duplicatePosition, duplicateProperty } from './duplicates';
import { stringsFit } from './lengths';
import { assemblyOutweighsParts, massFitsVolume, massIsOffered, measureIsCurrent } from './masses';
import { densityFitsGrade, offerIsCurrent } from './materials';
import { noProducts, productHasVersion } from './products';
import {
  countedAlike,
  materialHasUnit,
  normCoversMass,
  normIsGiven,
  piecesAreWhole,
  substituteHasQuantity,
} from './quantities';
import { ambiguousReference, unknownReference } from './references';
import {
  presumedRequirementsAreMet,
  requirementApplies,
  requirementHasUnit,
  requirementIsSound,
  requirementsAreMet,
} from './requirements/rules';
import { noReservedWords } from './reserved';
import {
  cellsFitLevel,
  dependentValuesPresent,
  documentIsProduct,
  linkIsComplete,
  oneTarget,
  relationTakesProperties,
} from './row-sense';
import type { Rule } from './rule';
import { nameIsNoNearMiss, propertyMakesSense } from './sense';
import { assemblyHasComponents, detailHasNoComponents, quantityIsPositive, substituteDiffers } from './structure';
import { categoryHasProducts, everythingIsUsed } from './unused';
import { limitsInOrder, titleDateReads, unitFitsType, unitIsKnown, unitIsMeant, valueWithinLimits } from './values';

/** These doubt a figure that a form would print, so printing runs them too. */
const QUANTITY_RULES: Rule[] = [unitIsMeant, piecesAreWhole, countedAlike, materialHasUnit, substituteHasQuantity];
const MASS_RULES: Rule[] = [
  assemblyOutweighsParts,
  massFitsVolume,
  densityFitsGrade,
  offerIsCurrent,
  measureIsCurrent,
  normCoversMass,
];

const RULES: Rule[] = [
  noProducts,
  productHasVersion,
  unknownReference,
  ambiguousReference,
  duplicateKey,
  duplicateProperty,
  duplicatePosition,
  documentConflict,
  dependentValuesPresent,
  oneTarget,
  linkIsComplete,
  documentIsProduct,
  cellsFitLevel,
  relationTakesProperties,
  noCycles,
  quantityIsPositive,
  substituteDiffers,
  limitsInOrder,
  valueWithinLimits,
  unitFitsType,
  titleDateReads,
  noReservedWords,
  stringsFit,
  documentKindIsListed,
  unitIsKnown,
  propertyMakesSense,
  nameIsNoNearMiss,
  ...QUANTITY_RULES,
  ...MASS_RULES,
  normIsGiven,
  massIsOffered,
  requirementIsSound,
  requirementApplies,
  requirementHasUnit,
  requirementsAreMet,
  presumedRequirementsAreMet,
  oneAlphabet,
  designationForm,
  assemblyHasComponents,
  detailHasNoComponents,
  everythingIsUsed,
  categoryHasProducts,
];

export function checkModel(model: Model, onlyErrors = false): Finding[] {
  const findings: Finding[] = [];
  for (const rule of RULES) if (!onlyErrors || (rule.severity ?? 'error') === 'error') rule(model, findings);
  return findings;
}

/** The warnings that bear on the quantities of a form, and on its masses if it has any. */
export function checkFigures(model: Model, hasMasses: boolean): Finding[] {
  const findings: Finding[] = [];
  for (const rule of hasMasses ? [...QUANTITY_RULES, ...MASS_RULES] : QUANTITY_RULES) rule(model, findings);
  return findings;
}
