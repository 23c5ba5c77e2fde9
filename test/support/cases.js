import { readFileSync } from 'node:fs';
import { openWorkbook } from '../../src/grid/open';
import { bom } from '../../src/index';
import { Workbench } from '../../src/live/workbench';
import { outputOf, xlsxOf } from './books';

/** A small input that once gave a wrong figure. */
export const figureCase = (name) => readFileSync(new URL(`../cases/figures/${name}`, import.meta.url));

/** A form's first sheet as records, by the text of each row's first cell, and the problems of its making. */
export async function printedTable(workbook, form, options) {
  const result = await bom(workbook instanceof Uint8Array ? workbook : xlsxOf(workbook), { form, ...options });
  const [headers, ...rows] = (await openWorkbook(outputOf(result))).grid[0].rows;
  const records = rows.map((cells) =>
    Object.fromEntries(headers.map((header, at) => [header.replace(/ на \d.*/, ''), cells[at]])),
  );
  return {
    records,
    lines: Object.fromEntries(records.map((record) => [record[headers[0]], record])),
    problems: result.problems,
  };
}

/** What the page does with a workbook, by the designations of its products and the labels of its fields. */
export async function openWorkbench(workbook) {
  const bench = new Workbench();
  await bench.file.open(workbook instanceof Uint8Array ? workbook : xlsxOf(workbook));
  const placeOf = (id) => bench.tree('', [], id).find((node) => node.id === id).place;
  const card = (id) => bench.card(placeOf(id));
  const field = (id, label) => card(id).fields.find((each) => each.label === label);
  return {
    bench,
    card,
    field,
    shown: (id) =>
      Object.fromEntries(card(id).fields.flatMap(({ label, text }) => (text === '' ? [] : [[label, text]]))),
    rules: () => bench.report().problems.map(({ rule }) => rule),
    async type(id, label, text) {
      const planned = await bench.planTyped(placeOf(id), id, field(id, label).key, text);
      return planned.edits ? bench.file.write([planned.edits]) : planned;
    },
  };
}
