import { expect, test } from 'vitest';
import { check, exportStep, importStep } from '../../src/index';
import { brief, errorsIn, recordsOf } from '../support/books';
import { occurrenceOfB, TWO_PARTS } from '../support/cad-instances';
import { cadFile, part } from '../support/step';

test('a file with no product is an error', async () => {
  expect(await importStep(cadFile())).toEqual({
    status: 'invalid',
    problems: [expect.objectContaining({ rule: 'step-no-product' })],
  });
});

test('what the workbook does not hold is counted, and a plain export says that the geometry stays behind', async () => {
  const result = await importStep(
    cadFile(...TWO_PARTS, "#30=CARTESIAN_POINT('',(0.,0.));#31=CARTESIAN_POINT('',(1.,0.));#32=APPROVAL_STATUS('');"),
  );
  expect(result.problems).toMatchObject([
    {
      rule: 'import-left-out',
      message: expect.stringContaining('геометрия; утверждения'),
      counts: { CARTESIAN_POINT: 2, APPROVAL_STATUS: 1 },
    },
  ]);
  expect((await exportStep(result.output)).problems).toMatchObject([
    { rule: 'geometry-not-exported', message: expect.stringContaining('--base') },
  ]);
});

test('text too long for a cell is reported', async () => {
  const result = await importStep(cadFile(part(10, 'A', 'x'.repeat(40_000))));
  expect([brief(result.problems), (await recordsOf(result.output)).Изделия[0].Наименование.length]).toEqual([
    ['Изделия!B2 text-too-long'],
    32_767,
  ]);
});

test("check applies the workbook's rules and gives instance and line; import goes on, with a warning", async () => {
  const cyclic = cadFile(...TWO_PARTS, occurrenceOfB(30), "#31=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','',$,#22,#12,$);");
  expect(errorsIn(await check(cyclic))).toEqual([
    { severity: 'error', rule: 'cycle', message: expect.any(String), instance: 31, line: 18 },
  ]);
  expect(await importStep(cyclic)).toMatchObject({
    status: 'done',
    problems: expect.arrayContaining([expect.objectContaining({ severity: 'warning', rule: 'cycle', cell: 'D3' })]),
  });
});
