// The ведомость материалов: materials and blanks, summed by grade.
import { groupBy } from '../collections/multimap';
import type { Scalar } from '../grid/grid';
import type { Definition } from '../model/model';
import { consumptionOf, type Consumption } from '../model/roll-up/consumption';
import { Masses } from '../model/roll-up/masses';
import { Total } from '../model/roll-up/total';
import { isBought } from '../model/sourcing';
import { materialKey, statedMaterial } from '../model/stated';
import { blanksOf, designationOf, hasComponents } from '../model/structure';
import { usageUnit } from '../sheets/values';
import { compareNaturally } from '../spelling/order';
import { KILOGRAM } from '../units/quantity';
import { areComparable } from '../units/unit';
import { batchHeader, printedQuantities, sentences, unplacedRemark, whyUnknown } from './figures';
import { gapFindings, guessedSources } from './problems';
import type { BomRequest, Printed } from './request';
import { namingOf } from './sections';
import { designations, plainTable } from './table';

type Line = Consumption & { name: string };

/** It is made at the plant from other lines of the ведомость, and so is not to be ordered. */
function isIntermediate(material: Consumption['material']): boolean {
  if (typeof material === 'string' || isBought(material.version)) return false;
  return material.version.product.kind !== 'материал' || hasComponents(material) || blanksOf(material).length > 0;
}

/** Kilograms of one grade add up whatever their сортамент. Metres and pieces do not. */
function gradeOf(material: Definition): string | undefined {
  const isByGrade = material.version.product.kind === 'материал' && !isIntermediate(material);
  return isByGrade ? statedMaterial(material).value : undefined;
}

/** Products that would print under one name are told apart by their designations. */
function productNames(consumptions: readonly Consumption[]): Map<Definition, string> {
  const products = new Set(consumptions.flatMap(({ material }) => (typeof material === 'string' ? [] : material)));
  const names = new Map<Definition, string>();
  for (const namesakes of groupBy(products, (each) => materialKey(namingOf(each).name)).values()) {
    const isShared = new Set(namesakes.map(designationOf)).size > 1;
    for (const each of namesakes) {
      const { designation, name } = namingOf(each);
      names.set(each, isShared && designation ? `${name} (${designation})` : name);
    }
  }
  return names;
}

function linesOf(consumptions: readonly Consumption[]): Line[] {
  const names = productNames(consumptions);
  return consumptions.map((consumption) => {
    const { material, usage } = consumption;
    if (typeof material === 'string') return { ...consumption, name: material };
    const isByMass = areComparable(usageUnit(usage!.row), KILOGRAM);
    return { ...consumption, name: (isByMass && gradeOf(material)) || names.get(material)! };
  });
}

/** The products that take a material by their норма расхода, or by their own mass. */
const consumersOf = (lines: Line[], basis: 'norm' | 'mass'): Definition[] =>
  lines.filter(({ usage }) => (usage ? 'norm' : 'mass') === basis).map(({ consumer }) => consumer);

function rowsOf(lines: Line[], { remarks }: BomRequest): (Scalar | undefined)[][] {
  const [name] = lines
    .map((line) => line.name)
    .sort((a, b) => Number(a.includes('\n')) - Number(b.includes('\n')) || compareNaturally(a, b));
  const total = Total.sum(lines.map(({ amount }) => amount));
  const counted = lines.filter(({ amount }) => !amount.gaps);
  const netOfComponents = designations(consumersOf(counted, 'mass').filter(hasComponents));
  const grades = lines.flatMap(({ material }) =>
    typeof material === 'string' ? [] : (statedMaterial(material).value ?? []),
  );
  const unsaidGrades = [...new Set(grades)].filter((grade) => !materialKey(name!).includes(materialKey(grade)));
  const doubts = lines.flatMap(({ consumer }) =>
    (remarks.get(consumer.version.product) ?? []).map((remark) => ({ remark, consumer })),
  );
  const note = sentences(
    unsaidGrades.length > 0 && `марка: ${unsaidGrades.join(', ')}`,
    isIntermediate(lines[0]!.material) && 'изготавливается на месте; исходные материалы — в своих строках',
    netOfComponents && `за вычетом составных частей: ${netOfComponents}`,
    ...[...groupBy(doubts, ({ remark }) => remark)].map(
      ([remark, all]) => `${remark}: ${designations(all.map(({ consumer }) => consumer))}`,
    ),
  );
  return printedQuantities(total).map((quantity) => {
    const own = quantity
      ? counted.filter(({ amount }) => amount.known.some((term) => term.to(quantity.unit)))
      : counted;
    return [
      name,
      quantity?.number,
      quantity?.unit.symbol,
      designations(consumersOf(own, 'norm')),
      designations(consumersOf(own, 'mass')),
      total.gaps && `Неполно: ${whyUnknown(total)}`,
      note,
    ];
  });
}

export function printMaterials(request: BomRequest): Printed {
  const { model, tops, batch } = request;
  const { consumptions, materialGaps, demands } = consumptionOf(tops, batch, Masses.of(model));
  const grades = groupBy(
    linesOf(consumptions),
    ({ name, material }) => `${isIntermediate(material)} ${materialKey(name)}`,
  );
  const rows = [...grades.values()].flatMap((lines) => rowsOf(lines, request));
  rows.sort(([a], [b]) => compareNaturally(String(a), String(b)));
  if (materialGaps.length > 0) {
    const parts = designations(materialGaps.map(({ definition }) => definition!));
    rows.push(['Материал не указан', undefined, undefined, undefined, undefined, `Не учтены: ${parts}`]);
  }
  if (request.unplaced.length > 0) rows.push([unplacedRemark(request.unplaced)]);
  const headers: [string, number][] = [
    ['Материал или заготовка', 36],
    [batchHeader('Количество', batch), 16],
    ['Единица', 11],
    ['По норме расхода', 26],
    ['По массе деталей, без отходов', 26],
    ['Чего не хватает', 36],
    ['Примечание', 32],
  ];
  const definitions = demands.map(({ definition }) => definition);
  return {
    sheets: [plainTable('Материалы', headers, rows)],
    findings: [
      ...gapFindings([materialGaps, ...consumptions.map(({ amount }) => amount.gaps)]),
      ...guessedSources(definitions),
    ],
    definitions,
  };
}
