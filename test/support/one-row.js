// Workbooks in the one-row form.

export const productRow = (Обозначение, cells) => ({ Обозначение, Наименование: Обозначение, Версия: '1', ...cells });

/** A component of «Узел». */
export const componentRow = (Обозначение, cells) => productRow(Обозначение, { 'Куда входит': 'Узел', ...cells });

const HEADER = ['Обозначение', 'Наименование', 'Версия', 'Куда входит', 'Поз.', 'Кол.', 'Материал', 'Масса, кг'];

const _ = undefined;

export const SIX_PARTS = [
  HEADER,
  ['Р', 'Редуктор', '1'],
  ['К', 'Корпус', '1', 'Р', 1, _, 'СЧ20', 8],
  ['В', 'Вал', '1', 'Р', 2, _, 45, 1.5],
  ['Ш', 'Шестерня', '1', 'Р', 3, 2, 'Сталь 40Х', 0.7],
  ['Кр', 'Крышка', '1', 'Р', 4, 2, 'СЧ20', '300 г'],
  ['Б', 'Болт', '1', 'Р', 5, 8, 'Сталь 35', 0.02],
];

export const oneProduct = (cells) => ({ Изделия: [{ Обозначение: 'A', Наименование: 'A', Версия: '1', ...cells }] });

/** `oneProduct`, and rows of Свойства for it as `[name, value, unit, conditions]`. */
export const withValueRows = (...rows) => ({
  ...oneProduct(),
  Свойства: rows.map(([Свойство, Значение, Единица, Условия]) => ({
    Изделие: 'A',
    Свойство,
    Значение,
    Единица,
    Условия,
  })),
});
