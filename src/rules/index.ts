import type { Model } from '../model/model';
import type { Finding } from '../problems/finding';
import { noCycles } from './cycles';
import { designationForm, oneAlphabet } from './designations';
import { documentKindIsListed } from './documents';
import { documentConflict, duplicateKey, duplicatePosition, duplicateProperty } from './duplicates';
import { stringsFit } from './lengths';
import { noProducts, productHasVersion } from './products';
import { ambiguousReference, unknownReference } from './references';
import { requirementIsSound, requirementsAreMet } from './requirements';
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
import { assemblyOutweighsParts, massFitsVolume, massIsOffered, nameIsNoNearMiss, propertyMakesSense } from './sense';
import { assemblyHasComponents, detailHasNoComponents, quantityIsPositive, substituteDiffers } from './structure';
import { categoryHasProducts, everythingIsUsed } from './unused';
import { limitsInOrder, titleDateReads, unitFitsType, unitIsKnown, unitIsMeant, valueWithinLimits } from './values';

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
  unitIsMeant,
  propertyMakesSense,
  nameIsNoNearMiss,
  assemblyOutweighsParts,
  massFitsVolume,
  massIsOffered,
  requirementIsSound,
  requirementsAreMet,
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
