// Parses WHERE and UNIQUE clauses. A rule that has no label is named by its number, such as `WR2`.
import { parseExpression, parsePrimary } from './parse-expression';
import type { DomainRule, UniqueRule } from './syntax';
import type { Tokens } from './tokens';

/** [ WHERE { [ rule_label ':' ] expression ';' } ], up to the keyword that ends the declaration. */
export function parseWhereClause(tokens: Tokens, endKeyword: string): DomainRule[] {
  if (!tokens.accept('where')) return [];
  const rules: DomainRule[] = [];
  while (!tokens.isAt(endKeyword)) {
    const label = parseLabel(tokens) ?? `WR${rules.length + 1}`;
    const { start } = tokens;
    const condition = parseExpression(tokens);
    rules.push({ label, condition, text: tokens.sourceSince(start) });
    tokens.expect(';');
  }
  return rules;
}

/** [ UNIQUE { [ rule_label ':' ] attribute { ',' attribute } ';' } ], up to one of the terminators. */
export function parseUniqueClause(tokens: Tokens, terminators: string[]): UniqueRule[] {
  if (!tokens.accept('unique')) return [];
  const rules: UniqueRule[] = [];
  while (!tokens.isAt(...terminators)) {
    const label = parseLabel(tokens) ?? `UR${rules.length + 1}`;
    const { start } = tokens;
    const attributes = tokens.separated(',', () => parsePrimary(tokens));
    rules.push({ label, attributes, text: tokens.sourceSince(start) });
    tokens.expect(';');
  }
  return rules;
}

/** [ rule_label ':' ] */
function parseLabel(tokens: Tokens): string | undefined {
  if (!tokens.isAtLabel()) return undefined;
  const label = tokens.takeName().toUpperCase();
  tokens.expect(':');
  return label;
}
