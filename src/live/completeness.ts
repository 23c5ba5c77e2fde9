import type { Model, Product } from '../model/model';
import type { Place } from '../problems/problem';
import { inspect } from '../rules/requirements/inspect';
import { subjectName } from '../rules/requirements/subject';
import { addRow, emptyBook } from '../sheets/book';
import { MASS, MATERIAL } from '../sheets/common-properties';

export interface Completeness {
  subject: string;
  done: number;
  total: number;
  gaps: Place[];
}

const MAX_GAPS = 1000;

/** With no requirements, every part is expected to have a material and a mass. */
const USUAL = [MATERIAL, MASS].map(({ name }) =>
  addRow(emptyBook(), 'requirements', { kind: 'деталь', property: name }),
);

export const completenessOf = (model: Model): Completeness[] =>
  inspect(model, USUAL)
    .filter(({ total }) => total > 0)
    .map(({ requirement, total, short, breaches }) => ({
      subject: subjectName(requirement),
      done: total - short,
      total,
      gaps: breaches.slice(0, MAX_GAPS).map(({ place }) => place),
    }));

export function unfilledIn(model: Model): Product[] {
  const ids = new Set(inspect(model, USUAL).flatMap(({ breaches }) => breaches.map(({ product }) => product)));
  return model.products.filter(({ row }) => ids.has(row.id));
}
