// Each product with how much of it there is in all, and the indented tree.
import type { Scalar } from '../grid/grid';
import type { NewCell } from '../grid/xlsx/new-sheet';
import type { Look } from '../grid/xlsx/styles';
import type { Definition, Usage } from '../model/model';
import { componentMasses, KILOGRAM } from '../model/quantities';
import { convert, familyOf, parseUnit, PIECE } from '../units/unit';
import { componentsOf, demandFor, inOrder, massFinder, tidy, type Order, type Printed } from './demand';
import { lacking } from './problems';
import { designations, plainTable } from './table';

const DEEPEST_INDENT = 15;

/** An assembly that is used again is opened only once, so that the tree is no longer than the structure. */
function treeRows({ tops, count }: Order): (NewCell | Scalar | undefined)[][] {
  const rows: ReturnType<typeof treeRows> = [];
  const opened = new Map<Definition, number>();
  const pending = tops
    .map((definition) => ({ definition, level: 0, total: count, usage: undefined as Usage | undefined }))
    .reverse();
  for (let next; (next = pending.pop());) {
    const { definition, level, total, usage } = next;
    const [{ id, name }, earlier] = [definition.version.product.row, opened.get(definition)];
    const look: Look = {
      alignment: { horizontal: 'left', vertical: 'top', wrapText: 1, indent: Math.min(level, DEEPEST_INDENT) },
    };
    rows.push([
      level,
      usage?.row.position || undefined,
      { value: id, look },
      name,
      usage?.quantity,
      tidy(total),
      usage?.unit.symbol ?? PIECE.symbol,
      earlier && `Состав см. под строкой ${earlier}`,
    ]);
    const components = earlier ? [] : componentsOf(definition).sort((a, b) => inOrder(a.row.position, b.row.position));
    if (components.length > 0) opened.set(definition, rows.length + 1);
    for (const each of components.reverse())
      pending.push({ definition: each.component, level: level + 1, total: total * each.quantity, usage: each });
  }
  return rows;
}

export function printTotals(order: Order): Printed {
  const { model, tops, count } = order;
  const massOf = massFinder(model);
  const sums = componentMasses(model, massOf);
  const weighed = (definition: Definition) =>
    massOf(definition) ?? (sums.get(definition)?.isWhole ? sums.get(definition)!.known : undefined);
  const unknown: Definition[] = [];
  const rows = demandFor(model, tops, count).flatMap(({ definition, amounts, uses }) => {
    const { row, kind } = definition.version.product;
    return [...amounts].map(([symbol, amount]) => {
      const unit = parseUnit(symbol);
      const each = familyOf(unit) === 'counted' ? weighed(definition) : undefined;
      const mass = convert(amount, unit, KILOGRAM) ?? (each === undefined ? undefined : each * amount);
      const parts = componentsOf(definition)
        .filter((usage) => weighed(usage.component) === undefined && convert(1, usage.unit, KILOGRAM) === undefined)
        .map(({ component }) => component);
      const isLacking = mass === undefined && kind !== 'документ';
      if (isLacking && parts.length === 0) unknown.push(definition);
      const remark = isLacking
        ? parts.length > 0
          ? `Нет массы у ${designations(parts)}`
          : 'Нет массы'
        : massOf(definition) === undefined && each !== undefined
          ? 'Масса — сумма составных частей'
          : undefined;
      return [
        row.id,
        row.name,
        kind,
        tidy(amount),
        symbol,
        each && tidy(each),
        mass && tidy(mass),
        designations(uses.map(({ usage }) => usage.assembly)),
        remark,
      ];
    });
  });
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
