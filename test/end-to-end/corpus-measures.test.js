// Files from real CAD systems are measured.
import { describe, expect, test } from 'vitest';
// The kernel's thread runs a built file.
import { exportStep, importStep } from '../../dist/index.js';
import { importedRecords, outputOf, recordsOf, textOf } from '../support/books';
import { hasShared, readShared, tableOf } from '../support/shared';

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
