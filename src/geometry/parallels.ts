/** Picks out the few edges that have the same two ends as another, without making a key for each of the rest. */
import { IdTable } from '../model/id-table.js';
import type { Edge } from '../model/network.js';

/** In the given order. Direction does not matter. */
export function parallelEdges<Item extends Edge>(edges: readonly Item[]): Item[] {
  const nodes = new IdTable(2 * edges.length);
  // The edges are chained by their lower end: a node has its latest edge, and an edge the one before it, or -1.
  const latest = new Int32Array(2 * edges.length).fill(-1);
  const [before, higherEnd] = [new Int32Array(edges.length), new Int32Array(edges.length)];
  edges.forEach(({ source, target }, edge) => {
    const a = nodes.add(String(source));
    const b = nodes.add(String(target));
    higherEnd[edge] = Math.max(a, b);
    before[edge] = latest[Math.min(a, b)];
    latest[Math.min(a, b)] = edge;
  });

  const isParallel = new Uint8Array(edges.length);
  /** By node: an edge of the present chain that leads to it, or -1. */
  const reachedBy = new Int32Array(nodes.ids.length).fill(-1);
  for (let node = 0; node < nodes.ids.length; node++) {
    for (let edge = latest[node]; edge >= 0; edge = before[edge]) {
      const other = reachedBy[higherEnd[edge]];
      if (other >= 0) isParallel[edge] = isParallel[other] = 1;
      reachedBy[higherEnd[edge]] = edge;
    }
    for (let edge = latest[node]; edge >= 0; edge = before[edge]) reachedBy[higherEnd[edge]] = -1;
  }
  return edges.filter((_, edge) => isParallel[edge]);
}
