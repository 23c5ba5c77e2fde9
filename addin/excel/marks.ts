// Marks are conditional formats, which lie over the user's own formatting and leave it as it was.
import { groupBy, SEVERITY_FILLS, type Problem, type Severity } from '../../src/live';
import { refuseProtected } from './cells';
import { listSheets } from './read';

/** Always true, the same in every locale, and ours to recognise. */
const MARK = '="stepsheet"<>""';
/** `getRanges` fails on an address of about 8,000 characters. */
const CELLS_A_FORMAT = 400;
const GRAVEST_FIRST: Severity[] = ['error', 'warning', 'notice'];

/** On the desktop a list of addresses takes the system's list separator, which is `;` in Russian. */
async function listSeparator(): Promise<string> {
  const count = await Excel.run(async (context) => {
    const ranges = context.workbook.worksheets.getActiveWorksheet().getRanges('A1,C3').load('areaCount');
    await context.sync();
    return ranges.areaCount;
  }).catch(() => 0);
  return count === 2 ? ',' : ';';
}

/** Replaces our marks with those of these problems. With none, just removes them. */
export async function markCells(problems: readonly Problem[]): Promise<void> {
  const separator = await listSeparator();
  return Excel.run(async (context) => {
    const { worksheets } = context.workbook;
    const sheets = await listSheets(context);
    const collections = sheets.map(({ id, name }) => ({
      name,
      formats: worksheets.getItem(id).getRange().conditionalFormats.load('items/id,items/type'),
    }));
    await context.sync();
    const custom = collections.flatMap(({ name, formats }) =>
      formats.items
        .filter(({ type }) => type === 'Custom')
        .map((format) => ({ name, format, rule: format.custom.rule.load('formula') })),
    );
    await context.sync();
    const old = custom.filter(({ rule }) => rule.formula === MARK);
    const located = problems.filter(
      ({ sheet, cell }) => cell !== undefined && sheets.some(({ name }) => name === sheet),
    );
    refuseProtected(sheets, [...old.map(({ name }) => name), ...located.map(({ sheet }) => sheet)]);
    for (const { format } of old.reverse()) format.delete();

    for (const [sheet = '', list] of groupBy(located, (problem) => problem.sheet)) {
      const marked = new Set<string | undefined>();
      for (const severity of GRAVEST_FIRST) {
        const cells = list
          .filter((problem) => problem.severity === severity && !marked.has(problem.cell) && marked.add(problem.cell))
          .map(({ cell }) => cell);
        for (let from = 0; from < cells.length; from += CELLS_A_FORMAT) {
          const { custom: mark } = worksheets
            .getItem(sheet)
            .getRanges(cells.slice(from, from + CELLS_A_FORMAT).join(separator))
            .conditionalFormats.add('Custom');
          mark.rule.formula = MARK;
          mark.format.fill.color = `#${SEVERITY_FILLS[severity]}`;
        }
      }
    }
    await context.sync();
  });
}
