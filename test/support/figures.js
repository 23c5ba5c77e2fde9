// The figures that the forms print.
import { openWorkbook } from '../../src/grid/open';
import { bom } from '../../src/index';
import { outputOf } from './books';
import { figureCase, printedTable } from './cases';

export const figureBook = (name) => figureCase(`${name}.xlsx`);

/** Each line of the ведомость материалов with its amount, and what the job warned of. */
export async function materialsOf(workbook, options) {
  const { records, problems } = await printedTable(workbook, 'materials', options);
  const amountIn = (line) =>
    line.Количество === undefined ? line['Чего не хватает'] : `${line.Количество} ${line.Единица}`;
  return {
    amounts: Object.fromEntries(records.map((line) => [line['Материал или заготовка'], amountIn(line)])),
    warnings: problems.map(({ message }) => message),
    rules: problems.map(({ rule }) => rule),
  };
}

export async function textOfForm(workbook, form) {
  const result = await bom(workbook, { form });
  const { grid } = await openWorkbook(outputOf(result));
  return {
    text: grid
      .flatMap(({ rows }) => rows.flat())
      .filter(Boolean)
      .join(' '),
    problems: result.problems,
  };
}
