import { expect, test } from 'vitest';
import { findCycleGroups, shortestCycleThrough, topologicalOrder } from '../../src/model/cycles';

/** `ab bc` is an edge from a to b, and one from b to c. */
const edgesOf = (text) => text.split(' ').map(([from, to]) => ({ from, to }));

test.each([
  ['ab ac bd cd', []],
  ['aa', ['aa']],
  ['xa ab bc ca cy', ['ab bc ca']],
  ['ab ba bc cd dc', ['ab ba', 'cd dc']],
])('the groups of cycles in %s are %j', (edges, groups) =>
  expect(findCycleGroups(edgesOf(edges))).toEqual(groups.map(edgesOf)),
);

test('the cycle through an edge is a shortest one', () => {
  const group = edgesOf('ab bc cd da ca');
  expect(shortestCycleThrough(group, group[0])).toEqual(['a', 'b', 'c', 'a']);
});

test('a node comes before those that its edges lead to, and once even in a cycle', () => {
  expect(topologicalOrder(['c', 'b', 'a', 'x'], edgesOf('ab bc'))).toEqual(['a', 'b', 'c', 'x']);
  expect(topologicalOrder(['a', 'b'], edgesOf('ab ba')).sort()).toEqual(['a', 'b']);
});
