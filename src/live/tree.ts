import { rowOf, type Definition, type Model, type Usage } from '../model/model';
import { assembliesBottomUp } from '../model/quantities';
import type { Place } from '../problems/problem';
import { cellAt } from '../sheets/book';
import { DESIGN_CONTEXT } from '../sheets/vocabulary';
import { skeleton } from '../spelling/look-alikes';
import { inOrder } from '../spelling/order';

export interface TreeNode {
  /** The same for the same node after an edit, as long as its ancestors keep their places. The tree puts it into a CSS selector. */
  path: string;
  parentPath?: string;
  level: number;
  /** Its place among its siblings, from 1, and their number. */
  order: [number, number];
  isBranch: boolean;
  id: string;
  name: string;
  version: string;
  usage?: {
    position: string;
    quantity: number;
    unit: string;
    makeFrom: boolean;
    /** In one top product, along this path. */ total: number;
  };
  place: Place;
}

/** The tree shows no more at once, however much is open. */
const MOST_NODES = 200_000;

const tidy = (number: number) => Number(number.toPrecision(12));

export const contextsOf = ({ definitions }: Model): string[] => [
  ...new Set([DESIGN_CONTEXT, ...definitions.map(({ context }) => context)]),
];

function nodeOf(definition: Definition, order: TreeNode['order'], parent?: TreeNode, usage?: Usage): TreeNode {
  const { product, row } = definition.version;
  return {
    path: parent
      ? `${parent.path}/${order[0]}`
      : [product.row.id, row.id]
          .map((name) => name.replace(/[^\p{L}\d]/gu, (sign) => `_${sign.codePointAt(0)}_`))
          .join('-'),
    parentPath: parent?.path,
    level: (parent?.level ?? 0) + 1,
    order,
    isBranch: definition.usages.length > 0,
    id: product.row.id,
    name: product.row.name,
    version: row.id,
    usage: usage && {
      position: usage.row.position,
      quantity: usage.quantity,
      unit: usage.unit.symbol,
      makeFrom: usage.makeFrom,
      total: tidy(usage.quantity * (parent?.usage?.total ?? 1)),
    },
    place: cellAt(product.row, 'id'),
  };
}

const byPosition = ({ row: a }: Usage, { row: b }: Usage) =>
  Number(a.position === '') - Number(b.position === '') || inOrder(a.position, b.position);

/** The visible nodes. Only open branches are walked, so a structure that shares heavily is never expanded. Roots start open. */
export function visibleNodes(model: Model, context: string, toggled: readonly string[]): TreeNode[] {
  const isToggled = new Set(toggled);
  const used = new Set(
    model.usages.filter(({ assembly }) => assembly.context === context).map(({ component }) => component),
  );
  const roots = model.definitions
    .filter((each) => each.context === context && !used.has(each))
    .sort((a, b) => Math.sign(b.usages.length) - Math.sign(a.usages.length));
  const pending = roots
    .map((definition, at) => ({ definition, node: nodeOf(definition, [at + 1, roots.length]) }))
    .reverse();
  const nodes: TreeNode[] = [];
  for (let next; (next = pending.pop()) && nodes.length < MOST_NODES;) {
    const { definition, node } = next;
    nodes.push(node);
    if (isToggled.has(node.path) === (node.level === 1)) continue;
    const usages = definition.usages.toSorted(byPosition);
    for (let at = usages.length - 1; at >= 0; at--)
      pending.push({
        definition: usages[at]!.component,
        node: nodeOf(usages[at]!.component, [at + 1, usages.length], node, usages[at]),
      });
  }
  return nodes;
}

export function searchNodes({ versions }: Model, text: string): TreeNode[] {
  const wanted = skeleton(text.trim());
  const found = versions
    .filter(({ product: { row } }) => skeleton(`${row.id} ${row.name}`).includes(wanted))
    .slice(0, MOST_NODES);
  return found.flatMap(({ definitions: [first] }, at) =>
    first && rowOf(first) ? { ...nodeOf(first, [at + 1, found.length]), isBranch: false } : [],
  );
}

/** How much of these definitions each top product takes in all, by unit. Each usage is visited once. */
export function totalsOf(
  model: Model,
  wanted: ReadonlySet<Definition>,
): { top: Definition; amounts: Map<string, number> }[] {
  const amounts = new Map<Definition, Map<string, number>>();
  for (const definition of assembliesBottomUp(model)) {
    const own = new Map<string, number>();
    for (const { component, quantity, unit } of definition.usages) {
      for (const [symbol, amount] of wanted.has(component)
        ? [[unit.symbol, 1] as const]
        : (amounts.get(component) ?? [])) {
        own.set(symbol, tidy((own.get(symbol) ?? 0) + amount * quantity));
      }
    }
    if (own.size > 0) amounts.set(definition, own);
  }
  const used = new Set(model.usages.map(({ component }) => component));
  return [...amounts].filter(([top]) => !used.has(top)).map(([top, own]) => ({ top, amounts: own }));
}
