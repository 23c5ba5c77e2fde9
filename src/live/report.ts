// The state of the open workbook, which the interface gets after every change.
import type { Sheet } from '../grid/grid';
import { editBase } from '../jobs/edit';
import { compatibleFixes, withFixesTried } from '../jobs/fixes';
import { toProblems } from '../jobs/result';
import { CANNOT_HOLD_RULE } from '../mapping/ap214';
import { storedFingerprint } from '../mapping/fingerprint';
import { canRaise, PROTOCOLS } from '../mapping/protocol';
import { isError, type Finding } from '../problems/finding';
import type { CellEdit, Problem } from '../problems/problem';
import type { Book } from '../sheets/book';
import { isOurSheet } from '../sheets/layout';
import { sheetIdOf } from '../sheets/read-book';
import { SHEET_IDS, specOf } from '../sheets/sheets';
import { completenessOf, type Completeness } from './completeness';
import type { LiveOptions } from './runner';
import type { LiveSheets } from './sheets';
import type { SourceModel } from './source';
import { contextsOf } from './tree';

/** The number of rows of each sheet that has any. */
export type RowCounts = [sheet: string, rows: number][];

export interface Report {
  /** A counter that goes up whenever the workbook changes. */
  revision: number;
  /** Whether any of the sheets is one of ours. */
  hasSheets: boolean;
  /** The workbook's problems and, once the model's file is given, the problems of writing the edits into that file. */
  problems: Problem[];
  /** The number of the workbook's own errors, which stop any export. */
  workbookErrorCount: number;
  /** The edits of all the fixes that can be made together, fix by fix. */
  fixes: CellEdit[][];
  counts: RowCounts;
  completeness: Completeness[];
  contexts: string[];
  /** The model that the workbook was imported from. */
  model?: {
    name?: string;
    hasGeometry: boolean;
    /** Identifies the model's file by its content. Absent until the user has given that file. */
    key?: string;
    /** The model's protocol cannot hold the edits, and AP242 could. */
    needsRaising: boolean;
  };
}

export function countsOf(book: Book): RowCounts {
  const filled = SHEET_IDS.filter((id) => id !== 'title' && book[id].length > 0);
  return filled.map((id) => [specOf(id).name, book[id].length]);
}

function isDataSheet(sheet: Sheet): boolean {
  const id = sheetIdOf(sheet.name);
  return id !== undefined && isOurSheet(id, sheet);
}

function needsRaising(source: SourceModel, findings: Finding[]): boolean {
  if (source.protocol) return false;
  return canRaise(source.base.protocol, PROTOCOLS.ap242) && findings.some(({ rule }) => rule === CANNOT_HOLD_RULE);
}

export function reportOn(sheets: LiveSheets, source: SourceModel | undefined, { lang, hasFlags }: LiveOptions): Report {
  const { model, grid } = sheets.checked;
  const workbookFindings = withFixesTried(sheets.checked, sheets.options);
  const findings = source
    ? editBase({ model, findings: workbookFindings }, source.base, source.protocol).findings
    : workbookFindings;
  const fingerprint = storedFingerprint(model.book);
  return {
    revision: sheets.revision,
    hasSheets: grid.some(isDataSheet),
    problems: toProblems(findings, lang, hasFlags),
    workbookErrorCount: workbookFindings.filter(isError).length,
    fixes: compatibleFixes(findings).map(({ edits = [] }) => edits),
    counts: countsOf(model.book),
    completeness: completenessOf(model),
    contexts: contextsOf(model),
    model: fingerprint && {
      name: source?.name ?? fingerprint.fileName,
      hasGeometry: fingerprint.hasGeometry,
      key: source && fingerprint.content,
      needsRaising: source !== undefined && needsRaising(source, findings),
    },
  };
}
