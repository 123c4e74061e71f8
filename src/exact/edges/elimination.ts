/**
 * Deletion by reduced cost. In a minimal design each edge lies on a path from the root to a terminal that takes every
 * bridge forwards, so the design pays the reduced costs of that whole path on top of the bound.
 */
import type { Graph } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import type { Subproblem } from '../subproblem.js';
import { bridgeFrom, bridgeInto, ring } from './variables.js';

/** By node: the least sum of `price` on a path from one of `roots`, by rings and by the `bridge` variable at each step. Only sums within `room` are exact. */
function distances(
  graph: Graph,
  roots: readonly number[],
  price: Float64Array,
  bridge: typeof bridgeFrom,
  room: number,
): Float64Array {
  const { firstArc, arcHead, arcEdge } = graph;
  const tree = new SearchTree(graph.nodeCount);
  for (const root of roots) tree.reach(root, 0, -1, 0);
  for (let node = tree.settleNext(); node >= 0 && tree.distance[node] <= room; node = tree.settleNext()) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const edge = arcEdge[arc];
      const length = tree.distance[node] + Math.min(price[ring(edge)], price[bridge(graph, edge, node)]);
      if (length < tree.distance[arcHead[arc]]) tree.reach(arcHead[arc], length, edge, length);
    }
  }
  return tree.distance;
}

/** The variables, among those with an `upper` bound above zero, that would add more than `room` to the bound. */
export function hopelessVariables(
  { graph, terminals }: Subproblem,
  upper: Uint8Array,
  reducedCost: Float64Array,
  room: number,
): number[] {
  const price = reducedCost.map((cost, variable) => (upper[variable] > 0 ? cost : Infinity));
  const fromRoot = distances(graph, terminals.slice(0, 1), price, bridgeFrom, room);
  const toTerminal = distances(graph, terminals.slice(1), price, bridgeInto, room);
  const hopeless: number[] = [];
  for (let edge = 0; edge < graph.cost.length; edge++) {
    const forward = fromRoot[graph.source[edge]] + toTerminal[graph.target[edge]];
    const backward = fromRoot[graph.target[edge]] + toTerminal[graph.source[edge]];
    for (let kind = 0; kind < 3; kind++) {
      const variable = ring(edge) + kind;
      const path = kind === 1 ? forward : kind === 2 ? backward : Math.min(forward, backward);
      if (upper[variable] > 0 && price[variable] + path > room) hopeless.push(variable);
    }
  }
  return hopeless;
}
