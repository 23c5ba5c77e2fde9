import { expression, primary } from './parse-expression';
import { ruleLabel, typeExpression, whereClause } from './parse-type';
import type { AttributeDeclaration, EntityDeclaration, SupertypeExpression } from './syntax';
import type { Tokens } from './tokens';

const SECTIONS = ['derive', 'inverse', 'unique', 'where', 'end_entity'];

/** supertype_expression = factor { ANDOR factor }; factor = term { AND term } */
export function supertypeExpression(tokens: Tokens): SupertypeExpression {
  const joined = (operator: 'and' | 'andor', operand: () => SupertypeExpression) => {
    const operands = tokens.separated(operator, operand);
    return operands.length > 1 ? { operator, operands } : operands[0]!;
  };
  const inner = () => tokens.nested(() => supertypeExpression(tokens));
  const term = (): SupertypeExpression =>
    tokens.accept('oneof')
      ? { operator: 'oneof', operands: tokens.bracketed(inner) }
      : tokens.at('(')
        ? { operator: 'andor', operands: tokens.bracketed(inner) }
        : tokens.name();
  return joined('andor', () => joined('and', term));
}

/** attribute_decl = attribute_id | SELF '\' entity '.' attribute [ RENAMED attribute_id ] */
function attributeName(tokens: Tokens): Pick<AttributeDeclaration, 'name' | 'redeclares'> {
  if (!tokens.accept('self')) return { name: tokens.name() };
  tokens.expect('\\');
  const entity = tokens.name();
  tokens.expect('.');
  const name = tokens.name();
  return { name: tokens.accept('renamed') ? tokens.name() : name, redeclares: { entity, name } };
}

/** attribute_decl { ',' attribute_decl } ':' [ OPTIONAL ] type [ ':=' expression | FOR [ entity '.' ] attribute ] ';' */
function attributes(tokens: Tokens): AttributeDeclaration[] {
  const names = tokens.separated(',', () => attributeName(tokens));
  tokens.expect(':');
  const optional = tokens.accept('optional');
  const type = typeExpression(tokens);
  const derivation = tokens.accept(':=') ? expression(tokens) : undefined;
  const [name, entity] = tokens.accept('for') ? tokens.separated('.', () => tokens.name()).reverse() : [];
  tokens.expect(';');
  return names.map((each) => ({
    ...each,
    optional,
    type,
    derivation,
    inverse: name === undefined ? undefined : { entity, name },
  }));
}

/** entity_decl = ENTITY id [ ABSTRACT ] [ SUPERTYPE [ OF '(' … ')' ] ] [ SUBTYPE OF '(' … ')' ] ';' entity_body END_ENTITY ';' */
export function entityDeclaration(tokens: Tokens): EntityDeclaration {
  const name = tokens.name();
  const abstract = tokens.accept('abstract');
  const constraints = tokens.accept('supertype') && tokens.accept('of') ? [supertypeExpression(tokens)] : [];
  const supertypes = tokens.accept('subtype') && tokens.accept('of') ? tokens.bracketed(() => tokens.name()) : [];
  tokens.expect(';');
  const section = () => tokens.until(SECTIONS, () => attributes(tokens)).flat();
  const declared = [
    section(),
    tokens.accept('derive') ? section() : [],
    tokens.accept('inverse') ? section() : [],
  ].flat();
  let count = 0;
  const uniqueRule = () => {
    const label = ruleLabel(tokens, `UR${++count}`);
    const { start } = tokens;
    const rule = { label, attributes: tokens.separated(',', () => primary(tokens)), text: tokens.since(start) };
    tokens.expect(';');
    return rule;
  };
  const unique = tokens.accept('unique') ? tokens.until(SECTIONS, uniqueRule) : [];
  return {
    name,
    abstract,
    constraints,
    supertypes,
    totalOver: [],
    attributes: declared,
    unique,
    where: whereClause(tokens, 'end_entity'),
  };
}
