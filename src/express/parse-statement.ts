import { parseExpression, parseExpressionAfter, parsePrimary } from './parse-expression';
import type { LoopCounter, Statement } from './syntax';
import type { Tokens } from './tokens';

/** { stmt }, up to one of the terminators. */
export function parseStatements(tokens: Tokens, terminators: string[]): Statement[] {
  return tokens.until(terminators, () => parseStatement(tokens));
}

/** { stmt } END_… */
function parseBody(tokens: Tokens, endKeyword: string): Statement[] {
  const statements = parseStatements(tokens, [endKeyword]);
  tokens.expect(endKeyword);
  return statements;
}

/** stmt = ( alias | assignment | case | compound | escape | if | null | procedure_call | repeat | return | skip ) ';' */
function parseStatement(tokens: Tokens): Statement {
  const statement = tokens.nested(() => parseUpToSemicolon(tokens));
  tokens.expect(';');
  return statement;
}

function parseUpToSemicolon(tokens: Tokens): Statement {
  if (tokens.isAt(';')) return { is: 'block', body: [] };
  if (tokens.accept('begin')) return { is: 'block', body: parseBody(tokens, 'end') };
  if (tokens.accept('escape')) return { is: 'escape' };
  if (tokens.accept('skip')) return { is: 'skip' };
  if (tokens.accept('return')) return { is: 'return', value: tokens.isAt(';') ? undefined : parseExpression(tokens) };
  if (tokens.accept('if')) return parseIf(tokens);
  if (tokens.accept('case')) return parseCase(tokens);
  if (tokens.accept('repeat')) return parseRepeat(tokens);
  if (tokens.accept('alias')) return parseAlias(tokens);
  return parseAssignmentOrCall(tokens);
}

/** reference ':=' expression | procedure [ '(' expression { ',' expression } ')' ] */
function parseAssignmentOrCall(tokens: Tokens): Statement {
  const primary = parsePrimary(tokens);
  if (tokens.accept(':=')) return { is: 'assign', target: primary, value: parseExpression(tokens) };
  if (primary.is === 'name') return { is: 'call', name: primary.name, args: [] };
  if (primary.is === 'call') return primary;
  throw tokens.syntaxError('«:=»');
}

/** if_stmt = IF logical_expression THEN { stmt } [ ELSE { stmt } ] END_IF */
function parseIf(tokens: Tokens): Statement {
  const condition = parseExpression(tokens);
  tokens.expect('then');
  const then = parseStatements(tokens, ['else', 'end_if']);
  tokens.accept('else');
  const otherwise = parseBody(tokens, 'end_if');
  return { is: 'if', condition, then, otherwise };
}

/** case_stmt = CASE selector OF { label { ',' label } ':' stmt } [ OTHERWISE ':' stmt ] END_CASE */
function parseCase(tokens: Tokens): Statement {
  const selector = parseExpression(tokens);
  tokens.expect('of');
  const branches = tokens.until(['otherwise', 'end_case'], () => ({
    labels: tokens.separated(',', () => parseExpression(tokens)),
    action: parseCaseAction(tokens),
  }));
  const otherwise = tokens.accept('otherwise') ? parseCaseAction(tokens) : undefined;
  tokens.expect('end_case');
  return { is: 'case', selector, branches, otherwise };
}

/** ':' stmt */
function parseCaseAction(tokens: Tokens): Statement {
  tokens.expect(':');
  return parseStatement(tokens);
}

/** repeat_stmt = REPEAT [ increment_control ] [ WHILE … ] [ UNTIL … ] ';' { stmt } END_REPEAT */
function parseRepeat(tokens: Tokens): Statement {
  const counter = tokens.isAt('while', 'until', ';') ? undefined : parseCounter(tokens);
  const whileCondition = parseExpressionAfter(tokens, 'while');
  const untilCondition = parseExpressionAfter(tokens, 'until');
  tokens.expect(';');
  const body = parseBody(tokens, 'end_repeat');
  return { is: 'repeat', counter, while: whileCondition, until: untilCondition, body };
}

/** increment_control = variable ':=' bound TO bound [ BY increment ] */
function parseCounter(tokens: Tokens): LoopCounter {
  const variable = tokens.takeName();
  tokens.expect(':=');
  const from = parseExpression(tokens);
  tokens.expect('to');
  const to = parseExpression(tokens);
  const by = parseExpressionAfter(tokens, 'by');
  return { variable, from, to, by };
}

/** alias_stmt = ALIAS variable FOR reference ';' { stmt } END_ALIAS */
function parseAlias(tokens: Tokens): Statement {
  const variable = tokens.takeName();
  tokens.expect('for');
  const target = parsePrimary(tokens);
  tokens.expect(';');
  return { is: 'alias', variable, target, body: parseBody(tokens, 'end_alias') };
}
