// The syntax tree of an ISO 10303-11 schema. Names are in lower case.

export type Expression =
  | { is: 'literal'; value: string | number | boolean | undefined }
  | { is: 'unknown' }
  | { is: 'bits'; bits: string }
  | { is: 'name'; name: string }
  | { is: 'call'; name: string; args: Expression[] }
  | { is: 'attribute'; of: Expression; name: string }
  | { is: 'group'; of: Expression; entity: string }
  | { is: 'index'; of: Expression; from: Expression; to?: Expression }
  | { is: 'unary'; operator: string; of: Expression }
  | { is: 'binary'; operator: string; left: Expression; right: Expression }
  | { is: 'aggregate'; elements: { value: Expression; times?: Expression }[] }
  | { is: 'query'; variable: string; source: Expression; condition: Expression };

export type Statement =
  | { is: 'assign'; target: Expression; value: Expression }
  | { is: 'alias'; variable: string; target: Expression; body: Statement[] }
  | { is: 'block'; body: Statement[] }
  | { is: 'case'; selector: Expression; branches: { labels: Expression[]; action: Statement }[]; otherwise?: Statement }
  | { is: 'if'; condition: Expression; then: Statement[]; otherwise: Statement[] }
  | {
      is: 'repeat';
      counter?: { variable: string; from: Expression; to: Expression; by?: Expression };
      while?: Expression;
      until?: Expression;
      body: Statement[];
    }
  | { is: 'return'; value?: Expression }
  | { is: 'call'; name: string; args: Expression[] }
  | { is: 'escape' | 'skip' };

export type AggregateKind = 'array' | 'bag' | 'list' | 'set' | 'aggregate';
export type SimpleKind = 'binary' | 'boolean' | 'integer' | 'logical' | 'number' | 'real' | 'string' | 'generic';

export type TypeExpression =
  | { is: 'simple'; kind: SimpleKind; width?: Expression; fixed?: boolean }
  | { is: 'named'; name: string }
  | AggregateType
  | { is: 'select' | 'enumeration'; names: string[]; basedOn?: string };

export interface AggregateType {
  is: 'aggregate';
  kind: AggregateKind;
  bounds?: [Expression, Expression];
  unique: boolean;
  optional: boolean;
  element: TypeExpression;
}

export interface DomainRule {
  /** In upper case. */
  label: string;
  condition: Expression;
  /** As the schema has it. */
  text: string;
}

export type SupertypeExpression = string | { operator: 'oneof' | 'and' | 'andor'; operands: SupertypeExpression[] };

export interface AttributeDeclaration {
  name: string;
  /** For `SELF\entity.attribute`. */
  redeclares?: { entity: string; name: string };
  type: TypeExpression;
  optional?: boolean;
  derivation?: Expression;
  /** For an INVERSE attribute: the attribute of `type`'s entity, or of `entity`, that points here. */
  inverse?: { entity?: string; name: string };
}

export interface EntityDeclaration {
  name: string;
  supertypes: string[];
  abstract: boolean;
  constraints: SupertypeExpression[];
  /** Each list names subtypes of which an instance must be at least one. */
  totalOver: string[][];
  attributes: AttributeDeclaration[];
  unique: { label: string; attributes: Expression[]; text: string }[];
  where: DomainRule[];
}

export interface TypeDeclaration {
  name: string;
  underlying: TypeExpression;
  where: DomainRule[];
}

export interface Variable {
  name: string;
  type: TypeExpression;
  initial?: Expression;
  /** A procedure's VAR parameter. */
  byReference?: boolean;
}

/** A function, a procedure or a global rule. */
export interface Algorithm {
  name: string;
  parameters: Variable[];
  result?: TypeExpression;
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
