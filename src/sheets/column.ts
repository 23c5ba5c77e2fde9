// The kinds of column that a sheet can have, and a builder for each.

interface ColumnOptions {
  /** The workbook format that introduced the column, if that is later than its sheet's. See formats.ts. */
  format?: number;
  required?: boolean;
  /** In characters. */
  width?: number;
  /** Grouped in the template, so that it can be folded away. */
  rare?: boolean;
  /** Other headers that mean this column. */
  aliases?: readonly string[];
  /** Offered in a drop-down, though any other value is allowed too. */
  offers?: readonly string[];
  /** For a column of versions: the key of the column that names their product. */
  of?: string;
  /** The column holds a date, in any usual spelling. */
  isDate?: boolean;
  /** The drop-down offers the names on this sheet, if it has any. With `units` it offers the common units. */
  from?: 'products' | 'types' | 'objects' | 'documentKinds' | 'units';
}

export interface Column<Kind extends string = ColumnKind> extends ColumnOptions {
  kind: Kind;
  header: string;
  /** At most 255 characters: Excel's limit for an input message. */
  hint: string;
}

export interface ChoiceColumn<Choice extends string = string> extends Column<'choice'> {
  /** Each value with its other spellings. */
  choices: Readonly<Record<Choice, readonly string[]>>;
}

/** What a row holds for each kind of column. Empty text is `''`. */
interface ValueByKind {
  key: string;
  text: string;
  list: readonly string[];
  number: number | undefined;
  value: string | number | boolean | undefined;
}

export type ColumnKind = keyof ValueByKind;
export type AnyColumn = Column | ChoiceColumn;

export type ValueOf<C> =
  C extends ChoiceColumn<infer Choice>
    ? Choice | ''
    : C extends Column<infer Kind extends ColumnKind>
      ? ValueByKind[Kind]
      : never;

function columnBuilder<Kind extends ColumnKind>(kind: Kind, defaults: { width: number }) {
  return (header: string, hint: string, options?: ColumnOptions): Column<Kind> => ({
    kind,
    header,
    hint,
    ...defaults,
    ...options,
  });
}

/** An identifier, or a name that other rows refer to. Spaces around it do not count. */
export const key = columnBuilder('key', { width: 16 });
/** Free text. Spaces around it are kept. */
export const text = columnBuilder('text', { width: 36 });
/** Items separated by `;`. */
export const list = columnBuilder('list', { width: 28 });
export const number = columnBuilder('number', { width: 13 });
/** A number, a truth value or text. Which of them depends on the rest of the row. */
export const value = columnBuilder('value', { width: 26 });

export function choice<Choice extends string>(
  header: string,
  hint: string,
  choices: Record<Choice, readonly string[]>,
  options?: ColumnOptions,
): ChoiceColumn<Choice> {
  return { kind: 'choice', header, hint, choices, width: 20, ...options };
}
