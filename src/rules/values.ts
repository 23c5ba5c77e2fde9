import { figure, quote } from '../problems/finding';
import { cellOf, type RowOf } from '../sheets/book';
import { notADate } from '../sheets/cell-problems';
import { parseTimestamp } from '../sheets/typed-text';
import { editsOf } from '../sheets/writer/in-place';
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
    ru: ({ min, max }) =>
      `«Мин» (${figure(min, 'ru')}) больше, чем «Макс» (${figure(max, 'ru')}). Исправьте пределы или поменяйте их местами.`,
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
      `Значение ${figure(Number(value), 'ru')} лежит вне пределов ${figure(min, 'ru')}…${figure(max, 'ru')}. Исправьте значение или пределы: они задаются величиной, а не отклонением.`,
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

/** Symbols that are units, but hardly the ones that were meant. */
function meantUnit(unit: string, name: string): string | undefined {
  if (/^(Мм|Mm)[²³23]?$/.test(unit)) return unit.replace(/^../, 'мм');
  return unit === 'С' || (unit === 'C' && !/заряд|charge/i.test(name)) ? '°C' : undefined;
}

export const unitIsMeant = rule<{ unit: string; meant: string }>({
  id: 'doubtful-unit',
  severity: 'warning',
  about: 'Единица допустима, но означает не то, что обычно имеют в виду: Мм — мегаметр, С — секунда или кулон.',
  basis: 'ГОСТ 8.417',
  message: {
    ru: ({ unit, meant }) =>
      `${quote(unit)} будет прочитано как ${meant === '°C' ? (unit === 'C' ? 'кулон' : 'секунда') : 'мегаметр, то есть 1000 км'}. Если нужно ${quote(meant)}, исправьте единицу.`,
    en: ({ unit, meant }) =>
      `${quote(unit)} will be read as ${meant === '°C' ? (unit === 'C' ? 'the coulomb' : 'the second') : 'the megametre, 1000 km'}. If ${quote(meant)} is meant, correct it.`,
  },
  check({ book }, report) {
    for (const rows of [book.properties, book.usages, book.types]) {
      for (const row of rows) {
        const meant = row.unit === '' ? undefined : meantUnit(row.unit, 'name' in row ? row.name : '');
        if (meant) report(cellOf(row, 'unit'), { unit: row.unit, meant }, editsOf(row, { unit: meant }), true);
      }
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
