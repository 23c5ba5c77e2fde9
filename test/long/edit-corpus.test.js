// Edits of real CAD files, judged by the published schemas, an independent checker and Open CASCADE.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, diff, exportStep, importStep } from '../../src/index';
import { brief, errorsIn, importedRecords, outputOf, textOf } from '../support/books';
import { drop, edit, instancesOf, rename, touched } from '../support/edits';
import { hasShared, p21check, readShared, receiver, schemaOf, tableOf } from '../support/shared';

/** The protocols that a file with this header can be raised to. */
function laterProtocols(head) {
  if (/'AP242/.test(head)) return [];
  return /'(CONFIG_CONTROL|AP203_)/.test(head) ? ['ap214', 'ap242'] : ['ap242'];
}

// The models are read while the tests are declared, so the stand-in row must not be among them.
const CORPUS = hasShared ? tableOf('corpus/EXPECTED.tsv') : [];
const MODELS = CORPUS.map(({ file, encoding }) => ({ file, encoding: encoding || undefined }));
const MECHANICAL = MODELS.filter(({ file }) => !file.includes('ap209'));
const modelNamed = (name) => readShared(`corpus/${MODELS.find(({ file }) => file.includes(name)).file}`);
const isAp203 = (bytes) => /'CONFIG_CONTROL_DESIGN/.test(textOf(bytes).slice(0, 3000));

const summary = (changes) =>
  changes.map(({ change, sheet, key, cells }) =>
    [
      change,
      sheet,
      ...(change === 'changed' ? cells.map(({ column }) => column) : [key.Свойство ?? key.Обозначение ?? key.Изделие]),
    ].join(' '),
  );

/** The kinds of error that a file has under the schema that it names. */
async function breaches(bytes, options) {
  const schema = options.schema ?? schemaOf(bytes);
  return new Set(schema ? errorsIn(await check(bytes, { ...options, schema })).map(({ rule }) => rule) : []);
}

describe.skipIf(!hasShared)('the corpus', () => {
  test.each(MODELS)('$file, unedited, keeps every byte', async ({ file, ...options }) => {
    const base = readShared(`corpus/${file}`);
    expect(base.equals(outputOf(await exportStep(outputOf(await importStep(base, options)), { base })))).toBe(true);
  });

  test.each(MECHANICAL)(
    '$file takes a name, a material, a density, a mass and a drawing',
    async ({ file, encoding }) => {
      const base = readShared(`corpus/${file}`);
      const options = { encoding, protocol: isAp203(base) ? 'ap242' : undefined };
      const expected = [];
      const result = await edit(
        base,
        (book) => {
          for (const [at, row] of book.Изделия.entries()) {
            const Изделие = row.Обозначение;
            row.Наименование = `Корпус ${at}`;
            book.Документы.push({ Обозначение: `Ч${at}`, Вид: 'чертёж', Изделие });
            expected.push('changed Изделия Наименование', `added Документы Ч${at}`);
            for (const [Свойство, Значение, Единица] of [
              ['Материал', 'Сталь 45'],
              ['Плотность', 7826, 'кг/м³'],
              ['Масса', 1.5, 'кг'],
            ]) {
              const own = book.Свойства.find((each) => each.Изделие === Изделие && each.Свойство === Свойство);
              expected.push(
                own
                  ? `changed Свойства Значение${own.Единица === Единица ? '' : ' Единица'}`
                  : `added Свойства ${Свойство}`,
              );
              if (own) Object.assign(own, { Значение, Единица });
              else book.Свойства.push({ Изделие, Свойство, Значение, Единица });
            }
          }
        },
        options,
      );
      const output = outputOf(result);
      expect(summary((await diff(base, output, options)).changes).sort()).toEqual(expected.sort());
      const volumes = (bytes) => receiver(bytes).map(({ volume }) => volume);
      expect(volumes(output)).toEqual(volumes(base));
      if (!schemaOf(base)) return;
      const [before, after] = p21check([base, output], '--lenient');
      expect(after.length).toBeLessThanOrEqual(before.length);
      const known = await breaches(base, options);
      expect([...(await breaches(output, options))].filter((rule) => !known.has(rule))).toEqual([]);
    },
  );

  test('identical occurrences with a name on each are one row, and take one position', async () => {
    const base = modelNamed('inventor-x2-asm');
    const { output } = await edit(base, ({ Состав }) => Состав.forEach((row, at) => (row.Позиция = String(at + 1))));
    const { Состав } = await importedRecords(output);
    expect(Состав.map(({ Позиция, Количество }) => [Позиция, Количество])).toEqual([
      ['1', 2],
      ['2', 1],
    ]);
  });
});

describe.skipIf(!hasShared)('raising the protocol', () => {
  const GEOMETRY =
    /POINT|DIRECTION|CURVE|_SURFACE|_FACE|EDGE|SHELL|BREP|PLACEMENT_3D|SHAPE_REPRESENTATION|TRANSFORMATION/;
  /** Rules on geometry and its colours, which are kept byte for byte and which the later schemas state more strictly. */
  const ON_GEOMETRY = /representation|styled_item|founded_item|colour|dependently_instantiable/;
  const cases = MECHANICAL.flatMap((model) => {
    const head = textOf(readShared(`corpus/${model.file}`)).slice(0, 3000);
    const protocols = laterProtocols(head);
    return protocols.map((protocol) => ({ ...model, protocol }));
  });

  test.each(cases)('$file to $protocol', async ({ file, ...options }) => {
    const base = readShared(`corpus/${file}`);
    const output = outputOf(await edit(base, () => {}, options));
    expect((await diff(base, output, options)).changes).toEqual([]);
    expect(textOf(output)).not.toMatch(/CC_DESIGN|MECHANICAL_CONTEXT/);
    const { edited, removed } = touched(base, output);
    const instances = instancesOf(base);
    expect(
      [...edited, ...removed].map((id) => instances.get(id)).filter((text) => GEOMETRY.test(/=\W*(\w+)/.exec(text)[1])),
    ).toEqual([]);
    const known = schemaOf(base)
      ? await breaches(base, options)
      : await breaches(base, { ...options, schema: schemaOf(output) });
    expect(
      [...(await breaches(output, options))].filter((rule) => !known.has(rule) && !ON_GEOMETRY.test(rule)),
    ).toEqual([]);
  });

  test('what AP203 cannot hold is refused at its cell, with the flag as the remedy', async () => {
    const errors = errorsIn(
      await edit(modelNamed('kompas-cp1251-ap203-part'), (book) => {
        const Изделие = book.Изделия[0].Обозначение;
        book.Свойства.push({ Изделие, Свойство: 'Масса', Значение: 1, Единица: 'кг' });
        book.Документы.push({ Обозначение: 'ТУ 1', Вид: 'ТУ', Изделие });
      }),
    );
    expect(brief(errors)).toEqual(['Документы!B2', 'Свойства!B2'].map((cell) => `${cell} protocol-cannot-hold`));
    for (const { message } of errors) expect(message).toContain('--protocol ap242');
  });

  test.each([
    ['onshape', 'ap214'],
    ['edm-ap209', 'ap242'],
  ])('%s cannot become %s', async (name, protocol) => {
    expect(brief(errorsIn(await edit(modelNamed(name), () => {}, { protocol })))).toEqual(['protocol-not-raised']);
  });
});

describe.skipIf(!hasShared)('edits that once changed what nobody edited', () => {
  async function apply(name, model) {
    const base = model ? modelNamed(model) : readShared(`cases/edits/${name}.stp`);
    const workbook = readShared(`cases/edits/${name}.xlsx`);
    const output = outputOf(await exportStep(workbook, { base }));
    return {
      base,
      output,
      changes: summary((await diff(base, output)).changes),
      back: await importedRecords(output, { all: true }),
    };
  }
  const productsOf = async (bytes) =>
    Object.fromEntries(
      (await importedRecords(bytes, { all: true })).Изделия.map((row) => [
        row['#'],
        `${row.Обозначение} / ${row.Наименование}`,
      ]),
    );

  test.each([
    ['category-lost', undefined, ['removed Связи ']],
    // The workbook, of format 1, has the CAD system's wrong exponent in its unit, and the cell comes back as it stands.
    ['density-description', 'inventor-x2-material', ['changed Свойства Единица Описание']],
    ['add-version-loses-shape-props', 'kompas-general-property', ['added Версии TO-263AB']],
    ['deleted-property-returns', 'edm-ap209', [expect.stringMatching(/^removed Свойства/)]],
    ['boolean-renames-property', 'proe-attributes-part', ['changed Свойства Значение']],
  ])('%s', async (name, model, changes) => expect((await apply(name, model)).changes).toEqual(changes));

  test.each([
    ['name-changes-designation', 'kompas-x2-cp1251-ap242-asm', ['frame / Рама']],
    ['rename-changes-name', 'ideas-make-from-material-asm', ['АБВГ.758121.001 / bolt']],
    ['rename-dup-shifts', 'occt-odd-header-materials-asm', ['АБВГ.1 / SOLID']],
    ['swap-designations', 'onshape-ap242-asm', ['Body / Pin', 'Pin / Body']],
  ])('%s', async (name, model, changed) => {
    const { base, output } = await apply(name, model);
    const before = await productsOf(base);
    const after = await productsOf(output);
    expect(Object.keys(before).flatMap((id) => (before[id] === after[id] ? [] : after[id]))).toEqual(changed);
  });
});

/** Each takes the rows and a source of numbers, and makes one edit that a person might. */
const EDITS = [
  (book, pick) => rename(book, { [pick(book.Изделия).Обозначение]: pick(['Вал', 'Ось', 'Деталь', 'SOLID']) }),
  (book, pick) => {
    const a = pick(book.Изделия).Обозначение;
    const b = pick(book.Изделия).Обозначение;
    rename(book, { [a]: b, [b]: a });
  },
  (book, pick) => drop(book, pick(book.Изделия).Обозначение),
  (book, pick) => pick(Object.values(book)).reverse(),
  (book, pick) => {
    const rows = pick(dataSheets(book));
    rows.splice(rows.indexOf(pick(rows)), 1);
  },
  (book, pick) => {
    const rows = pick(dataSheets(book));
    const copy = { ...pick(rows) };
    const header = ['Свойство', 'Элемент', 'Обозначение', 'Наименование', 'Позиция', 'Контекст', 'Версия'].find(
      (each) => each in copy,
    );
    rows.splice(rows.indexOf(pick(rows)), 0, { ...copy, ...(header && { [header]: `${copy[header]} копия` }) });
  },
  (book, pick) => {
    const row = pick(pick(dataSheets(book)));
    row[pick(Object.keys(row).filter((header) => header !== '#'))] = pick(['текст', 'Материал', 2, true, undefined]);
  },
  (book, pick) => {
    const rows = pick(dataSheets(book));
    const a = pick(rows);
    const b = pick(rows);
    const header = pick(Object.keys(a).filter((each) => each !== '#'));
    [a[header], b[header]] = [b[header], a[header]];
  },
  (book, pick) => (pick(book.Изделия).Наименование = 'Рама'),
  (book, pick) => (pick(book.Изделия).Категории = pick(['крепёж', 'крепёж; покупное', undefined])),
  (book, pick) =>
    book.Свойства.push({
      Изделие: pick(book.Изделия).Обозначение,
      Свойство: pick(['Покрытие', 'Материал']),
      Значение: 'Ц9',
    }),
  (book, pick) => book.Документы.push({ Обозначение: 'ТУ', Вид: 'ТУ', Изделие: pick(book.Изделия).Обозначение }),
  (book, pick) => {
    book.Состав.push({
      Сборка: pick(book.Изделия).Обозначение,
      'Составная часть': 'Клей',
      Количество: 5,
      Единица: 'г',
    });
    book.Изделия.push({ Обозначение: 'Клей', Наименование: 'Клей', Вид: 'материал' });
    book.Версии.push({ Изделие: 'Клей', Версия: '1' });
  },
];
const dataSheets = (book) =>
  Object.entries(book).flatMap(([name, rows]) => (name === 'Титул' || rows.length === 0 ? [] : [rows]));

test.skipIf(!hasShared).each(MODELS)(
  'random edits of $file give the workbook, or a refusal at a cell',
  async ({ file, encoding }) => {
    const base = readShared(`corpus/${file}`);
    const options = { encoding, protocol: isAp203(base) ? 'ap242' : undefined };
    let written = 0;
    await fc.assert(
      fc.asyncProperty(fc.gen(), async (draw) => {
        const pick = (items) => items[draw(fc.nat, items.length - 1)];
        const result = await edit(
          base,
          (book) => {
            for (let left = pick([1, 1, 2, 3]); left > 0 && book.Изделия.length > 0; left--) pick(EDITS)(book, pick);
          },
          options,
        );
        const errors = errorsIn(result).filter(({ rule }) => rule !== 'no-products');

        if (!result.output) {
          expect(errors.filter(({ cell }) => cell === undefined)).toEqual([]);
          return;
        }
        written++;
        expect((await diff(result.workbook, result.output, options)).changes).toEqual([]);
      }),
      { seed: 10, numRuns: 12, unbiased: true, endOnFailure: true },
    );
    expect(written).toBeGreaterThan(0);
  },
);
