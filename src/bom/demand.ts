// How much of everything a batch takes. Each usage is visited once, however many paths lead to it.
import { countIn, obtain } from '../collections/multimap';
import type { NewSheet } from '../grid/xlsx/new-sheet';
import { topologicalOrder } from '../model/cycles';
import type { Definition, Model, PropertyValue, Usage } from '../model/model';
import { KILOGRAM, numberIn, rounded, valuesOf } from '../model/quantities';
import type { Finding } from '../problems/finding';
import { MASS, type CommonProperty } from '../sheets/common-properties';
import { convert, parseUnit, PIECE, type Unit } from '../units/unit';

/** By the symbol of the unit. */
export type Amounts = Map<string, number>;

export interface Demand {
  definition: Definition;
  amounts: Amounts;
  /** Each usage that calls for it, with how much in all. */
  uses: { usage: Usage; total: number }[];
}

export const isBought = ({ version }: Definition): boolean => version.row.source === 'покупное';

export const componentsOf = ({ usages }: Definition): Usage[] => usages.filter(({ makeFrom }) => !makeFrom);

/** Without the noise of binary fractions. */
export const tidy = (amount: number): number => (Number.isInteger(amount) ? amount : rounded(amount, 12));

/** How many times an assembly's components are needed: once for each piece, or for each unit of what is not counted. */
export const timesOf = ({ amounts }: Demand): number => [...amounts.values()].reduce((sum, amount) => sum + amount, 0);

/** Each assembly comes before its components. `isOpened` says whether one is looked into. */
export function demandFor(
  model: Model,
  tops: readonly Definition[],
  count: number,
  isOpened: (definition: Definition) => boolean = () => true,
): Demand[] {
  const demands = new Map(
    tops.map((definition): [Definition, Demand] => [
      definition,
      { definition, amounts: new Map([[PIECE.symbol, count]]), uses: [] },
    ]),
  );
  const ordered: Demand[] = [];
  for (const definition of topologicalOrder(
    model.definitions,
    model.usages.map(({ assembly, component }) => ({ from: assembly, to: component })),
  )) {
    const demand = demands.get(definition);
    if (!demand) continue;
    ordered.push(demand);
    const times = timesOf(demand);
    for (const usage of demand.uses.length === 0 || isOpened(definition) ? componentsOf(definition) : []) {
      const own = obtain(demands, usage.component, (): Demand => ({
        definition: usage.component,
        amounts: new Map(),
        uses: [],
      }));
      addAmount(own.amounts, usage.quantity * times, usage.unit);
      own.uses.push({ usage, total: usage.quantity * times });
    }
  }
  return ordered;
}

/** Adds in the first unit that the amount converts to. */
export function addAmount(amounts: Amounts, amount: number, unit: Unit): void {
  const symbol =
    [...amounts.keys()].find((each) => convert(amount, unit, parseUnit(each)) !== undefined) ?? unit.symbol;
  countIn(amounts, symbol, convert(amount, unit, parseUnit(symbol)));
}

/** What a version says of a common property, in the definition at hand or else in another of its own. */
export function finder(model: Model, common: CommonProperty): (definition: Definition) => PropertyValue | undefined {
  const values = valuesOf(model, common);
  return (definition) =>
    values.get(definition) ?? definition.version.definitions.map((each) => values.get(each)).find(Boolean);
}

/** In kilograms. */
export function massFinder(model: Model): (definition: Definition) => number | undefined {
  const find = finder(model, MASS);
  return (definition) => find(definition) && numberIn(find(definition)!, KILOGRAM);
}

const collator = new Intl.Collator('ru', { numeric: true });

export const inOrder = (a: string, b: string): number => collator.compare(a, b);

/** What a form is made from. */
export interface Order {
  model: Model;
  /** The assemblies that were asked for, or else every top product. */
  tops: Definition[];
  isChosen: boolean;
  count: number;
}

export interface Printed {
  sheets: NewSheet[];
  findings: Finding[];
}
