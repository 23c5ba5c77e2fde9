import { shortestCycleThrough, findCycleGroups, type Edge } from '../model/cycles';
import type { Category, Definition, Element, Model, RelationEnd, Version } from '../model/model';
import { quote } from '../problems/finding';
import { cellAt, type Row } from '../sheets/book';
import type { RelationLevel } from '../sheets/vocabulary';
import { rule } from './rule';

/** An edge, with the cell whose reference makes it. */
interface ReferenceEdge extends Edge<RelationEnd> {
  row: Row;
  column: string;
}

/** The cycles among usages. Substitutes count too: each is written as a usage, and no usage may lie on a cycle. */
export function structureCycles({ usages, substitutes }: Model): ReferenceEdge[][] {
  const edges: ReferenceEdge[] = [];
  for (const { row, assembly, component } of usages) {
    edges.push({ from: assembly, to: component, row, column: 'component' });
  }
  for (const { row, base, substitute } of substitutes) {
    // An assembly that is a substitute within itself is reported by the rule `substitute-for-itself`.
    if (base.is !== 'usage' || substitute === base.assembly) continue;
    edges.push({ from: base.assembly, to: substitute, row, column: 'substitute' });
  }
  return findCycleGroups(edges);
}

function relationCycles({ relations }: Model, level: RelationLevel): ReferenceEdge[][] {
  const edges = relations
    .filter((relation) => relation.level === level)
    .map(({ row, relating, related }) => ({ from: relating, to: related, row, column: 'object2' }));
  return findCycleGroups(edges);
}

function elementCycles({ elements }: Model): ReferenceEdge[][] {
  const edges: ReferenceEdge[] = [];
  for (const element of elements) {
    const { row, parent, definedBy } = element;
    if (parent) edges.push({ from: element, to: parent, row, column: 'parent' });
    if (definedBy?.is === 'element') edges.push({ from: element, to: definedBy, row, column: 'sample' });
  }
  return findCycleGroups(edges);
}

/** The kinds of node that can lie on a cycle. */
type CycleNode = Definition | Version | Element | Category;

function nameOf(node: CycleNode): string {
  if (node.is === 'definition') return node.version.product.row.id;
  if (node.is === 'version') return `${node.product.row.id} ${node.row.id}`;
  return node.is === 'element' ? node.row.name : node.name;
}

/** The likeliest mistake in a group of cycles is a row that puts something into a detail, or else the last row. */
function likeliestMistake(group: readonly ReferenceEdge[]): ReferenceEdge {
  const intoDetail = group.findLast(({ from }) => from.is === 'definition' && from.version.product.kind === 'деталь');
  return intoDetail ?? group.at(-1)!;
}

const MAX_PATH_NAMES = 8;

/** `«А» → «Б» → «А»`. The middle of a long path is replaced with `…`. */
function pathText(nodes: readonly CycleNode[]): string {
  const names = nodes.map((node) => quote(nameOf(node)));
  const shown = names.length > MAX_PATH_NAMES ? [...names.slice(0, 4), '…', ...names.slice(-3)] : names;
  return shown.join(' → ');
}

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
    const groups = [
      ...structureCycles(model),
      ...relationCycles(model, 'версии'),
      ...relationCycles(model, 'категории'),
      ...elementCycles(model),
    ];
    for (const group of groups) {
      const edge = likeliestMistake(group);
      const nodes = shortestCycleThrough(group, edge) as CycleNode[];
      report(cellAt(edge.row, edge.column), { path: pathText(nodes) });
    }
  },
});
