import { expect, test } from 'vitest';
import { brief, errorsIn } from '../support/books';
import { placedUsage } from '../support/cad-instances';
import { edit, instancesOf, rename, touched } from '../support/edits';
import { cadFile, part } from '../support/step';

test('what import filled in is written out when an edit would shift it, and not before', async () => {
  const base = cadFile(part(10, '', 'P'), part(20, '', 'P'), part(30, '', 'P'), part(40, '', 'Q'));
  const { output } = await edit(base, (book) => rename(book, { 'P (2)': 'Вал' }));
  expect(touched(base, output)).toEqual({ edited: [20, 30], removed: [], added: 0 });
  expect(instancesOf(output).get(30)).toBe("#30=PRODUCT('P (3)','P','',(#2));");
});

test('a result that would not read back as the workbook is refused at the cell', async () => {
  const twins = [40, 50].map((n) => placedUsage(n).replace("'','',#12", `'','note ${n}',#12`));
  const result = await edit(cadFile(part(10, 'A'), part(20, 'B'), ...twins), ({ Состав }) =>
    Состав.forEach((row) => delete row.Примечание),
  );
  expect([brief(errorsIn(result)), result.output]).toEqual([
    ['Состав!E2 edit-not-read-back', 'Состав!A3 edit-not-read-back'],
    undefined,
  ]);
});
