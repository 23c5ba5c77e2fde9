// Models in which a part can be made from several blanks.
import { textOf } from './books';
import { cadFile, part } from './step';

export const rankingsIn = (step) =>
  [
    ...textOf(step)
      .replaceAll('\n', '')
      .matchAll(/MAKE_FROM_USAGE_OPTION\([^;]*?,#\d+,#\d+,(\d+),/g),
  ].map(([, ranking]) => ranking);

/** A shaft with options to be made from М1, М2 and so on, each of `2 + its number` kilograms. */
export const shaftWith = (...rankings) =>
  cadFile(
    part(10, 'D'),
    '#5=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));',
    ...rankings.flatMap((ranking, at) => {
      const n = 20 + 10 * at;
      return [
        part(n, `M${at + 1}`),
        `#${n + 3}=MEASURE_WITH_UNIT(MASS_MEASURE(${at + 3}.),#5);`,
        `#${n + 4}=MAKE_FROM_USAGE_OPTION('${at}','','',#12,#${n + 2},${ranking},'',#${n + 3});`,
        `#${n + 5}=PRODUCT_RELATED_PRODUCT_CATEGORY('raw material','',(#${n}));`,
      ];
    }),
  );
