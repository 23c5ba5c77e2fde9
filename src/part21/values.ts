export class Ref {
  constructor(readonly id: number) {}
}

/** `.MADE.`, and the truth values `.T.`, `.F.` and `.U.`. */
export class Enumeration {
  constructor(readonly name: string) {}
}

/** `MASS_MEASURE(2.4)`. */
export class Typed {
  constructor(
    readonly type: string,
    readonly value: Parameter,
  ) {}
}

/** A number without a point. A plain `number` is a REAL. */
export class Integer {
  constructor(readonly value: number) {}
}

export class Binary {
  constructor(readonly digits: string) {}
}

/** A value to be written exactly as a file had it, one character a byte. */
export class Verbatim {
  constructor(readonly text: string) {}
}

/** `*`: an attribute that a subtype derives. */
export const DERIVED = Symbol('*');

/** `null` is `$`. */
export type Parameter =
  string | number | null | typeof DERIVED | Ref | Enumeration | Typed | Integer | Binary | Verbatim | Parameter[];

export interface SimpleRecord {
  /** In upper case. */
  entity: string;
  values: Parameter[];
}

export interface Instance {
  id: number;
  parts: SimpleRecord[];
  /** Written in brackets, each part with only its own attributes. */
  complex: boolean;
}

export const logical = (value: boolean | undefined): Enumeration =>
  new Enumeration(value === undefined ? 'U' : value ? 'T' : 'F');

export function truthOf(value: Parameter | undefined): boolean | undefined {
  return value instanceof Enumeration && /^[TF]$/.test(value.name) ? value.name === 'T' : undefined;
}

export function numberOf(value: Parameter | undefined): number | undefined {
  if (value instanceof Typed) return numberOf(value.value);
  const number = value instanceof Integer ? value.value : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function forEachRef(value: Parameter, visit: (id: number) => void): void {
  if (value instanceof Ref) visit(value.id);
  else if (value instanceof Typed) forEachRef(value.value, visit);
  else if (Array.isArray(value)) for (const item of value) forEachRef(item, visit);
}
