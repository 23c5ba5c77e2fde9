import { describe, expect, test } from 'vitest';
import { breaches } from '../support/schema';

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
