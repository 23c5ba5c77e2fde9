// How much of everything a batch takes. Each usage is visited once, however many paths lead to it.
import { addTo, getOrCreate } from '../../collections/multimap';
import { pieces, type Quantity } from '../../units/quantity';
import { findCycleGroups, topologicalOrder, type Edge } from '../cycles';
import type { Definition, Model, Usage } from '../model';
import { defaultDefinition } from '../resolver';
import { isBought } from '../sourcing';
import { blanksOf, componentsOf, hasComponents } from '../structure';
import { amountOf, countOf } from './count';
import { Total } from './total';

export interface UsageDemand {
  usage: Usage;
  /** What the usage takes in the whole batch. */
  amount: Total;
}

export interface Demand {
  definition: Definition;
  amount: Total;
  /** Each usage that takes the product. A top product has none. */
  uses: UsageDemand[];
}

/** Chooses the usages to follow down from a product. */
export type Route = (definition: Definition, isTop: boolean) => readonly Usage[];

/** Follows all that is inside a product, whoever makes it. */
export const CONTENTS: Route = componentsOf;

const componentsAndBlanksOf = (definition: Definition): Usage[] => [
  ...componentsOf(definition),
  ...blanksOf(definition),
];

/** Follows all that the plant needs to make a product. A bought product comes whole, so the route ends there. */
export const SUPPLIES: Route = (definition, isTop) =>
  isTop || !isBought(definition.version) ? componentsAndBlanksOf(definition) : [];

const byProductRow = (a: Definition, b: Definition) => a.version.product.row.index - b.version.product.row.index;

/** Each product that a route reaches from the tops, with the usages that the route follows from it. */
function usagesBelow(tops: readonly Definition[], route: Route): Map<Definition, readonly Usage[]> {
  // The map is also the queue, since its iterator reaches the entries that are added on the way.
  const reached = new Map(tops.map((top) => [top, route(top, true)]));
  for (const usages of reached.values()) {
    for (const { component } of usages) {
      if (!reached.has(component)) reached.set(component, route(component, false));
    }
  }
  return reached;
}

function edgesOf(usagesByProduct: ReadonlyMap<Definition, readonly Usage[]>): Edge<Definition>[] {
  const edges: Edge<Definition>[] = [];
  for (const [from, usages] of usagesByProduct) {
    for (const { component } of usages) edges.push({ from, to: component });
  }
  return edges;
}

/**
 * How much of each product is needed to make `batch` of each top product. A product comes before its components and
 * blanks, so its own amount is complete by the time that theirs are worked out.
 */
export function demandFor(tops: readonly Definition[], batch: Quantity, route: Route): Demand[] {
  const usagesByProduct = usagesBelow(tops, route);
  const edges = edgesOf(usagesByProduct);
  // The rule `cycle` looks within one context. Blanks may come from another context, so cycles can still occur here.
  const cyclicEdges = findCycleGroups(edges).flat();
  const onCycles = new Set(cyclicEdges.map(({ to }) => to));
  const topSet = new Set(tops);
  const inRowOrder = [...usagesByProduct.keys()].sort(byProductRow);

  const usesByProduct = new Map<Definition, UsageDemand[]>();
  const demands: Demand[] = [];
  for (const definition of topologicalOrder(inRowOrder, edges)) {
    const uses = usesByProduct.get(definition) ?? [];
    const terms = uses.map(({ amount }) => amount);
    if (topSet.has(definition)) terms.push(Total.of(batch));
    if (onCycles.has(definition)) terms.push(Total.unknown('cycle', definition));
    const amount = Total.sum(terms);
    demands.push({ definition, amount, uses });

    const usages = usagesByProduct.get(definition)!;
    if (usages.length === 0) continue;
    const count = countOf(definition, amount);
    for (const usage of usages) addTo(usesByProduct, usage.component, { usage, amount: amountOf(usage).times(count) });
  }
  return demands;
}

/** The components of any product, and also the blanks of one that is made. */
const allUsagesOf = (definition: Definition): Usage[] =>
  isBought(definition.version) ? componentsOf(definition) : componentsAndBlanksOf(definition);

/** The products that use the targets, directly or not, each with the usages that lead down to the targets. */
function usagesAbove({ definitions }: Model, targets: readonly Definition[]): Map<Definition, Usage[]> {
  // A parent is not always `usage.assembly`, since the definitions of a version share its blanks.
  const whereUsed = new Map<Definition, { parent: Definition; usage: Usage }[]>();
  for (const parent of definitions) {
    for (const usage of allUsagesOf(parent)) addTo(whereUsed, usage.component, { parent, usage });
  }
  const reached = new Map<Definition, Usage[]>(targets.map((target) => [target, []]));
  for (const definition of reached.keys()) {
    for (const { parent, usage } of whereUsed.get(definition) ?? []) getOrCreate(reached, parent, () => []).push(usage);
  }
  return reached;
}

/** Whether a definition only says what its version is made from, while another one stands for that version. */
function isAuxiliary(definition: Definition, used: ReadonlySet<Definition>): boolean {
  if (hasComponents(definition)) return false;
  const { version } = definition;
  const others = version.definitions.filter((other) => other !== definition);
  return others.some((other) => used.has(other) || other === defaultDefinition(version));
}

/** How much of the targets one piece of each top product takes, for at most `limit` top products. */
export function totalsByTop(model: Model, targets: readonly Definition[], limit: number): [Definition, Total][] {
  const usagesToTargets = usagesAbove(model, targets);
  const route: Route = (definition) => usagesToTargets.get(definition) ?? [];
  const used = new Set(model.usages.map(({ component }) => component));
  const isTop = (definition: Definition) =>
    !targets.includes(definition) && !used.has(definition) && !isAuxiliary(definition, used);

  const tops = [...usagesToTargets.keys()].filter(isTop).sort(byProductRow);
  return tops.slice(0, limit).map((top) => {
    const demands = demandFor([top], pieces(1), route);
    const amounts = demands.filter(({ definition }) => targets.includes(definition)).map(({ amount }) => amount);
    return [top, Total.sum(amounts)];
  });
}
