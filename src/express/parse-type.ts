import { expression } from './parse-expression';
import type { AggregateKind, DomainRule, Expression, SimpleKind, TypeExpression } from './syntax';
import type { Tokens } from './tokens';

/** [ ':' type_label ] */
const skipLabel = (tokens: Tokens) => tokens.accept(':') && tokens.name();

/** bound_spec = '[' bound ':' bound ']' */
function bounds(tokens: Tokens): [Expression, Expression] {
  const low = expression(tokens);
  tokens.expect(':');
  const high = expression(tokens);
  tokens.expect(']');
  return [low, high];
}

/** parameter_type = simple_types | aggregation_types | generalized_types | named_types */
export function typeExpression(tokens: Tokens): TypeExpression {
  const name = tokens.name();
  if (['array', 'bag', 'list', 'set', 'aggregate'].includes(name)) {
    skipLabel(tokens);
    const limits = tokens.accept('[') ? bounds(tokens) : undefined;
    tokens.expect('of');
    const [optional, unique] = [tokens.accept('optional'), tokens.accept('unique')];
    return {
      is: 'aggregate',
      kind: name as AggregateKind,
      bounds: limits,
      optional,
      unique,
      element: tokens.nested(() => typeExpression(tokens)),
    };
  }
  if (name === 'generic' || name === 'generic_entity') {
    skipLabel(tokens);
    return { is: 'simple', kind: 'generic' };
  }
  if (!['binary', 'boolean', 'integer', 'logical', 'number', 'real', 'string'].includes(name))
    return { is: 'named', name };
  const [width] = tokens.at('(') ? tokens.bracketed(() => expression(tokens)) : [];
  return { is: 'simple', kind: name as SimpleKind, width, fixed: tokens.accept('fixed') };
}

/** underlying_type = [ EXTENSIBLE [ GENERIC_ENTITY ] ] ( SELECT | ENUMERATION [ OF ] ) [ BASED_ON type [ WITH ] ] [ list ] | concrete_types */
export function underlyingType(tokens: Tokens): TypeExpression {
  if (tokens.accept('extensible')) tokens.accept('generic_entity');
  if (!tokens.at('select', 'enumeration')) return typeExpression(tokens);
  const is = tokens.take() as 'select' | 'enumeration';
  tokens.accept('of');
  const basedOn = tokens.accept('based_on') ? tokens.name() : undefined;
  tokens.accept('with');
  return { is, basedOn, names: tokens.at('(') ? tokens.bracketed(() => tokens.name()) : [] };
}

/** [ rule_label ':' ]. A rule without one is known by its number. */
export function ruleLabel(tokens: Tokens, fallback: string): string {
  if (!tokens.isLabel) return fallback;
  const label = tokens.name().toUpperCase();
  tokens.expect(':');
  return label;
}

/** [ WHERE { [ rule_label ':' ] expression ';' } ] END_… ';' */
export function whereClause(tokens: Tokens, terminator: string): DomainRule[] {
  let count = 0;
  const rule = (): DomainRule => {
    const label = ruleLabel(tokens, `WR${++count}`);
    const { start } = tokens;
    const parsed = { label, condition: expression(tokens), text: tokens.since(start) };
    tokens.expect(';');
    return parsed;
  };
  const rules = tokens.accept('where') ? tokens.until([terminator], rule) : [];
  tokens.expect(terminator, ';');
  return rules;
}
