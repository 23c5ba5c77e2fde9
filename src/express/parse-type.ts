import { parseExpression } from './parse-expression';
import { parseWhereClause } from './parse-rules';
import type { AggregateKind, AggregateType, Expression, SimpleKind, TypeDeclaration, TypeExpression } from './syntax';
import type { Tokens } from './tokens';

const AGGREGATE_KINDS: AggregateKind[] = ['array', 'bag', 'list', 'set', 'aggregate'];
const SIMPLE_KINDS: SimpleKind[] = ['binary', 'boolean', 'integer', 'logical', 'number', 'real', 'string'];

/** type_decl = TYPE id '=' underlying_type ';' [ where_clause ] END_TYPE ';' */
export function parseTypeDeclaration(tokens: Tokens): TypeDeclaration {
  tokens.expect('type');
  const name = tokens.takeName();
  tokens.expect('=');
  const underlying = parseUnderlyingType(tokens);
  tokens.expect(';');
  const where = parseWhereClause(tokens, 'end_type');
  tokens.expect('end_type', ';');
  return { name, underlying, where };
}

/**
 * underlying_type = [ EXTENSIBLE [ GENERIC_ENTITY ] ] ( SELECT | ENUMERATION [ OF ] )
 *   [ BASED_ON type [ WITH ] ] [ list ] | concrete_types
 */
function parseUnderlyingType(tokens: Tokens): TypeExpression {
  if (tokens.accept('extensible')) tokens.accept('generic_entity');
  if (!tokens.isAt('select', 'enumeration')) return parseType(tokens);
  const isSelect = tokens.take() === 'select';
  tokens.accept('of');
  const basedOn = tokens.accept('based_on') ? tokens.takeName() : undefined;
  tokens.accept('with');
  const members = tokens.isAt('(') ? tokens.takeNameList() : [];
  return { is: isSelect ? 'select' : 'enumeration', basedOn, members };
}

/** parameter_type = simple_types | aggregation_types | generalized_types | named_types */
export function parseType(tokens: Tokens): TypeExpression {
  const name = tokens.takeName();
  const aggregateKind = AGGREGATE_KINDS.find((kind) => kind === name);
  if (aggregateKind) return parseAggregateType(tokens, aggregateKind);
  const simpleKind = SIMPLE_KINDS.find((kind) => kind === name);
  if (simpleKind) {
    const width = parseWidth(tokens);
    return { is: 'simple', kind: simpleKind, width, fixed: tokens.accept('fixed') };
  }
  if (name === 'generic' || name === 'generic_entity') {
    skipTypeLabel(tokens);
    return { is: 'simple', kind: 'generic' };
  }
  return { is: 'named', name };
}

/** What follows ARRAY, BAG, LIST, SET or AGGREGATE: [ ':' type_label ] [ bound_spec ] OF [ OPTIONAL ] [ UNIQUE ] type */
function parseAggregateType(tokens: Tokens, kind: AggregateKind): AggregateType {
  skipTypeLabel(tokens);
  const bounds = parseBounds(tokens);
  tokens.expect('of');
  const optional = tokens.accept('optional');
  const unique = tokens.accept('unique');
  const element = tokens.nested(() => parseType(tokens));
  return { is: 'aggregate', kind, bounds, optional, unique, element };
}

/** [ ':' type_label ] */
function skipTypeLabel(tokens: Tokens): void {
  if (tokens.accept(':')) tokens.takeName();
}

/** [ '[' bound ':' bound ']' ] */
function parseBounds(tokens: Tokens): [Expression, Expression] | undefined {
  if (!tokens.accept('[')) return undefined;
  const low = parseExpression(tokens);
  tokens.expect(':');
  const high = parseExpression(tokens);
  tokens.expect(']');
  return [low, high];
}

/** [ '(' width ')' ] */
function parseWidth(tokens: Tokens): Expression | undefined {
  if (!tokens.isAt('(')) return undefined;
  const [width] = tokens.bracketed(() => parseExpression(tokens));
  return width;
}
