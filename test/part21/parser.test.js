import { expect, test } from 'vitest';
import { Malformed, Parser } from '../../src/part21/parser';
import { StringDecoder } from '../../src/part21/strings';
import { Binary, DERIVED, Enumeration, Integer, Ref, TypedParameter, Verbatim } from '../../src/part21/values';

const parsed = (text) => new Parser(Buffer.from(text), new StringDecoder()).parseList();

test.each([
  ['()', []],
  ['(1.,-2.5,.5,1.E-07,3)', [1, -2.5, 0.5, 1e-7, new Integer(3)]],
  ["('it''s',$,*,#12)", ["it's", null, DERIVED, new Ref(12)]],
  ['(.made.,"0F")', [new Enumeration('MADE'), new Binary('0F')]],
  ['( (1., (2.)) , /* a, b */ mass_measure(3.) )', [[1, [2]], new TypedParameter('MASS_MEASURE', 3)]],
])('%s is parsed', (text, values) => expect(parsed(text)).toStrictEqual(values));

test.each(['(1.', '(1.,)', '(1.2.3)', "('a)", '(#)', '(A(1.,2.))'])('%s is malformed', (text) =>
  expect(() => parsed(text)).toThrow(Malformed),
);

test('with no decoder, strings and reals stay as they were written', () => {
  expect(new Parser(Buffer.from("('a''b',1.50)")).parseList()).toStrictEqual([
    new Verbatim("'a''b'"),
    new Verbatim('1.50'),
  ]);
});
