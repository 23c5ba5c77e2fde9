// Materials and blanks, summed by grade.
import { obtain } from '../collections/multimap';
import type { Definition } from '../model/model';
import { KILOGRAM } from '../model/quantities';
import { MATERIAL } from '../sheets/common-properties';
import { skeleton } from '../spelling/look-alikes';
import { inOrder } from '../spelling/order';
import { convert, type Unit } from '../units/unit';
import {
  addAmount,
  componentsOf,
  demandFor,
  isBought,
  massOf,
  statedFor,
  tidy,
  timesOf,
  type Amounts,
  type Order,
  type Printed,
} from './demand';
import { lacking } from './problems';
import { namingOf, sectionOf } from './sections';
import { designations, plainTable } from './table';

/** From ingot to forging to blank is three steps. */
const DEEPEST_BLANK = 6;

interface Grade {
  name: string;
  amounts: Amounts;
  /** Whose consumption is stated, whose is only its own mass, and whose is unknown. */
  byNorm: Definition[];
  byMass: Definition[];
  unknown: Definition[];
}

export function printMaterials({ model, tops, count }: Order): Printed {
  const grades = new Map<string, Grade>();
  const gradeNamed = (name: string) =>
    obtain(grades, skeleton(name.trim()), (): Grade => ({
      name,
      amounts: new Map(),
      byNorm: [],
      byMass: [],
      unknown: [],
    }));
  // What a part is made from is usually said in its technological definition.
  const sourcesOf = ({ version }: Definition) =>
    version.definitions
      .map(({ usages }) => usages.filter(({ makeFrom }) => makeFrom))
      .find((usages) => usages.length > 0) ?? [];
  const nameless: Definition[] = [];

  /** A blank may itself be made from something. */
  function consume(part: Definition, material: Definition, amount: number, unit: Unit, depth = 0): void {
    const stated = material.version.product.kind === 'материал' ? statedFor(material, MATERIAL)?.row.value : undefined;
    const grade = gradeNamed(String(stated ?? namingOf(material).name));
    const kilograms = convert(amount, unit, KILOGRAM);
    addAmount(grade.amounts, kilograms ?? amount, kilograms === undefined ? unit : KILOGRAM);
    grade.byNorm.push(part);
    for (const { component, quantity, unit: own } of depth < DEEPEST_BLANK ? sourcesOf(material) : [])
      consume(material, component, quantity * amount, own, depth + 1);
  }

  for (const demand of demandFor(model, tops, count, (each) => !isBought(each))) {
    const { definition, uses } = demand;
    const [times, section, sources] = [timesOf(demand), sectionOf(definition), sourcesOf(definition)];
    if (section === 'Материалы')
      for (const { usage, total } of uses) consume(usage.assembly, definition, total, usage.unit);
    else if (sources.length > 0)
      for (const { component, quantity, unit } of sources) consume(definition, component, quantity * times, unit);
    else if (section === 'Детали' && componentsOf(definition).length === 0) {
      const [name, mass] = [statedFor(definition, MATERIAL)?.row.value, massOf(definition)];
      const grade = name === undefined ? undefined : gradeNamed(String(name));
      (grade?.[mass === undefined ? 'unknown' : 'byMass'] ?? nameless).push(definition);
      if (grade && mass !== undefined) addAmount(grade.amounts, mass * times, KILOGRAM);
    }
  }

  const rows = [...grades.values()]
    .sort((a, b) => inOrder(a.name, b.name))
    .flatMap(({ name, amounts, byNorm, byMass, unknown }) =>
      (amounts.size > 0 ? [...amounts] : [[undefined, undefined] as const]).map(([unit, amount]) => [
        name,
        amount && tidy(amount),
        unit,
        designations(byNorm),
        designations(byMass),
        unknown.length > 0 ? `Неполно: нет массы у ${designations(unknown)}` : undefined,
      ]),
    );
  if (nameless.length > 0)
    rows.push([
      'Материал не указан',
      undefined,
      undefined,
      undefined,
      undefined,
      `Не учтены: ${designations(nameless)}`,
    ]);
  const headers: [string, number][] = [
    ['Материал или заготовка', 40],
    [count === 1 ? 'Количество' : `Количество на ${count} шт.`, 16],
    ['Единица', 11],
    ['По норме расхода', 34],
    ['По массе деталей, без отходов', 34],
    ['Чего не хватает', 40],
  ];
  return {
    sheets: [plainTable('Материалы', headers, rows)],
    findings: [
      ...lacking('material', nameless),
      ...lacking(
        'mass',
        [...grades.values()].flatMap(({ unknown }) => unknown),
      ),
    ],
  };
}
