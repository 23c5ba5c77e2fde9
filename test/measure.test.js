import { describe, expect, test } from 'vitest';
// The kernel's thread runs a built file.
import { check, exportStep, importStep } from '../dist/index.js';
import { runTask } from '../src/geometry/task';
import { gradeNamed } from '../src/model/densities';
import { brief, importedRecords, outputOf, problemsOf, recordsOf, textOf, xlsxOf } from './support/books';
import { hasShared, readShared, tableOf } from './support/shared';
import { cadFile, part } from './support/step';

const valueOf = (book, instance, name) => {
  const { Обозначение } = book.Изделия.find((row) => row['#'].split(' ')[0] === `#${instance}`);
  return book.Свойства.find((row) => row.Изделие === Обозначение && row.Свойство === name)?.Значение;
};

describe.skipIf(!hasShared)('the corpus', () => {
  const rows = tableOf('corpus/VOLUMES.tsv');
  test.each([...new Set(rows.map(({ file }) => file))])(
    '%s has the volumes and areas of the reference, to 0.1%',
    async (file) => {
      const result = await importStep(readShared(`corpus/step/${file}`), {
        measure: true,
        encoding: /sjis/.test(file) ? 'shift_jis' : undefined,
      });
      const book = await recordsOf(outputOf(result), { all: true });
      for (const { product, volume_mm3, area_mm2 } of rows.filter((row) => row.file === file)) {
        expect(Math.abs((valueOf(book, product, 'Объём') * 1000) / volume_mm3 - 1)).toBeLessThan(0.001);
        expect(Math.abs((valueOf(book, product, 'Площадь поверхности') * 100) / area_mm2 - 1)).toBeLessThan(0.001);
      }
      expect(result.problems.filter(({ rule }) => rule === 'volume-differs')).toEqual([]);
    },
    300_000,
  );

  test('the figures go into the model, and are not doubled when that is measured', async () => {
    const base = readShared('corpus/step/kompas-x2-empty-ids-asm.stp');
    const step = outputOf(
      await exportStep(outputOf(await importStep(base, { measure: true, layout: 'flat' })), { base }),
    );
    const computed = ({ Свойства }) => Свойства.filter(({ Условия }) => Условия === 'вычислено по модели');
    const written = computed(await importedRecords(step));
    expect(written.length).toBeGreaterThanOrEqual(10);
    expect(computed(await recordsOf(outputOf(await importStep(step, { measure: true }))))).toEqual(written);
  });

  test("a volume that is not the CAD system's own is told", async () => {
    const text = textOf(readShared('corpus/step/proe-attributes-part.stp')).replaceAll(
      'VOLUME_MEASURE(1.22533E1)',
      'VOLUME_MEASURE(1.5E1)',
    );
    expect(
      (await importStep(Buffer.from(text, 'latin1'), { measure: true })).problems.map(({ rule }) => rule),
    ).toContain('volume-differs');
  });

  test('an open shell gets a reason, and no figure', async () => {
    const text = textOf(readShared('corpus/step/kompas-cp1251-ap203-part.stp')).replace(
      /(CLOSED_SHELL\s*\('[^']*',\s*\()#\d+,/,
      '$1',
    );
    const result = await importStep(Buffer.from(text, 'latin1'), { measure: true });
    expect([
      result.problems.some(({ rule }) => rule === 'not-measured'),
      (await recordsOf(result.output)).Свойства,
    ]).toEqual([true, undefined]);
  });
});

test('a part with no shape gets a reason, and no zero', async () => {
  const result = await importStep(cadFile(part(10, 'A')), { measure: true });
  expect(result.problems).toContainEqual(
    expect.objectContaining({ rule: 'not-measured', cell: 'A2', message: expect.stringContaining('нет его формы') }),
  );
  expect((await recordsOf(result.output)).Свойства).toBeUndefined();
});

test.each([
  ['is stopped', 1, 'остановлен'],
  ['is given too large a model', 101 * 2 ** 20, 'больше 100 МБ'],
])('a kernel that %s is ended with a reason', async (_, size, words) => {
  const stopper = new globalThis.AbortController();
  let running = 0;
  const kernel = () => (running++, () => running--);
  const done = runTask(
    kernel,
    { job: 'mesh', step: new Uint8Array(size), definitions: [] },
    { signal: stopper.signal },
  );
  stopper.abort();
  expect([(await done.catch((error) => error)).finding.say('ru'), running]).toEqual([
    expect.stringContaining(words),
    0,
  ]);
});

test.each([
  ['Сталь 45 ГОСТ 1050-2013', 7.85],
  ['сталь 12х18н10т', 7.9],
  ['Д16T', 2.78],
  ['Бронза БрАЖ 9-4', 7.5],
  ['45', undefined],
  ['Сталь 45Л', undefined],
])('the density of %s is %s', (name, density) => expect(gradeNamed(name)?.density).toBe(density));

describe('mass', () => {
  const row = (Обозначение, more) => ({ Обозначение, Наименование: 'x', Версия: '1', 'Масса, кг': undefined, ...more });
  const shaft = (more) =>
    row('Вал', { 'Куда входит': 'Узел', Количество: 2, 'Объём, см³': 100, 'Плотность, кг/м³': 7850, ...more });

  test('is offered for a part, and summed for its assembly', async () => {
    const { problems } = await check(xlsxOf({ Изделия: [row('Узел'), shaft()] }));
    expect(problems.map(({ suggestion }) => suggestion.edits[0])).toMatchObject([
      { cell: 'D2', value: 1.57 },
      { cell: 'D3', value: 0.785 },
    ]);
  });

  test.each([
    [0.8, []],
    [7.85, ['Изделия!D3 mass-far-from-computed']],
  ])('typed as %s', (mass, expected) =>
    expect(brief(problemsOf({ Изделия: [row('Узел', { 'Масса, кг': 20 }), shaft({ 'Масса, кг': mass })] }))).toEqual(
      expected,
    ),
  );
});
