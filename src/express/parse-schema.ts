import { parseAlgorithm, parseVariableBlock } from './parse-algorithm';
import { parseEntity, parseSupertypeExpression } from './parse-entity';
import { parseTypeDeclaration } from './parse-type';
import type { SchemaDeclaration, SupertypeExpression } from './syntax';
import { Tokens } from './tokens';

/** A SUBTYPE_CONSTRAINT declaration, which adds to what its entity declares. */
interface SubtypeConstraint {
  entityName: string;
  abstract: boolean;
  totalOver: string[] | undefined;
  expression: SupertypeExpression | undefined;
}

/**
 * schema_decl = SCHEMA id [ version ] ';' { constants | declaration | rule } END_SCHEMA ';'.
 * USE and REFERENCE are not parsed, because a long-form schema has neither.
 */
export function parseSchema(source: string): SchemaDeclaration {
  const tokens = new Tokens(source);
  tokens.expect('schema');
  const schema: SchemaDeclaration = {
    name: tokens.takeName(),
    entities: new Map(),
    types: new Map(),
    constants: new Map(),
    algorithms: new Map(),
    rules: [],
  };
  const hasVersion = tokens.text.startsWith("'");
  if (hasVersion) tokens.take();
  tokens.expect(';');

  const subtypeConstraints: SubtypeConstraint[] = [];
  while (!tokens.accept('end_schema')) {
    if (tokens.isAt('subtype_constraint')) subtypeConstraints.push(parseSubtypeConstraint(tokens));
    else parseDeclarationInto(schema, tokens);
  }
  tokens.expect(';');
  if (tokens.text !== '') throw tokens.syntaxError('EOF');

  // A constraint may come before its entity, so constraints are applied last.
  for (const { entityName, abstract, totalOver, expression } of subtypeConstraints) {
    const entity = schema.entities.get(entityName);
    if (!entity) throw tokens.syntaxError(`ENTITY ${entityName}`);
    if (abstract) entity.abstract = true;
    if (totalOver) entity.totalOver.push(totalOver);
    if (expression) entity.constraints.push(expression);
  }
  return schema;
}

function parseDeclarationInto(schema: SchemaDeclaration, tokens: Tokens): void {
  switch (tokens.text) {
    case 'entity':
      addByName(schema.entities, parseEntity(tokens));
      break;
    case 'type':
      addByName(schema.types, parseTypeDeclaration(tokens));
      break;
    case 'function':
    case 'procedure':
      addByName(schema.algorithms, parseAlgorithm(tokens));
      break;
    case 'rule':
      schema.rules.push(parseAlgorithm(tokens));
      break;
    case 'constant':
      for (const constant of parseVariableBlock(tokens, 'constant')) addByName(schema.constants, constant);
      break;
    default:
      throw tokens.syntaxError('ENTITY, TYPE, FUNCTION, RULE');
  }
}

function addByName<T extends { name: string }>(declarations: Map<string, T>, declaration: T): void {
  declarations.set(declaration.name, declaration);
}

/**
 * SUBTYPE_CONSTRAINT id FOR entity ';' [ ABSTRACT SUPERTYPE ';' ] [ TOTAL_OVER '(' … ')' ';' ]
 *   [ supertype_expression ';' ] END_… ';'
 */
function parseSubtypeConstraint(tokens: Tokens): SubtypeConstraint {
  tokens.expect('subtype_constraint');
  tokens.takeName();
  tokens.expect('for');
  const entityName = tokens.takeName();
  tokens.expect(';');
  const abstract = tokens.accept('abstract');
  if (abstract) tokens.expect('supertype', ';');
  const totalOver = tokens.accept('total_over') ? tokens.takeNameList() : undefined;
  tokens.accept(';');
  const expression = tokens.isAt('end_subtype_constraint') ? undefined : parseSupertypeExpression(tokens);
  tokens.accept(';');
  tokens.expect('end_subtype_constraint', ';');
  return { entityName, abstract, totalOver, expression };
}
