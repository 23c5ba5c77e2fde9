// The product structure as the flat list of nodes that the interface's tree shows.
import { rowOf, type Definition, type Model, type Usage } from '../model/model';
import { amountOf, countOf } from '../model/roll-up/count';
import { gapsText } from '../model/roll-up/gaps';
import { Total } from '../model/roll-up/total';
import type { Lang, Place } from '../problems/problem';
import { cellAt } from '../sheets/book';
import { DESIGN_CONTEXT } from '../sheets/vocabulary';
import { skeleton } from '../spelling/look-alikes';
import { compareNaturally } from '../spelling/order';
import { pieces } from '../units/quantity';

interface UsageView {
  position: string;
  makeFrom: boolean;
  /** The quantity with its unit, or `?`. */
  quantity: string;
  /** The quantity in one top-level product, multiplied along this path. Absent if it equals `quantity`. */
  total?: string;
  /** Why the total is `?`. */
  gap?: string;
}

export interface TreeNode {
  /** Identifies the node across edits that move neither it nor its ancestors. Safe to use in a CSS selector. */
  path: string;
  parentPath?: string;
  level: number;
  /** The node's place among its siblings, counted from 1. */
  order: [place: number, siblingCount: number];
  isBranch: boolean;
  id: string;
  name: string;
  version: string;
  /** Absent for a root. */
  usage?: UsageView;
  place: Place;
}

/** A node that is waiting to be listed. */
interface PendingNode {
  node: TreeNode;
  definition: Definition;
  /** The amount of the definition in one top-level product, multiplied along this path. */
  amount: Total;
}

/** The tree shows no more nodes than this, however many branches are open. */
const MAX_NODES = 200_000;

const UNKNOWN = '?';

/** `6 шт`, or a question mark with its reason. */
export function totalText({ known, gaps }: Total, lang: Lang): string {
  if (gaps) return `${UNKNOWN} (${gapsText(gaps, lang)})`;
  return known.map((quantity) => quantity.text(lang)).join(' + ');
}

function usageView(usage: Usage, amount: Total, lang: Lang): UsageView {
  const quantity = usage.quantity?.text(lang) ?? UNKNOWN;
  const totalInUsageUnit = usage.quantity && amount.quantity?.to(usage.quantity.unit);
  const total = totalInUsageUnit?.text(lang) ?? UNKNOWN;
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

/** Replaces every character except letters and digits with its code: `АБ.01` becomes `АБ_46_01`. */
const escapeForSelector = (text: string) => text.replace(/[^\p{L}\d]/gu, (char) => `_${char.codePointAt(0)}_`);

function nodeOf(definition: Definition, order: TreeNode['order'], parent?: TreeNode, usage?: UsageView): TreeNode {
  const { product, row } = definition.version;
  return {
    path: parent ? `${parent.path}/${order[0]}` : `${escapeForSelector(product.row.id)}-${escapeForSelector(row.id)}`,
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

/** Usages that have no position come last. */
function byPosition({ row: a }: Usage, { row: b }: Usage): number {
  if (a.position === '' && b.position !== '') return 1;
  if (a.position !== '' && b.position === '') return -1;
  return compareNaturally(a.position, b.position);
}

/** The definitions that no assembly of this context uses. Those with components come first. */
function rootsOf(model: Model, context: string): Definition[] {
  const usages = model.usages.filter(({ assembly }) => assembly.context === context);
  const used = new Set(usages.map(({ component }) => component));
  const roots = model.definitions.filter((definition) => definition.context === context && !used.has(definition));
  const branches = roots.filter((root) => root.usages.length > 0);
  const leaves = roots.filter((root) => root.usages.length === 0);
  return [...branches, ...leaves];
}

function childrenOf(parent: PendingNode, lang: Lang): PendingNode[] {
  const usages = parent.definition.usages.toSorted(byPosition);
  const parentCount = countOf(parent.definition, parent.amount);
  return usages.map((usage, index) => {
    const amount = amountOf(usage).times(parentCount);
    const node = nodeOf(usage.component, [index + 1, usages.length], parent.node, usageView(usage, amount, lang));
    return { node, definition: usage.component, amount };
  });
}

/**
 * Lists the nodes depth first. Only open branches are walked, so a structure with much sharing is never expanded in full.
 * Roots start open and other nodes closed; `toggled` has the paths of those that the user has switched.
 */
export function visibleNodes(model: Model, context: string, toggled: readonly string[], lang: Lang): TreeNode[] {
  const toggledPaths = new Set(toggled);
  const isOpen = ({ level, path }: TreeNode) => (level === 1 ? !toggledPaths.has(path) : toggledPaths.has(path));
  const roots = rootsOf(model, context);
  const stack = roots
    .map((definition, index): PendingNode => ({
      node: nodeOf(definition, [index + 1, roots.length]),
      definition,
      amount: Total.of(pieces(1)),
    }))
    .reverse();
  const nodes: TreeNode[] = [];
  while (stack.length > 0 && nodes.length < MAX_NODES) {
    const next = stack.pop()!;
    nodes.push(next.node);
    if (!isOpen(next.node)) continue;
    for (const child of childrenOf(next, lang).reverse()) stack.push(child);
  }
  return nodes;
}

/** A flat list of the versions whose product has the text in its designation or name. */
export function searchNodes({ versions }: Model, text: string): TreeNode[] {
  const wanted = skeleton(text.trim());
  const found = versions
    .filter(({ product: { row } }) => skeleton(`${row.id} ${row.name}`).includes(wanted))
    .slice(0, MAX_NODES);
  const nodes: TreeNode[] = [];
  found.forEach((version, index) => {
    const definition = version.definitions[0];
    if (!definition || !rowOf(definition)) return;
    nodes.push({ ...nodeOf(definition, [index + 1, found.length]), isBranch: false });
  });
  return nodes;
}
