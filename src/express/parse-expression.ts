import type { Expression, ExpressionOfKind } from './syntax';
import type { Tokens } from './tokens';

/** The binary operators by level of precedence, the loosest first. */
const PRECEDENCE = [
  ['<', '>', '<=', '>=', '<>', '=', ':<>:', ':=:', 'in', 'like'],
  ['+', '-', 'or', 'xor'],
  ['*', '/', 'div', 'mod', 'and', '||'],
  ['**'],
];
const RELATIONAL_LEVEL = 0;
const ADDITIVE_LEVEL = 1;

const BUILT_IN_CONSTANTS = new Map<string, number | boolean | undefined>([
  ['true', true],
  ['false', false],
  ['?', undefined],
  ['pi', Math.PI],
  ['const_e', Math.E],
]);

const NUMBER_TOKEN = /^\d/;
const STRING_TOKEN = /^'[^]*'$/;
const BINARY_TOKEN = /^%./;
/** Eight hexadecimal digits for each character, none of them above U+10FFFF: `"00000041"` is `A`. */
const ENCODED_STRING_TOKEN = /^"(00(0.|10).{4})*"$/;
const ENCODED_CHARACTER = /.{8}/g;

const literal = (value: string | number | boolean | undefined): Expression => ({ is: 'literal', value });

/** expression = simple_expression [ rel_op_extended simple_expression ] */
export const parseExpression = (tokens: Tokens): Expression => parseBinary(tokens, RELATIONAL_LEVEL);

/** [ introducer expression ] */
export function parseExpressionAfter(tokens: Tokens, introducer: string): Expression | undefined {
  return tokens.accept(introducer) ? parseExpression(tokens) : undefined;
}

/** simple_expression = term { add_like_op term } */
const parseSimpleExpression = (tokens: Tokens): Expression => parseBinary(tokens, ADDITIVE_LEVEL);

/** Parses operands that are joined by the operators of one level of `PRECEDENCE`. */
function parseBinary(tokens: Tokens, level: number): Expression {
  const operators = PRECEDENCE[level];
  if (!operators) return tokens.nested(() => parseFactor(tokens));
  let left = parseBinary(tokens, level + 1);
  while (operators.includes(tokens.text)) {
    const operator = tokens.take();
    const right = parseBinary(tokens, level + 1);
    left = combine(left, operator, right);
  }
  return left;
}

const isStringLiteral = (node: Expression): node is { is: 'literal'; value: string } =>
  node.is === 'literal' && typeof node.value === 'string';

function combine(left: Expression, operator: string, right: Expression): Expression {
  // Long-form schemas spell most type names as `'SCHEMA.' + 'NAME'`, so two string literals are folded into one.
  // Rules compare these names often, and `join` gives a flat string where `+` could give a slower rope.
  if (operator === '+' && isStringLiteral(left) && isStringLiteral(right)) {
    return literal([left.value, right.value].join(''));
  }
  return { is: 'binary', operator, left, right };
}

/** simple_factor = aggregate_initializer | interval | query_expression | [ unary_op ] ( '(' expression ')' | primary ) */
function parseFactor(tokens: Tokens): Expression {
  if (tokens.isAt('+', '-', 'not')) {
    const operator = tokens.take();
    return { is: 'unary', operator, operand: tokens.nested(() => parseFactor(tokens)) };
  }
  if (tokens.accept('{')) return parseInterval(tokens);
  if (tokens.accept('[')) return parseAggregateInitializer(tokens);
  if (tokens.accept('query')) return parseQualifiers(tokens, parseQuery(tokens));
  if (tokens.accept('(')) {
    const inner = parseExpression(tokens);
    tokens.expect(')');
    return parseQualifiers(tokens, inner);
  }
  return parsePrimary(tokens);
}

/** interval = '{' low interval_op item interval_op high '}'. It is read as `(low < item) AND (item < high)`. */
function parseInterval(tokens: Tokens): Expression {
  const low = parseSimpleExpression(tokens);
  const lowerComparison = parseIntervalComparison(tokens, low);
  const item = lowerComparison.right;
  const upperComparison = parseIntervalComparison(tokens, item);
  tokens.expect('}');
  return { is: 'binary', operator: 'and', left: lowerComparison, right: upperComparison };
}

/** ( '<' | '<=' ) simple_expression */
function parseIntervalComparison(tokens: Tokens, left: Expression): ExpressionOfKind<'binary'> {
  if (!tokens.isAt('<', '<=')) throw tokens.syntaxError('«<»');
  const operator = tokens.take();
  return { is: 'binary', operator, left, right: parseSimpleExpression(tokens) };
}

/** aggregate_initializer = '[' [ expression [ ':' repetition ] { ',' … } ] ']' */
function parseAggregateInitializer(tokens: Tokens): Expression {
  const parseElement = () => ({ value: parseExpression(tokens), repetition: parseExpressionAfter(tokens, ':') });
  const elements = tokens.isAt(']') ? [] : tokens.separated(',', parseElement);
  tokens.expect(']');
  return { is: 'aggregate', elements };
}

/** query_expression = QUERY '(' variable_id '<*' aggregate_source '|' logical_expression ')' */
function parseQuery(tokens: Tokens): Expression {
  tokens.expect('(');
  const variable = tokens.takeName();
  tokens.expect('<*');
  const source = parseSimpleExpression(tokens);
  tokens.expect('|');
  const condition = parseExpression(tokens);
  tokens.expect(')');
  return { is: 'query', variable, source, condition };
}

/** primary = literal | qualifiable_factor { qualifier } */
export function parsePrimary(tokens: Tokens): Expression {
  const literalNode = literalOf(tokens.text);
  if (literalNode) {
    tokens.take();
    return literalNode;
  }
  const name = tokens.takeName();
  if (!tokens.isAt('(')) return parseQualifiers(tokens, { is: 'name', name });
  const args = tokens.bracketed(() => parseExpression(tokens));
  return parseQualifiers(tokens, { is: 'call', name, args });
}

/** The node for a token that is a literal or a built-in constant, and `undefined` for any other token. */
function literalOf(token: string): Expression | undefined {
  if (BUILT_IN_CONSTANTS.has(token)) return literal(BUILT_IN_CONSTANTS.get(token));
  if (token === 'unknown') return { is: 'unknown' };
  if (NUMBER_TOKEN.test(token)) return literal(Number(token));
  if (STRING_TOKEN.test(token)) return literal(token.slice(1, -1).replaceAll("''", "'"));
  if (BINARY_TOKEN.test(token)) return { is: 'bits', bits: token.slice(1) };
  if (ENCODED_STRING_TOKEN.test(token)) {
    const digits = token.slice(1, -1);
    return literal(digits.replace(ENCODED_CHARACTER, (hex) => String.fromCodePoint(parseInt(hex, 16))));
  }
  return undefined;
}

/** qualifier = '.' attribute_ref | '\' entity_ref | '[' index [ ':' index ] ']' */
function parseQualifiers(tokens: Tokens, unqualified: Expression): Expression {
  let node = unqualified;
  for (;;) {
    if (tokens.accept('.')) {
      node = { is: 'attribute', base: node, name: tokens.takeName() };
    } else if (tokens.accept('\\')) {
      node = { is: 'group', base: node, entity: tokens.takeName() };
    } else if (tokens.accept('[')) {
      node = { is: 'index', base: node, from: parseExpression(tokens), to: parseExpressionAfter(tokens, ':') };
      tokens.expect(']');
    } else {
      return node;
    }
  }
}
