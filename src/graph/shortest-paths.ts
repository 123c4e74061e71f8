import type { Graph } from './graph.js';
import { SearchTree } from './search-tree.js';

/** Offers each neighbour of a settled node the way through it. */
export function relaxArcs(graph: Graph, weight: Float64Array, tree: SearchTree, node: number): void {
  const { firstArc, arcHead, arcEdge } = graph;
  const { distance } = tree;
  for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
    const length = distance[node] + weight[arcEdge[arc]];
    if (length < distance[arcHead[arc]]) tree.reach(arcHead[arc], length, arcEdge[arc], length);
  }
}

/** Dijkstra from `root` until it settles a goal. Returns that node, or -1 if none can be reached. */
export function searchUntil(
  graph: Graph,
  weight: Float64Array,
  tree: SearchTree,
  root: number,
  isGoal: (node: number) => boolean,
): number {
  tree.start(root);
  for (let node = tree.settleNext(); node >= 0; node = tree.settleNext()) {
    if (isGoal(node)) return node;
    relaxArcs(graph, weight, tree, node);
  }
  return -1;
}

/** The edges of a cheapest path, or null if there is none. */
export function shortestPath(graph: Graph, from: number, to: number): number[] | null {
  const tree = new SearchTree(graph.nodeCount);
  return searchUntil(graph, graph.cost, tree, from, (node) => node === to) < 0 ? null : tree.pathFrom(graph, to);
}
