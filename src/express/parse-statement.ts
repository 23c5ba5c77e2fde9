import { expression, primary } from './parse-expression';
import type { Statement } from './syntax';
import type { Tokens } from './tokens';

export const statements = (tokens: Tokens, ...terminators: string[]): Statement[] =>
  tokens.until(terminators, () => statement(tokens));

/** { stmt } END_… */
function body(tokens: Tokens, terminator: string): Statement[] {
  const parsed = statements(tokens, terminator);
  tokens.expect(terminator);
  return parsed;
}

/** stmt = ( alias | assignment | case | compound | escape | if | null | procedure_call | repeat | return | skip ) ';' */
function statement(tokens: Tokens): Statement {
  const parsed = tokens.nested(() => unterminated(tokens));
  tokens.expect(';');
  return parsed;
}

function unterminated(tokens: Tokens): Statement {
  if (tokens.at(';')) return { is: 'block', body: [] };
  if (tokens.accept('begin')) return { is: 'block', body: body(tokens, 'end') };
  if (tokens.accept('escape')) return { is: 'escape' };
  if (tokens.accept('skip')) return { is: 'skip' };
  if (tokens.accept('return')) return { is: 'return', value: tokens.at(';') ? undefined : expression(tokens) };
  if (tokens.accept('if')) return conditional(tokens);
  if (tokens.accept('case')) return selection(tokens);
  if (tokens.accept('repeat')) return repetition(tokens);
  if (tokens.accept('alias')) return alias(tokens);
  const target = primary(tokens);
  if (tokens.accept(':=')) return { is: 'assign', target, value: expression(tokens) };
  if (target.is === 'name') return { is: 'call', name: target.name, args: [] };
  if (target.is === 'call') return target;
  throw tokens.failure('«:=»');
}

/** if_stmt = IF logical_expression THEN { stmt } [ ELSE { stmt } ] END_IF */
function conditional(tokens: Tokens): Statement {
  const condition = expression(tokens);
  tokens.expect('then');
  const then = statements(tokens, 'else', 'end_if');
  tokens.accept('else');
  return { is: 'if', condition, then, otherwise: body(tokens, 'end_if') };
}

/** case_stmt = CASE selector OF { label { ',' label } ':' stmt } [ OTHERWISE ':' stmt ] END_CASE */
function selection(tokens: Tokens): Statement {
  const selector = expression(tokens);
  tokens.expect('of');
  const action = () => {
    tokens.expect(':');
    return statement(tokens);
  };
  const branches = tokens.until(['otherwise', 'end_case'], () => ({
    labels: tokens.separated(',', () => expression(tokens)),
    action: action(),
  }));
  const otherwise = tokens.accept('otherwise') ? action() : undefined;
  tokens.expect('end_case');
  return { is: 'case', selector, branches, otherwise };
}

/** repeat_stmt = REPEAT [ variable ':=' bound TO bound [ BY increment ] ] [ WHILE … ] [ UNTIL … ] ';' { stmt } END_REPEAT */
function repetition(tokens: Tokens): Statement {
  const after = (keyword: string) => (tokens.accept(keyword) ? expression(tokens) : undefined);
  const required = (keyword: string) => {
    tokens.expect(keyword);
    return expression(tokens);
  };
  const counter = tokens.at('while', 'until', ';')
    ? undefined
    : { variable: tokens.name(), from: required(':='), to: required('to'), by: after('by') };
  const controls = { counter, while: after('while'), until: after('until') };
  tokens.expect(';');
  return { is: 'repeat', ...controls, body: body(tokens, 'end_repeat') };
}

/** alias_stmt = ALIAS variable FOR reference ';' { stmt } END_ALIAS */
function alias(tokens: Tokens): Statement {
  const variable = tokens.name();
  tokens.expect('for');
  const target = primary(tokens);
  tokens.expect(';');
  return { is: 'alias', variable, target, body: body(tokens, 'end_alias') };
}
