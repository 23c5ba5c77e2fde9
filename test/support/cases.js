import { readFileSync } from 'node:fs';
import { Workbench } from '../../src/live/workbench';
import { xlsxOf } from './books';

/** A small input that once gave a wrong figure. */
export const figureCase = (name) => readFileSync(new URL(`../cases/figures/${name}`, import.meta.url));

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
