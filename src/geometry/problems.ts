import { figure, problemKind, quote, type Phrase } from '../problems/finding';

type Detail = string | number;

const FAILURES = {
  size: (most: Detail) => ({
    ru: `модель больше ${most} МБ; выгрузите из САПР узлы по отдельности`,
    en: `the model is over ${most} MB; export its subassemblies one by one`,
  }),
  time: (most: Detail) => ({
    ru: `расчёт не закончился за ${most} с; выгрузите из САПР узлы по отдельности`,
    en: `the work did not end in ${most} s; export the subassemblies one by one`,
  }),
  stopped: () => ({ ru: 'расчёт остановлен', en: 'the work was stopped' }),
  failure: (cause: Detail) => ({
    ru: `сбой геометрического ядра (${cause}); выгрузите модель из САПР заново`,
    en: `the kernel failed (${cause}); export the model from CAD again`,
  }),
} satisfies Record<string, (detail: Detail) => Phrase>;

export const kernelFailed = problemKind<{ why: keyof typeof FAILURES; detail: Detail }>({
  id: 'geometry-unavailable',
  severity: 'warning',
  about: 'Геометрию модели прочитать не удалось; остальное работает.',
  message: {
    ru: ({ why, detail }) => `Геометрия не прочитана: ${FAILURES[why](detail).ru}.`,
    en: ({ why, detail }) => `The geometry was not read: ${FAILURES[why](detail).en}.`,
  },
});

const REASONS = {
  'no shape': { ru: 'в модели нет его формы', en: 'the model has no shape for it' },
  surface: { ru: 'это поверхности, а не тело', en: 'it is surfaces, not a solid' },
  open: { ru: 'оболочка тела не замкнута', en: "the solid's shell is open" },
};

export const notMeasured = problemKind<{ id: string; why: keyof typeof REASONS }>({
  id: 'not-measured',
  severity: 'notice',
  about: 'У детали нет замкнутого тела, и объём вычислить нельзя.',
  message: {
    ru: ({ id, why }) => `Изделие ${quote(id)} не измерено: ${REASONS[why].ru}. Введите массу вручную.`,
    en: ({ id, why }) => `${quote(id)} was not measured: ${REASONS[why].en}. Type its mass by hand.`,
  },
});

export const volumeDiffers = problemKind<{ id: string; ours: number; stated: number }>({
  id: 'volume-differs',
  severity: 'warning',
  about: 'Вычисленный объём расходится с контрольным, который записала САПР.',
  message: {
    ru: ({ id, ours, stated }) =>
      `Объём изделия ${quote(id)} по геометрии — ${figure(ours, 'ru')} см³, а САПР записала ${figure(stated, 'ru')} см³. Сверьте с САПР, прежде чем брать массу.`,
    en: ({ id, ours, stated }) =>
      `The geometry of ${quote(id)} gives ${ours} cm³, and the CAD system wrote ${stated} cm³. Check in CAD before taking the mass.`,
  },
});
