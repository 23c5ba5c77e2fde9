import { parseExpressionAfter } from './parse-expression';
import { parseWhereClause } from './parse-rules';
import { parseStatements } from './parse-statement';
import { parseType } from './parse-type';
import type { Algorithm, Variable } from './syntax';
import type { Tokens } from './tokens';

/**
 * ( FUNCTION | PROCEDURE | RULE ) id head ';'
 *   { declaration } [ constants ] [ locals ] { stmt } [ where_clause ] END_… ';'
 */
export function parseAlgorithm(tokens: Tokens): Algorithm {
  const keyword = tokens.take();
  const endKeyword = `end_${keyword}`;
  const name = tokens.takeName();
  const parameters = parseParameters(tokens);
  const result = tokens.accept(':') ? parseType(tokens) : undefined;
  tokens.expect(';');

  const nested: Algorithm[] = [];
  while (tokens.isAt('function', 'procedure')) nested.push(tokens.nested(() => parseAlgorithm(tokens)));
  const locals = [...parseVariableBlock(tokens, 'constant'), ...parseVariableBlock(tokens, 'local')];
  const body = parseStatements(tokens, ['where', endKeyword]);
  const where = parseWhereClause(tokens, endKeyword);
  tokens.expect(endKeyword, ';');
  return { name, parameters, result, nested, locals, body, where };
}

/** [ FOR '(' entity { ',' entity } ')' | '(' variables { ';' variables } ')' ] */
function parseParameters(tokens: Tokens): Variable[] {
  if (tokens.accept('for')) {
    // The entities of a global rule are not kept, since the name of any entity evaluates to its extent.
    tokens.takeNameList();
    return [];
  }
  if (!tokens.accept('(')) return [];
  const groups = tokens.separated(';', () => parseVariables(tokens));
  tokens.expect(')');
  return groups.flat();
}

/** [ ( CONSTANT | LOCAL ) { variables ';' } END_… ';' ] */
export function parseVariableBlock(tokens: Tokens, keyword: 'constant' | 'local'): Variable[] {
  if (!tokens.accept(keyword)) return [];
  const endKeyword = `end_${keyword}`;
  const groups = tokens.until([endKeyword], () => {
    const variables = parseVariables(tokens);
    tokens.expect(';');
    return variables;
  });
  tokens.expect(endKeyword, ';');
  return groups.flat();
}

/** variables = [ VAR ] id { ',' id } ':' type [ ':=' expression ] */
function parseVariables(tokens: Tokens): Variable[] {
  const byReference = tokens.accept('var');
  const names = tokens.separated(',', () => tokens.takeName());
  tokens.expect(':');
  const type = parseType(tokens);
  const initial = parseExpressionAfter(tokens, ':=');
  return names.map((name) => ({ name, type, initial, byReference }));
}
