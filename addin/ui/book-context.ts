import { createContext, useContext } from 'react';
import type { CellEdit, Place, Planned, Report } from '../../src/live';
import { ensureDone, Failure } from '../failure';
import type { ChosenFile } from './FileButton';

/** Edits in groups, each to be made whole or not at all. It is asked when the workbook is known to be as `report` says. */
export type Plan = (report: Report) => CellEdit[][] | Promise<CellEdit[][]>;

/** The open workbook: Excel's in the pane, and a file on the page. */
export interface Book {
  report: Report;
  /** Its name, without the extension. */
  stem: string;
  selection: Place | undefined;
  reveal: (place: Place) => void;
  /** Makes sure that the core has the workbook as it now is. */
  refresh: () => Promise<Report>;
  write: (plan: Plan) => Promise<void>;
  /** Takes the last write back. */
  undo?: () => Promise<void>;
  /** Takes in a model, a parts list or requirements. */
  take: (file: ChosenFile) => void;
}

export const BookContext = createContext<Book | undefined>(undefined);
export const useBook = (): Book => useContext(BookContext)!;

const stale = () => new Failure((failures) => failures.stale);

/** Rows may have moved since a fix was shown, so it is made only if the check still offers it. */
export const ifStillOffered =
  (fixes: CellEdit[][]): Plan =>
  ({ problems }) => {
    const offered = new Set(problems.map(({ fix, suggestion }) => JSON.stringify((fix ?? suggestion)?.edits)));
    if (fixes.every((edits) => offered.has(JSON.stringify(edits)))) return fixes;
    throw stale();
  };

export function editsIn(planned: Planned): CellEdit[][] {
  const { edits } = ensureDone(planned);
  if (edits) return [edits];
  throw stale();
}
