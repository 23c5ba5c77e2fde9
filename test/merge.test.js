// A parts list joins its model, and edits move to the next revision.
import { describe, expect, test } from 'vitest';
import { openWorkbook } from '../src/grid/open';
import { check, diff, exportStep, importStep, merge } from '../src/index';
import { brief, errorsIn, importedRecords, outputOf, productsNamed, recordsOf, textOf, xlsxOf } from './support/books';
import { edit, instancesOf, rename } from './support/edits';
import { hasShared, readShared, tableOf } from './support/shared';
import { cadFile, part } from './support/step';

const _ = undefined;
const HEADER = ['Поз.', 'Обозначение', 'Наименование', 'Кол.', 'Материал'];
const uses = (...pairs) =>
  pairs.map(
    ([parent, child], at) =>
      `#${100 + at}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('${at}','','',#${parent + 2},#${child + 2},$);`,
  );
const warnings = ({ problems }) =>
  brief(problems.filter(({ severity }) => severity !== 'notice')).map((line) => line.split(' ').at(-1));

describe.each(['flat', 'full'])('a parts list joins a %s workbook', (layout) => {
  const base = cadFile(
    part(10, '', 'Assembly'),
    part(20, 'AB.715423.003 - Shaft'),
    part(30, 'Cover_Default'),
    part(40, '', 'Part'),
    part(50, '', 'Part'),
    ...uses([10, 20], [10, 30], [10, 40], [10, 40], [10, 50], [10, 50], [10, 50]),
  );
  const LIST = [
    HEADER,
    [1, 'AB.715423.003', 'Вал', 1, 'Сталь 45'],
    [2, 'AB.711111.001', 'COVER', 1],
    [3, 'AB.711111.002', 'Втулка', 3],
    [4, 'AB.711111.003', 'Ось', 2],
    [5, _, 'Клей', '0,1 кг'],
  ];
  const join = async (rows, options, change) => {
    let workbook = outputOf(await importStep(base, { layout }));
    if (change) workbook = xlsxOf(change(await recordsOf(workbook, { all: true })));
    return merge(workbook, xlsxOf({ Л: rows }), { assembly: 'AB.301000.001', ...options });
  };

  test('by a designation in a name, by name and by quantity, and stays tied to the model', async () => {
    const result = await join(LIST);
    expect([warnings(result), result.unsure]).toEqual([[], []]);
    const back = await importedRecords(outputOf(await exportStep(result.output, { base })), { all: true });
    expect(back.Изделия.map((row) => row.Обозначение)).toEqual([
      'AB.301000.001',
      'AB.715423.003',
      'AB.711111.001',
      'AB.711111.003',
      'AB.711111.002',
      'Клей',
    ]);
    expect(back.Состав.map((row) => `${row.Позиция} ${row.Количество}`)).toEqual(['1 1', '2 1', '4 2', '3 3', '5 0.1']);
    expect(back.Свойства).toMatchObject([{ Изделие: 'AB.715423.003', Значение: 'Сталь 45' }]);
  });

  test('what is not certain is listed, and a person settles it', async () => {
    const rows = LIST.with(3, [3, 'AB.711111.002', 'Втулка', 2]);
    const { unsure, output } = await join(rows);
    expect(unsure).toEqual(
      ['AB.711111.002', 'AB.711111.003'].map((theirs) => ({ theirs, candidates: ['Part', 'Part (2)'] })),
    );
    expect((await recordsOf(output)).Изделия.map((row) => row.Обозначение).slice(3)).toEqual([
      'Part',
      'Part (2)',
      'Клей',
    ]);
    expect(warnings(await join(rows, { match: { 'AB.711111.002': 'Part (2)' } }))).toEqual(['merge-quantity']);
    expect(brief((await join(rows, { match: { Нет: 'Part' } })).problems)).toEqual(['merge-bad-match']);
  });

  test("a typed value stays and the other is offered, a missing part is named, and the user's own data is kept", async () => {
    const result = await join(LIST.toSpliced(2, 1), {}, (book) => {
      book.Изделия[1].Цена = 100;
      return {
        ...book,
        Свойства: [{ Изделие: book.Изделия[1].Обозначение, Свойство: 'Материал', Значение: 'Сталь 20' }],
        Заметки: [['своё']],
      };
    });
    expect(warnings(result)).toEqual(['merge-unsure', 'merge-unsure', 'merge-not-listed', 'merge-conflict']);
    expect(result.problems.at(-1).suggestion.edits).toMatchObject([{ sheet: 'Свойства', value: 'Сталь 45' }]);
    const { Изделия, Свойства } = await recordsOf(result.output);
    expect([Изделия[1].Цена, Свойства[0].Значение, (await openWorkbook(result.output)).grid.at(-1).name]).toEqual([
      100,
      'Сталь 20',
      expect.stringMatching(/Заметки|Состав/),
    ]);
  });
});

test('a renamed product is one change', async () => {
  const book = {
    ...productsNamed('A', 'B', 'C'),
    Состав: ['B', 'C'].map((id) => ({ Сборка: 'A', 'Составная часть': id })),
    Свойства: [{ Изделие: 'B', Свойство: 'P', Значение: 1 }],
    Документы: [],
  };
  const before = xlsxOf(book);
  rename(book, { A: 'Узел', B: 'Вал' });
  expect(
    (await diff(before, xlsxOf(book))).changes.map(({ cells }) => cells.map((cell) => `${cell.old} ${cell.new}`)),
  ).toEqual([['A Узел'], ['B Вал']]);
});

/** The file as a CAD system would export it again: other numbers, in another order. */
function renumbered(bytes) {
  const text = textOf(bytes);
  const instances = [
    ...text
      .slice(text.search(/\bDATA;/))
      .replace(/\/\*[^]*?\*\//g, '')
      .matchAll(/#(\d+)\s*=(?:\\S\\.|'(?:\\S\\'|[^'])*'|[^';])*;/g),
  ];
  const numbers = new Map(instances.map(([, id], at) => [id, instances.length * 2 - at]));
  const lines = instances
    .map(([line]) => line.replace(/'[^']*'|#(\d+)/g, (whole, id) => (id ? `#${numbers.get(id) ?? 0}` : whole)))
    .reverse();
  return Buffer.from(
    `${text.slice(0, text.search(/\bDATA;/))}DATA;\n${lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`,
    'latin1',
  );
}

describe.skipIf(!hasShared)('the corpus', () => {
  const ASSEMBLIES = tableOf('corpus/EXPECTED.tsv')
    .filter(({ usages }) => usages > 0)
    .flatMap(({ file, encoding }, at) => ({ file, encoding: encoding || undefined, layout: at % 2 ? 'flat' : 'full' }));

  test.each(ASSEMBLIES)('edits of $file ($layout) survive a revision', async ({ file, ...options }) => {
    const base = readShared(`corpus/${file}`);
    const book = await recordsOf(outputOf(await importStep(base, options)), { all: true });
    const numberOf = (row) => Number(/\d+/.exec(row['#'])[0]);
    book.Свойства = [
      ...(book.Свойства ?? []),
      ...book.Изделия.map((row) => ({ Изделие: row.Обозначение, Свойство: 'Метка', Значение: numberOf(row) })),
    ];

    // The designer marks each product in a way that no matching sees, renames the last, removes another and adds one.
    const { Состав } = await importedRecords(base, { ...options, layout: 'full' });
    const leaves = book.Изделия.filter(
      ({ Обозначение }) =>
        Состав.some((row) => row['Составная часть'] === Обозначение) &&
        !Состав.some((row) => row.Сборка === Обозначение),
    );
    const [renamed, removed] = [leaves.at(-1), leaves.length > 1 ? leaves[0] : undefined];
    let text = textOf(base);
    for (const row of book.Изделия) {
      const line = instancesOf(base).get(numberOf(row));
      const [id, name] = line.match(/'(?:''|\\S\\'|[^'])*'/g);
      const [context] = line.match(/\(\s*#[^(]*\)\s*\)\s*;$/) ?? ['());'];
      const names = row === renamed ? "'NEW','NEW'" : `${id},${name}`;
      text = text.replace(line, () =>
        row === removed ? '' : `#${numberOf(row)}=PRODUCT(${names},'was ${numberOf(row)}',${context}`,
      );
    }
    const next = renumbered(
      Buffer.from(
        text.replace(
          /ENDSEC;\s*END-ISO/,
          `${part(9000000, 'Added').replaceAll('#3)', '$)').replace('(#2)', '()')}\n$&`,
        ),
        'latin1',
      ),
    );

    // What has no shape of its own and has lost its name may be in doubt, and a person then says which it is.
    const join = (match) => merge(xlsxOf(book), next, { base, encoding: options.encoding, match });
    const { unsure } = await join();
    expect(unsure.length).toBeLessThan(2);
    const theirs = (await importedRecords(next, options)).Изделия;
    const meant = (id) =>
      book.Изделия.find(
        (row) => `was ${numberOf(row)}` === theirs.find(({ Обозначение }) => Обозначение === id).Описание,
      ).Обозначение;
    for (const doubt of unsure) expect(doubt.candidates).toContain(meant(doubt.theirs));
    const result = await join(Object.fromEntries(unsure.map((doubt) => [doubt.theirs, meant(doubt.theirs)])));
    expect(errorsIn(await check(outputOf(result)))).toEqual([]);
    const protocol = /freecad/.test(file) ? 'ap242' : undefined;
    const back = await importedRecords(outputOf(await exportStep(result.output, { base: next, protocol })), {
      encoding: options.encoding,
    });
    const labels = new Map(
      back.Свойства.filter(({ Свойство }) => Свойство === 'Метка').map((row) => [row.Изделие, `was ${row.Значение}`]),
    );
    expect(back.Изделия.map(({ Обозначение }) => labels.get(Обозначение))).toEqual(
      back.Изделия.map(({ Описание }) => Описание),
    );
    expect(warnings(result).filter((rule) => rule === 'merge-edit-without-part')).toHaveLength(removed ? 1 : 0);
  });

  test.each(ASSEMBLIES)(
    'a list made from $file, with its names spelt otherwise, matches no wrong part',
    async ({ file, ...options }) => {
      const base = readShared(`corpus/${file}`);
      const { Изделия, Состав } = await importedRecords(base, { encoding: options.encoding });
      const designation = (id) => `АБВГ.700000.${100 + Изделия.findIndex((row) => row.Обозначение === id)}`;
      const nameOf = (id) =>
        Изделия
          .find((row) => row.Обозначение === id)
          .Наименование.toUpperCase()
          .replaceAll('_', ' ');
      const rows = Состав
        .filter(({ Тип }) => Тип === 'входит')
        .reverse()
        .map((row) => [
          designation(row.Сборка),
          designation(row['Составная часть']),
          nameOf(row['Составная часть']),
          row.Количество,
        ]);
      const workbook = outputOf(await importStep(base, options));
      const result = await merge(
        workbook,
        xlsxOf({ Л: [['Куда входит', 'Обозначение', 'Наименование', 'Кол.'], ...rows] }),
      );
      const ids = (await recordsOf(outputOf(result))).Изделия.map((row) => row.Обозначение);
      expect(ids.filter((id, at) => id.startsWith('АБВГ.7') && id !== `АБВГ.700000.${100 + at}`)).toEqual([]);
      expect(errorsIn(await exportStep(result.output, { base }))).toEqual([]);
    },
  );

  test('between two models, diff tells whose geometry changed and nothing of the numbering', async () => {
    const base = readShared('corpus/step/kompas-x2-empty-ids-asm.stp');
    const moved = Buffer.from(textOf(base).replace(/(CYLINDRICAL_SURFACE\([^;]*,)[\d.]+\)/, '$19.75)'), 'latin1');
    const geometry = async (other) =>
      (await diff(base, other)).changes.filter(({ cells }) => cells[0]?.column === 'Геометрия').length;
    expect([await geometry(renumbered(base)), await geometry(moved)]).toEqual([0, 1]);
    expect(
      (await diff(base, outputOf(await edit(base, (book) => rename(book, { Деталь: 'Вал' }))))).changes.map(
        ({ key }) => key,
      ),
    ).toEqual([{ Обозначение: 'Деталь' }]);
  });
});
