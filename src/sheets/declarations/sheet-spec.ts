import type { AnyColumn } from '../column';

/** The declaration of a sheet. */
export interface SheetSpec {
  name: string;
  /** What the sheet is for, as the instruction sheet and the column reference say it. */
  about: string;
  /** The format that the sheet came in. A new sheet has the one after the last that was released. See ../formats.ts. */
  format: number;
  /** The sheet is one of the main ones, and has a coloured tab. */
  core?: boolean;
  /** The sheet guides the checks, and is no part of a STEP file. */
  local?: boolean;
  /** The flat layout hides the sheet if it has no rows. */
  rare?: boolean;
  /**
   * An old workbook may have a sheet of the user's own under this name, so a sheet counts as ours only if it has one of
   * these columns.
   */
  identifyingColumns?: readonly string[];
  /**
   * The columns that tell one row from another. Unless `skipsKeyCheck` is set, a row that repeats another's key is an
   * error, which points at the last of these columns.
   */
  key: readonly string[];
  /** The key alone does not make a row a repeat: linking or a rule has its own check, or repeats do no harm. */
  skipsKeyCheck?: boolean;
  columns: Record<string, AnyColumn>;
  /** The columns of the short form: see short-form.ts. */
  short?: Record<string, AnyColumn>;
}
