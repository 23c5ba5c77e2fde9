// What the schema allows and a technologist would not. All are warnings, so that old workbooks still export.
import { groupBy } from '../collections/multimap';
import type { Definition, Model, PropertyValue } from '../model/model';
import {
  commonNumber,
  commonValue,
  componentMasses,
  computedMasses,
  KILOGRAM,
  numberIn,
  rounded,
} from '../model/quantities';
import { addressOf } from '../model/resolver';
import { figure, quote, type Phrase } from '../problems/finding';
import { cellAt, cellOf } from '../sheets/book';
import { COMMON_PROPERTIES, commonProperty, MASS, VOLUME, type CommonProperty } from '../sheets/common-properties';
import { propertyKey } from '../sheets/layout';
import { WorkbookEditor } from '../sheets/writer/editor';
import { editsOf } from '../sheets/writer/in-place';
import { skeleton } from '../spelling/look-alikes';
import { Speller } from '../spelling/speller';
import { convert, isKnown, parseUnit } from '../units/unit';
import { rule } from './rule';

type Doubt = 'dimension' | 'unit' | 'value';

const DOUBTS: Record<Doubt, (name: string, due: string) => Phrase> = {
  dimension: (name, due) => ({
    ru: `Единица не подходит свойству ${name}: его измеряют, например, в ${due}. Исправьте её.`,
    en: `The unit does not fit ${name}, which is measured in ${due} or the like. Correct it.`,
  }),
  unit: (name, due) => ({
    ru: `У свойства ${name} нет единицы. Укажите её, например ${due}.`,
    en: `${name} has no unit. Give one, such as ${due}.`,
  }),
  value: (name) => ({
    ru: `Такого значения у свойства ${name} не бывает. Проверьте число и единицу.`,
    en: `${name} cannot have such a value. Check the number and its unit.`,
  }),
};

function doubtIn(
  { row, unit }: PropertyValue,
  { unit: due = '', most = Infinity, name }: CommonProperty,
): Doubt | undefined {
  const number = typeof row.value === 'number' ? row.value : (row.min ?? row.max);
  if (number === undefined || (unit && !isKnown(unit))) return undefined;
  if (!unit) return 'unit';
  const value = convert(number, unit, parseUnit(due));
  if (value === undefined) return 'dimension';
  const canBeZero = name === 'Припуск' || row.value === undefined;
  return value < 0 || (value === 0 && !canBeZero) || value > most ? 'value' : undefined;
}

export const propertyMakesSense = rule<{ doubt: Doubt; name: string; due: string }>({
  id: 'property-implausible',
  severity: 'warning',
  about: 'У обычного свойства не та размерность, нет единицы или невозможное значение.',
  message: {
    ru: ({ doubt, name, due }) => DOUBTS[doubt](quote(name), quote(due)).ru,
    en: ({ doubt, name, due }) => DOUBTS[doubt](quote(name), quote(due)).en,
  },
  check({ values }, report) {
    for (const value of values) {
      const { row, property } = value;
      const { common } = property;
      const doubt = common?.unit && !row.faulty && !property.type?.row.faulty ? doubtIn(value, common) : undefined;
      // A listed type's unit has a rule of its own.
      if (doubt && !(doubt !== 'value' && property.type?.row.unit))
        report(cellOf(row, doubt === 'value' || !row.layout.columns.has('unit') ? 'value' : 'unit'), {
          doubt,
          name: row.name,
          due: common!.unit!,
        });
    }
  },
});

/** One long word differs by a letter. `Ra` and `Rz`, or `Длина 1` and `Длина 2`, are different names. */
function isSlip(name: string, other: string): boolean {
  const [words, others] = [skeleton(name).split(' '), skeleton(other).split(' ')];
  const differing = words.flatMap((word, at) => (word === others[at] ? [] : [[word, others[at] ?? '']]));
  const [word = '', meant = ''] = differing[0] ?? [];
  let [head, tail] = [0, 0];
  while (head < word.length && word[head] === meant[head]) head++;
  while (tail < Math.min(word.length, meant.length) - head && word.at(-1 - tail) === meant.at(-1 - tail)) tail++;
  const isOneLetter = Math.max(word.length, meant.length) - head - tail <= 1;
  return (
    words.length === others.length &&
    differing.length === 1 &&
    head > 0 &&
    isOneLetter &&
    /^\p{L}{4,}$/u.test(word) &&
    /^\p{L}{5,}$/u.test(meant)
  );
}

export const nameIsNoNearMiss = rule<{ name: string; meant: string }>({
  id: 'name-near-miss',
  severity: 'warning',
  about: 'Наименование свойства почти совпадает с другим: получатель сочтёт их разными.',
  message: {
    ru: ({ name, meant }) =>
      `${quote(name)} почти совпадает с ${quote(meant)}, но для получателя это разные свойства. Если это одно, запишите одинаково.`,
    en: ({ name, meant }) =>
      `${quote(name)} is nearly ${quote(meant)}, but a receiver will take them for two properties. If they are one, spell them alike.`,
  },
  check({ book }, report) {
    const rows = groupBy(book.properties, ({ name }) => name);
    const listed = new Set(book.types.map(({ name }) => name));
    const weights = new Map(
      [...listed, ...rows.keys()].map((name) => [
        name,
        (listed.has(name) ? 1e9 : 0) + (commonProperty(name)?.name === name ? 1e8 : 0) + (rows.get(name)?.length ?? 0),
      ]),
    );
    const weight = (name: string) => weights.get(name)!;
    const ranked = [...weights].sort(([, a], [, b]) => b - a).map(([name]) => name);
    const usual = new Map(ranked.toReversed().map((name) => [skeleton(name), name]));
    const speller = new Speller([
      ...ranked.filter((name) => weight(name) > 1),
      ...COMMON_PROPERTIES.map(({ name }) => name),
    ]);
    for (const [name, own] of rows) {
      const near = weight(name) === own.length && !commonProperty(name) ? speller.nearest(name, 1)?.name : undefined;
      const twin = usual.get(skeleton(name))!;
      const meant =
        twin !== name && name.length > 3 ? twin : near !== undefined && isSlip(name, near) ? near : undefined;
      if (meant !== undefined && !listed.has(name))
        report(
          cellOf(own[0]!, 'name'),
          { name, meant },
          own.flatMap((row) => editsOf(row, { name: meant })),
          true,
        );
    }
  },
});

/** Masses are rounded when they are typed. */
const ROUNDING = 1.02;

export const assemblyOutweighsParts = rule<{ own: number; parts: number }>({
  id: 'assembly-lighter-than-parts',
  severity: 'warning',
  about: 'Масса сборочной единицы меньше суммы масс её составных частей.',
  message: {
    ru: ({ own, parts }) =>
      `Масса сборки (${figure(own, 'ru')} кг) меньше, чем у её составных частей вместе (${figure(parts, 'ru')} кг). Проверьте массы, единицы и количества.`,
    en: ({ own, parts }) =>
      `The assembly's mass (${own} kg) is less than that of its components (${parts} kg). Check the masses, units and quantities.`,
  },
  check(model, report) {
    const massOf = (definition: Definition) => commonNumber(definition, MASS);
    if (!model.definitions.some((each) => each.usages.length > 0 && massOf(each))) return;
    for (const [assembly, { known }] of componentMasses(model, massOf)) {
      const own = massOf(assembly) ?? 0;
      if (own > 0 && own * ROUNDING < known)
        report(cellOf(commonValue(assembly, MASS)!.row, 'value'), { own: rounded(own), parts: rounded(known) });
    }
  },
});

/** Coatings, tolerances and a rounded density explain less than this. */
const FAR_FROM_COMPUTED = 0.15;

/** For each definition that has a volume: the mass that follows, and the row that states one. */
function massesByVolume(model: Model): [Definition, number, PropertyValue | undefined][] {
  if (!model.values.some(({ property }) => property.common === VOLUME)) return [];
  return [...computedMasses(model)].flatMap(([definition, mass]) => {
    const stated = commonValue(definition, MASS);
    return commonValue(definition, VOLUME) || !stated ? [[definition, rounded(mass), stated] as const] : [];
  });
}

export const massFitsVolume = rule<{ own: number; computed: number }>({
  id: 'mass-far-from-computed',
  severity: 'warning',
  about: 'Указанная масса сильно отличается от произведения объёма на плотность.',
  message: {
    ru: ({ own, computed }) =>
      `Указана масса ${figure(own, 'ru')} кг, а по объёму и плотности выходит ${figure(computed, 'ru')} кг. Проверьте массу, плотность и их единицы.`,
    en: ({ own, computed }) =>
      `The mass is given as ${own} kg, and volume and density give ${computed} kg. Check the mass, the density and their units.`,
  },
  check(model, report) {
    for (const [, computed, stated] of massesByVolume(model)) {
      const own = stated && numberIn(stated, KILOGRAM);
      if (stated && own && Math.abs(own / computed - 1) > FAR_FROM_COMPUTED)
        report(cellOf(stated.row, 'value'), { own: rounded(own), computed });
    }
  },
});

export const massIsOffered = rule<{ id: string; mass: number }>({
  id: 'mass-can-be-computed',
  severity: 'notice',
  about: 'Масса не указана, но следует из объёма и плотности или из масс составных частей.',
  message: {
    ru: ({ id, mass }) => `У изделия ${quote(id)} нет массы; по расчёту она равна ${figure(mass, 'ru')} кг.`,
    en: ({ id, mass }) => `${quote(id)} has no mass; it works out at ${mass} kg.`,
  },
  check(model, report) {
    const key = propertyKey(MASS.name);
    for (const [definition, mass, stated] of massesByVolume(model)) {
      if (stated) continue;
      const { row } = definition.version.product;
      const fields = { ...addressOf(definition), name: MASS.name, value: mass, unit: KILOGRAM.symbol };
      const edits = new WorkbookEditor(model).offer((editor) => editor.add('properties', fields));
      report(cellAt(row, key), { id: row.id, mass }, edits, true);
    }
  },
});
