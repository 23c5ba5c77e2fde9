import type { Model, Product } from '../model/model';
import type { Place } from '../problems/problem';
import { inspectRequirements } from '../rules/requirements/inspect';
import { subjectName } from '../rules/requirements/subject';
import { addRow, emptyBook } from '../sheets/book';
import { MASS, MATERIAL } from '../sheets/common-properties';

/** How far the workbook meets one requirement. */
export interface Completeness {
  /** What is required, such as «Масса». */
  subject: string;
  /** How many versions meet the requirement, of the `total` that it applies to. */
  done: number;
  total: number;
  /** The cells that fail the requirement. */
  gaps: Place[];
}

const MAX_GAPS = 1000;

/** In a workbook with no requirements, every part is expected to have a material and a mass. */
const DEFAULT_REQUIREMENTS = [MATERIAL, MASS].map(({ name }) =>
  addRow(emptyBook(), 'requirements', { kind: 'деталь', property: name }),
);

export const completenessOf = (model: Model): Completeness[] =>
  inspectRequirements(model, DEFAULT_REQUIREMENTS)
    .filter(({ total }) => total > 0)
    .map(({ requirement, total, failed, breaches }) => ({
      subject: subjectName(requirement),
      done: total - failed,
      total,
      gaps: breaches.slice(0, MAX_GAPS).map(({ place }) => place),
    }));

export function incompleteProducts(model: Model): Product[] {
  const breaches = inspectRequirements(model, DEFAULT_REQUIREMENTS).flatMap((inspection) => inspection.breaches);
  const ids = new Set(breaches.map(({ product }) => product));
  return model.products.filter(({ row }) => ids.has(row.id));
}
