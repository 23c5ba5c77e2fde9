// Why a figure is unknown.
import { obtain } from '../../collections/multimap';
import { enumerate, type Phrase } from '../../problems/finding';
import type { Lang } from '../../problems/problem';
import type { Definition } from '../model';
import { designationOf } from '../structure';

/** `lacks` goes before «у изделия …», and `remedy` says what to fill in. */
export const LACKS = {
  mass: {
    lacks: { ru: 'нет массы', en: 'no mass' },
    remedy: {
      ru: 'Укажите «Массу» или измерьте модель и укажите «Плотность».',
      en: 'Give «Масса», or measure the model and give «Плотность».',
    },
  },
  unclearMass: {
    lacks: { ru: 'масса указана, но не одним положительным числом', en: 'a mass that is not one positive number' },
    remedy: {
      ru: 'Для расчёта нужна одна «Масса» без условий: число больше нуля с единицей массы.',
      en: 'Totals need one «Масса» under no conditions: a number above zero, with a unit of mass.',
    },
  },
  material: {
    lacks: { ru: 'не указан материал', en: 'no material' },
    remedy: {
      ru: 'Укажите «Материал» или «Источник», если изделие покупное.',
      en: 'Give «Материал», or «Источник» if the product is bought.',
    },
  },
  unclearMaterial: {
    lacks: { ru: 'указано несколько материалов', en: 'several materials' },
    remedy: { ru: 'Укажите основной «Материал» без условий.', en: 'Give the main «Материал», under no conditions.' },
  },
  norm: {
    lacks: { ru: 'нет нормы расхода', en: 'no норма расхода' },
    remedy: {
      ru: 'Заполните «Количество» в строке «изготавливается из».',
      en: 'Fill in «Количество» in the row «изготавливается из».',
    },
  },
  quantity: {
    lacks: { ru: 'ошибка в количестве', en: 'a faulty quantity' },
    remedy: { ru: 'Исправьте «Количество».', en: 'Correct «Количество».' },
  },
  massOfOne: {
    lacks: {
      ru: 'расход задан массой, но не указано, на какую массу дан состав',
      en: 'a use by mass, but no mass of one piece',
    },
    remedy: {
      ru: 'Укажите «Массу», на которую дан состав или норма расхода: для рецепта на килограмм — 1 кг.',
      en: 'Give the «Масса» that the structure or the norm is for: 1 кг for a recipe by the kilogram.',
    },
  },
  lengthOfOne: {
    lacks: {
      ru: 'расход задан длиной, но не указано, к какой длине относятся масса и состав',
      en: 'a use by length, but no length of one piece',
    },
    remedy: {
      ru: 'Укажите «Длину», к которой относятся масса и состав: для погонного метра — 1 м.',
      en: 'Give the «Длина» that the mass and the structure are for: 1 м for a running metre.',
    },
  },
  volumeOfOne: {
    lacks: {
      ru: 'расход задан объёмом, но не указано, к какому объёму относятся масса и состав',
      en: 'a use by volume, but no volume of one piece',
    },
    remedy: {
      ru: 'Укажите «Объём», к которому относятся масса и состав: для литра — 1 л. Для одной только массы хватит «Плотности».',
      en: 'Give the «Объём» that the mass and the structure are for: 1 л for a litre. For the mass alone, «Плотность» is enough.',
    },
  },
  share: {
    lacks: { ru: 'состав задан в процентах', en: 'a structure in per cent' },
    remedy: {
      ru: 'Задайте его массой или объёмом: 80 % от килограмма — это 0,8 кг.',
      en: 'Give it by mass or by volume: 80 % of a kilogram is 0.8 кг.',
    },
  },
  unit: {
    lacks: {
      ru: 'единицу расхода нельзя пересчитать ни в штуки, ни в массу',
      en: 'a use in a unit that converts to neither pieces nor mass',
    },
    remedy: {
      ru: 'Если нужны масса или состав, задайте расход в штуках, массой, длиной или объёмом.',
      en: 'If the mass or the structure is needed, give the quantity in pieces, or by mass, length or volume.',
    },
  },
  ownVolume: {
    lacks: { ru: 'не измерены собственные тела', en: 'own bodies that were not measured' },
    remedy: {
      ru: 'Измерьте модель или укажите «Массу» всей сборочной единицы.',
      en: 'Measure the model, or give the «Масса» of the whole assembly.',
    },
  },
  ownDensity: {
    lacks: { ru: 'нет плотности собственных тел', en: 'own bodies with no density' },
    remedy: {
      ru: 'Укажите «Плотность» или «Массу» сборочной единицы.',
      en: 'Give the «Плотность» or the «Масса» of the assembly.',
    },
  },
  lighterThanParts: {
    lacks: { ru: 'масса не больше массы составных частей', en: 'a mass that is not above that of the components' },
    remedy: {
      ru: 'Укажите «Массу» вместе с составными частями.',
      en: 'Give the «Масса» with the components included.',
    },
  },
  cycle: {
    lacks: { ru: 'состав и заготовки замыкаются в круг', en: 'components and blanks that run in a circle' },
    remedy: { ru: 'Проверьте лист «Состав» во всех контекстах.', en: 'Check «Состав» in every context.' },
  },
  overflow: {
    lacks: { ru: 'число слишком велико', en: 'a number that is too large' },
    remedy: { ru: 'Проверьте количества.', en: 'Check the quantities.' },
  },
} satisfies Record<string, { lacks: Phrase; remedy: Phrase }>;

export type Lack = keyof typeof LACKS;

export interface Gap {
  lack: Lack;
  /** The product to fill in. An overflow is nobody's. */
  definition?: Definition;
}

/** A total holds its terms' gaps by reference, so that a deep structure does not copy them at each level. */
export type Gaps = Gap | readonly Gaps[];

export function joinGaps(all: readonly (Gaps | undefined)[]): Gaps | undefined {
  const present = all.filter((gaps) => gaps !== undefined);
  const distinct = present.length > 1 ? [...new Set(present)] : present;
  return distinct.length > 1 ? distinct : distinct[0];
}

const isGap = (gaps: Gaps): gaps is Gap => !Array.isArray(gaps);

function* eachGap(root: Gaps): Generator<Gap> {
  const seen = new Set<Gaps>();
  const path: Iterator<Gaps>[] = [[root].values()];
  while (path.length > 0) {
    const step = path.at(-1)!.next();
    if (step.done) path.pop();
    else if (isGap(step.value)) yield step.value;
    else if (!seen.has(step.value)) {
      seen.add(step.value);
      path.push(step.value.values());
    }
  }
}

/** The designations of the products that have each lack. It stops once it has found `limit`. */
export function productsByLack(gaps: Gaps | undefined, limit = Infinity): Map<Lack, Set<string>> {
  const products = new Map<Lack, Set<string>>();
  let count = 0;
  for (const { lack, definition } of gaps ? eachGap(gaps) : []) {
    const ids = obtain(products, lack, () => new Set());
    if (!definition || ids.has(designationOf(definition))) continue;
    ids.add(designationOf(definition));
    if (++count >= limit) break;
  }
  return products;
}

const MAX_NAMED = 40;

/** `нет массы у изделий А, Б; нет нормы расхода у изделия В`. Where it is said of `subject`, that product alone is not named. */
export function gapsText(gaps: Gaps, lang: Lang, subject?: Definition): string {
  // This is nearly every line of a form whose masses are not filled in yet.
  if (isGap(gaps) && gaps.definition === subject) return LACKS[gaps.lack].lacks[lang];
  const products = productsByLack(gaps, MAX_NAMED);
  let count = 0;
  const clauses = [...products].map(([lack, ids]) => {
    count += ids.size;
    const isSubjects = ids.size === 1 && subject !== undefined && ids.has(designationOf(subject));
    const { lacks } = LACKS[lack];
    if (isSubjects || ids.size === 0) return lacks[lang];
    return `${lacks[lang]} ${{ ru: ids.size > 1 ? 'у изделий' : 'у изделия', en: 'for' }[lang]} ${enumerate([...ids], MAX_NAMED)}`;
  });
  return clauses.join('; ') + (count >= MAX_NAMED ? ', …' : '');
}
