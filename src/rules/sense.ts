// What the schema allows and a technologist would not. All are warnings, so that old workbooks still export.
import { groupBy } from '../collections/multimap';
import type { PropertyValue } from '../model/model';
import { quote, type Phrase } from '../problems/finding';
import { cellOf } from '../sheets/book';
import { COMMON_PROPERTIES, commonProperty, type CommonProperty } from '../sheets/common-properties';
import { editsOf } from '../sheets/writer/in-place';
import { skeleton } from '../spelling/look-alikes';
import { Speller } from '../spelling/speller';
import { Quantity } from '../units/quantity';
import { isKnown, parseUnit } from '../units/unit';
import { rule } from './rule';

type Mismatch = 'dimension' | 'unit' | 'value';

const DOUBTS: Record<Mismatch, (name: string, due: string) => Phrase> = {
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
): Mismatch | undefined {
  const number = typeof row.value === 'number' ? row.value : (row.min ?? row.max);
  if (number === undefined || (unit && !isKnown(unit))) return undefined;
  if (!unit) return 'unit';
  const value = new Quantity(number, unit).to(parseUnit(due))?.number;
  if (value === undefined) return 'dimension';
  const canBeZero = name === 'Припуск' || row.value === undefined;
  return value < 0 || (value === 0 && !canBeZero) || value > most ? 'value' : undefined;
}

export const propertyMakesSense = rule<{ doubt: Mismatch; name: string; due: string }>({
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
