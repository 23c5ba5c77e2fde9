import { isBought } from '../model/sourcing';
import { figure, quote } from '../problems/finding';
import { cellOf, isFaulty } from '../sheets/book';
import { structureKnots } from './cycles';
import { rule } from './rule';
import { suspectedNames } from './suspects';

export const quantityIsPositive = rule<{ quantity: number }>({
  id: 'quantity-not-positive',
  severity: 'error',
  about: 'Количество равно нулю или отрицательно.',
  basis: 'quantified_assembly_component_usage.WR1, make_from_usage_option.WR1',
  message: {
    ru: ({ quantity }) =>
      `Количество должно быть больше нуля, а указано ${figure(quantity, 'ru')}. Исправьте его или удалите строку.`,
    en: ({ quantity }) => `A quantity must be above zero, not ${quantity}. Correct it, or delete the row.`,
  },
  check({ book }, report) {
    for (const row of [...book.usages, ...book.substitutes]) {
      if (row.quantity !== undefined && row.quantity <= 0) report(cellOf(row, 'quantity'), { quantity: row.quantity });
    }
  },
});

export const assemblyHasComponents = rule<{ id: string }>({
  id: 'assembly-without-components',
  severity: 'warning',
  about: 'У сборочной единицы или комплекса нет состава, хотя лист «Состав» в книге заполнен.',
  basis: 'ГОСТ Р 2.101',
  message: {
    ru: ({ id }) => `У сборочной единицы ${quote(id)} нет состава. Добавьте строки на лист «Состав» или измените вид.`,
    en: ({ id }) => `Assembly ${quote(id)} has no components. Add rows to «Состав», or change its kind.`,
  },
  check(model, report) {
    const assemblies = new Set(
      model.book.usages.filter(({ type }) => type !== 'изготавливается из').map(({ assembly }) => assembly),
    );
    if (!model.present.has('usages') || assemblies.has('')) return;
    const suspected = suspectedNames(model, 'usages');
    for (const { row, kind, versions } of model.products) {
      if (
        /сборочная|комплекс/.test(kind) &&
        !versions.every(isBought) &&
        !assemblies.has(row.id) &&
        !suspected.has(row.id)
      )
        report(cellOf(row, 'kind'), row);
    }
  },
});

export const detailHasNoComponents = rule<{ id: string }>({
  id: 'detail-with-components',
  severity: 'warning',
  about: 'У детали есть составные части.',
  basis: 'ГОСТ Р 2.101',
  message: {
    ru: ({ id }) =>
      `У детали ${quote(id)} есть составные части. Измените вид на «сборочная единица», а если это её материал — укажите в «Составе» тип «изготавливается из».`,
    en: ({ id }) =>
      `Detail ${quote(id)} has components. Change its kind to «сборочная единица» or, if that is its material, set the row's type to «изготавливается из».`,
  },
  check(model, report) {
    const odd = model.usages.filter(
      ({ row, makeFrom, assembly }) =>
        !makeFrom && assembly.version.product.kind === 'деталь' && !isFaulty(row, 'type'),
    );
    const cyclic = new Set(
      odd.length > 0
        ? structureKnots(model)
            .flat()
            .map(({ row }) => row)
        : [],
    );
    const details = new Set(odd.filter(({ row }) => !cyclic.has(row)).map(({ assembly }) => assembly.version.product));
    for (const { row } of details) report(cellOf(row, 'kind'), row);
  },
});

export const substituteDiffers = rule<{ id: string }>({
  id: 'substitute-for-itself',
  severity: 'error',
  about: 'Заменитель совпадает с заменяемым изделием или со сборкой.',
  basis: 'alternate_product_relationship.WR1, assembly_component_usage_substitute.WR2',
  message: {
    ru: ({ id }) => `${quote(id)} не может заменять само себя или входить само в себя. Укажите другое изделие.`,
    en: ({ id }) => `${quote(id)} cannot stand in for itself, or be a part of itself. Name another product.`,
  },
  check({ substitutes }, report) {
    for (const { row, base, substitute } of substitutes)
      if (
        base === substitute ||
        (base.is === 'usage' && [base.component, base.assembly].some((each) => each === substitute))
      )
        report(cellOf(row, 'substitute'), { id: row.substitute });
  },
});
