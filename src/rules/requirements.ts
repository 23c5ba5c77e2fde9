// What a plant or a customer says that a handover must contain.
import { groupBy, obtain } from '../collections/multimap';
import {
  productOf,
  type Definition,
  type DocumentLink,
  type Model,
  type Product,
  type PropertyValue,
  type Version,
} from '../model/model';
import { enumerate, quote } from '../problems/finding';
import type { Lang, Place } from '../problems/problem';
import { cellAt, cellOf, fieldsOf, isFaulty, type ColumnOf, type Row, type RowOf } from '../sheets/book';
import { commonProperty } from '../sheets/common-properties';
import { propertyKey } from '../sheets/layout';
import { columnsOf } from '../sheets/sheets';
import { parseNumber, valueText } from '../sheets/typed-text';
import { looseLookup, skeleton } from '../spelling/look-alikes';
import { fitsPattern } from '../spelling/pattern';
import { convert, isKnown, parseUnit } from '../units/unit';
import { rule } from './rule';

type Requirement = RowOf<'requirements'>;

const LONGEST_PATTERN = 200;

const FAULTS = {
  subject: {
    ru: 'В требовании должно быть заполнено ровно одно из трёх: «Свойство», «Вид документа» или «Столбец».',
    en: 'A requirement must fill exactly one of «Свойство», «Вид документа» and «Столбец».',
  },
  column: {
    ru: 'Такого столбца нет на листах «Изделия» и «Версии». Укажите, например, «Обозначение», «Разработчик» или «Источник».',
    en: 'Neither «Изделия» nor «Версии» has such a column. Name one such as «Обозначение», «Разработчик» or «Источник».',
  },
  limits: {
    ru: 'Пределы и единица бывают только у свойства. Очистите ячейку.',
    en: 'Only a property has limits and a unit. Clear the cell.',
  },
  order: { ru: '«Мин» больше, чем «Макс». Поменяйте их местами.', en: '«Мин» is above «Макс». Swap them.' },
  unit: {
    ru: 'Единица не распознана, и значения в неё не пересчитать. Укажите известную.',
    en: 'The unit is unknown, so values cannot be converted to it. Give a known one.',
  },
  pattern: {
    ru: `Шаблон длиннее ${LONGEST_PATTERN} знаков. Сократите его.`,
    en: `The pattern is longer than ${LONGEST_PATTERN} characters. Shorten it.`,
  },
};

const columnNamed = looseLookup(
  (['products', 'versions'] as const).flatMap((sheet) =>
    columnsOf(sheet).flatMap(([key, { header, aliases = [] }]) =>
      [header, ...aliases].map((name) => [name, { sheet, key }] as const),
    ),
  ),
);

function faultIn(row: Requirement): [keyof typeof FAULTS, ColumnOf<Requirement>] | undefined {
  const subjects = (['property', 'documentKind', 'column'] as const).filter((key) => row[key] !== '');
  const limit = (['min', 'max', 'unit'] as const).find((key) => (row[key] ?? '') !== '');
  if (subjects.length !== 1) return ['subject', subjects[1] ?? 'property'];
  if (row.column !== '' && !columnNamed(row.column)) return ['column', 'column'];
  if (limit && row.property === '') return ['limits', limit];
  if ((row.min ?? -Infinity) > (row.max ?? Infinity)) return ['order', 'min'];
  if (row.unit !== '' && !isKnown(parseUnit(row.unit))) return ['unit', 'unit'];
  return row.pattern.length > LONGEST_PATTERN ? ['pattern', 'pattern'] : undefined;
}

export const requirementIsSound = rule<keyof typeof FAULTS>({
  id: 'requirement-faulty',
  severity: 'error',
  about: 'Строка листа «Требования» записана неверно.',
  message: { ru: (fault) => FAULTS[fault].ru, en: (fault) => FAULTS[fault].en },
  check({ book }, report) {
    for (const row of book.requirements) {
      const [fault, column] = (!row.faulty && faultIn(row)) || [];
      if (fault && column) report(cellOf(row, column), fault);
    }
  },
});

/** A cell that says what is required. */
interface Statement {
  row: Row;
  column: string;
  text: string;
  value?: PropertyValue;
}

export interface Breach {
  place: Place;
  product: string;
  /** Absent if nothing is stated at all. */
  text?: string;
  why: 'missing' | 'allowed' | 'pattern' | 'limits';
}

function isWithin({ min = -Infinity, max = Infinity, unit }: Requirement, { row, unit: own }: PropertyValue): boolean {
  if (typeof row.value !== 'number' && (row.value !== undefined || (row.min ?? row.max) === undefined)) return false;
  return [row.value, row.min, row.max].every((number) => {
    const value = number === undefined || unit === '' ? number : own && convert(number, own, parseUnit(unit));
    return number === undefined || (value !== undefined && value >= min && value <= max);
  });
}

function whyNot(requirement: Requirement, allowed: Set<string>, { text, value }: Statement): Breach['why'] | undefined {
  const { pattern, min, max, unit } = requirement;
  const bare = typeof value?.row.value === 'number' ? String(value.row.value) : text;
  if (allowed.size > 0 && !allowed.has(skeleton(text.trim())) && !allowed.has(bare)) return 'allowed';
  if (pattern !== '' && !fitsPattern(text, pattern)) return 'pattern';
  return value && ((min ?? max) !== undefined || unit !== '') && !isWithin(requirement, value) ? 'limits' : undefined;
}

/** Finds what each version states, from indices that are made once for all the requirements. */
class Statements {
  private readonly values: Map<string, Map<Version, PropertyValue[]>> = new Map();
  private links?: Map<Product, DocumentLink[]>;
  private byName?: Map<string, PropertyValue[]>;

  constructor(private readonly model: Model) {}

  private ofProperty(name: string): (version: Version) => Statement[] {
    const keyOf = (each: string) => commonProperty(each)?.name ?? each;
    this.byName ??= groupBy(
      this.model.values.filter(({ property }) => property.target.is === 'definition'),
      ({ row }) => keyOf(row.name),
    );
    const values = obtain(this.values, keyOf(name), () =>
      groupBy(this.byName?.get(keyOf(name)) ?? [], ({ property }) => (property.target as Definition).version),
    );
    return (version) =>
      (values.get(version) ?? []).map((value) => ({
        row: value.row,
        column: 'value',
        text: valueText(value.row, value.unit?.symbol),
        value,
      }));
  }

  private ofDocument(kind: string): (version: Version) => Statement[] {
    const links = (this.links ??= groupBy(
      this.model.links.filter(({ target }) => target.is !== 'element'),
      ({ target }) => productOf(target as Version),
    ));
    const fits = ({ document, target }: DocumentLink, version: Version) =>
      skeleton(document.own.kind) === skeleton(kind) &&
      (target.is === 'product' || (target.is === 'definition' ? target.version : target) === version);
    return (version) =>
      (links.get(version.product) ?? [])
        .filter((link) => fits(link, version))
        .map(({ row }) => ({ row, column: 'id', text: row.id }));
  }

  of({ property, documentKind, column }: Requirement): (version: Version) => Statement[] {
    if (column === '') return property === '' ? this.ofDocument(documentKind) : this.ofProperty(property);
    const { sheet, key } = columnNamed(column)!;
    return ({ row: own, product }) => {
      const row = sheet === 'products' ? product.row : own;
      const field = key === 'kind' ? product.kind : fieldsOf(row)[key];
      return (typeof field === 'object' && field.length > 0 ? field : [String(field)]).map((text) => ({
        row,
        column: key,
        text,
      }));
    };
  }
}

export interface Inspection {
  requirement: Requirement;
  /** How many versions it applies to. */
  total: number;
  /** How many of them fall short. */
  short: number;
  breaches: Breach[];
}

export const subjectOf = ({ property, documentKind, column }: Requirement): string =>
  property || documentKind || column;

/** How a model stands against each sound requirement. */
export function inspect(model: Model, requirements: readonly Requirement[]): Inspection[] {
  const statements = new Statements(model);
  return requirements
    .filter((row) => !row.faulty && !faultIn(row))
    .map((requirement) => {
      const { kind, category, source } = requirement;
      const allowed = new Set(
        requirement.allowed.flatMap((each) => [skeleton(each), String(parseNumber(each) ?? each)]),
      );
      const statementsOf = statements.of(requirement);
      const column =
        requirement.property === '' ? requirement.documentKind && 'document' : propertyKey(requirement.property);
      const inspection: Inspection = { requirement, total: 0, short: 0, breaches: [] };
      const reported = new Set<Row>();
      for (const version of model.versions) {
        const { product } = version;
        if (
          (kind && product.kind !== kind) ||
          (source && version.row.source !== source) ||
          (category && !product.row.categories.includes(category))
        )
          continue;
        const all = statementsOf(version);
        const stated = all.filter(({ text }) => text !== '');
        const { row, column: key } = all[0] ?? { row: product.row, column };
        const found =
          stated.length === 0 && !isFaulty(row, key)
            ? [{ row, column: key, why: 'missing' as const, text: undefined }]
            : stated.flatMap((each) => {
                const why = whyNot(requirement, allowed, each);
                return why ? { ...each, why } : [];
              });
        inspection.total++;
        if (found.length > 0) inspection.short++;
        for (const each of found)
          if (reported.size < reported.add(each.row).size)
            inspection.breaches.push({
              place: cellAt(each.row, each.column),
              product: product.row.id,
              text: each.text,
              why: each.why,
            });
      }
      return inspection;
    });
}

function demandOf(requirement: Requirement, why: Breach['why'], lang: Lang): string {
  const { allowed, pattern, min, max, unit } = requirement;
  if (why === 'allowed')
    return { ru: 'допустимо только: ', en: 'only these are allowed: ' }[lang] + enumerate(allowed.map(quote));
  if (why === 'pattern') return { ru: 'нужен вид ', en: 'the form must be ' }[lang] + quote(pattern);
  return `${{ ru: 'нужно число', en: 'it must be a number' }[lang]} ${valueText({ min, max }, unit, lang)}`;
}

export const requirementsAreMet = rule<Breach & { requirement: Requirement }>({
  id: 'requirement-not-met',
  severity: 'error',
  about: 'Данные не отвечают требованию организации или заказчика.',
  basis: 'Лист «Требования»',
  message: {
    ru: ({ requirement, product, text, why }) =>
      `${text === undefined ? `У изделия ${quote(product)} нет ${requirement.documentKind ? 'документа вида' : 'значения'} ${quote(subjectOf(requirement))}` : `${quote(subjectOf(requirement))} у изделия ${quote(product)} — ${quote(text)}, а ${demandOf(requirement, why, 'ru')}`}. Этого требует строка ${requirement.index + 1} листа «Требования»: ${text === undefined ? 'заполните' : 'исправьте'} данные.`,
    en: ({ requirement, product, text, why }) =>
      `${text === undefined ? `Product ${quote(product)} has no ${requirement.documentKind ? 'document of the kind ' : ''}${quote(subjectOf(requirement))}` : `${quote(subjectOf(requirement))} of ${quote(product)} is ${quote(text)}, and ${demandOf(requirement, why, 'en')}`}. Row ${requirement.index + 1} of «Требования» demands it: ${text === undefined ? 'fill it in' : 'correct it'}.`,
  },
  check(model, report) {
    for (const { requirement, breaches } of inspect(model, model.book.requirements))
      for (const breach of breaches) report(breach.place, { ...breach, requirement });
  },
});
