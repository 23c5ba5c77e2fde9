// Values of common properties that the schema allows and a technologist would not. This is a warning, so that old
// workbooks still export.
import type { PropertyValue } from '../model/model';
import { quote, type Phrase } from '../problems/finding';
import { cellOf } from '../sheets/book';
import type { CommonProperty } from '../sheets/common-properties';
import { Quantity } from '../units/quantity';
import { isKnownUnit, parseUnit } from '../units/unit';
import { rule } from './rule';

/** `dimension`: the unit measures something else. `unit`: there is no unit. `value`: the number is impossible. */
type Mismatch = 'dimension' | 'unit' | 'value';

const MISMATCH_MESSAGES: Record<Mismatch, (name: string, usualUnit: string) => Phrase> = {
  dimension: (name, usualUnit) => ({
    ru: `Единица не подходит свойству ${name}: его измеряют, например, в ${usualUnit}. Исправьте её.`,
    en: `The unit does not fit ${name}, which is measured in ${usualUnit} or the like. Correct it.`,
  }),
  unit: (name, usualUnit) => ({
    ru: `У свойства ${name} нет единицы. Укажите её, например ${usualUnit}.`,
    en: `${name} has no unit. Give one, such as ${usualUnit}.`,
  }),
  value: (name) => ({
    ru: `Такого значения у свойства ${name} не бывает. Проверьте число и единицу.`,
    en: `${name} cannot have such a value. Check the number and its unit.`,
  }),
};

function findMismatch({ row, unit }: PropertyValue, common: CommonProperty, usualUnit: string): Mismatch | undefined {
  const figure = typeof row.value === 'number' ? row.value : (row.min ?? row.max);
  if (figure === undefined) return undefined;
  if (!unit) return 'unit';
  if (!isKnownUnit(unit)) return undefined;
  const quantity = new Quantity(figure, unit).to(parseUnit(usualUnit));
  if (!quantity) return 'dimension';

  const isLimit = row.value === undefined;
  const canBeZero = isLimit || common.name === 'Припуск';
  const isTooSmall = canBeZero ? quantity.number < 0 : quantity.number <= 0;
  const isTooLarge = quantity.number > (common.maxPlausible ?? Infinity);
  return isTooSmall || isTooLarge ? 'value' : undefined;
}

export const propertyIsPlausible = rule<{ mismatch: Mismatch; name: string; usualUnit: string }>({
  id: 'property-implausible',
  severity: 'warning',
  about: 'У обычного свойства не та размерность, нет единицы или невозможное значение.',
  message: {
    ru: ({ mismatch, name, usualUnit }) => MISMATCH_MESSAGES[mismatch](quote(name), quote(usualUnit)).ru,
    en: ({ mismatch, name, usualUnit }) => MISMATCH_MESSAGES[mismatch](quote(name), quote(usualUnit)).en,
  },
  check({ values }, report) {
    for (const value of values) {
      const { row } = value;
      const { common, type } = value.property;
      if (!common?.unit || row.faulty || type?.row.faulty) continue;
      const mismatch = findMismatch(value, common, common.unit);
      if (!mismatch) continue;
      const isAboutUnit = mismatch !== 'value';
      // A unit that Типы свойств gives is checked by the rule `unit-dimension`.
      if (isAboutUnit && type?.row.unit) continue;
      const column = isAboutUnit && row.layout.columns.has('unit') ? 'unit' : 'value';
      report(cellOf(row, column), { mismatch, name: row.name, usualUnit: common.unit });
    }
  },
});
