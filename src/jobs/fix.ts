import { parseArea } from '../grid/grid';
import type { XlsxEditor } from '../grid/xlsx/editor';
import { groupBy } from '../model/multimap';
import { isError, problemKind, type Finding } from '../problems/finding';
import type { CellEdit } from '../problems/problem';
import { wrongFile } from '../problems/refusal';
import { errorsRemain } from './adopt';
import { checkGrid, openGrid } from './load';
import { runJob, type Options, type Result } from './result';

const fixed = problemKind<Finding>({
  id: 'fixed',
  severity: 'notice',
  about: 'Исправление внесено.',
  message: { ru: ({ rule }) => `Исправлено (${rule}).`, en: ({ rule }) => `Fixed (${rule}).` },
});

export const formulaKept = problemKind({
  id: 'fix-skipped',
  severity: 'warning',
  about: 'Исправление не внесено, потому что заменило бы формулу.',
  message: {
    ru: () => 'Не исправлено: пришлось бы заменить формулу. Исправьте её вручную.',
    en: () => 'Not fixed: it would replace a formula. Correct that by hand.',
  },
});

/** One fix can uncover another, such as a reference to a designation that has just been mended. */
const MOST_PASSES = 4;

const cellKey = ({ sheet, cell }: CellEdit) => `${sheet}!${cell}`;

/** Those of the fixes that can be made together: no two give one cell different values. */
export function compatible<T>(fixes: readonly T[], editsOf: (fix: T) => CellEdit[] | undefined): T[] {
  const values = new Map<string, CellEdit['value']>();
  return fixes.filter((fix) => {
    const edits = editsOf(fix) ?? [];
    if (
      edits.length === 0 ||
      edits.some((edit) => values.has(cellKey(edit)) && values.get(cellKey(edit)) !== edit.value)
    )
      return false;
    for (const edit of edits) values.set(cellKey(edit), edit.value);
    return true;
  });
}

/** Returns the cells that hold formulas, and so were left alone. */
function apply(editor: XlsxEditor, fixes: Finding[]): Set<string> {
  const refused = [
    ...groupBy(
      fixes.flatMap(({ edits = [] }) => edits),
      ({ sheet }) => sheet,
    ),
  ].flatMap(([sheet, edits]) => {
    const patches = edits.map((edit) => {
      const { top, left } = parseArea(edit.cell)!;
      const looksNumeric = typeof edit.value === 'string' && /^[\d.,]+$/.test(edit.value);
      return {
        edit,
        row: top,
        column: left,
        value: edit.value,
        look: looksNumeric ? ({ format: 'text' } as const) : undefined,
      };
    });
    const left = new Set(editor.patch(sheet, patches));
    return patches.filter((patch) => left.has(patch)).map(({ edit }) => cellKey(edit));
  });
  return new Set(refused);
}

async function edit(bytes: Uint8Array, fixes: Finding[]): Promise<{ bytes: Uint8Array; formulas: Set<string> }> {
  const [{ XlsxEditor }, { xlsx }] = await Promise.all([import('../grid/xlsx/editor'), openGrid(bytes)]);
  if (!xlsx) {
    throw wrongFile({
      ru: 'Сохранить оформление и формулы при исправлении можно только в .xlsx и .xlsm. Сохраните книгу в одном из этих форматов.',
      en: 'Formats and formulas can be kept through a fix only in .xlsx and .xlsm. Save the workbook as one of those.',
    });
  }
  const editor = new XlsxEditor(xlsx);
  const formulas = apply(editor, fixes);
  return { bytes: editor.toBytes(), formulas };
}

/** Makes the fixes that have exactly one right answer, in a copy that is otherwise the same. */
export function fix(workbook: Uint8Array, options: Options = {}): Promise<Result> {
  return runJob(options, async () => {
    const done: Finding[] = [];
    for (let output = workbook, pass = 0; ; pass++) {
      const { findings } = checkGrid((await openGrid(output)).grid);
      const wanted = compatible(findings, ({ edits }) => edits);
      // A trial shows which cells are formulas: a fix is made whole or not at all.
      const trial = await edit(output, wanted);
      const isPossible = ({ edits = [] }: Finding) => !edits.some((each) => trial.formulas.has(cellKey(each)));
      const possible = wanted.filter(isPossible);
      if (possible.length === 0 || pass === MOST_PASSES) {
        const count = findings.filter(isError).length;
        const skipped = wanted.filter((finding) => !isPossible(finding)).map(({ place }) => formulaKept(place));
        return { output, findings: [...done, ...skipped, ...(count > 0 ? [errorsRemain({}, { count })] : [])] };
      }
      for (const finding of possible) done.push(fixed(finding.place, finding, finding.edits));
      output = (trial.formulas.size === 0 ? trial : await edit(output, possible)).bytes;
    }
  });
}
