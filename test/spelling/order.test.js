import { expect, test } from 'vitest';
import { compareNaturally } from '../../src/spelling/order';

test.each([[['1', '2', '10']], [['2', '2а', '10']], [['Болт М8', 'болт М10', 'Ёрш', 'Жгут']]])(
  '%j is in order',
  (sorted) => expect(sorted.toReversed().sort(compareNaturally)).toEqual(sorted),
);
