// The public form of a problem, as the library returns it and as the command prints it in JSON.

/** The language of messages. */
export type Lang = 'ru' | 'en';

/** Only an error stops an export. */
export type Severity = 'error' | 'warning' | 'notice';

/** Where a problem is: a cell of a workbook, an instance of a STEP file, both, or the file as a whole. */
export interface Place {
  /** The sheet's name, as the workbook spells it. */
  sheet?: string;
  /** In A1 notation. */
  cell?: string;
  /** The number after `#`. */
  instance?: number;
  /** The line of a STEP file, from 1. */
  line?: number;
}

/** A value to put in a cell. */
export interface CellEdit {
  sheet: string;
  /** In A1 notation. */
  cell: string;
  /** `null` empties the cell. */
  value: string | number | boolean | null;
}

/** A way to mend a problem. */
export interface Fix {
  /** The edits in words: `A2 → «Вал»`. */
  description: string;
  /** Apply all of these edits or none. */
  edits: CellEdit[];
}

/** Something that is wrong with an input, or is worth knowing about it. */
export interface Problem extends Place {
  severity: Severity;
  /** A stable id, listed in docs/rules.md. */
  rule: string;
  /** What is wrong and what to do about it. The wording may change between releases. */
  message: string;
  /** Present if there is exactly one right way to mend the problem. */
  fix?: Fix;
  /** A likely way to mend the problem, which only a person can accept. */
  suggestion?: Fix;
  /** The counts behind a summary message, such as the number of STEP instances of each entity. */
  counts?: Record<string, number>;
}
