import { createContext, useContext } from 'react';
import type { CellEdit, Place, PlannedEdits, Report } from '../../src/live';
import { ensureDone, Failure } from '../failure';
import type { ChosenFile } from './FileButton';

/** Edits in groups, each to be made whole or not at all. It is asked when the workbook is known to be as `report` says. */
export type EditPlanner = (report: Report) => CellEdit[][] | Promise<CellEdit[][]>;

/** The open workbook: Excel's in the pane, and a file on the page. */
export interface CurrentWorkbook {
  report: Report;
  /** Its name, without the extension. */
  stem: string;
  selection: Place | undefined;
  reveal: (place: Place) => void;
  /** Makes sure that the core has the workbook as it now is. */
  refresh: () => Promise<Report>;
  write: (plan: EditPlanner) => Promise<void>;
  /** Takes the last write back. */
  undo?: () => Promise<void>;
  /** Takes in a model, a parts list or requirements. */
  take: (file: ChosenFile) => void;
}

export const BookContext = createContext<CurrentWorkbook | undefined>(undefined);
export const useBook = (): CurrentWorkbook => useContext(BookContext)!;

const stale = () => new Failure((failures) => failures.stale);

/** Rows may have moved since a fix was shown, so it is made only if the check still offers it. */
export const ifStillOffered =
  (fixes: CellEdit[][]): EditPlanner =>
  ({ problems }) => {
    const offered = new Set(problems.map(({ fix, suggestion }) => JSON.stringify((fix ?? suggestion)?.edits)));
    if (fixes.every((edits) => offered.has(JSON.stringify(edits)))) return fixes;
    throw stale();
  };

export function editsIn(planned: PlannedEdits): CellEdit[][] {
  const { edits } = ensureDone(planned);
  if (edits) return [edits];
  throw stale();
}
