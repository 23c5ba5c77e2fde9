import { describe, expect, test } from 'vitest';
import { breaches } from '../support/schema';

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
