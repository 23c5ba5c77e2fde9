import { cellKey } from '../grid/edits';
import { writeEdits, type WrittenCopy } from '../grid/xlsx/write-edits';
import { isError, problemKind, type Finding } from '../problems/finding';
import { wrongFile } from '../problems/refusal';
import { errorsRemain } from './adopt';
import { formulaKept, outdatedFormulas } from './copy';
import { compatible, withFixesTried } from './fixes';
import { checkGrid, openGrid } from './load';
import { runJob, type Options, type Result } from './result';

const fixed = problemKind<Finding>({
  id: 'fixed',
  severity: 'notice',
  about: 'Исправление внесено.',
  message: { ru: ({ rule }) => `Исправлено (${rule}).`, en: ({ rule }) => `Fixed (${rule}).` },
});

const leftToPerson = problemKind<Finding>({
  id: 'fix-suggested',
  severity: 'notice',
  about: 'Исправление вероятно, но не бесспорно, и поэтому не внесено.',
  message: {
    ru: ({ say }) => `Не исправлено, решите сами. ${say('ru')}`,
    en: ({ say }) => `Not fixed; it is for you to decide. ${say('en')}`,
  },
});

/** One fix can uncover another, such as a reference to a designation that has just been mended. */
const MAX_PASSES = 4;

async function edit(bytes: Uint8Array, fixes: Finding[]): Promise<WrittenCopy> {
  const workbook = await openGrid(bytes);
  if (!workbook.xlsx) {
    throw wrongFile({
      ru: 'Сохранить оформление и формулы при исправлении можно только в .xlsx и .xlsm. Сохраните книгу в одном из этих форматов.',
      en: 'Formats and formulas can be kept through a fix only in .xlsx and .xlsm. Save the workbook as one of those.',
    });
  }
  return writeEdits(
    workbook,
    fixes.flatMap(({ edits = [] }) => edits),
  );
}

/** Makes the fixes that have exactly one right answer, in a copy that is otherwise the same. */
export function fix(workbook: Uint8Array, options: Options = {}): Promise<Result> {
  return runJob(options, async () => {
    const done: Finding[] = [];
    let outdated: WrittenCopy['outdated'] = [];
    for (let output = workbook, pass = 0; ; pass++) {
      const findings = withFixesTried(checkGrid((await openGrid(output)).grid));
      const wanted = compatible(findings);
      // A trial shows which cells are formulas: a fix is made whole or not at all.
      const trial = await edit(output, wanted);
      const isPossible = ({ edits = [] }: Finding) => !edits.some((each) => trial.refused.has(cellKey(each)));
      const possible = wanted.filter(isPossible);
      if (possible.length === 0 || pass === MAX_PASSES) {
        const count = findings.filter(isError).length;
        const offered = findings
          .filter(({ edits, isDoubtful }) => isDoubtful && edits?.length)
          .map((each) => leftToPerson(each.place, each, each.edits, true));
        const skipped = wanted.filter((finding) => !isPossible(finding)).map(({ place }) => formulaKept(place));
        return {
          output,
          findings: [
            ...done,
            ...outdatedFormulas(outdated),
            ...skipped,
            ...offered,
            ...(count > 0 ? [errorsRemain({}, { count })] : []),
          ],
        };
      }
      for (const finding of possible) done.push(fixed(finding.place, finding, finding.edits));
      const written = trial.refused.size === 0 ? trial : await edit(output, possible);
      output = written.bytes;
      outdated = outdated.concat(written.outdated);
    }
  });
}
