// Files from real CAD systems are imported, checked and exported.
import { describe, expect, test } from 'vitest';
import { check, exportStep, importStep } from '../../src/index';
import { errorsIn, outputOf, recordsOf } from '../support/books';
import { hasShared, p21check, readShared, tableOf } from '../support/shared';

describe.skipIf(!hasShared)('the corpus', () => {
  const corpus = tableOf('corpus/EXPECTED.tsv');
  const importOf = async ({ file, encoding }) =>
    outputOf(await importStep(readShared(`corpus/${file}`), { encoding: encoding || undefined }));

  test.each(corpus)('$file has its counts and texts, and passes check', async (entry) => {
    const workbook = await importOf(entry);
    const records = await recordsOf(workbook);
    const usages = (records.Состав ?? [])
      .filter(({ Тип }) => Тип === 'входит')
      .reduce((sum, row) => sum + row.Количество, 0);
    expect([records.Изделия.length, usages]).toEqual([Number(entry.products), Number(entry.usages)]);
    const cells = Object.values(records).flat().flatMap(Object.values).join('\n');
    expect(entry.texts.split(' | ').filter((text) => !cells.includes(text))).toEqual([]);
    expect(errorsIn(await check(workbook))).toEqual([]);
  });

  test('every file exports again with no findings', async () => {
    const files = await Promise.all(corpus.map(async (entry) => outputOf(await exportStep(await importOf(entry)))));
    expect(p21check(files)).toEqual(corpus.map(() => []));
  });
});
