import type { Expression } from './syntax';
import type { Tokens } from './tokens';

/** Binary operators, the loosest first. */
const PRECEDENCE = [
  ['<', '>', '<=', '>=', '<>', '=', ':<>:', ':=:', 'in', 'like'],
  ['+', '-', 'or', 'xor'],
  ['*', '/', 'div', 'mod', 'and', '||'],
  ['**'],
];
const CONSTANTS = new Map<string, number | boolean | undefined>([
  ['true', true],
  ['false', false],
  ['?', undefined],
  ['pi', Math.PI],
  ['const_e', Math.E],
]);

const literal = (value: string | number | boolean | undefined): Expression => ({ is: 'literal', value });

/** expression = simple_expression [ rel_op_extended simple_expression ] */
export const expression = (tokens: Tokens): Expression => binary(tokens, 0);

/** simple_expression = term { add_like_op term } */
export const simpleExpression = (tokens: Tokens): Expression => binary(tokens, 1);

function binary(tokens: Tokens, level: number): Expression {
  const operators = PRECEDENCE[level];
  if (!operators) return tokens.nested(() => factor(tokens));
  let left = binary(tokens, level + 1);
  while (operators.includes(tokens.text)) {
    const operator = tokens.take();
    const right = binary(tokens, level + 1);
    // Long forms spell most type names as a sum of two strings.
    const isJoin =
      operator === '+' &&
      left.is === 'literal' &&
      right.is === 'literal' &&
      typeof left.value === 'string' &&
      typeof right.value === 'string';
    left = isJoin
      ? literal([left, right].map((side) => (side as { value: string }).value).join(''))
      : { is: 'binary', operator, left, right };
  }
  return left;
}

/** simple_factor = aggregate_initializer | interval | query_expression | [ unary_op ] ( '(' expression ')' | primary ) */
function factor(tokens: Tokens): Expression {
  if (tokens.at('+', '-', 'not'))
    return { is: 'unary', operator: tokens.take(), of: tokens.nested(() => factor(tokens)) };
  if (tokens.accept('{')) return interval(tokens);
  if (tokens.accept('[')) return aggregate(tokens);
  if (tokens.accept('query')) return qualified(tokens, query(tokens));
  if (!tokens.accept('(')) return primary(tokens);
  const inner = expression(tokens);
  tokens.expect(')');
  return qualified(tokens, inner);
}

/** interval = '{' low interval_op item interval_op high '}' */
function interval(tokens: Tokens): Expression {
  const low = simpleExpression(tokens);
  const comparison = (left: Expression): Expression & { is: 'binary' } => {
    if (!tokens.at('<', '<=')) throw tokens.failure('«<»');
    return { is: 'binary', operator: tokens.take(), left, right: simpleExpression(tokens) };
  };
  const left = comparison(low);
  const right = comparison(left.right);
  tokens.expect('}');
  return { is: 'binary', operator: 'and', left, right };
}

/** aggregate_initializer = '[' [ expression [ ':' repetition ] { ',' … } ] ']' */
function aggregate(tokens: Tokens): Expression {
  const element = () => ({ value: expression(tokens), times: tokens.accept(':') ? expression(tokens) : undefined });
  const elements = tokens.at(']') ? [] : tokens.separated(',', element);
  tokens.expect(']');
  return { is: 'aggregate', elements };
}

/** query_expression = QUERY '(' variable_id '<*' aggregate_source '|' logical_expression ')' */
function query(tokens: Tokens): Expression {
  tokens.expect('(');
  const variable = tokens.name();
  tokens.expect('<*');
  const source = simpleExpression(tokens);
  tokens.expect('|');
  const condition = expression(tokens);
  tokens.expect(')');
  return { is: 'query', variable, source, condition };
}

/** primary = literal | qualifiable_factor { qualifier } */
export function primary(tokens: Tokens): Expression {
  const { text } = tokens;
  if (CONSTANTS.has(text)) return literal(CONSTANTS.get(tokens.take()));
  if (tokens.accept('unknown')) return { is: 'unknown' };
  if (/^\d/.test(text)) return literal(Number(tokens.take()));
  if (/^'[^]*'$/.test(text)) return literal(tokens.take().slice(1, -1).replaceAll("''", "'"));
  if (/^%./.test(text)) return { is: 'bits', bits: tokens.take().slice(1) };
  if (/^"(00(0.|10).{4})*"$/.test(text))
    return literal(
      tokens
        .take()
        .slice(1, -1)
        .replace(/.{8}/g, (hex) => String.fromCodePoint(parseInt(hex, 16))),
    );
  const name = tokens.name();
  return qualified(
    tokens,
    tokens.at('(') ? { is: 'call', name, args: tokens.bracketed(() => expression(tokens)) } : { is: 'name', name },
  );
}

/** qualifier = '.' attribute_ref | '\' entity_ref | '[' index [ ':' index ] ']' */
function qualified(tokens: Tokens, base: Expression): Expression {
  for (let of = base; ;) {
    if (tokens.accept('.')) of = { is: 'attribute', of, name: tokens.name() };
    else if (tokens.accept('\\')) of = { is: 'group', of, entity: tokens.name() };
    else if (tokens.accept('[')) {
      of = { is: 'index', of, from: expression(tokens), to: tokens.accept(':') ? expression(tokens) : undefined };
      tokens.expect(']');
    } else return of;
  }
}
