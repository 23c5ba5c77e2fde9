// Densities and masses that do not go with a product's material.
import { noteTaken, offerFor } from '../model/offers';
import { outdatedOffers, type OutdatedOffer } from '../model/outdated';
import { quantityOf, statedMaterial } from '../model/stated';
import { designationOf } from '../model/structure';
import { quote } from '../problems/finding';
import type { Lang } from '../problems/problem';
import { cellOf } from '../sheets/book';
import { DENSITY } from '../sheets/common-properties';
import { WorkbookEditor } from '../sheets/writer/editor';
import type { Quantity } from '../units/quantity';
import { rule } from './rule';

/** Grades of one family differ by less than this, and steel and brass by more. */
const FAR_FROM_GRADE = 0.05;

export const densityFitsGrade = rule<{ material: string; own: Quantity; usual: Quantity }>({
  id: 'density-far-from-grade',
  severity: 'warning',
  about: 'Плотность не соответствует марке материала.',
  message: {
    ru: ({ material, own, usual }) =>
      `Указана плотность ${own.brief('ru')}, а у материала ${quote(material)} она ${usual.text('ru')}. Проверьте плотность, материал и массу.`,
    en: ({ material, own, usual }) =>
      `The density is given as ${own.brief('en')}, and that of ${quote(material)} is ${usual.text('en')}. Check the density, the material and the mass.`,
  },
  check(model, report) {
    const outdated = new Set(outdatedOffers(model).map(({ value }) => value));
    for (const value of model.values) {
      const { common, target: definition } = value.property;
      if (common !== DENSITY || definition.is !== 'definition' || outdated.has(value)) continue;
      const usual = offerFor(model, definition, DENSITY)?.quantity;
      const own = usual && quantityOf(value)?.to(usual.unit);
      if (!usual || !own || own.equals(usual, FAR_FROM_GRADE)) continue;
      const edits = new WorkbookEditor(model).offer((editor) => replace(editor, { value, definition, common }, usual));
      report(cellOf(value.row, 'value'), { material: statedMaterial(definition).value!, own, usual }, edits, true);
    }
  },
});

/** Puts an offered quantity in a row, in the row's own unit. */
function replace(editor: WorkbookEditor, { value, definition, common }: OutdatedOffer, offered: Quantity): void {
  const { number } = offered.to(value.unit!)!.tidy();
  editor.set(value.row, { value: number });
  noteTaken(editor, value.row, definition, common, offered);
}

/** With nothing else to offer, the technologist may say that the value holds for the new material too. */
function keep(editor: WorkbookEditor, { value, definition, common, formerMaterial }: OutdatedOffer): void {
  noteTaken(editor, value.row, definition, common, formerMaterial === undefined ? undefined : quantityOf(value));
}

function whyOutdated({ formerMaterial }: OutdatedOffer, lang: Lang): string {
  if (formerMaterial === undefined)
    return { ru: 'а данные для расчёта с тех пор изменились', en: 'and what it was worked out from has changed since' }[
      lang
    ];
  if (formerMaterial === '') return { ru: 'когда материал ещё не был указан', en: 'before a material was given' }[lang];
  const name = quote(formerMaterial);
  return { ru: `для материала ${name}, а материал изменён`, en: `for ${name}, and the material has changed` }[lang];
}

interface OutdatedFacts extends OutdatedOffer {
  /** It is a mass that rests on an outdated density, and so can be neither replaced nor confirmed yet. */
  awaitsDensity: boolean;
}

function remedyFor({ value, offered, awaitsDensity }: OutdatedFacts, lang: Lang): string {
  if (awaitsDensity) return { ru: 'Сначала исправьте плотность.', en: 'Correct the density first.' }[lang];
  if (!offered)
    return { ru: 'Введите верное значение или подтвердите прежнее.', en: 'Type the right value, or confirm this one.' }[
      lang
    ];
  const text = offered.to(value.unit!)!.text(lang);
  return {
    ru: `Теперь выходит ${text}: примите это значение или введите своё.`,
    en: `It now works out at ${text}: take that, or type your own.`,
  }[lang];
}

export const offerIsCurrent = rule<OutdatedFacts>({
  id: 'suggestion-outdated',
  severity: 'warning',
  about: 'Плотность или масса принята по подсказке, а материал или данные для расчёта потом изменились.',
  message: {
    ru: (it) =>
      `${it.common.name} изделия ${quote(designationOf(it.definition))} принята по подсказке, ${whyOutdated(it, 'ru')}. ${remedyFor(it, 'ru')}`,
    en: (it) =>
      `${quote(it.common.name)} of ${quote(designationOf(it.definition))} was taken from a suggestion, ${whyOutdated(it, 'en')}. ${remedyFor(it, 'en')}`,
  },
  check(model, report) {
    const all = outdatedOffers(model);
    const withDensity = new Set(all.filter(({ common }) => common === DENSITY).map(({ definition }) => definition));
    for (const outdated of all) {
      const { value, offered, common, definition } = outdated;
      const awaitsDensity = common !== DENSITY && withDensity.has(definition);
      const mend = (editor: WorkbookEditor) => (offered ? replace(editor, outdated, offered) : keep(editor, outdated));
      const edits = awaitsDensity ? undefined : new WorkbookEditor(model).offer(mend);
      report(cellOf(value.row, 'value'), { ...outdated, awaitsDensity }, edits, true);
    }
  },
});
