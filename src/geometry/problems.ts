// The findings of reading and measuring a model's geometry.
import { problemKind, quote, type Phrase } from '../problems/finding';
import type { Quantity } from '../units/quantity';

/** The limit that was exceeded, or the kernel's own message. */
type Detail = string | number;

const FAILURES = {
  size: (limit: Detail) => ({
    ru: `модель больше ${limit} МБ; выгрузите из САПР узлы по отдельности`,
    en: `the model is over ${limit} MB; export its subassemblies one by one`,
  }),
  time: (limit: Detail) => ({
    ru: `расчёт не закончился за ${limit} с; выгрузите из САПР узлы по отдельности`,
    en: `the work did not end in ${limit} s; export the subassemblies one by one`,
  }),
  stopped: () => ({ ru: 'расчёт остановлен', en: 'the work was stopped' }),
  failure: (cause: Detail) => ({
    ru: `сбой геометрического ядра (${cause}); выгрузите модель из САПР заново`,
    en: `the kernel failed (${cause}); export the model from CAD again`,
  }),
} satisfies Record<string, (detail: Detail) => Phrase>;

export interface KernelFailure {
  why: keyof typeof FAILURES;
  detail: Detail;
}

export const kernelFailed = problemKind<KernelFailure>({
  id: 'geometry-unavailable',
  severity: 'warning',
  about: 'Геометрию модели прочитать не удалось; остальное работает.',
  message: {
    ru: ({ why, detail }) => `Геометрия не прочитана: ${FAILURES[why](detail).ru}.`,
    en: ({ why, detail }) => `The geometry was not read: ${FAILURES[why](detail).en}.`,
  },
});

const UNMEASURED_REASONS = {
  'no shape': { ru: 'в модели нет его формы', en: 'the model has no shape for it' },
  surface: { ru: 'это поверхности, а не тело', en: 'it is surfaces, not a solid' },
  open: {
    ru: 'оболочка его тела или одного из тел не замкнута',
    en: 'the shell of its solid, or of one of them, is open',
  },
};

export const notMeasured = problemKind<{ id: string; why: keyof typeof UNMEASURED_REASONS }>({
  id: 'not-measured',
  severity: 'notice',
  about: 'У детали нет замкнутого тела, и объём вычислить нельзя.',
  message: {
    ru: ({ id, why }) => `Изделие ${quote(id)} не измерено: ${UNMEASURED_REASONS[why].ru}. Введите массу вручную.`,
    en: ({ id, why }) => `${quote(id)} was not measured: ${UNMEASURED_REASONS[why].en}. Type its mass by hand.`,
  },
});

export const severalBodies = problemKind<{ id: string; count: number }>({
  id: 'several-bodies',
  severity: 'warning',
  about: 'Изделие состоит из нескольких тел, и их объёмы сложены.',
  message: {
    ru: ({ id, count }) =>
      `У изделия ${quote(id)} несколько тел (${count}), и их объёмы сложены. Если тела пересекаются или сделаны из разных материалов, введите массу вручную.`,
    en: ({ id, count }) =>
      `${quote(id)} has several bodies (${count}), and their volumes were summed. If they overlap or are of different materials, type its mass by hand.`,
  },
});

export const surfacesLeftOut = problemKind<{ id: string }>({
  id: 'surfaces-not-measured',
  severity: 'warning',
  about: 'Кроме тел у изделия есть поверхности, и в объём они не вошли.',
  message: {
    ru: ({ id }) =>
      `У изделия ${quote(id)} кроме тел есть поверхности, и в объём они не вошли. Если это не вспомогательные построения, введите массу вручную.`,
    en: ({ id }) =>
      `${quote(id)} has surfaces beside its solids, and they are not in its volume. Unless they are construction geometry, type its mass by hand.`,
  },
});

export const assemblyHasBodies = problemKind<{ id: string; volume: Quantity }>({
  id: 'assembly-has-bodies',
  severity: 'notice',
  about: 'У сборки кроме составных частей есть собственные тела.',
  message: {
    ru: ({ id, volume }) =>
      `У сборки ${quote(id)} кроме составных частей есть собственные тела (${volume.briefText('ru')}). Чтобы они вошли в её массу, укажите для сборки материал и плотность. Если же это тела её составных частей, введите массу сборки вручную.`,
    en: ({ id, volume }) =>
      `The assembly ${quote(id)} has bodies of its own beside its components (${volume.briefText('en')}). Give it a material and a density, so that they count in its mass. If they are its components' bodies, type the assembly's mass by hand.`,
  },
});

export const volumeDiffers = problemKind<{ id: string; computed: Quantity; stated: Quantity }>({
  id: 'volume-differs',
  severity: 'warning',
  about: 'Вычисленный объём расходится с контрольным, который записала САПР.',
  message: {
    ru: ({ id, computed, stated }) =>
      `Объём изделия ${quote(id)} по геометрии — ${computed.briefText('ru')}, а САПР записала ${stated.briefText('ru')}. Сверьте с САПР, прежде чем брать массу.`,
    en: ({ id, computed, stated }) =>
      `The geometry of ${quote(id)} gives ${computed.briefText('en')}, and the CAD system wrote ${stated.briefText('en')}. Check in CAD before taking the mass.`,
  },
});
