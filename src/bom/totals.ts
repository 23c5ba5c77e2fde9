// Each product with how much of it there is in all, and the indented tree.
import type { NewSheet } from '../grid/xlsx/new-sheet';
import type { Look } from '../grid/xlsx/styles';
import type { Definition, Usage } from '../model/model';
import { componentMasses, KILOGRAM } from '../model/quantities';
import { inOrder } from '../spelling/order';
import { convert, familyOf, parseUnit, PIECE } from '../units/unit';
import { componentsOf, demandFor, massOf, tidy, type Demand, type Order, type Printed } from './demand';
import { lacking } from './problems';
import { designations, plainTable } from './table';

/** By level. Deeper ones are not indented further. */
const INDENTED = Array.from({ length: 16 }, (_, indent): Look => ({
  alignment: { horizontal: 'left', vertical: 'top', wrapText: 1, indent },
}));

/** An assembly that is used again is opened only once, so that the tree is no longer than the structure. */
function* treeRows({ tops, count }: Order): NewSheet['rows'] {
  const opened = new Map<Definition, number>();
  const pending = tops
    .map((definition) => ({ definition, level: 0, total: count, usage: undefined as Usage | undefined }))
    .reverse();
  for (let next, line = 2; (next = pending.pop()); line++) {
    const { definition, level, total, usage } = next;
    const { id, name } = definition.version.product.row;
    const earlier = opened.get(definition);
    yield [
      level,
      usage?.row.position || undefined,
      { value: id, look: INDENTED[level] ?? INDENTED.at(-1) },
      name,
      usage?.quantity,
      tidy(total),
      usage?.unit.symbol ?? PIECE.symbol,
      earlier && `Состав см. под строкой ${earlier}`,
    ];
    const components = earlier ? [] : componentsOf(definition);
    if (components.length === 0) continue;
    opened.set(definition, line);
    for (const each of components.sort((a, b) => inOrder(a.row.position, b.row.position)).reverse())
      pending.push({ definition: each.component, level: level + 1, total: total * each.quantity, usage: each });
  }
}

/** In kilograms: the stated mass, or else the sum of the components' if that is whole. */
type Weigh = (definition: Definition) => number | undefined;

/** The components for whose lack of a mass their assembly has none. */
const unweighedIn = (definition: Definition, weigh: Weigh): Definition[] =>
  componentsOf(definition)
    .filter(({ component, unit }) => weigh(component) === undefined && convert(1, unit, KILOGRAM) === undefined)
    .map(({ component }) => component);

/** A row for each unit that a product is needed in. Products that lack a mass of their own go into `unknown`. */
function summaryRows(demands: Demand[], weigh: Weigh, unknown: Definition[]): NewSheet['rows'] {
  const rows = [];
  for (const { definition, amounts, uses } of demands) {
    const { row, kind } = definition.version.product;
    for (const [symbol, amount] of amounts) {
      const unit = parseUnit(symbol);
      const each = familyOf(unit) === 'counted' ? weigh(definition) : undefined;
      const mass = convert(amount, unit, KILOGRAM) ?? (each === undefined ? undefined : each * amount);
      let remark =
        each !== undefined && massOf(definition) === undefined ? 'Масса — сумма составных частей' : undefined;
      if (mass === undefined && kind !== 'документ') {
        const parts = unweighedIn(definition, weigh);
        if (parts.length === 0) unknown.push(definition);
        remark = parts.length > 0 ? `Нет массы у ${designations(parts)}` : 'Нет массы';
      }
      const assemblies = designations(uses.map(({ usage }) => usage.assembly));
      rows.push([
        row.id,
        row.name,
        kind,
        tidy(amount),
        symbol,
        each && tidy(each),
        mass && tidy(mass),
        assemblies,
        remark,
      ]);
    }
  }
  return rows;
}

export function printTotals(order: Order): Printed {
  const { model, tops, count } = order;
  const sums = componentMasses(model, massOf);
  const weigh: Weigh = (definition) => {
    const sum = sums.get(definition);
    return massOf(definition) ?? (sum?.isWhole ? sum.known : undefined);
  };
  const unknown: Definition[] = [];
  const rows = summaryRows(demandFor(model, tops, count), weigh, unknown);
  const total = count === 1 ? 'Всего' : `Всего на ${count} шт.`;
  return {
    sheets: [
      plainTable(
        'Сводка',
        [
          ['Обозначение', 32],
          ['Наименование', 32],
          ['Вид', 19],
          [total, 12],
          ['Единица', 11],
          ['Масса одного, кг', 13],
          ['Масса всех, кг', 13],
          ['Куда входит', 32],
          ['Примечание', 34],
        ],
        rows,
      ),
      plainTable(
        'Дерево',
        [
          ['Уровень', 11],
          ['Позиция', 11],
          ['Обозначение', 44],
          ['Наименование', 32],
          ['Количество', 14],
          [total, 12],
          ['Единица', 11],
          ['Примечание', 30],
        ],
        treeRows(order),
      ),
    ],
    findings: lacking('mass', unknown),
  };
}
