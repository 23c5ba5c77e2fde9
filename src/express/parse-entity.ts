import { parseExpressionAfter } from './parse-expression';
import { parseUniqueClause, parseWhereClause } from './parse-rules';
import { parseType } from './parse-type';
import type { AttributeDeclaration, EntityDeclaration, SupertypeExpression } from './syntax';
import type { Tokens } from './tokens';

/** The keywords that end a section of an entity's body. */
const SECTION_TERMINATORS = ['derive', 'inverse', 'unique', 'where', 'end_entity'];

/**
 * entity_decl = ENTITY id [ ABSTRACT ] [ SUPERTYPE [ OF '(' … ')' ] ] [ SUBTYPE OF '(' … ')' ] ';'
 *   entity_body END_ENTITY ';'
 */
export function parseEntity(tokens: Tokens): EntityDeclaration {
  tokens.expect('entity');
  const name = tokens.takeName();
  const abstract = tokens.accept('abstract');
  const hasConstraint = tokens.accept('supertype') && tokens.accept('of');
  const constraints = hasConstraint ? [parseSupertypeExpression(tokens)] : [];
  const hasSupertypes = tokens.accept('subtype') && tokens.accept('of');
  const supertypes = hasSupertypes ? tokens.takeNameList() : [];
  tokens.expect(';');

  const explicit = parseAttributeSection(tokens);
  const derived = tokens.accept('derive') ? parseAttributeSection(tokens) : [];
  const inverse = tokens.accept('inverse') ? parseAttributeSection(tokens) : [];
  const attributes = [...explicit, ...derived, ...inverse];
  const unique = parseUniqueClause(tokens, SECTION_TERMINATORS);
  const where = parseWhereClause(tokens, 'end_entity');
  tokens.expect('end_entity', ';');
  return { name, abstract, constraints, supertypes, totalOver: [], attributes, unique, where };
}

function parseAttributeSection(tokens: Tokens): AttributeDeclaration[] {
  return tokens.until(SECTION_TERMINATORS, () => parseAttributes(tokens)).flat();
}

/** attribute_decl { ',' attribute_decl } ':' [ OPTIONAL ] type [ ':=' expression | FOR [ entity '.' ] attribute ] ';' */
function parseAttributes(tokens: Tokens): AttributeDeclaration[] {
  const names = tokens.separated(',', () => parseAttributeName(tokens));
  tokens.expect(':');
  const optional = tokens.accept('optional');
  const type = parseType(tokens);
  const derivation = parseExpressionAfter(tokens, ':=');
  const inverse = parseInverseTarget(tokens);
  tokens.expect(';');
  return names.map(({ name, redeclares }) => ({ name, redeclares, optional, type, derivation, inverse }));
}

/** attribute_decl = attribute_id | SELF '\' entity '.' attribute [ RENAMED attribute_id ] */
function parseAttributeName(tokens: Tokens): Pick<AttributeDeclaration, 'name' | 'redeclares'> {
  if (!tokens.accept('self')) return { name: tokens.takeName() };
  tokens.expect('\\');
  const entity = tokens.takeName();
  tokens.expect('.');
  const inheritedName = tokens.takeName();
  const name = tokens.accept('renamed') ? tokens.takeName() : inheritedName;
  return { name, redeclares: { entity, name: inheritedName } };
}

/** [ FOR [ entity '.' ] attribute ] */
function parseInverseTarget(tokens: Tokens): AttributeDeclaration['inverse'] {
  if (!tokens.accept('for')) return undefined;
  const path = tokens.separated('.', () => tokens.takeName());
  return { entity: path.at(-2), name: path.at(-1)! };
}

/** supertype_expression = supertype_factor { ANDOR supertype_factor } */
export function parseSupertypeExpression(tokens: Tokens): SupertypeExpression {
  const operands = tokens.separated('andor', () => parseSupertypeFactor(tokens));
  return operands.length > 1 ? { operator: 'andor', operands } : operands[0]!;
}

/** supertype_factor = supertype_term { AND supertype_term } */
function parseSupertypeFactor(tokens: Tokens): SupertypeExpression {
  const operands = tokens.separated('and', () => parseSupertypeTerm(tokens));
  return operands.length > 1 ? { operator: 'and', operands } : operands[0]!;
}

/** supertype_term = entity | ONEOF '(' supertype_expression { ',' … } ')' | '(' supertype_expression ')' */
function parseSupertypeTerm(tokens: Tokens): SupertypeExpression {
  const parseOperand = () => tokens.nested(() => parseSupertypeExpression(tokens));
  if (tokens.accept('oneof')) return { operator: 'oneof', operands: tokens.bracketed(parseOperand) };
  // An ANDOR of one operand means the same as that operand.
  if (tokens.isAt('(')) return { operator: 'andor', operands: tokens.bracketed(parseOperand) };
  return tokens.takeName();
}
