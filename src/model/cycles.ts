import { addTo, groupBy } from '../collections/multimap';

export interface Edge<N> {
  from: N;
  to: N;
}

/** Tarjan's algorithm with its own stack, so that depth is no limit. Numbers each node's strongly connected component. */
function components<N, E extends Edge<N>>(outgoing: Map<N, E[]>): Map<N, number> {
  const order = new Map<N, number>();
  const component = new Map<N, number>();
  const open: N[] = [];
  const path: { node: N; next: number; low: number }[] = [];
  const enter = (node: N) => {
    path.push({ node, next: 0, low: order.size });
    order.set(node, order.size);
    open.push(node);
  };
  for (const root of outgoing.keys()) {
    if (!order.has(root)) enter(root);
    for (let step; (step = path.at(-1));) {
      const edge = outgoing.get(step.node)?.[step.next++];
      if (!edge) {
        path.pop();
        const parent = path.at(-1);
        if (parent) parent.low = Math.min(parent.low, step.low);
        if (step.low !== order.get(step.node)) continue;
        for (const node of open.splice(open.lastIndexOf(step.node))) component.set(node, step.low);
      } else if (!order.has(edge.to)) enter(edge.to);
      else if (!component.has(edge.to)) step.low = Math.min(step.low, order.get(edge.to)!);
    }
  }
  return component;
}

/** The edges of each knot of cycles, in the order given. */
export function findKnots<N, E extends Edge<N>>(edges: readonly E[]): E[][] {
  // Most edges end in a leaf, which no cycle passes.
  const sources = new Set(edges.map(({ from }) => from));
  const inner = edges.filter(({ to }) => sources.has(to));
  const component = components(groupBy(inner, ({ from }) => from));
  const cyclic = inner.filter(({ from, to }) => component.get(from) === component.get(to));
  return [...groupBy(cyclic, ({ from }) => component.get(from)).values()];
}

/** The nodes of a shortest cycle through one edge of a knot, with the first repeated last. */
export function cycleThrough<N>(knot: readonly Edge<N>[], edge: Edge<N>): N[] {
  const incoming = groupBy(knot, ({ to }) => to);
  const next = new Map<N, N | undefined>([[edge.from, undefined]]);
  for (const node of next.keys()) {
    for (const { from } of incoming.get(node) ?? []) if (!next.has(from)) next.set(from, node);
  }
  const cycle = [edge.from];
  for (let node: N | undefined = edge.to; node !== undefined; node = next.get(node)) cycle.push(node);
  return cycle;
}

/** The nodes, each after those that `before` gives for it. Ties and cycles keep the order given. */
export function orderedBy<N>(nodes: Iterable<N>, before: (node: N) => readonly N[]): N[] {
  const seen = new Set<N>();
  const sorted: N[] = [];
  const path: { node: N; earlier: readonly N[]; next: number }[] = [];
  const enter = (node: N) => {
    if (seen.size < seen.add(node).size) path.push({ node, earlier: before(node), next: 0 });
  };
  for (const root of nodes) {
    enter(root);
    while (path.length > 0) {
      const step = path[path.length - 1]!;
      if (step.next < step.earlier.length) enter(step.earlier[step.next++]!);
      else sorted.push(path.pop()!.node);
    }
  }
  return sorted;
}

/** The nodes, each before those that its edges lead to. */
export function topologicalOrder<N>(nodes: Iterable<N>, edges: readonly Edge<N>[]): N[] {
  const incoming = new Map<N, N[]>();
  for (const { from, to } of edges) addTo(incoming, to, from);
  return orderedBy(nodes, (node) => incoming.get(node) ?? []);
}
