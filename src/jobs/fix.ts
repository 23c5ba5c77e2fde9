import { cellKey } from '../grid/edits';
import { writeEdits, type WrittenCopy } from '../grid/xlsx/write-edits';
import { problemKind, type Finding } from '../problems/finding';
import { wrongFile } from '../problems/refusal';
import { formulaKept, outdatedFormulas } from './copy';
import { compatibleFixes, editsIn, withFixesTried } from './fixes';
import { checkGrid } from './load';
import { openGrid } from './open';
import { warnOfErrors } from './remaining-errors';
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

async function writeFixes(bytes: Uint8Array, fixes: Finding[]): Promise<WrittenCopy> {
  const workbook = await openGrid(bytes);
  if (!workbook.xlsx) {
    throw wrongFile({
      ru: 'Сохранить оформление и формулы при исправлении можно только в .xlsx и .xlsm. Сохраните книгу в одном из этих форматов.',
      en: 'Formats and formulas can be kept through a fix only in .xlsx and .xlsm. Save the workbook as one of those.',
    });
  }
  return writeEdits(workbook, editsIn(fixes));
}

interface FixPass {
  /** Everything that is wrong with the workbook before this pass. */
  findings: Finding[];
  made: Finding[];
  /** The fixes that would replace a formula. */
  skipped: Finding[];
  /** A copy with the skipped fixes tried too. */
  trial: WrittenCopy;
}

/** Checks a workbook once, and tries the fixes that this check offers. */
async function tryFixes(workbook: Uint8Array): Promise<FixPass> {
  const { grid } = await openGrid(workbook);
  const findings = withFixesTried(checkGrid(grid));
  const fixes = compatibleFixes(findings);
  // Only writing reveals which cells hold formulas.
  const trial = await writeFixes(workbook, fixes);
  const touchesFormula = ({ edits = [] }: Finding) => edits.some((edit) => trial.refused.has(cellKey(edit)));
  const made = fixes.filter((finding) => !touchesFormula(finding));
  const skipped = fixes.filter(touchesFormula);
  return { findings, made, skipped, trial };
}

/** What the last pass leaves for a person to do. */
function whatIsLeft({ findings, skipped }: FixPass): Finding[] {
  const suggestions = findings.filter(({ edits, isDoubtful }) => isDoubtful && edits?.length);
  return [
    ...skipped.map(({ place }) => formulaKept(place)),
    ...suggestions.map((finding) => leftToPerson(finding.place, finding, finding.edits, true)),
    ...warnOfErrors(findings),
  ];
}

/**
 * Makes the fixes that have exactly one right answer, in a copy that is otherwise the same. No formula is replaced.
 *
 * @param workbook An .xlsx or .xlsm file.
 * @param options The language of messages.
 * @returns The copy as `output`. Each fix that was made is a notice, and errors that remain are one warning.
 * @example
 * const { output, problems } = await fix(await readFile('reducer.xlsx'));
 * await writeFile('reducer-fixed.xlsx', output);
 * console.log(problems.filter(({ rule }) => rule === 'fixed').length, 'fixed');
 */
export function fix(workbook: Uint8Array, options: Options = {}): Promise<Result> {
  return runJob(options, async () => {
    const notices: Finding[] = [];
    let outdated: WrittenCopy['outdated'] = [];
    let output = workbook;
    let pass = await tryFixes(output);
    for (let count = 0; count < MAX_PASSES && pass.made.length > 0; count++) {
      for (const finding of pass.made) notices.push(fixed(finding.place, finding, finding.edits));
      // A fix that touches a formula is skipped entirely, so the copy is then written again without it.
      const copy = pass.skipped.length === 0 ? pass.trial : await writeFixes(output, pass.made);
      outdated = outdated.concat(copy.outdated);
      output = copy.bytes;
      pass = await tryFixes(output);
    }
    return { output, findings: [...notices, ...outdatedFormulas(outdated), ...whatIsLeft(pass)] };
  });
}
