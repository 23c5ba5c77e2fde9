import { expect, test } from 'vitest';
import { importedRecords } from '../../support/books';
import { TWO_PARTS } from '../../support/cad-instances';
import { cadFile } from '../../support/step';

test('documents come as files, specifications and associated documents', async () => {
  const { Документы } = await importedRecords(
    cadFile(
      ...TWO_PARTS,
      `#30=DOCUMENT_TYPE('spec');#31=DOCUMENT('D1','','',#30);#32=CC_DESIGN_SPECIFICATION_REFERENCE(#31,'',(#12,#22));
#33=DOCUMENT_FILE('a.pdf','','',#30,'',$);#34=PRODUCT_DEFINITION_FORMATION('2','',#10);#35=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('','',#34,#3,(#33));`,
    ),
  );
  expect(Документы.map((row) => [row.Обозначение, row.Изделие, row.Версия, row.Файл])).toEqual([
    ['D1', 'A', '1', undefined],
    ['D1', 'B', '1', undefined],
    ['a.pdf', 'A', '2', 'a.pdf'],
  ]);
});
