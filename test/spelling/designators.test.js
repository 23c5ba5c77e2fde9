import { expect, test } from 'vitest';
import { designatorsIn, isDesignatorList } from '../../src/spelling/designators';

test.each([
  ['R1', ['R1']],
  ['R1, R2; DD3', ['R1', 'R2', 'DD3']],
  ['C1…C3', ['C1', 'C2', 'C3']],
  ['C9 - 11', ['C9', 'C10', 'C11']],
  ['C3…C1', undefined],
  ['C1…R3', undefined],
  ['C1…C2000', undefined],
  ['R1, вал', undefined],
  ['', undefined],
])('%j lists %j', (text, designators) => expect(designatorsIn(text)).toEqual(designators));

test.each([
  ['C1…C5', true],
  ['DD1, DD2', true],
  ['R1', false],
  ['P1-20', false],
  ['LM358, NE555', false],
])('%s is surely a list of designators: %s', (text, isList) => expect(isDesignatorList(text)).toBe(isList));
