import { expect, test } from 'vitest';
import { importedRecords } from '../../support/books';
import { attribute, occurrenceOfB, TWO_PARTS } from '../../support/cad-instances';
import { cadFile } from '../../support/step';

test('occurrences fold unless they have data of their own', async () => {
  const { Состав, Свойства } = await importedRecords(
    cadFile(
      ...TWO_PARTS,
      occurrenceOfB(30),
      occurrenceOfB(31),
      occurrenceOfB(32),
      occurrenceOfB(33, "'','R1'"),
      occurrenceOfB(34, "'glued',$"),
      attribute(32, 'Torque', ["VALUE_REPRESENTATION_ITEM('',COUNT_MEASURE(5))"]),
    ),
  );
  expect(Состав.map((row) => [row.Количество, row.Позиция ?? row.Примечание ?? row.Код])).toEqual([
    [2, undefined],
    [1, 'NAUO32'],
    [1, 'R1'],
    [1, 'glued'],
  ]);
  expect(Свойства).toEqual([{ Изделие: 'A', Версия: '1', Свойство: 'Torque', Значение: 5, Позиция: 'NAUO32' }]);
});

test('an AP242 occurrence and its property are read into Состав and Свойства', async () => {
  const occurrence =
    "#40=PRODUCT_DEFINITION_OCCURRENCE('o',$,$,#22,#41);#41=MEASURE_WITH_UNIT(COUNT_MEASURE(4.),$);#42=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','',$,#12,#40,'7');";
  const { Состав, Свойства } = await importedRecords(
    cadFile(...TWO_PARTS, occurrence, attribute(40, 'Glue', ["DESCRIPTIVE_REPRESENTATION_ITEM('','yes')"])),
  );
  expect([Состав, Свойства]).toMatchObject([
    [{ 'Составная часть': 'B', Количество: 4, Позиция: '7' }],
    [{ Позиция: '7', Значение: 'yes' }],
  ]);
});
