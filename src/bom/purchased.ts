// The ведомость покупных изделий of ГОСТ Р 2.106.
import { groupBy } from '../collections/multimap';
import type { Scalar } from '../grid/grid';
import type { Definition, Model } from '../model/model';
import { demandFor, SUPPLIES, type Demand, type UsageDemand } from '../model/roll-up/demand';
import { gapsText, joinGaps, type Gaps } from '../model/roll-up/gaps';
import { Total } from '../model/roll-up/total';
import { isBought, sourcingOf, STANDARD_DESIGNATION } from '../model/sourcing';
import { statedMaterial } from '../model/stated';
import { designationOf, isStock } from '../model/structure';
import { formatList } from '../problems/finding';
import { compareNaturally } from '../spelling/order';
import { wrap } from './drawing';
import { batchHeader, notedUnit, printedQuantities, unplacedRemark } from './figures';
import { drawForm, zipLines, type Form, type FormColumn, type FormLine } from './frame';
import { gapFindings, guessedSources, sourcesLacking } from './problems';
import type { BomRequest, Printed } from './request';
import { namingOf, sectionOf, titlesIn } from './sections';

const counted = (header: string): FormColumn => ({ header, width: 16, group: 'Количество' });
const FORM: Form = {
  paper: 'A3',
  headerHeight: 27,
  isNumbered: true,
  columns: [
    { header: '№ строки', width: 7, isTurned: true },
    { header: 'Наименование', width: 60, align: 'left' },
    { header: 'Код продукции', width: 45, align: 'left' },
    { header: 'Обозначение документа на поставку', width: 70, align: 'left' },
    { header: 'Поставщик', width: 55, align: 'left' },
    { header: 'Куда входит (обозначение)', width: 70, align: 'left' },
    ...['на изделие', 'в комплекты', 'на регулир.', 'всего'].map(counted),
    { header: 'Примечание', width: 24, align: 'left', size: 8 },
  ],
};

/** From «Куда входит» to «Примечание». */
const FIGURE_COLUMNS = 6;
const UNKNOWN = '?';

/** Materials have a ведомость of their own. */
const isPurchased = (definition: Definition) =>
  isBought(definition.version) && !isStock(definition) && sectionOf(definition) !== 'Документация';

/** Import calls every part a деталь, so that Вид says little of one that has no material either. */
function mayBeBought(definition: Definition): boolean {
  const { basis, isNamedAsStandard } = sourcingOf(definition.version);
  if (basis === 'default') return true;
  const isBare = definition.version.product.kind === 'деталь' && statedMaterial(definition).rows.length === 0;
  return basis === 'kind' && isBare && !isNamedAsStandard;
}

function placeLines(uses: UsageDemand[]): (Scalar | undefined)[][] {
  const { assembly } = uses[0]!.usage;
  const isInKit = assembly.version.product.kind === 'комплект';
  return printedQuantities(Total.sum(uses.map(({ amount }) => amount))).map((quantity) => {
    const total = quantity?.number ?? UNKNOWN;
    return [
      designationOf(assembly),
      isInKit ? undefined : total,
      isInKit ? total : undefined,
      undefined,
      total,
      notedUnit(quantity),
    ];
  });
}

function figureLines({ amount, uses }: Demand): (Scalar | undefined)[][] {
  const places = [...groupBy(uses, ({ usage }) => usage.assembly.version.product).values()].flatMap(placeLines);
  if (places.length === 1) return places;
  const sums = printedQuantities(amount).map((quantity) => [
    'Итого',
    undefined,
    undefined,
    undefined,
    quantity?.number ?? UNKNOWN,
    notedUnit(quantity),
  ]);
  return [...places, ...sums];
}

function entryMaker({ values, links }: Model): (demand: Demand) => FormLine[] {
  const suppliers = new Map(
    values
      .filter(({ row }) => row.name === 'Поставщик')
      .map(({ row, property }) => [property.target, String(row.value ?? '')]),
  );
  const papers = groupBy(
    links.filter(
      ({ row, document }) =>
        STANDARD_DESIGNATION.test(row.id) || /^(ТУ|ГОСТ|ОСТ)/.test(document.ownCells.kind || row.id),
    ),
    ({ row }) => row.product,
  );
  return (demand) => {
    const { definition } = demand;
    const { designation, name } = namingOf(definition);
    const { id, owner } = definition.version.product.row;
    const paper = papers.get(id)?.[0]?.row.id ?? STANDARD_DESIGNATION.exec(name)?.[0] ?? designation;
    const lines = figureLines(demand);
    return zipLines([
      [],
      wrap(name, 60),
      [paper === designation ? undefined : designation],
      [paper],
      wrap(suppliers.get(definition) ?? owner, 55),
      ...Array.from({ length: FIGURE_COLUMNS }, (_, at) => lines.map((cells) => cells[at])),
    ]);
  };
}

function remarkLines(definitions: Definition[], gaps: Gaps | undefined, unplaced: string[]): FormLine[][] {
  const unsourced = definitions.filter((each) => mayBeBought(each) || sourcingOf(each.version).isNamedAsStandard);
  const remarks = [
    gaps && `Знак «${UNKNOWN}» — количество неизвестно: ${gapsText(gaps, 'ru')}`,
    unsourced.length > 0 && `Не вошли, так как источник не указан: ${formatList(unsourced.map(designationOf), 30)}`,
    unplaced.length > 0 && unplacedRemark(unplaced),
  ];
  return remarks.flatMap((remark) => (remark ? [zipLines([[], ['', ...wrap(remark, 60)]])] : []));
}

export function printPurchased({ model, tops, batch, unplaced }: BomRequest): Printed {
  const entryOf = entryMaker(model);
  const titleOf = titlesIn(model);
  const reached = new Set<Definition>();
  const allGaps: (Gaps | undefined)[] = [];
  const sheets = tops.map((top) => {
    const demands = demandFor([top], batch, SUPPLIES).filter(({ definition }) => definition !== top);
    const definitions = demands.map(({ definition }) => definition);
    const bought = demands
      .filter(({ definition }) => isPurchased(definition))
      .sort((a, b) => compareNaturally(namingOf(a.definition).name, namingOf(b.definition).name));
    const gaps = joinGaps(bought.map(({ amount }) => amount.gaps));
    allGaps.push(gaps);
    for (const definition of definitions) reached.add(definition);
    const title = { ...titleOf(top.version), code: 'ВП', document: batchHeader('Ведомость покупных изделий', batch) };
    const entries = [...bought.map(entryOf), ...remarkLines(definitions, gaps, unplaced)];
    return drawForm(`${designationOf(top)} ВП`, FORM, title, entries);
  });
  const definitions = [...reached];
  return {
    sheets,
    findings: [
      ...gapFindings(allGaps),
      ...sourcesLacking(definitions.filter(mayBeBought)),
      ...guessedSources(definitions),
    ],
    definitions: [...tops, ...definitions],
  };
}
