// The ведомость покупных изделий of ГОСТ Р 2.106.
import { groupBy } from '../collections/multimap';
import type { Definition } from '../model/model';
import { enumerate } from '../problems/finding';
import { PIECE } from '../units/unit';
import { inOrder } from '../spelling/order';
import { demandFor, isBought, tidy, type Demand, type Order, type Printed } from './demand';
import { wrap } from './drawing';
import { drawForm, zipLines, type Form, type FormColumn, type FormLine } from './frame';
import { lacking } from './problems';
import { namingOf, sectionOf, STANDARD, titlesIn } from './sections';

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

const isPurchased = (definition: Definition) =>
  /^(Станд|Прочие)/.test(sectionOf(definition)) ||
  (isBought(definition) && sectionOf(definition).startsWith('Программ'));

export function printPurchased({ model, tops, count }: Order): Printed {
  const suppliers = new Map(
    model.values
      .filter(({ row }) => row.name === 'Поставщик')
      .map(({ row, property }) => [property.target, String(row.value ?? '')]),
  );
  const papers = groupBy(
    model.links.filter(
      ({ row, document }) => STANDARD.test(row.id) || /^(ТУ|ГОСТ|ОСТ)/.test(document.own.kind || row.id),
    ),
    ({ row }) => row.product,
  );
  const unknown = new Set<Definition>();

  function linesOf({ definition, amounts, uses }: Demand): FormLine[] {
    const { designation, name } = namingOf(definition);
    const { id, owner } = definition.version.product.row;
    const paper = papers.get(id)?.[0]?.row.id ?? STANDARD.exec(name)?.[0] ?? designation;
    const places = [
      ...groupBy(uses, ({ usage }) => `${usage.assembly.version.product.row.id}\0${usage.unit.symbol}`).values(),
    ].map((group) => {
      const [{ assembly, unit }, total] = [group[0]!.usage, tidy(group.reduce((sum, use) => sum + use.total, 0))];
      const isInKit = assembly.version.product.kind === 'комплект';
      return [
        assembly.version.product.row.id,
        isInKit ? undefined : total,
        isInKit ? total : undefined,
        undefined,
        total,
        unit.symbol === PIECE.symbol ? undefined : unit.symbol,
      ];
    });
    const sums =
      places.length > 1
        ? [...amounts].map(([unit, amount]) => [
            'Итого',
            undefined,
            undefined,
            undefined,
            tidy(amount),
            unit === PIECE.symbol ? undefined : unit,
          ])
        : [];
    const figures = Array.from({ length: 6 }, (_, at) => [...places, ...sums].map((cells) => cells[at]));
    return zipLines([
      [],
      wrap(name, 60),
      [paper === designation ? undefined : designation],
      [paper],
      wrap(suppliers.get(definition) ?? owner, 55),
      ...figures,
    ]);
  }

  const sheets = tops.map((top) => {
    const demands = demandFor(model, [top], count, (each) => !isPurchased(each)).slice(1);
    const open = demands
      .map(({ definition }) => definition)
      .filter((each) => sectionOf(each) === 'Детали' && each.version.row.source === '');
    for (const definition of open) unknown.add(definition);
    const bought = demands
      .filter(({ definition }) => isPurchased(definition))
      .sort((a, b) => inOrder(namingOf(a.definition).name, namingOf(b.definition).name));
    const remark =
      open.length > 0
        ? `Не вошли, так как источник не указан: ${enumerate(
            open.map(({ version }) => version.product.row.id),
            30,
          )}`
        : '';
    const title = {
      ...titlesIn(model)(top.version),
      code: 'ВП',
      document: `Ведомость покупных изделий${count === 1 ? '' : ` на ${count} шт.`}`,
    };
    return drawForm(`${top.version.product.row.id} ВП`, FORM, title, [
      ...bought.map(linesOf),
      ...(remark ? [zipLines([[], ['', ...wrap(remark, 60)]])] : []),
    ]);
  });
  return { sheets, findings: lacking('source', [...unknown]) };
}
