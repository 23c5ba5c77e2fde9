// What a plant or a customer says that a handover must contain.
import { groupBy, obtain } from '../collections/multimap';
import {
  productOf,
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
import { parseNumber } from '../sheets/typed-text';
import { valueText } from '../sheets/values';
import { looseLookup, skeleton } from '../spelling/look-alikes';
import { fitsPattern } from '../spelling/pattern';
import { convert, isKnown, parseUnit, type Unit } from '../units/unit';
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

/** A cell that says what is required: a property's, or a text. */
type Statement = PropertyValue | { is: 'text'; row: Row; column: string; text: string };

export interface Breach {
  place: Place;
  product: string;
  /** Absent if nothing is stated at all. */
  text?: string;
  why: 'missing' | 'allowed' | 'pattern' | 'limits';
}

const NOTHING: readonly Statement[] = [];

const textOf = (statement: Statement) =>
  statement.is === 'text' ? statement.text : valueText({ ...statement.row, unit: statement.unit?.symbol ?? '' }, 'ru');
const columnOf = (statement: Statement) => (statement.is === 'text' ? statement.column : 'value');

function isEmpty(statement: Statement): boolean {
  return statement.is === 'text'
    ? statement.text === ''
    : (statement.row.value ?? statement.row.min ?? statement.row.max ?? '') === '';
}

function limitsTest({ min = -Infinity, max = Infinity, unit }: Requirement): (value: PropertyValue) => boolean {
  const due = unit === '' ? undefined : parseUnit(unit);
  const fits = (number: number | undefined, own: Unit | undefined) => {
    const value = number === undefined || !due ? number : own && convert(number, own, due);
    return number === undefined || (value !== undefined && value >= min && value <= max);
  };
  return ({ row, unit: own }) =>
    (typeof row.value === 'number' || row.value === undefined) &&
    fits(row.value, own) &&
    fits(row.min, own) &&
    fits(row.max, own);
}

/** What is wrong with a statement that is not empty. */
function judgeFor(requirement: Requirement): (statement: Statement) => Breach['why'] | undefined {
  const { pattern, min, max, unit } = requirement;
  const allowed = new Set(requirement.allowed.flatMap((each) => [skeleton(each), String(parseNumber(each) ?? each)]));
  const verdicts = new Map<string, boolean>();
  const isAllowed = (text: string) =>
    obtain(verdicts, text, () => allowed.has(skeleton(text.trim())) || allowed.has(text));
  const isWithin = (min ?? max) !== undefined || unit !== '' ? limitsTest(requirement) : undefined;
  return (statement) => {
    const isValue = statement.is === 'value';
    if (allowed.size > 0 && !isAllowed(textOf(statement)) && !(isValue && allowed.has(String(statement.row.value))))
      return 'allowed';
    if (pattern !== '' && !fitsPattern(textOf(statement), pattern)) return 'pattern';
    return isValue && isWithin?.(statement) === false ? 'limits' : undefined;
  };
}

type Finder = (version: Version) => readonly Statement[];

/** Finds what each version states. */
class Statements {
  private links?: Map<Product, DocumentLink[]>;

  constructor(private readonly model: Model) {}

  private ofProperty(name: string): Finder {
    const common = commonProperty(name);
    return ({ definitions }) => {
      let found: PropertyValue[] | undefined;
      for (const { properties } of definitions) {
        for (const property of properties) {
          if (common ? property.common === common : property.row.name === name)
            found = found?.concat(property.values) ?? property.values;
        }
      }
      return found ?? NOTHING;
    };
  }

  private ofDocument(kind: string): Finder {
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
        .map(({ row }) => ({ is: 'text', row, column: 'id', text: row.id }));
  }

  of({ property, documentKind, column }: Requirement): Finder {
    if (column === '') return property === '' ? this.ofDocument(documentKind) : this.ofProperty(property);
    const { sheet, key } = columnNamed(column)!;
    return ({ row: own, product }) => {
      const row = sheet === 'products' ? product.row : own;
      const field = key === 'kind' ? product.kind : fieldsOf(row)[key];
      return typeof field === 'object' && field.length > 0
        ? field.map((text) => ({ is: 'text', row, column: key, text }))
        : [{ is: 'text', row, column: key, text: String(field) }];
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

const appliesTo = ({ kind, category, source }: Requirement, { row, product }: Version) =>
  (!kind || product.kind === kind) &&
  (!source || row.source === source) &&
  (!category || product.row.categories.includes(category));

function inspectOne({ versions }: Model, requirement: Requirement, statementsOf: Finder): Inspection {
  const inspection: Inspection = { requirement, total: 0, short: 0, breaches: [] };
  const [judge, reported] = [judgeFor(requirement), new Set<Row>()];
  const home = requirement.property === '' ? requirement.documentKind && 'document' : propertyKey(requirement.property);
  const note = ({ product }: Version, row: Row, column: string, why: Breach['why'], text?: string) => {
    if (reported.size < reported.add(row).size)
      inspection.breaches.push({ place: cellAt(row, column), product: product.row.id, text, why });
  };
  for (const version of versions) {
    if (!appliesTo(requirement, version)) continue;
    const all = statementsOf(version);
    let isShort = false;
    for (const statement of all) {
      const why = isEmpty(statement) ? undefined : judge(statement);
      if (why) note(version, statement.row, columnOf(statement), why, textOf(statement));
      isShort ||= why !== undefined;
    }
    if (all.every(isEmpty)) {
      const [row, column] = all[0] ? [all[0].row, columnOf(all[0])] : [version.product.row, home];
      isShort = !isFaulty(row, column);
      if (isShort) note(version, row, column, 'missing');
    }
    inspection.total++;
    if (isShort) inspection.short++;
  }
  return inspection;
}

const inspections = new WeakMap<Model, Inspection[]>();

/** How a model stands against each sound requirement of its book, or against `usual` if it has none. */
export function inspect(model: Model, usual: readonly Requirement[] = []): Inspection[] {
  const { requirements } = model.book;
  const rows = requirements.length > 0 ? requirements : usual;
  if (rows.length > 0 && !inspections.has(model)) {
    const statements = new Statements(model);
    inspections.set(
      model,
      rows.filter((row) => !row.faulty && !faultIn(row)).map((row) => inspectOne(model, row, statements.of(row))),
    );
  }
  return rows.length > 0 ? inspections.get(model)! : [];
}

function demandOf(requirement: Requirement, why: Breach['why'], lang: Lang): string {
  const { allowed, pattern, min, max, unit } = requirement;
  if (why === 'allowed')
    return { ru: 'допустимо только: ', en: 'only these are allowed: ' }[lang] + enumerate(allowed.map(quote));
  if (why === 'pattern') return { ru: 'нужен вид ', en: 'the form must be ' }[lang] + quote(pattern);
  return `${{ ru: 'нужно число', en: 'it must be a number' }[lang]} ${valueText({ value: undefined, min, max, unit }, lang)}`;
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
    for (const { requirement, breaches } of inspect(model))
      for (const breach of breaches) report(breach.place, { ...breach, requirement });
  },
});
