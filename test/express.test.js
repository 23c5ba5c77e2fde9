import { describe, expect, test } from 'vitest';
import { checkAgainst } from '../src/express/check';
import { Schema } from '../src/express/schema';
import { check } from '../src/index';
import { toProblems } from '../src/jobs/result';
import { StepFile } from '../src/part21/step-file';
import { brief, productsNamed, xlsxOf } from './support/books';
import { schemaOf, SHOP_SCHEMA } from './support/schema';
import { stepFile } from './support/step';

const run = (schema, data) =>
  toProblems(checkAgainst(new Schema(schemaOf(schema)), new StepFile(stepFile(data, 'SHOP'))), 'en');
const breaches = (schema, data) => brief(run(schema, data).slice(0, -1));

const FAMILY = 'ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY c SUBTYPE OF (a); END_ENTITY;';

describe('declarations', () => {
  /** A schema, data that passes, data that fails, and what the failure is. */
  test.each([
    ['an unknown entity', 'ENTITY a; END_ENTITY;', '#1=A();', '#1=B();', 'schema-instance'],
    ['the number of values', 'ENTITY a; x : REAL; END_ENTITY;', '#1=A(1.);', '#1=A(1.,2.);', 'schema-instance'],
    [
      'simple types',
      'ENTITY a; x : REAL; y : BOOLEAN; z : BINARY; END_ENTITY;',
      '#1=A(1.,.T.,"0F");',
      '#1=A(1,.T.,"0F");',
      'schema-type',
    ],
    [
      'BOOLEAN and LOGICAL',
      'ENTITY a; x : BOOLEAN; y : LOGICAL; END_ENTITY;',
      '#1=A(.F.,.U.);',
      '#1=A(.U.,.U.);',
      'schema-type',
    ],
    ['OPTIONAL', 'ENTITY a; x : OPTIONAL REAL; y : REAL; END_ENTITY;', '#1=A($,1.);', '#1=A($,$);', 'schema-type'],
    [
      'a reference',
      `ENTITY a; END_ENTITY; ${FAMILY} ENTITY r; x : b; END_ENTITY;`,
      '#1=R(#2);#2=B();',
      '#1=R(#2);#2=C();',
      'schema-type',
    ],
    [
      'an enumeration',
      'TYPE t = ENUMERATION OF (up, down); END_TYPE; ENTITY a; x : t; END_ENTITY;',
      '#1=A(.UP.);',
      '#1=A(.LEFT.);',
      'schema-type',
    ],
    [
      'an extended enumeration',
      'TYPE t = EXTENSIBLE ENUMERATION OF (up); END_TYPE; TYPE u = ENUMERATION BASED_ON t WITH (down); END_TYPE; ENTITY a; x : t; END_ENTITY;',
      '#1=A(.DOWN.);',
      '#1=A(.LEFT.);',
      'schema-type',
    ],
    [
      'a nested select',
      'TYPE n = REAL; END_TYPE; TYPE m = REAL; END_TYPE; TYPE s = SELECT (n); END_TYPE; TYPE t = SELECT (s, a); END_TYPE; ENTITY a; x : t; END_ENTITY;',
      '#1=A(N(1.));#2=A(#1);',
      '#1=A(M(1.));',
      'schema-type',
    ],
    [
      'a narrowed attribute',
      'ENTITY a; x : OPTIONAL NUMBER; END_ENTITY; ENTITY b SUBTYPE OF (a); SELF\\a.x : INTEGER; END_ENTITY;',
      '#1=B(1);#2=A(1.);',
      '#1=B(1.);',
      'schema-type',
    ],
    [
      'an attribute redeclared as derived',
      'ENTITY a; x : REAL; END_ENTITY; ENTITY b SUBTYPE OF (a); DERIVE SELF\\a.x : REAL := 1.0; END_ENTITY;',
      '#1=B(*);',
      '#1=B(1.);',
      'schema-type',
    ],
    ['bounds', 'ENTITY a; x : LIST [1:2] OF REAL; END_ENTITY;', '#1=A((1.,1.));', '#1=A(());', 'schema-bounds'],
    [
      'bounds from an attribute',
      'ENTITY a; n : INTEGER; x : ARRAY [0:n] OF OPTIONAL REAL; END_ENTITY;',
      '#1=A(1,(1.,$));',
      '#1=A(2,(1.,$));',
      'schema-bounds',
    ],
    [
      'a set',
      'ENTITY a; x : SET OF INTEGER; y : BAG OF INTEGER; END_ENTITY;',
      '#1=A((1,2),(1,1));',
      '#1=A((1,1),());',
      'schema-bounds',
    ],
    ['a width', 'ENTITY a; x : STRING(2) FIXED; END_ENTITY;', "#1=A('ab');", "#1=A('a');", 'schema-bounds'],
    [
      'ABSTRACT',
      `ENTITY a ABSTRACT SUPERTYPE; END_ENTITY; ${FAMILY}`,
      '#1=(A()B()C());',
      '#1=A();',
      'schema-supertype',
    ],
    [
      'ONEOF',
      `ENTITY a SUPERTYPE OF (ONEOF(b, c)); END_ENTITY; ${FAMILY}`,
      '#1=B();#2=A();',
      '#1=(A()B()C());',
      'schema-supertype',
    ],
    ['AND', `ENTITY a SUPERTYPE OF (b AND c); END_ENTITY; ${FAMILY}`, '#1=(A()B()C());', '#1=B();', 'schema-supertype'],
    [
      'SUBTYPE_CONSTRAINT',
      `ENTITY a; END_ENTITY; ${FAMILY} SUBTYPE_CONSTRAINT s FOR a; TOTAL_OVER (b); b ANDOR c; END_SUBTYPE_CONSTRAINT;`,
      '#1=(A()B()C());',
      '#1=C();',
      'schema-supertype',
    ],
    [
      'the parts of a complex instance',
      `ENTITY a; END_ENTITY; ${FAMILY}`,
      '#1=(A()B()C());',
      '#1=(C()B());',
      'schema-instance',
    ],
    [
      'INVERSE',
      'ENTITY a; INVERSE users : SET [1:1] OF r FOR x; END_ENTITY; ENTITY r; x : a; END_ENTITY;',
      '#1=A();#2=R(#1);',
      '#1=A();#2=R(#1);#3=R(#1);',
      'schema-inverse',
    ],
    [
      'UNIQUE',
      'ENTITY a; x : OPTIONAL REAL; DERIVE y : REAL := ABS(x); UNIQUE ur1 : y; END_ENTITY;',
      '#1=A($);#2=A($);#3=A(1.);',
      '#0=A(1.);#1=A(-1.);',
      'a.UR1',
    ],
    [
      'an inherited WHERE',
      `ENTITY a; x : REAL; WHERE wr1 : x > 0; END_ENTITY; ${FAMILY}`,
      '#1=B(1.);',
      '#1=B(0.);',
      'a.WR1',
    ],
    [
      'a renamed attribute',
      'ENTITY a; x : REAL; END_ENTITY; ENTITY b SUBTYPE OF (a); SELF\\a.x RENAMED y : REAL; WHERE y > 0; END_ENTITY;',
      '#1=B(1.);',
      '#1=B(0.);',
      'b.WR1',
    ],
    [
      'two attributes of one name',
      'ENTITY a; x : REAL; END_ENTITY; ENTITY b; x : REAL; END_ENTITY; ENTITY c SUBTYPE OF (a, b); WHERE SELF\\a.x < SELF\\b.x; END_ENTITY;',
      '#1=C(1.,2.);',
      '#1=C(2.,1.);',
      'c.WR1',
    ],
    [
      "a type's WHERE",
      'TYPE p = REAL; WHERE wr1 : SELF > 0; END_TYPE; TYPE q = p; END_TYPE; TYPE s = SELECT (q); END_TYPE; ENTITY a; x : LIST OF s; END_ENTITY;',
      '#1=A((Q(1.)));',
      '#1=A((Q(1.),Q(0.)));',
      'p.WR1',
    ],
    [
      "a select's WHERE",
      `ENTITY a; END_ENTITY; ${FAMILY} TYPE s = SELECT (a); WHERE wr1 : NOT ('SHOP.C' IN TYPEOF(SELF)); END_TYPE; ENTITY r; x : s; END_ENTITY;`,
      '#1=R(#2);#2=B();',
      '#1=R(#2);#2=C();',
      's.WR1',
    ],
    [
      'a global rule',
      'ENTITY a; x : REAL; END_ENTITY; RULE r FOR (a); LOCAL low : REAL; END_LOCAL; low := 0; WHERE wr1 : SIZEOF(QUERY(i <* a | i.x < low)) = 0; END_RULE;',
      '#1=A(1.);',
      '#1=A(-1.);#2=A(1.);',
      'r.WR1',
    ],
  ])('%s', (_, schema, passing, failing, rule) => {
    expect([breaches(schema, passing), breaches(schema, failing)]).toEqual([[], [`#1 ${rule}`]]);
  });
});

describe('expressions', () => {
  const WORLD = `
CONSTANT ten : INTEGER := 5 * 2; origin : point := item('o') || point([0.0, 0.0]); END_CONSTANT;
TYPE size = REAL; END_TYPE; TYPE side = ENUMERATION OF (left, right); END_TYPE; TYPE any = SELECT (item, size); END_TYPE;
ENTITY item; name : STRING; END_ENTITY;
ENTITY point SUBTYPE OF (item); at : LIST [1:3] OF size; DERIVE n : INTEGER := SIZEOF(at); INVERSE holders : SET OF probe FOR p; END_ENTITY;
FUNCTION factorial(n : INTEGER) : INTEGER; IF n <= 1 THEN RETURN (1); ELSE RETURN (n * factorial(n - 1)); END_IF; END_FUNCTION;
FUNCTION loops : LIST OF INTEGER; LOCAL r : LIST OF INTEGER := []; END_LOCAL;
  REPEAT i := 9 TO 1 BY -2 WHILE i > 1; IF i = 7 THEN SKIP; END_IF; r := r + i; END_REPEAT;
  REPEAT UNTIL SIZEOF(r) > 4; r := 0 + r; END_REPEAT; REPEAT; ESCAPE; END_REPEAT; REPEAT i := 1 TO ?; r := []; END_REPEAT; RETURN (r); END_FUNCTION;
FUNCTION pick(s : side) : STRING; CASE s OF left : BEGIN RETURN ('l'); END; OTHERWISE : RETURN ('o'); END_CASE; END_FUNCTION;
PROCEDURE bump(VAR a : INTEGER; b : INTEGER); a := a + 1; b := b + 1; END_PROCEDURE;
FUNCTION procedures : LIST OF INTEGER; LOCAL a, b : INTEGER := 1; r : LIST OF INTEGER := [7, 8]; END_LOCAL;
  bump(a, b); INSERT(r, a, 1); INSERT(r, b, 0); REMOVE(r, 2); ALIAS x FOR r[1]; x := x * 5; END_ALIAS; RETURN (r); END_FUNCTION;
FUNCTION outer(n : INTEGER) : INTEGER; FUNCTION inner(m : INTEGER) : INTEGER; RETURN (n + m); END_FUNCTION; RETURN (inner(1)); END_FUNCTION;
FUNCTION moved(p : point) : point; LOCAL q : point := p; END_LOCAL; q.at[1] := 9.0; RETURN (q); END_FUNCTION;
FUNCTION zeroBased : ARRAY [0:2] OF INTEGER; LOCAL a : ARRAY [0:2] OF INTEGER := [4 : 3]; END_LOCAL; a[0] := 1; RETURN (a); END_FUNCTION;
FUNCTION asSet(s : SET OF GENERIC) : SET OF GENERIC; RETURN (s); END_FUNCTION;
FUNCTION forks : BOOLEAN; LOCAL a, b, c : SET OF INTEGER := []; END_LOCAL; REPEAT i := 1 TO 20; a := a + i; END_REPEAT; b := a + 21; c := a + 22;
  RETURN ((21 IN b) AND NOT (21 IN a) AND NOT (21 IN c) AND (22 IN c)); END_FUNCTION;
FUNCTION forever(n : INTEGER) : BOOLEAN; RETURN (forever(n + 1)); END_FUNCTION;
FUNCTION spin : BOOLEAN; REPEAT; ; END_REPEAT; END_FUNCTION;`;
  const DATA = "#1=PROBE(#2,#3,$,SIZE(2.),.LEFT.);#2=POINT('a',(1.,2.));#3=POINT('a',(1.,2.));";
  const verdict = (condition) =>
    breaches(
      `${WORLD} ENTITY probe; p, twin : point; none : OPTIONAL point; v : any; s : side; WHERE wr1 : ${condition}; END_ENTITY;`,
      DATA,
    );

  test.each([
    '2 + 3 * 4 ** 2 - -1 = 51',
    '7 / 2 = 3.5',
    '[7 DIV 2, -7 MOD 3] = [3, 2]',
    '{1 < 2 <= 2}',
    'ten = 10',
    'TRUE XOR FALSE',
    'FALSE < UNKNOWN',
    'UNKNOWN OR TRUE',
    'NOT (UNKNOWN AND FALSE)',
    `'it''s' + "00000021" = 'it''s!'`,
    "'ab' < 'b'",
    'p.name[1:1] = p.name[1]',
    "'A-12x' LIKE '^-##*'",
    "NOT ('ab' LIKE '!a?')",
    'BLENGTH(%101 + %1) = 4',
    "FORMAT(3.14159, '+6.2F') = ' +3.14'",
    "VALUE('1.5E1') = 15",
    '(LENGTH(p.name) = 1) AND ODD(3)',
    'ABS(SIN(PI / 2) + LOG(CONST_E) + SQRT(4) - 4) < 1.E-9',
    'NOT EXISTS(1 / 0)',
    '(* a (* nested *) remark *) TRUE -- and a tail\n',
    '(s = left) AND (s = side.left) AND (s < right)',
    "pick(s) + pick(right) = 'lo'",
    'NOT EXISTS(none.name)',
    'NVL(none, p) :=: p',
    '(p = twin) AND (p :<>: twin)',
    'NOT (twin IN [p]) AND VALUE_IN([p], twin)',
    'NOT VALUE_UNIQUE([p, twin])',
    'p.n = 2',
    'p.holders[1] :=: SELF',
    "p\\item.name = 'a'",
    'NOT EXISTS(p\\probe)',
    "origin.name = 'o'",
    "origin = item('o') || point([0.0, 0.0])",
    '(moved(p).at[1] = 9) AND (p.at[1] = 1)',
    'NOT EXISTS(p.at[3])',
    "TYPEOF(p) = asSet(['SHOP.POINT', 'SHOP.ITEM', 'SHOP.ANY'])",
    "TYPEOF(v) = asSet(['SHOP.SIZE', 'SHOP.ANY', 'REAL', 'NUMBER'])",
    'SIZEOF(TYPEOF(none)) = 0',
    "[SIZEOF(USEDIN(p, '')), SIZEOF(USEDIN(p, 'SHOP.PROBE.P')), SIZEOF(USEDIN(p, 'SHOP.PROBE.TWIN'))] = [1, 1, 0]",
    "ROLESOF(twin) = ['SHOP.PROBE.TWIN']",
    'QUERY(x <* p.at | x > 1) = [2.0]',
    'asSet([1, 2, 2]) + [2, 3] = [3, 2, 1]',
    'asSet([1, 2]) * [2, 3] = [2]',
    '[1, 1, 2] - 1 = [1, 2]',
    'asSet([1]) <= asSet([1, 2])',
    'forks',
    '[LOBOUND(p.at), HIBOUND(p.at), LOINDEX(zeroBased), HIINDEX(zeroBased), zeroBased[0], zeroBased[2]] = [1, 3, 0, 2, 1, 4]',
    'factorial(5) = 120',
    'loops = [0, 0, 9, 5, 3]',
    'procedures = [5, 2, 8]',
    'outer(2) = 3',
  ])('%s', (condition) => expect([verdict(condition), verdict(`NOT (${condition})`)]).toEqual([[], ['#1 probe.WR1']]));

  test.each(['UNKNOWN', '?', "none.name = 'a'", 'UNKNOWN AND TRUE', 'none IN [p]', 'SIZEOF(none.at) > 0'])(
    'only FALSE breaks a rule: %s',
    (condition) => {
      expect([verdict(condition), verdict(`NOT (${condition})`)]).toEqual([[], []]);
    },
  );

  test.each(['forever(1)', 'spin', 'nowhere(1)', "1 + 'a' = 2", 'constructor(1)', 'SIZEOF([1 : 1000000000]) > 0'])(
    'a rule that cannot be evaluated is listed, not passed: %s',
    (condition) => {
      expect(verdict(condition)).toEqual(['#1 schema-not-evaluated']);
    },
  );
});

describe('check with a schema', () => {
  test('a workbook gets the rule, the instance, its line and the cell, and last how many rules ran', async () => {
    const { problems } = await check(xlsxOf(productsNamed('A', 'x'.repeat(41))), { schema: SHOP_SCHEMA, lang: 'en' });
    expect(problems.find(({ rule }) => rule === 'label.SHORT')).toMatchObject({
      severity: 'error',
      sheet: 'Изделия',
      cell: 'A3',
      instance: 5,
      line: 12,
    });
    expect(problems.at(-1)).toMatchObject({
      rule: 'schema-summary',
      message: expect.stringContaining('Rules run: 4 '),
    });
  });

  test('a workbook with errors is not run through it, and says so', async () => {
    expect(
      brief((await check(xlsxOf({ Изделия: productsNamed('A').Изделия }), { schema: SHOP_SCHEMA })).problems),
    ).toEqual(['Изделия!A2 product-without-version', 'schema-not-run']);
  });

  test.each(['ENTITY a; x : ; END_ENTITY;', 'USE FROM other;'])(
    'a schema that does not read is refused with its line: %s',
    async (body) => {
      expect(await check(stepFile(''), { schema: schemaOf(body), lang: 'en' })).toMatchObject({
        status: 'unreadable',
        problems: [{ rule: 'schema-unreadable', message: expect.stringContaining('line 2') }],
      });
    },
  );
});
