import { rowOf, type Definition, type Model, type Usage } from '../model/model';
import { amountOf, countOf } from '../model/roll-up/count';
import { gapsText } from '../model/roll-up/gaps';
import { Total } from '../model/roll-up/total';
import type { Lang, Place } from '../problems/problem';
import { cellAt } from '../sheets/book';
import { DESIGN_CONTEXT } from '../sheets/vocabulary';
import { skeleton } from '../spelling/look-alikes';
import { inOrder } from '../spelling/order';
import { pieces } from '../units/quantity';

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
    makeFrom: boolean;
    /** With its unit, or `?`. */
    quantity: string;
    /** In one top product, along this path. Absent if that is the same as `quantity`. */
    total?: string;
    /** Why the total is `?`. */
    gap?: string;
  };
  place: Place;
}

/** The tree shows no more at once, however much is open. */
const MAX_NODES = 200_000;

const UNKNOWN = '?';

/** `6 шт`, or a question mark with its reason. */
export function totalText({ known, gaps }: Total, lang: Lang): string {
  return gaps ? `${UNKNOWN} (${gapsText(gaps, lang)})` : known.map((quantity) => quantity.text(lang)).join(' + ');
}

function usageView(usage: Usage, amount: Total, lang: Lang): TreeNode['usage'] {
  const quantity = usage.quantity?.text(lang) ?? UNKNOWN;
  const total = (usage.quantity && amount.quantity?.to(usage.quantity.unit)?.text(lang)) ?? UNKNOWN;
  return {
    position: usage.row.position,
    makeFrom: usage.makeFrom,
    quantity,
    total: total === quantity ? undefined : total,
    gap: amount.gaps && gapsText(amount.gaps, lang),
  };
}

export const contextsOf = ({ definitions }: Model): string[] => [
  ...new Set([DESIGN_CONTEXT, ...definitions.map(({ context }) => context)]),
];

function nodeOf(
  definition: Definition,
  order: TreeNode['order'],
  parent?: TreeNode,
  usage?: TreeNode['usage'],
): TreeNode {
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
    usage,
    place: cellAt(product.row, 'id'),
  };
}

const byPosition = ({ row: a }: Usage, { row: b }: Usage) =>
  Number(a.position === '') - Number(b.position === '') || inOrder(a.position, b.position);

/** The visible nodes. Only open branches are walked, so a structure that shares heavily is never expanded. Roots start open. */
export function visibleNodes(model: Model, context: string, toggled: readonly string[], lang: Lang): TreeNode[] {
  const isToggled = new Set(toggled);
  const used = new Set(
    model.usages.filter(({ assembly }) => assembly.context === context).map(({ component }) => component),
  );
  const roots = model.definitions
    .filter((each) => each.context === context && !used.has(each))
    .sort((a, b) => Math.sign(b.usages.length) - Math.sign(a.usages.length));
  const pending = roots
    .map((definition, at) => ({
      definition,
      amount: Total.of(pieces(1)),
      node: nodeOf(definition, [at + 1, roots.length]),
    }))
    .reverse();
  const nodes: TreeNode[] = [];
  for (let next; (next = pending.pop()) && nodes.length < MAX_NODES;) {
    const { definition, amount, node } = next;
    nodes.push(node);
    if (isToggled.has(node.path) === (node.level === 1)) continue;
    const usages = definition.usages.toSorted(byPosition);
    const count = countOf(definition, amount);
    for (let at = usages.length - 1; at >= 0; at--) {
      const usage = usages[at]!;
      const own = amountOf(usage).times(count);
      const child = nodeOf(usage.component, [at + 1, usages.length], node, usageView(usage, own, lang));
      pending.push({ definition: usage.component, amount: own, node: child });
    }
  }
  return nodes;
}

export function searchNodes({ versions }: Model, text: string): TreeNode[] {
  const wanted = skeleton(text.trim());
  const found = versions
    .filter(({ product: { row } }) => skeleton(`${row.id} ${row.name}`).includes(wanted))
    .slice(0, MAX_NODES);
  return found.flatMap(({ definitions: [first] }, at) =>
    first && rowOf(first) ? { ...nodeOf(first, [at + 1, found.length]), isBranch: false } : [],
  );
}
