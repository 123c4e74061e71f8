/**
 * The cheapest cycle through one node. Every cycle through the root of a shortest-path tree has an edge outside the
 * tree that joins two different branches, or a branch to the root, and the tree paths to its ends are no longer.
 */
import { type Graph, otherEnd } from './graph.js';
import { SearchTree } from './search-tree.js';
import { relaxArcs } from './shortest-paths.js';

/** The cycle's edges, or null if no cycle passes through `root`. */
export function shortestCycleThrough(graph: Graph, root: number): number[] | null {
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const tree = new SearchTree(graph.nodeCount);
  const { distance, parentEdge, settled } = tree;
  /** By settled node: the root's child that it descends from. The root is its own branch. */
  const branch = new Int32Array(graph.nodeCount);
  let best = Infinity;
  let closing = -1;

  tree.start(root);
  for (let node = tree.settleNext(); node >= 0 && distance[node] < best; node = tree.settleNext()) {
    const parent = node === root ? root : otherEnd(graph, parentEdge[node], node);
    branch[node] = parent === root ? node : branch[parent];
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const neighbour = arcHead[arc];
      const edge = arcEdge[arc];
      if (settled[neighbour] === 0 || edge === parentEdge[node] || branch[neighbour] === branch[node]) continue;
      const length = distance[node] + cost[edge] + distance[neighbour];
      if (length < best) [best, closing] = [length, edge];
    }
    relaxArcs(graph, cost, tree, node);
  }
  if (closing < 0) return null;
  return [...tree.pathFrom(graph, graph.source[closing]), closing, ...tree.pathFrom(graph, graph.target[closing])];
}
