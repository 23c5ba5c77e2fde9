export type Lang = 'ru' | 'en';
export type Severity = 'error' | 'warning' | 'notice';

/** Where a problem is: a cell of a workbook, an instance of a STEP file, both, or the file as a whole. */
export interface Place {
  sheet?: string;
  /** In A1 notation. */
  cell?: string;
  /** The number after `#`. */
  instance?: number;
  line?: number;
}

export interface CellEdit {
  sheet: string;
  cell: string;
  /** `null` empties the cell. */
  value: string | number | boolean | null;
}

/** A way to mend a problem. */
export interface Fix {
  description: string;
  edits: CellEdit[];
}

export interface Problem extends Place {
  severity: Severity;
  /** A stable id, listed in docs/rules.md. */
  rule: string;
  message: string;
  /** The one right way. */
  fix?: Fix;
  /** A likely way, which only a person can accept. */
  suggestion?: Fix;
  /** The figures behind a message that sums up, such as STEP instances by entity. */
  counts?: Record<string, number>;
}
