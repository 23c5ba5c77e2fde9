import { withEdits } from '../grid/edits';
import { editBase } from '../jobs/edit';
import { compatible, withFixesTried } from '../jobs/fixes';
import { checkGrid } from '../jobs/load';
import { toProblems } from '../jobs/result';
import { CANNOT_HOLD } from '../mapping/ap214';
import { storedFingerprint } from '../mapping/fingerprint';
import { canRaise, PROTOCOLS } from '../mapping/protocol';
import type { Model } from '../model/model';
import { isError } from '../problems/finding';
import type { CellEdit, Lang, Problem } from '../problems/problem';
import { NO_VERSION } from '../rules/products';
import type { Book } from '../sheets/book';
import { isOurs } from '../sheets/layout';
import { sheetIdOf } from '../sheets/read-book';
import { SHEET_IDS, specOf } from '../sheets/sheets';
import { completenessOf, type Completeness } from './completeness';
import type { LiveSheets } from './sheets';
import type { Source } from './source';
import { contextsOf } from './tree';

/** Rows by sheet, for sheets that have any. */
export type Counts = [sheet: string, rows: number][];

export interface Report {
  /** Grows whenever the workbook changes. */
  revision: number;
  hasSheets: boolean;
  /** With the model known, those of writing into it too. */
  problems: Problem[];
  /** The workbook's own errors, which stop any export. */
  ownErrors: number;
  /** The edits of all the fixes that can be made together, fix by fix. */
  fixes: CellEdit[][];
  counts: Counts;
  completeness: Completeness[];
  contexts: string[];
  /** The model that the workbook was imported from. */
  model?: {
    name?: string;
    hasGeometry: boolean;
    /** Tells one model from another. Absent until the user has given its file. */
    key?: string;
    /** Its protocol cannot hold the edits, and AP242 could. */
    needsRaising: boolean;
  };
}

export const countsOf = (book: Book): Counts =>
  SHEET_IDS.filter((id) => id !== 'title' && book[id].length > 0).map((id) => [specOf(id).name, book[id].length]);

export function reportOn(sheets: LiveSheets, source: Source | undefined, lang: Lang): Report {
  const { model, grid } = sheets.checked;
  const own = withFixesTried(sheets.checked, sheets.options);
  const findings = source ? editBase({ model, findings: own }, source.base, source.protocol).findings : own;
  const stored = storedFingerprint(model.book);
  return {
    revision: sheets.revision,
    hasSheets: grid.some((sheet) => sheetIdOf(sheet.name) && isOurs(sheetIdOf(sheet.name)!, sheet)),
    problems: toProblems(findings, lang, false),
    ownErrors: own.filter(isError).length,
    fixes: compatible(findings).map(({ edits = [] }) => edits),
    counts: countsOf(model.book),
    completeness: completenessOf(model),
    contexts: contextsOf(model),
    model: stored && {
      name: source?.name ?? stored.fileName,
      hasGeometry: stored.hasGeometry,
      key: source && stored.content,
      needsRaising:
        source !== undefined &&
        !source.protocol &&
        canRaise(source.base.protocol, PROTOCOLS.ap242) &&
        findings.some(({ rule }) => rule === CANNOT_HOLD),
    },
  };
}

/** The structure as it will be once each product has a version. */
export function structureOf({ checked: { grid, model, findings }, options }: LiveSheets): Model {
  const edits = findings.flatMap(({ rule, edits = [] }) => (rule === NO_VERSION ? edits : []));
  return edits.length > 0 ? checkGrid(withEdits(grid, edits), options).model : model;
}
