// Rules report on a workbook's cells. These functions fit their findings to a STEP file.
import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import type { Place } from '../problems/problem';
import { SHEETS } from '../sheets/sheets';

/** Adds the line of its instance to each finding that has an instance. */
export function withLines(findings: Finding[], file: StepFile): Finding[] {
  return findings.map((finding) => {
    const { place } = finding;
    if (place.instance === undefined || place.line !== undefined) return finding;
    return { ...finding, place: { ...place, ...file.placeOf(place.instance) } };
  });
}

/** A suggestion edits a workbook's cells, and a STEP file has none. */
export const withoutSuggestions = (findings: Finding[]): Finding[] =>
  findings.map((finding) => (finding.isDoubtful ? { ...finding, edits: undefined } : finding));

/** Leaves a finding only its instance and its line. A check of a STEP file points into that file, not at cells. */
export function withoutCell(finding: Finding): Finding {
  // A faulty requirement is at its own cell, whatever is being checked.
  if (finding.place.sheet === SHEETS.requirements.name) return finding;
  const { instance, line } = finding.place;
  const place: Place = {};
  if (instance !== undefined) place.instance = instance;
  if (line !== undefined) place.line = line;
  return { ...finding, edits: undefined, place };
}
