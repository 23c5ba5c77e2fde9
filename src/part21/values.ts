// The values of a Part 21 file as its syntax has them, with no knowledge of any schema.

/** A reference to an instance, such as `#12`. */
export class Ref {
  constructor(readonly id: number) {}
}

/** An enumeration item such as `.MADE.`, or one of the truth values `.T.`, `.F.` and `.U.`. */
export class Enumeration {
  constructor(readonly name: string) {}
}

/** A value that names its type, such as `MASS_MEASURE(2.4)`. */
export class TypedParameter {
  constructor(
    readonly type: string,
    readonly value: Parameter,
  ) {}
}

/** A number without a point. A plain `number` is a REAL. */
export class Integer {
  constructor(readonly value: number) {}
}

/** A binary, such as `"0F"`. `digits` is the text between the quotes. */
export class Binary {
  constructor(readonly digits: string) {}
}

/** A value to be written exactly as a file had it, with one character for each byte. */
export class Verbatim {
  constructor(readonly text: string) {}
}

/** The `*` that stands in place of an attribute that a subtype derives. */
export const DERIVED = Symbol('*');

/** `null` is `$`, an omitted value. */
export type Parameter =
  | string
  | number
  | null
  | typeof DERIVED
  | Ref
  | Enumeration
  | TypedParameter
  | Integer
  | Binary
  | Verbatim
  | Parameter[];

/** An entity's name with its parameters, such as `PRODUCT('A','Bolt',$,(#2))`. */
export interface SimpleRecord {
  /** The name is in upper case. */
  entity: string;
  values: Parameter[];
}

export interface Instance {
  id: number;
  parts: SimpleRecord[];
  /** A complex instance is written in brackets, and each of its parts has only its own entity's attributes. */
  complex: boolean;
}

/** `undefined` becomes `.U.`, unknown. */
export function toLogical(value: boolean | undefined): Enumeration {
  if (value === undefined) return new Enumeration('U');
  return new Enumeration(value ? 'T' : 'F');
}

/** Returns `undefined` for anything but `.T.` and `.F.`. */
export function truthOf(value: Parameter | undefined): boolean | undefined {
  if (!(value instanceof Enumeration)) return undefined;
  if (value.name === 'T') return true;
  if (value.name === 'F') return false;
  return undefined;
}

/** The finite number in a real, an integer or a typed parameter. */
export function numberOf(value: Parameter | undefined): number | undefined {
  if (value instanceof TypedParameter) return numberOf(value.value);
  const number = value instanceof Integer ? value.value : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function forEachRef(value: Parameter, visit: (id: number) => void): void {
  if (value instanceof Ref) {
    visit(value.id);
  } else if (value instanceof TypedParameter) {
    forEachRef(value.value, visit);
  } else if (Array.isArray(value)) {
    for (const item of value) forEachRef(item, visit);
  }
}
