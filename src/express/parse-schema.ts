import { entityDeclaration, supertypeExpression } from './parse-entity';
import { expression } from './parse-expression';
import { statements } from './parse-statement';
import { typeExpression, underlyingType, whereClause } from './parse-type';
import type { Algorithm, EntityDeclaration, SchemaDeclaration, Variable } from './syntax';
import { Tokens } from './tokens';

/** [ VAR ] id { ',' id } ':' type [ ':=' expression ] */
function variables(tokens: Tokens): Variable[] {
  const byReference = tokens.accept('var');
  const names = tokens.separated(',', () => tokens.name());
  tokens.expect(':');
  const type = typeExpression(tokens);
  const initial = tokens.accept(':=') ? expression(tokens) : undefined;
  return names.map((name) => ({ name, type, initial, byReference }));
}

/** [ ( CONSTANT | LOCAL ) { variables ';' } END_… ';' ] */
function variableBlock(tokens: Tokens, keyword: 'constant' | 'local'): Variable[] {
  if (!tokens.accept(keyword)) return [];
  const declared = tokens.until([`end_${keyword}`], () => {
    const line = variables(tokens);
    tokens.expect(';');
    return line;
  });
  tokens.expect(`end_${keyword}`, ';');
  return declared.flat();
}

/** ( FUNCTION | PROCEDURE | RULE ) id head ';' { declaration } [ constants ] [ locals ] { stmt } [ where_clause ] END_… ';' */
function algorithm(tokens: Tokens): Algorithm {
  const end = `end_${tokens.take()}`;
  const name = tokens.name();
  let parameters: Variable[] = [];
  if (tokens.accept('for')) tokens.bracketed(() => tokens.name());
  else if (tokens.accept('(')) {
    parameters = tokens.separated(';', () => variables(tokens)).flat();
    tokens.expect(')');
  }
  const result = tokens.accept(':') ? typeExpression(tokens) : undefined;
  tokens.expect(';');
  const nested: Algorithm[] = [];
  while (tokens.at('function', 'procedure')) nested.push(tokens.nested(() => algorithm(tokens)));
  const locals = [...variableBlock(tokens, 'constant'), ...variableBlock(tokens, 'local')];
  return {
    name,
    parameters,
    result,
    nested,
    locals,
    body: statements(tokens, 'where', end),
    where: whereClause(tokens, end),
  };
}

/** SUBTYPE_CONSTRAINT id FOR entity ';' [ ABSTRACT SUPERTYPE ';' ] [ TOTAL_OVER '(' … ')' ';' ] [ supertype_expression ';' ] END_… ';' */
function subtypeConstraint(tokens: Tokens): [entity: string, apply: (entity: EntityDeclaration) => void] {
  tokens.name();
  tokens.expect('for');
  const name = tokens.name();
  tokens.expect(';');
  const abstract = tokens.accept('abstract');
  if (abstract) tokens.expect('supertype', ';');
  const totalOver = tokens.accept('total_over') ? [tokens.bracketed(() => tokens.name())] : [];
  tokens.accept(';');
  const constraints = tokens.at('end_subtype_constraint') ? [] : [supertypeExpression(tokens)];
  tokens.accept(';');
  tokens.expect('end_subtype_constraint', ';');
  const apply = (entity: EntityDeclaration) => {
    entity.abstract ||= abstract;
    entity.totalOver.push(...totalOver);
    entity.constraints.push(...constraints);
  };
  return [name, apply];
}

/** schema_decl = SCHEMA id [ version ] ';' { constants | declaration | rule } END_SCHEMA ';'. A long form has no USE or REFERENCE. */
export function parseSchema(source: string): SchemaDeclaration {
  const tokens = new Tokens(source);
  tokens.expect('schema');
  const schema: SchemaDeclaration = {
    name: tokens.name(),
    entities: new Map(),
    types: new Map(),
    constants: new Map(),
    algorithms: new Map(),
    rules: [],
  };
  const add = <T extends { name: string }>(map: Map<string, T>, declared: T) => map.set(declared.name, declared);
  const constraints: ReturnType<typeof subtypeConstraint>[] = [];
  if (tokens.text.startsWith("'")) tokens.take();
  tokens.expect(';');
  while (!tokens.accept('end_schema')) {
    if (tokens.accept('entity')) add(schema.entities, entityDeclaration(tokens));
    else if (tokens.at('function', 'procedure')) add(schema.algorithms, algorithm(tokens));
    else if (tokens.at('rule')) schema.rules.push(algorithm(tokens));
    else if (tokens.at('constant'))
      for (const constant of variableBlock(tokens, 'constant')) add(schema.constants, constant);
    else if (tokens.accept('subtype_constraint')) constraints.push(subtypeConstraint(tokens));
    else if (tokens.accept('type')) {
      const name = tokens.name();
      tokens.expect('=');
      const underlying = underlyingType(tokens);
      tokens.expect(';');
      add(schema.types, { name, underlying, where: whereClause(tokens, 'end_type') });
    } else throw tokens.failure('ENTITY, TYPE, FUNCTION, RULE');
  }
  tokens.expect(';');
  if (tokens.text !== '') throw tokens.failure('EOF');
  for (const [name, apply] of constraints) {
    const entity = schema.entities.get(name);
    if (!entity) throw tokens.failure(`ENTITY ${name}`);
    apply(entity);
  }
  return schema;
}
