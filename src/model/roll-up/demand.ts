// How much of everything a batch takes. Each usage is visited once, however many paths lead to it.
import { addTo, obtain } from '../../collections/multimap';
import { pieces, type Quantity } from '../../units/quantity';
import { findKnots, topologicalOrder } from '../cycles';
import type { Definition, Model, Usage } from '../model';
import { defaultDefinition } from '../resolver';
import { isBought } from '../sourcing';
import { blanksOf, componentsOf } from '../structure';
import { amountOf, countOf } from './count';
import { Total } from './total';

export interface UsageDemand {
  usage: Usage;
  /** In the whole batch. */
  amount: Total;
}

export interface Demand {
  definition: Definition;
  amount: Total;
  /** Each usage that calls for it. None for a top product. */
  uses: UsageDemand[];
}

/** The usages to follow from a product. */
export type Route = (definition: Definition, isTop: boolean) => readonly Usage[];

/** All that is inside a product, whoever makes it. */
export const CONTENTS: Route = componentsOf;

/** All that the plant needs to make a product. What is bought comes whole. */
export const SUPPLIES: Route = (definition, isTop) =>
  isTop || !isBought(definition.version) ? [...componentsOf(definition), ...blanksOf(definition)] : [];

const byRow = ({ version: a }: Definition, { version: b }: Definition) => a.product.row.index - b.product.row.index;

function usagesBelow(tops: readonly Definition[], route: Route): Map<Definition, readonly Usage[]> {
  // A map is walked as it grows.
  const reached = new Map(tops.map((top) => [top, route(top, true)]));
  for (const usages of reached.values())
    for (const { component } of usages) if (!reached.has(component)) reached.set(component, route(component, false));
  return reached;
}

/** Each product comes before those that it takes. `batch` is how many of each top product are made. */
export function demandFor(tops: readonly Definition[], batch: Quantity, route: Route): Demand[] {
  const usages = usagesBelow(tops, route);
  const edges = [...usages].flatMap(([from, own]) => own.map(({ component }) => ({ from, to: component })));
  // The check finds a circle within one context, but blanks are also taken from another.
  const cyclic = new Set(findKnots(edges).flatMap((knot) => knot.map(({ to }) => to)));
  const isTop = new Set(tops);
  const uses = new Map<Definition, UsageDemand[]>();
  return topologicalOrder([...usages.keys()].sort(byRow), edges).map((definition) => {
    const own = uses.get(definition) ?? [];
    const terms = own.map(({ amount }) => amount);
    if (isTop.has(definition)) terms.push(Total.of(batch));
    if (cyclic.has(definition)) terms.push(Total.unknown('cycle', definition));
    const amount = Total.sum(terms);
    const below = usages.get(definition)!;
    if (below.length > 0) {
      const count = countOf(definition, amount);
      for (const usage of below) addTo(uses, usage.component, { usage, amount: amountOf(usage).times(count) });
    }
    return { definition, amount, uses: own };
  });
}

/** Everything below a product: the contents of what is bought, and the blanks of what is made. */
const everythingIn = (definition: Definition): Usage[] =>
  isBought(definition.version) ? componentsOf(definition) : [...componentsOf(definition), ...blanksOf(definition)];

/** The products that take these definitions, at any remove, each with the usages that lead to them. */
function usagesAbove({ definitions }: Model, wanted: readonly Definition[]): Map<Definition, Usage[]> {
  const users = new Map<Definition, [Definition, Usage][]>();
  for (const definition of definitions)
    for (const usage of everythingIn(definition)) addTo(users, usage.component, [definition, usage]);
  const reached = new Map(wanted.map((definition): [Definition, Usage[]] => [definition, []]));
  for (const definition of reached.keys())
    for (const [user, usage] of users.get(definition) ?? []) obtain(reached, user, () => []).push(usage);
  return reached;
}

/** How much of these definitions one of each top product takes, for at most `limit` of those. */
export function totalsByTop(model: Model, wanted: readonly Definition[], limit: number): [Definition, Total][] {
  const above = usagesAbove(model, wanted);
  const used = new Set(model.usages.map(({ component }) => component));
  // A definition that only says what its version is made from is no product of its own.
  const repeatsAnother = (definition: Definition) =>
    componentsOf(definition).length === 0 &&
    definition.version.definitions.some(
      (other) => other !== definition && (used.has(other) || other === defaultDefinition(other.version)),
    );
  const tops = [...above.keys()].filter((each) => !wanted.includes(each) && !used.has(each) && !repeatsAnother(each));
  return tops
    .sort(byRow)
    .slice(0, limit)
    .map((top) => {
      const demands = demandFor([top], pieces(1), (definition) => above.get(definition) ?? []);
      const own = demands.filter(({ definition }) => wanted.includes(definition));
      return [top, Total.sum(own.map(({ amount }) => amount))];
    });
}
