// How much of everything a batch takes. Each usage is visited once, however many paths lead to it.
import { appended, countIn, obtain } from '../collections/multimap';
import type { NewSheet } from '../grid/xlsx/new-sheet';
import { topologicalOrder } from '../model/cycles';
import type { Definition, Model, PropertyValue, Usage } from '../model/model';
import { commonValue, KILOGRAM, numberIn, rounded } from '../model/quantities';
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
export function timesOf({ amounts }: Demand): number {
  let times = 0;
  for (const amount of amounts.values()) times += amount;
  return times;
}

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
    if (definition.usages.length === 0 || (demand.uses.length > 0 && !isOpened(definition))) continue;
    const times = timesOf(demand);
    for (const usage of componentsOf(definition)) {
      const own = obtain(demands, usage.component, (): Demand => ({
        definition: usage.component,
        amounts: new Map(),
        uses: [],
      }));
      addAmount(own.amounts, usage.quantity * times, usage.unit);
      own.uses = appended(own.uses, { usage, total: usage.quantity * times });
    }
  }
  return ordered;
}

/** Adds in the first unit that the amount converts to. */
export function addAmount(amounts: Amounts, amount: number, unit: Unit): void {
  for (const symbol of amounts.keys()) {
    const converted = convert(amount, unit, parseUnit(symbol));
    if (converted !== undefined) return void countIn(amounts, symbol, converted);
  }
  countIn(amounts, unit.symbol, amount);
}

/** What a version says of a common property, in the definition at hand or else in another of its own. */
export function statedFor(definition: Definition, common: CommonProperty): PropertyValue | undefined {
  let value = commonValue(definition, common);
  for (const other of definition.version.definitions) if (other !== definition) value ??= commonValue(other, common);
  return value;
}

/** In kilograms. */
export function massOf(definition: Definition): number | undefined {
  const value = statedFor(definition, MASS);
  return value && numberIn(value, KILOGRAM);
}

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
