import type { Definition } from '../model/model';
import { enumerate, problemKind, quote, type Finding } from '../problems/finding';

const LACKS = {
  mass: { ru: 'нет массы', en: 'no mass' },
  material: { ru: 'не указан материал', en: 'no material' },
  source: { ru: 'не указано, покупные они или изготавливаемые', en: 'no source, bought or made' },
};

const incomplete = problemKind<{ lack: keyof typeof LACKS; ids: string[] }>({
  id: 'bom-incomplete',
  severity: 'warning',
  about: 'Итог неполон: у части изделий нет массы, материала или источника.',
  message: {
    ru: ({ lack, ids }) =>
      `Итог неполон. У этих изделий ${LACKS[lack].ru}: ${enumerate(ids.map(quote), 30)}. Заполните данные и составьте документ заново.`,
    en: ({ lack, ids }) =>
      `The total is incomplete. For these products there is ${LACKS[lack].en}: ${enumerate(ids.map(quote), 30)}. Fill the data in, and print again.`,
  },
});

export const lacking = (lack: keyof typeof LACKS, definitions: readonly Definition[]): Finding[] =>
  definitions.length > 0
    ? [incomplete({}, { lack, ids: definitions.map(({ version }) => version.product.row.id) })]
    : [];

export const noSuchAssembly = problemKind<{ id?: string; near?: string }>({
  id: 'bom-no-assembly',
  severity: 'error',
  about: 'Нет сборки, для которой нужно составить документ.',
  message: {
    ru: ({ id, near }) =>
      id === undefined
        ? 'Ни у одного изделия нет состава. Заполните «Куда входит» или лист «Состав».'
        : `Сборки ${quote(id)} нет.${near ? ` Возможно, нужно ${quote(near)}.` : ''} Укажите обозначение изделия, у которого есть состав.`,
    en: ({ id, near }) =>
      id === undefined
        ? 'No product has components. Fill in «Куда входит» or «Состав».'
        : `There is no assembly ${quote(id)}.${near ? ` Did you mean ${quote(near)}?` : ''} Name a product that has components.`,
  },
});

export const severalTops = problemKind<string[]>({
  id: 'bom-several-tops',
  severity: 'warning',
  about: 'Головных изделий несколько, и итоги сложены по всем.',
  message: {
    ru: (ids) =>
      `Итоги сложены по всем головным изделиям: ${enumerate(ids.map(quote))}. Если нужно одно, выберите сборку.`,
    en: (ids) =>
      `The totals are of all the top products together: ${enumerate(ids.map(quote))}. For one, choose the assembly.`,
  },
  flag: ([id]) => `--assembly "${id}"`,
});
