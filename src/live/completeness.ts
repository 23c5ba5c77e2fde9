import type { Model, Product } from '../model/model';
import type { Place } from '../problems/problem';
import { inspect, subjectOf, type Inspection } from '../rules/requirements';
import { addRow, emptyBook } from '../sheets/book';
import { MASS, MATERIAL } from '../sheets/common-properties';

export interface Completeness {
  subject: string;
  done: number;
  total: number;
  gaps: Place[];
}

const MOST_GAPS = 1000;

/** With no requirements, every part is expected to have a material and a mass. */
const USUAL = [MATERIAL, MASS].map(({ name }) =>
  addRow(emptyBook(), 'requirements', { kind: 'деталь', property: name }),
);

const inspections = new WeakMap<Model, Inspection[]>();

function inspected(model: Model): Inspection[] {
  if (!inspections.has(model))
    inspections.set(model, inspect(model, model.book.requirements.length > 0 ? model.book.requirements : USUAL));
  return inspections.get(model)!;
}

export const completenessOf = (model: Model): Completeness[] =>
  inspected(model)
    .filter(({ total }) => total > 0)
    .map(({ requirement, total, short, breaches }) => ({
      subject: subjectOf(requirement),
      done: total - short,
      total,
      gaps: breaches.slice(0, MOST_GAPS).map(({ place }) => place),
    }));

export function unfilledIn(model: Model): Product[] {
  const ids = new Set(inspected(model).flatMap(({ breaches }) => breaches.map(({ product }) => product)));
  return model.products.filter(({ row }) => ids.has(row.id));
}
