// Densities and masses that do not go with a product's material.
import type { Model } from '../model/model';
import { noteAcceptedOffer, offerFor } from '../model/offers';
import { outdatedOffers, type OutdatedOffer } from '../model/outdated';
import { quantityOf, statedMaterial } from '../model/stated';
import { designationOf } from '../model/structure';
import { quote, type Phrase } from '../problems/finding';
import type { CellEdit } from '../problems/problem';
import { cellOf } from '../sheets/book';
import { DENSITY } from '../sheets/common-properties';
import { WorkbookEditor } from '../sheets/writer/editor';
import type { Quantity } from '../units/quantity';
import { DOUBTFUL, rule } from './rule';

/** Puts an offered quantity in a row, in the row's own unit. */
function acceptOffer(editor: WorkbookEditor, { value, definition, common }: OutdatedOffer, offered: Quantity): void {
  const { number } = offered.to(value.unit!)!.withoutNoise();
  editor.set(value.row, { value: number });
  noteAcceptedOffer(editor, value.row, definition, common, offered);
}

/** Grades of one family differ in density by less than this share, while steel and brass differ by more. */
const DENSITY_TOLERANCE = 0.05;

export const densityFitsGrade = rule<{ material: string; stated: Quantity; usual: Quantity }>({
  id: 'density-far-from-grade',
  severity: 'warning',
  about: 'Плотность не соответствует марке материала.',
  message: {
    ru: ({ material, stated, usual }) =>
      `Указана плотность ${stated.briefText('ru')}, а у материала ${quote(material)} она ${usual.text('ru')}. Проверьте плотность, материал и массу.`,
    en: ({ material, stated, usual }) =>
      `The density is given as ${stated.briefText('en')}, and that of ${quote(material)} is ${usual.text('en')}. Check the density, the material and the mass.`,
  },
  check(model, report) {
    // An outdated offer is reported by the rule `suggestion-outdated`.
    const outdated = new Set(outdatedOffers(model).map(({ value }) => value));
    for (const value of model.values) {
      const { common, target: definition } = value.property;
      if (common !== DENSITY || definition.is !== 'definition' || outdated.has(value)) continue;
      const usual = offerFor(model, definition, DENSITY)?.quantity;
      if (!usual) continue;
      const stated = quantityOf(value)?.to(usual.unit);
      if (!stated || stated.equals(usual, DENSITY_TOLERANCE)) continue;

      const material = statedMaterial(definition).value!;
      const edits = new WorkbookEditor(model).planFix((editor) =>
        acceptOffer(editor, { value, definition, common }, usual),
      );
      report(cellOf(value.row, 'value'), { material, stated, usual }, edits, DOUBTFUL);
    }
  },
});

/**
 * Keeps a value as it is. If the material has changed, the value is noted as accepted for the new material. Otherwise
 * its note is cleared, and it becomes the user's own.
 */
function confirmValue(editor: WorkbookEditor, { value, definition, common, formerMaterial }: OutdatedOffer): void {
  const accepted = formerMaterial === undefined ? undefined : quantityOf(value);
  noteAcceptedOffer(editor, value.row, definition, common, accepted);
}

/** The edits accept the new offer. If there is none, they let the user confirm that the value still holds. */
function updateEdits(model: Model, outdated: OutdatedOffer): CellEdit[] | undefined {
  return new WorkbookEditor(model).planFix((editor) => {
    if (outdated.offered) acceptOffer(editor, outdated, outdated.offered);
    else confirmValue(editor, outdated);
  });
}

function whyOutdated({ formerMaterial }: OutdatedOffer): Phrase {
  if (formerMaterial === undefined) {
    return { ru: 'а данные для расчёта с тех пор изменились', en: 'and what it was worked out from has changed since' };
  }
  if (formerMaterial === '') return { ru: 'когда материал ещё не был указан', en: 'before a material was given' };
  const name = quote(formerMaterial);
  return { ru: `для материала ${name}, а материал изменён`, en: `for ${name}, and the material has changed` };
}

interface OutdatedFacts extends OutdatedOffer {
  /** The value is a mass whose product has an outdated density too, so it cannot be replaced or confirmed yet. */
  awaitsDensity: boolean;
}

function remedyFor({ value, offered, awaitsDensity }: OutdatedFacts): Phrase {
  if (awaitsDensity) return { ru: 'Сначала исправьте плотность.', en: 'Correct the density first.' };
  if (!offered) {
    return { ru: 'Введите верное значение или подтвердите прежнее.', en: 'Type the right value, or confirm this one.' };
  }
  const inRowUnit = offered.to(value.unit!)!;
  return {
    ru: `Теперь выходит ${inRowUnit.text('ru')}: примите это значение или введите своё.`,
    en: `It now works out at ${inRowUnit.text('en')}: take that, or type your own.`,
  };
}

export const offerIsCurrent = rule<OutdatedFacts>({
  id: 'suggestion-outdated',
  severity: 'warning',
  about: 'Плотность или масса принята по подсказке, а материал или данные для расчёта потом изменились.',
  message: {
    ru: (facts) =>
      `${facts.common.name} изделия ${quote(designationOf(facts.definition))} принята по подсказке, ${whyOutdated(facts).ru}. ${remedyFor(facts).ru}`,
    en: (facts) =>
      `${quote(facts.common.name)} of ${quote(designationOf(facts.definition))} was taken from a suggestion, ${whyOutdated(facts).en}. ${remedyFor(facts).en}`,
  },
  check(model, report) {
    const offers = outdatedOffers(model);
    const densities = offers.filter(({ common }) => common === DENSITY);
    const withOutdatedDensity = new Set(densities.map(({ definition }) => definition));
    for (const outdated of offers) {
      const awaitsDensity = outdated.common !== DENSITY && withOutdatedDensity.has(outdated.definition);
      const edits = awaitsDensity ? undefined : updateEdits(model, outdated);
      report(cellOf(outdated.value.row, 'value'), { ...outdated, awaitsDensity }, edits, DOUBTFUL);
    }
  },
});
