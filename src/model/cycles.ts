// Cycles and topological order in a directed graph. No search is recursive, so none can overflow the call stack.
import { addTo, groupBy } from '../collections/multimap';

export interface Edge<N> {
  from: N;
  to: N;
}

/** Tarjan's algorithm. It gives each node the number of its strongly connected component. */
function stronglyConnectedComponents<N>(outgoing: ReadonlyMap<N, readonly Edge<N>[]>): Map<N, number> {
  const visitIndex = new Map<N, number>();
  const componentOf = new Map<N, number>();
  /** The visited nodes that are in no component yet. */
  const pending: N[] = [];
  const path: { node: N; nextEdge: number; lowLink: number }[] = [];

  function enter(node: N): void {
    const index = visitIndex.size;
    visitIndex.set(node, index);
    pending.push(node);
    path.push({ node, nextEdge: 0, lowLink: index });
  }

  function leave(): void {
    const { node, lowLink } = path.pop()!;
    const parent = path.at(-1);
    if (parent) parent.lowLink = Math.min(parent.lowLink, lowLink);
    const isComponentRoot = lowLink === visitIndex.get(node);
    if (isComponentRoot) {
      const members = pending.splice(pending.lastIndexOf(node));
      for (const member of members) componentOf.set(member, lowLink);
    }
  }

  for (const root of outgoing.keys()) {
    if (!visitIndex.has(root)) enter(root);
    while (path.length > 0) {
      const frame = path.at(-1)!;
      const edge = outgoing.get(frame.node)?.[frame.nextEdge];
      frame.nextEdge++;
      if (!edge) {
        leave();
      } else if (!visitIndex.has(edge.to)) {
        enter(edge.to);
      } else if (!componentOf.has(edge.to)) {
        frame.lowLink = Math.min(frame.lowLink, visitIndex.get(edge.to)!);
      }
    }
  }
  return componentOf;
}

/** The edges that lie on cycles, in the order given. Cycles that share a node make one group. */
export function findCycleGroups<N, E extends Edge<N>>(edges: readonly E[]): E[][] {
  // Most edges end in a leaf and so cannot be on a cycle. Dropping them first shortens the search.
  const sources = new Set(edges.map(({ from }) => from));
  const innerEdges = edges.filter(({ to }) => sources.has(to));
  const componentOf = stronglyConnectedComponents(groupBy(innerEdges, ({ from }) => from));
  const cyclicEdges = innerEdges.filter(({ from, to }) => componentOf.get(from) === componentOf.get(to));
  const groups = groupBy(cyclicEdges, ({ from }) => componentOf.get(from));
  return [...groups.values()];
}

/** The nodes of a shortest cycle through one edge of a group, with the first node repeated last. */
export function shortestCycleThrough<N>(group: readonly Edge<N>[], edge: Edge<N>): N[] {
  // A breadth-first search backwards from the edge's start finds each node's next step towards that start. The map is
  // also the queue, since its iterator reaches the keys that are added on the way.
  const incoming = groupBy(group, ({ to }) => to);
  const nextStep = new Map<N, N | undefined>([[edge.from, undefined]]);
  for (const node of nextStep.keys()) {
    for (const { from } of incoming.get(node) ?? []) {
      if (!nextStep.has(from)) nextStep.set(from, node);
    }
  }
  const cycle = [edge.from];
  for (let node: N | undefined = edge.to; node !== undefined; node = nextStep.get(node)) cycle.push(node);
  return cycle;
}

/** Sorts nodes so that each comes after its dependencies, which are included. Ties and cycles keep the order given. */
export function sortByDependencies<N>(nodes: Iterable<N>, dependenciesOf: (node: N) => readonly N[]): N[] {
  const visited = new Set<N>();
  const sorted: N[] = [];
  const path: { node: N; dependencies: readonly N[]; nextIndex: number }[] = [];

  function enter(node: N): void {
    if (visited.has(node)) return;
    visited.add(node);
    path.push({ node, dependencies: dependenciesOf(node), nextIndex: 0 });
  }

  for (const root of nodes) {
    enter(root);
    while (path.length > 0) {
      const frame = path[path.length - 1]!;
      if (frame.nextIndex < frame.dependencies.length) {
        enter(frame.dependencies[frame.nextIndex]!);
        frame.nextIndex++;
      } else {
        path.pop();
        sorted.push(frame.node);
      }
    }
  }
  return sorted;
}

/** Sorts nodes so that each comes before those that its edges lead to. */
export function topologicalOrder<N>(nodes: Iterable<N>, edges: readonly Edge<N>[]): N[] {
  const predecessors = new Map<N, N[]>();
  for (const { from, to } of edges) addTo(predecessors, to, from);
  return sortByDependencies(nodes, (node) => predecessors.get(node) ?? []);
}
