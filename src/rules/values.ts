import { notADate } from '../sheets/cell-problems';
import { quote } from '../problems/finding';
import { cellOf, type RowOf } from '../sheets/book';
import { parseTimestamp } from '../sheets/typed-text';
import { nearest } from '../spelling/speller';
import { COMMON_UNITS } from '../units/catalogue';
import { areComparable, isKnown, parseUnit } from '../units/unit';
import { rule, type Rule } from './rule';

type PropertyRow = RowOf<'properties'>;

export const limitsInOrder = rule<PropertyRow>({
  id: 'min-above-max',
  severity: 'error',
  about: 'Нижний предел больше верхнего.',
  basis: 'value_range',
  message: {
    ru: ({ min, max }) => `«Мин» (${min}) больше, чем «Макс» (${max}). Исправьте пределы или поменяйте их местами.`,
    en: ({ min, max }) => `«Мин» (${min}) is above «Макс» (${max}). Correct the limits, or swap them.`,
  },
  check({ book }, report) {
    for (const row of book.properties)
      if ((row.min ?? -Infinity) > (row.max ?? Infinity)) report(cellOf(row, 'min'), row);
  },
});

export const valueWithinLimits = rule<PropertyRow>({
  id: 'value-out-of-limits',
  severity: 'error',
  about: 'Значение лежит вне своих пределов.',
  message: {
    ru: ({ value, min, max }) =>
      `Значение ${value} лежит вне пределов ${min ?? ''}…${max ?? ''}. Исправьте значение или пределы: они задаются величиной, а не отклонением.`,
    en: ({ value, min, max }) =>
      `The value ${value} is outside ${min ?? ''}…${max ?? ''}. Correct it or the limits, which are values and not deviations.`,
  },
  check({ book }, report) {
    for (const row of book.properties) {
      const { value, min = -Infinity, max = Infinity } = row;
      if (typeof value === 'number' && min <= max && (value < min || value > max)) report(cellOf(row, 'value'), row);
    }
  },
});

export const unitFitsType = rule<{ row: PropertyRow; due: string }>({
  id: 'unit-dimension',
  severity: 'error',
  about: 'Размерность единицы не та, что у типа свойства.',
  basis: 'measure_with_unit.WR1',
  message: {
    ru: ({ row, due }) =>
      `Единица ${quote(row.unit)} не подходит свойству ${quote(row.name)}: по листу «Типы свойств» оно измеряется в ${quote(due)}. Укажите единицу той же размерности.`,
    en: ({ row, due }) =>
      `The unit ${quote(row.unit)} does not fit ${quote(row.name)}, which «Типы свойств» measures in ${quote(due)}. Give a unit of that dimension.`,
  },
  check({ book, types }, report) {
    if (types.length === 0) return;
    const dueUnits = new Map(types.map(({ row }) => [row.name, row.unit]));
    for (const row of book.properties) {
      const due = row.unit && dueUnits.get(row.name);
      if (!due) continue;
      const [given, wanted] = [parseUnit(row.unit), parseUnit(due)];
      if (isKnown(given) && isKnown(wanted) && !areComparable(given, wanted)) report(cellOf(row, 'unit'), { row, due });
    }
  },
});

export const unitIsKnown = rule<{ unit: string }>({
  id: 'unknown-unit',
  severity: 'warning',
  about: 'Единица не распознана и будет записана как есть, без размерности.',
  basis: 'ГОСТ 8.417, ОКЕИ',
  message: {
    ru: ({ unit }) =>
      `Единица ${quote(unit)} не распознана и будет записана как есть, без размерности. Проверьте написание${example(unit, ': возможно, нужно ')}.`,
    en: ({ unit }) =>
      `The unit ${quote(unit)} is unknown and will be written as typed, with no dimension. Check its spelling${example(unit, ': perhaps ')}.`,
  },
  check({ book }, report) {
    for (const rows of [book.properties, book.usages, book.types]) {
      for (const row of rows) if (row.unit !== '' && !isKnown(parseUnit(row.unit))) report(cellOf(row, 'unit'), row);
    }
  },
});

function example(unit: string, lead: string): string {
  const near = nearest(unit, COMMON_UNITS);
  return near ? lead + quote(near) : '';
}

export const titleDateReads: Rule = ({ book }, findings) => {
  for (const row of book.title) {
    if (row.parameter === 'Дата' && row.value !== '' && !parseTimestamp(row.value))
      findings.push(notADate(cellOf(row, 'value'), { text: row.value }));
  }
};
