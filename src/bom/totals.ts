// Each product with how much of it there is in all, and the indented tree.
import type { NewSheet } from '../grid/xlsx/new-sheet';
import type { CellStyle } from '../grid/xlsx/styles';
import type { Definition, Usage } from '../model/model';
import { amountOf, countOf } from '../model/roll-up/count';
import { CONTENTS, demandFor, type Demand } from '../model/roll-up/demand';
import { gapsText, type Gaps } from '../model/roll-up/gaps';
import { Masses, type Mass } from '../model/roll-up/masses';
import { Total } from '../model/roll-up/total';
import { statedQuantity } from '../model/stated';
import { componentsOf } from '../model/structure';
import { MASS } from '../sheets/common-properties';
import { compareNaturally } from '../spelling/order';
import { batchHeader, numberOf, printedQuantities, sentences, unplacedRemark, whyUnknown } from './figures';
import { gapFindings } from './problems';
import type { BomRequest, Printed } from './request';
import { designations, plainTable } from './table';

/** By level. Deeper ones are not indented further. */
const INDENTED = Array.from({ length: 16 }, (_, indent): CellStyle => ({
  alignment: { horizontal: 'left', vertical: 'top', wrapText: 1, indent },
}));

interface Branch {
  definition: Definition;
  level: number;
  /** Along this path alone. */
  amount: Total;
  usage?: Usage;
}

/** An assembly that is used again is opened only once, so that the tree is no longer than the structure. */
function* treeRows({ tops, batch }: BomRequest): NewSheet['rows'] {
  const opened = new Map<Definition, number>();
  const pending = tops.map((definition): Branch => ({ definition, level: 0, amount: Total.of(batch) })).reverse();
  for (let line = 2; pending.length > 0; line++) {
    const { definition, level, amount, usage } = pending.pop()!;
    const { id, name } = definition.version.product.row;
    const { unit } = usage?.quantity ?? batch;
    const earlier = opened.get(definition);
    yield [
      level,
      usage?.row.position || undefined,
      { value: id, style: INDENTED[level] ?? INDENTED.at(-1) },
      name,
      usage?.quantity?.number,
      amount.quantity?.to(unit)?.withoutNoise().number,
      unit.symbol,
      sentences(whyUnknown(amount), earlier !== undefined && `состав см. под строкой ${earlier}`),
    ];
    const components = earlier ? [] : componentsOf(definition);
    if (components.length === 0) continue;
    opened.set(definition, line);
    const count = countOf(definition, amount);
    for (const each of components.sort((a, b) => compareNaturally(a.row.position, b.row.position)).reverse())
      pending.push({ definition: each.component, level: level + 1, amount: amountOf(each).times(count), usage: each });
  }
}

const COMPUTED_FROM: Partial<Record<Mass['basis'], string>> = {
  volume: 'масса — по объёму и плотности',
  bodies: 'масса — сумма собственных тел и составных частей',
  components: 'масса — сумма составных частей',
};

function basisOf(definition: Definition, { basis }: Mass): string | undefined {
  const conditions = basis === 'stated' ? statedQuantity(definition, MASS).rows[0]?.row.conditions : undefined;
  return conditions ? `масса при условиях: ${conditions}` : COMPUTED_FROM[basis];
}

/** A row for each kind of unit that a product is needed in. What keeps a figure unknown is added to `gaps`. */
function summaryRows({ definition, amount, uses }: Demand, { model, remarks }: BomRequest, gaps: Gaps[]) {
  const { product } = definition.version;
  const masses = Masses.of(model);
  return printedQuantities(amount).map((quantity) => {
    const one = quantity?.isCounted ? masses.ofPiece(definition) : undefined;
    const all = quantity ? masses.weigh(definition, Total.of(quantity)) : amount;
    if (all.gaps) gaps.push(all.gaps);
    return [
      product.row.id,
      product.row.name,
      product.kind,
      quantity?.number,
      quantity?.unit.symbol,
      numberOf(one?.total),
      numberOf(all),
      designations(uses.map(({ usage }) => usage.assembly)),
      sentences(
        quantity ? all.gaps && gapsText(all.gaps, 'ru', definition) : `количество неизвестно: ${whyUnknown(amount)}`,
        one?.total.quantity && basisOf(definition, one),
        ...(remarks.get(product) ?? []),
      ),
    ];
  });
}

export function printTotals(request: BomRequest): Printed {
  const demands = demandFor(request.tops, request.batch, CONTENTS);
  const gaps: Gaps[] = [];
  const rows = demands.flatMap((demand) => summaryRows(demand, request, gaps));
  if (request.unplaced.length > 0) rows.push([unplacedRemark(request.unplaced)]);
  const total = batchHeader('Всего', request.batch);
  const summary: [string, number][] = [
    ['Обозначение', 32],
    ['Наименование', 32],
    ['Вид', 19],
    [total, 12],
    ['Единица', 11],
    ['Масса одного, кг', 13],
    ['Масса всех, кг', 13],
    ['Куда входит', 32],
    ['Примечание', 34],
  ];
  const tree: [string, number][] = [
    ['Уровень', 11],
    ['Позиция', 11],
    ['Обозначение', 44],
    ['Наименование', 32],
    ['Количество', 14],
    [total, 12],
    ['Единица', 11],
    ['Примечание', 30],
  ];
  return {
    sheets: [plainTable('Сводка', summary, rows), plainTable('Дерево', tree, treeRows(request))],
    findings: gapFindings(gaps),
    definitions: demands.map(({ definition }) => definition),
  };
}
