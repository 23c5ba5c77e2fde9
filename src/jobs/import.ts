import { groupBy } from '../collections/multimap';
import type { SourceOptions } from '../mapping/fingerprint';
import type { StepFile } from '../part21/step-file';
import { isError, type Finding } from '../problems/finding';
import type { Lang } from '../problems/problem';
import { planWorkbook, type WorkbookPlan } from '../sheets/plan';
import { checkStep, traceStep } from './check-step';
import { openStep, withLines, type Checked } from './load';
import { runJob, type Options, type Result } from './result';

export interface ImportOptions extends Options, SourceOptions {
  /** Adds each solid part's volume, surface area and overall sizes, computed from its geometry. It needs Node. */
  measure?: boolean;
}

const MAX_UNFOLDED = 3;

/** Forty parts with no designation are one thing to tell. */
function folded(findings: Finding[]): Finding[] {
  return [...groupBy(findings, ({ rule, place }) => `${rule} ${place.sheet}`).values()].flatMap((all) => {
    const first = all[0]!;
    const more = { ru: ` То же ещё в строках: ${all.length - 1}.`, en: ` Likewise in ${all.length - 1} more rows.` };
    return all.length > MAX_UNFOLDED ? { ...first, say: (lang: Lang) => first.say(lang) + more[lang] } : all;
  });
}

/** A mistake in the file's own data does not stop an import: the workbook is where it can be mended. */
export async function importFile(
  file: StepFile,
  { layout = 'full', measure, encoding, fileName }: ImportOptions,
): Promise<Checked & { plan: WorkbookPlan }> {
  const options = { encoding, fileName, layout };
  const traced = measure ? traceStep(file, options) : undefined;
  const { model, findings: all, breaches } = traced ?? checkStep(file, options, { onlyErrors: true });
  const measuring = traced ? await (await import('./measure')).addMeasures(file, traced) : [];
  const demoted = breaches
    .filter(isError)
    .map((finding): Finding => ({ ...finding, severity: 'warning', edits: undefined }));
  const plan = planWorkbook(model.book, layout);
  const findings = all
    .slice(0, all.length - breaches.length)
    .concat(demoted, measuring)
    .map((finding) => ({ ...finding, place: plan.locate(finding.place) }));
  return { model, plan, findings: withLines(layout === 'flat' ? folded(findings) : findings, file) };
}

/** Reads a STEP file into a workbook. */
export function importStep(step: Uint8Array, options: ImportOptions = {}): Promise<Result> {
  return runJob(options, async () => {
    const { plan, findings } = await importFile(openStep(step, options.encoding), options);
    if (findings.some(isError)) return { findings };
    return { findings, output: await (await import('../sheets/template')).toWorkbook(plan) };
  });
}
