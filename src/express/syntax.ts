// The syntax tree of an ISO 10303-11 schema. Names are in lower case.

export type Expression =
  | { is: 'literal'; value: string | number | boolean | undefined }
  | { is: 'unknown' }
  | { is: 'bits'; bits: string }
  | { is: 'name'; name: string }
  | { is: 'call'; name: string; args: Expression[] }
  // `base.name`
  | { is: 'attribute'; base: Expression; name: string }
  // `base\entity`, which views an instance as one of its supertypes
  | { is: 'group'; base: Expression; entity: string }
  // `base[from]` or `base[from:to]`
  | { is: 'index'; base: Expression; from: Expression; to?: Expression }
  | { is: 'unary'; operator: string; operand: Expression }
  | { is: 'binary'; operator: string; left: Expression; right: Expression }
  // `[value, value : repetition]`
  | { is: 'aggregate'; elements: { value: Expression; repetition?: Expression }[] }
  // `QUERY(variable <* source | condition)`
  | { is: 'query'; variable: string; source: Expression; condition: Expression };

export type ExpressionOfKind<Kind> = Extract<Expression, { is: Kind }>;

export type Statement =
  | { is: 'assign'; target: Expression; value: Expression }
  | { is: 'alias'; variable: string; target: Expression; body: Statement[] }
  | { is: 'block'; body: Statement[] }
  | { is: 'case'; selector: Expression; branches: { labels: Expression[]; action: Statement }[]; otherwise?: Statement }
  | { is: 'if'; condition: Expression; then: Statement[]; otherwise: Statement[] }
  | { is: 'repeat'; counter?: LoopCounter; while?: Expression; until?: Expression; body: Statement[] }
  | { is: 'return'; value?: Expression }
  | { is: 'call'; name: string; args: Expression[] }
  | { is: 'escape' | 'skip' };

export interface LoopCounter {
  variable: string;
  from: Expression;
  to: Expression;
  by?: Expression;
}

/** `aggregate` is the kind of a parameter that accepts any aggregate, and of an initializer such as `[1, 2]`. */
export type AggregateKind = 'array' | 'bag' | 'list' | 'set' | 'aggregate';
export type SimpleKind = 'binary' | 'boolean' | 'integer' | 'logical' | 'number' | 'real' | 'string' | 'generic';

export type TypeExpression = SimpleType | { is: 'named'; name: string } | AggregateType | ConstructedType;

export interface SimpleType {
  is: 'simple';
  kind: SimpleKind;
  /** The greatest length of a string or a binary, or its exact length if it is `fixed`. */
  width?: Expression;
  fixed?: boolean;
}

export interface ConstructedType {
  is: 'select' | 'enumeration';
  /** The choices of a select, or the items of an enumeration. */
  members: string[];
  basedOn?: string;
}

export interface AggregateType {
  is: 'aggregate';
  kind: AggregateKind;
  bounds?: [low: Expression, high: Expression];
  unique: boolean;
  optional: boolean;
  element: TypeExpression;
}

/** A rule of a WHERE clause. */
export interface DomainRule {
  /** The label is in upper case, such as `WR1`. */
  label: string;
  condition: Expression;
  /** The condition as the schema spells it. */
  text: string;
}

export interface UniqueRule {
  label: string;
  attributes: Expression[];
  text: string;
}

/** A string is the name of a subtype. */
export type SupertypeExpression = string | { operator: 'oneof' | 'and' | 'andor'; operands: SupertypeExpression[] };

export interface AttributeDeclaration {
  name: string;
  /** The inherited attribute that a declaration of the form `SELF\entity.name` redeclares. */
  redeclares?: { entity: string; name: string };
  type: TypeExpression;
  optional?: boolean;
  derivation?: Expression;
  /**
   * For an INVERSE attribute, the attribute after FOR, through which other instances refer to this one. If `entity` is
   * omitted, that attribute belongs to the entity named in `type`.
   */
  inverse?: { entity?: string; name: string };
}

export interface EntityDeclaration {
  name: string;
  supertypes: string[];
  abstract: boolean;
  constraints: SupertypeExpression[];
  /** The TOTAL_OVER lists. An instance must belong to at least one subtype in each list. */
  totalOver: string[][];
  attributes: AttributeDeclaration[];
  unique: UniqueRule[];
  where: DomainRule[];
}

export interface TypeDeclaration {
  name: string;
  underlying: TypeExpression;
  where: DomainRule[];
}

/** A parameter, a local variable or a constant. */
export interface Variable {
  name: string;
  type: TypeExpression;
  initial?: Expression;
  /** Whether this is a VAR parameter of a procedure. */
  byReference?: boolean;
}

/** A function, a procedure or a global rule. */
export interface Algorithm {
  name: string;
  parameters: Variable[];
  result?: TypeExpression;
  /** The functions and procedures that are declared inside this one. */
  nested: Algorithm[];
  locals: Variable[];
  body: Statement[];
  where: DomainRule[];
}

export interface SchemaDeclaration {
  name: string;
  entities: Map<string, EntityDeclaration>;
  types: Map<string, TypeDeclaration>;
  constants: Map<string, Variable>;
  algorithms: Map<string, Algorithm>;
  rules: Algorithm[];
}
