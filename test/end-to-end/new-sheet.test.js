// The library here has a sheet and two columns of the next format. The built command lacks them, and so stands for the
// release before.
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { check, diff, exportStep, importStep, merge } from '../../src/index';
import { brief, importedRecords, outputOf, productsNamed, recordsOf, stepOf, xlsxOf } from '../support/books';
import { run } from '../support/command';
import { drop, edit } from '../support/edits';
import { folderWith } from '../support/folder';
import { NEXT_FORMAT } from '../support/next-format';

vi.mock('../../src/sheets/declarations', async (importOriginal) => {
  const { SHEETS } = await importOriginal();
  const { BARCODES_SHEET, FIRST_NAME_COLUMN, SHOP_COLUMN } = await import('../support/next-format');
  const versions = { ...SHEETS.versions, columns: { ...SHEETS.versions.columns, shop: SHOP_COLUMN } };
  const signatures = { ...SHEETS.signatures, columns: { ...SHEETS.signatures.columns, firstName: FIRST_NAME_COLUMN } };
  return { SHEETS: { ...SHEETS, versions, signatures, barcodes: BARCODES_SHEET } };
});

vi.mock('../../src/model/link-signatures', async (importOriginal) => {
  const { linkSignatures } = await importOriginal();
  const { linkBarcodes } = await import('../support/next-format');
  return {
    linkSignatures(resolver) {
      linkSignatures(resolver);
      linkBarcodes(resolver);
    },
  };
});

vi.mock('../../src/mapping/topics/versions', async (importOriginal) => {
  const original = await importOriginal();
  const { withShop } = await import('../support/next-format');
  return { ...original, versionTopic: withShop(original.versionTopic) };
});

vi.mock('../../src/mapping/topics/signatures', async (importOriginal) => {
  const { signatureTopic } = await importOriginal();
  const { withFirstName } = await import('../support/next-format');
  return { signatureTopic: withFirstName(signatureTopic) };
});

vi.mock('../../src/mapping/topics', async (importOriginal) => {
  const { ALL_TOPICS, topicOf } = await importOriginal();
  const { barcodeTopic } = await import('../support/next-format');
  return {
    ALL_TOPICS: [...ALL_TOPICS, barcodeTopic],
    topicOf: (node) => (node.is === 'barcode' ? barcodeTopic : topicOf(node)),
  };
});

const BARCODES = [
  { Изделие: 'Вал', Версия: '001', Штрихкод: '4601' },
  { Изделие: 'Ось', Версия: '001', Штрихкод: '4602' },
];
const BOOK = {
  ...productsNamed('Вал', 'Ось'),
  Версии: [
    { Изделие: 'Вал', Версия: '001', Цех: '12' },
    { Изделие: 'Ось', Версия: '001', Цех: '14' },
  ],
  Подписи: [{ Изделие: 'Ось', Версия: '001', Роль: 'разработал', Фамилия: 'Иванов', Имя: 'Пётр' }],
  Штрихкоды: BARCODES,
};

let model;
beforeAll(async () => {
  model = Buffer.from(await stepOf(BOOK));
});

/** What a STEP file has for the new sheet and the new column. */
async function newDataIn(step) {
  const { Версии, Штрихкоды = [] } = await importedRecords(step);
  return { shops: Версии.map((row) => row.Цех), barcodes: Штрихкоды.map((row) => `${row.Изделие} ${row.Штрихкод}`) };
}

describe('a workbook of the new format', () => {
  test('comes back from STEP, and records its format', async () => {
    const records = await importedRecords(model, { all: true });
    expect(records).toMatchObject({ Версии: BOOK.Версии, Штрихкоды: BARCODES });
    expect(records.Титул.at(-1).Значение).toContain(`формат ${NEXT_FORMAT}`);
  });

  test('deletes from its model what is deleted from it', async () => {
    const result = await edit(model, (book) => {
      book.Штрихкоды.shift();
      delete book.Версии[1].Цех;
    });
    expect(await newDataIn(outputOf(result))).toEqual({ shops: ['12', undefined], barcodes: ['Ось 4602'] });
  });

  test('has a repeat reported by the key, whether or not the version is spelt out', async () => {
    const repeated = { ...BOOK, Штрихкоды: [...BARCODES, { Изделие: 'Вал', Штрихкод: '4601' }] };
    expect(brief((await check(xlsxOf(repeated))).problems)).toEqual(['Штрихкоды!C4 duplicate-key']);
    const distinct = { ...BOOK, Штрихкоды: [...BARCODES, { Изделие: 'Ось', Штрихкод: '4601' }] };
    expect((await check(xlsxOf(distinct))).problems).toEqual([]);
  });

  test('is compared and merged', async () => {
    const without = xlsxOf({ ...BOOK, Штрихкоды: BARCODES.slice(1) });
    expect((await diff(without, model)).changes).toMatchObject([{ change: 'added', sheet: 'Штрихкоды' }]);
    expect((await diff(outputOf(await merge(without, xlsxOf(BOOK))), model)).changes).toEqual([]);
  });
});

describe.each(['full', 'flat'])('a %s workbook that the release before imported', (layout) => {
  function olderWorkbook() {
    const folder = folderWith({ 'model.stp': model });
    expect(run(folder, ['import', 'model.stp', '--layout', layout]).status).toBe(0);
    return folder.read('model.xlsx');
  }

  async function afterEditing(change) {
    const book = await recordsOf(olderWorkbook(), { all: true });
    change(book);
    return newDataIn(outputOf(await exportStep(xlsxOf(book), { base: model })));
  }

  test('changes no byte if it is untouched, and does not differ from its model', async () => {
    const workbook = olderWorkbook();
    expect(model.equals(outputOf(await exportStep(workbook, { base: model })))).toBe(true);
    expect((await diff(workbook, model)).changes).toEqual([]);
  });

  test('leaves the new data alone when other cells are edited', async () => {
    const data = await afterEditing((book) => {
      book.Изделия[0].Наименование = 'Вал ведущий';
      (book.Версии ?? book.Изделия)[0].Источник = 'покупное';
    });
    expect(data).toEqual({ shops: ['12', '14'], barcodes: ['Вал 4601', 'Ось 4602'] });
  });

  test('keeps a new cell of a row that has to be written anew', async () => {
    const book = await recordsOf(olderWorkbook(), { all: true });
    book.Подписи[0].Фамилия = 'Сидоров';
    const { output, changes } = await exportStep(xlsxOf(book), { base: model });
    expect((await importedRecords(output)).Подписи).toMatchObject([{ Фамилия: 'Сидоров', Имя: 'Пётр' }]);
    expect(changes.flatMap(({ cells }) => cells)).toEqual([{ column: 'Фамилия', old: 'Иванов', new: 'Сидоров' }]);
  });

  test('writes nothing twice after a new import of its model is merged into it', async () => {
    const merged = outputOf(await merge(olderWorkbook(), outputOf(await importStep(model, { layout }))));
    expect((await recordsOf(merged)).Штрихкоды).toHaveLength(2);
    expect(model.equals(outputOf(await exportStep(merged, { base: model })))).toBe(true);
  });

  test("gains the new data when it is carried to the model's next revision", async () => {
    const next = Buffer.from(await stepOf({ ...BOOK, Штрихкоды: BARCODES.slice(1) }));
    const merged = outputOf(await merge(olderWorkbook(), next, { base: model }));
    expect((await recordsOf(merged)).Штрихкоды).toMatchObject([{ Штрихкод: '4602' }]);
    expect(next.equals(outputOf(await exportStep(merged, { base: next })))).toBe(true);
  });

  test("takes a deleted product's new data with it", async () => {
    expect(await afterEditing((book) => drop(book, 'Вал'))).toEqual({ shops: ['14'], barcodes: ['Ось 4602'] });
  });

  test('can be given the new sheet and column, which add to what the model has', async () => {
    const data = await afterEditing((book) => {
      book.Штрихкоды = [{ Изделие: 'Вал', Штрихкод: '4603' }];
      book.Версии ??= [{ Изделие: 'Вал', Версия: '001' }];
      book.Версии[0].Цех = '7';
    });
    expect(data).toEqual({ shops: ['7', '14'], barcodes: ['Вал 4601', 'Ось 4602', 'Вал 4603'] });
  });
});
