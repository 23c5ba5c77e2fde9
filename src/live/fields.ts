// What can be typed on a product's card, and the cells that it goes into.
import type { MeasuredRow } from '../geometry/measured';
import { shownText } from '../grid/number-format';
import { Amendment, type Workbook } from '../merge/amendment';
import { gradeNamed, GRADES } from '../model/densities';
import type { Model, Product, PropertyValue } from '../model/model';
import { computedMasses, KILOGRAM, rounded } from '../model/quantities';
import { problemKind, quote } from '../problems/finding';
import type { CellEdit, Lang } from '../problems/problem';
import { Refusal } from '../problems/refusal';
import { cellOf, headerOf } from '../sheets/book';
import { COMMON_PROPERTIES, commonProperty, DENSITY, MASS, MATERIAL } from '../sheets/common-properties';
import { parseNumber, parseQuantity } from '../sheets/typed-text';
import { convert, parseUnit } from '../units/unit';

export interface Field {
  key: string;
  label: string;
  text: string;
  /** It is shown only when asked for. */
  isExtra?: boolean;
  choices?: string[];
  /** A value that follows from the others, and the standard that it is from, if any. */
  offer?: { text: string; source?: string };
}

interface Typable extends Field {
  type: (text: string, amend: (names?: Map<string, string>) => Amendment) => void;
}

const MOST_POSITIONS = 4;

const badDesignation = problemKind<{ id: string }>({
  id: 'designation-taken',
  severity: 'error',
  about: 'В карточке введено пустое или уже занятое обозначение.',
  message: {
    ru: ({ id }) =>
      (id === '' ? 'Обозначение не может быть пустым.' : `Обозначение ${quote(id)} уже есть у другого изделия.`) +
      ' Введите другое.',
    en: ({ id }) =>
      (id === '' ? 'A designation cannot be empty.' : `Another product has the designation ${quote(id)}.`) +
      ' Type another.',
  },
});

const shown = (value: number, lang: Lang) =>
  value.toLocaleString(lang, { maximumSignificantDigits: 15, useGrouping: false });

/** `366 г` in a field of kilograms is 0.366. What is not plainly a number stays text, for the check to explain. */
function numberFrom(text: string, unit: string): number | string {
  const { value, min, max, unit: own } = parseQuantity(text) ?? {};
  const isPlain = value !== undefined && min === undefined && max === undefined && own && unit !== '';
  return parseNumber(text) ?? (isPlain ? convert(value, parseUnit(own), parseUnit(unit)) : undefined) ?? text;
}

function propertyField(product: Product, name: string, stated: PropertyValue | undefined, lang: Lang): Typable {
  const value = stated?.row.value;
  const unit = stated ? (stated.unit?.symbol ?? '') : (commonProperty(name)?.unit ?? '');
  return {
    key: `property ${name}`,
    label: [name, unit].filter(Boolean).join(', '),
    text: typeof value === 'number' ? shown(value, lang) : shownText(value),
    type(text, amend) {
      const typed = unit !== '' || typeof value === 'number' ? numberFrom(text, unit) : text;
      const version = product.versions.length > 1 ? product.versions.at(-1)!.row.id : '';
      if (stated && text === '') amend().clear(stated.row);
      else if (stated) amend().set(stated.row, { value: typed });
      else if (text !== '') amend().add('properties', { product: product.row.id, version, name, value: typed, unit });
    },
  };
}

/** Of the last version. A value under no conditions is preferred. */
function propertyFields(model: Model, product: Product, lang: Lang): Typable[] {
  const version = product.versions.at(-1);
  const stated = new Map<string, PropertyValue>();
  for (const value of model.values) {
    const {
      row,
      property: { target },
    } = value;
    const name = commonProperty(row.name)?.name ?? row.name;
    if (
      target.is === 'definition' &&
      target.version === version &&
      typeof row.value !== 'boolean' &&
      (!stated.has(name) || row.conditions === '')
    )
      stated.set(name, value);
  }
  const main = (
    product.kind === 'документ'
      ? []
      : version?.definitions.some(({ usages }) => usages.some(({ makeFrom }) => !makeFrom))
        ? [MASS]
        : [MATERIAL, DENSITY, MASS]
  ).map(({ name }) => name);
  const grade = gradeNamed(shownText(stated.get(MATERIAL.name)?.row.value));
  const masses = computedMasses(model);
  const mass = version?.definitions.map((each) => masses.get(each)).find(Boolean);
  const offerOf = (name: string, value: number | undefined, unit: string, source?: string) => {
    const own = stated.get(name);
    const fitting = value === undefined || !own ? value : own.unit && convert(value, parseUnit(unit), own.unit);
    return fitting === undefined || rounded(fitting) === own?.row.value
      ? undefined
      : { text: shown(rounded(fitting), lang), source };
  };
  const extras: Record<string, Partial<Field>> = {
    [MATERIAL.name]: { choices: GRADES.map(({ name }) => name) },
    [DENSITY.name]: { offer: offerOf(DENSITY.name, grade?.density, DENSITY.unit!, grade?.source) },
    [MASS.name]: { offer: offerOf(MASS.name, mass, KILOGRAM.symbol) },
  };
  return [...new Set([...main, ...stated.keys(), ...COMMON_PROPERTIES.map(({ name }) => name)])].map((name) => ({
    ...propertyField(product, name, stated.get(name), lang),
    ...(Object.hasOwn(extras, name) && extras[name]),
    isExtra: !main.includes(name) && stated.get(name)?.row.conditions !== '',
  }));
}

function typables(model: Model, product: Product, lang: Lang): Typable[] {
  const { row } = product;
  const usages = model.usages
    .filter(({ component, makeFrom }) => !makeFrom && component.version.product === product)
    .slice(0, MOST_POSITIONS);
  return [
    {
      key: 'id',
      label: headerOf(row, 'id'),
      text: row.id,
      type(id, amend) {
        if (id === '' || model.products.some((other) => other !== product && other.row.id === id))
          throw new Refusal(badDesignation(cellOf(row, 'id'), { id }));
        amend(new Map([[row.id, id]])).rename();
      },
    },
    { key: 'name', label: headerOf(row, 'name'), text: row.name, type: (name, amend) => amend().set(row, { name }) },
    ...usages.map(({ row: usage }, at): Typable => ({
      key: `position ${at}`,
      label: headerOf(usage, 'position') + (usages.length > 1 ? ` (${usage.assembly})` : ''),
      text: usage.position,
      type: (position, amend) => amend().set(usage, { position }),
    })),
    ...propertyFields(model, product, lang),
  ];
}

export const fieldsFor = (model: Model, product: Product, lang: Lang): Field[] =>
  typables(model, product, lang).map(({ key, label, text, isExtra, choices, offer }) => ({
    key,
    label,
    text,
    isExtra,
    choices,
    offer,
  }));

export function typedEdits({ model, layouts }: Workbook, product: Product, key: string, text: string): CellEdit[] {
  let amendment: Amendment | undefined;
  typables(model, product, 'ru')
    .find((field) => field.key === key)
    ?.type(text.trim(), (names) => (amendment = new Amendment(model, layouts, names)));
  return amendment?.finish() ?? [];
}

/** Figures that were computed before are replaced. */
export function measuredEdits({ model, layouts }: Workbook, rows: MeasuredRow[]): CellEdit[] {
  const amendment = new Amendment(model, layouts);
  const keyOf = (product: string, version: string, { name, conditions }: Pick<MeasuredRow, 'name' | 'conditions'>) =>
    JSON.stringify([product, version, name, conditions]);
  const old = new Map(
    model.values.flatMap(({ row, property: { target } }) =>
      target.is === 'definition' ? [[keyOf(row.product, target.version.row.id, row), row] as const] : [],
    ),
  );
  for (const row of rows) {
    const known = old.get(keyOf(row.product, row.version, row));
    if (known) amendment.set(known, { value: row.value, unit: row.unit });
    else amendment.add('properties', row);
  }
  return amendment.finish();
}
