import { shortestCycleThrough, findCycleGroups, type Edge } from '../model/cycles';
import type { Category, Definition, Element, Model, RelationEnd, Version } from '../model/model';
import { quote } from '../problems/finding';
import { cellAt, type Row } from '../sheets/book';
import type { Level } from '../sheets/vocabulary';
import { rule } from './rule';

type Step = Edge<RelationEnd> & { row: Row; column: string };

/** A substitute has a usage of its own, which the schema keeps out of cycles like any other. */
export function structureKnots({ usages, substitutes }: Model): Step[][] {
  const components = usages.map(({ row, assembly, component }) => ({
    from: assembly,
    to: component,
    row,
    column: 'component',
  }));
  const standIns = substitutes.flatMap(({ row, base, substitute }) =>
    base.is === 'usage' && substitute !== base.assembly
      ? { from: base.assembly, to: substitute, row, column: 'substitute' }
      : [],
  );
  return findCycleGroups<RelationEnd, Step>([...components, ...standIns]);
}

const relationKnots = ({ relations }: Model, level: Level): Step[][] =>
  findCycleGroups(
    relations
      .filter((each) => each.level === level)
      .map(({ row, relating, related }) => ({ from: relating, to: related, row, column: 'object2' })),
  );

function elementKnots({ elements }: Model): Step[][] {
  const steps = elements.flatMap((from): Step[] => [
    ...(from.parent ? [{ from, to: from.parent, row: from.row, column: 'parent' }] : []),
    ...(from.definedBy?.is === 'element' ? [{ from, to: from.definedBy, row: from.row, column: 'sample' }] : []),
  ]);
  return findCycleGroups(steps);
}

function nameOf(node: Definition | Version | Element | Category): string {
  if (node.is === 'definition') return node.version.product.row.id;
  if (node.is === 'version') return `${node.product.row.id} ${node.row.id}`;
  return node.is === 'element' ? node.row.name : node.name;
}

/** Of a knot's rows, one that puts something into a detail is the likeliest mistake; failing that, the last. */
const likeliest = (knot: Step[]) =>
  knot.findLast(({ from }) => from.is === 'definition' && from.version.product.kind === 'деталь') ?? knot.at(-1)!;

export const noCycles = rule<{ path: string }>({
  id: 'cycle',
  severity: 'error',
  about: 'Замкнутый круг в составе, категориях, элементах формы или версиях.',
  basis: 'product_definition_usage.WR1, product_category_relationship.WR1, shape_aspect_occurrence.WR1',
  message: {
    ru: ({ path }) => `Ссылки замыкаются в круг: ${path}. Удалите или исправьте одну из них.`,
    en: ({ path }) => `The references run in a circle: ${path}. Delete or correct one of them.`,
  },
  check(model, report) {
    for (const knot of [
      structureKnots(model),
      relationKnots(model, 'версии'),
      relationKnots(model, 'категории'),
      elementKnots(model),
    ].flat()) {
      const step = likeliest(knot);
      const names = shortestCycleThrough(knot, step).map((node) => quote(nameOf(node as Parameters<typeof nameOf>[0])));
      const path = (names.length > 8 ? [...names.slice(0, 4), '…', ...names.slice(-3)] : names).join(' → ');
      report(cellAt(step.row, step.column), { path });
    }
  },
});
