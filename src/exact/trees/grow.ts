/** Good Steiner trees: grown from a root towards the nearest terminal. */
import { buildGraph, degree, otherEnd, terminalIndex } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import { relaxArcs } from '../../graph/shortest-paths.js';
import { UnionFind } from '../../graph/union-find.js';
import type { Task } from '../../model/task.js';
import { subgraph } from '../../reduce/subgraph.js';
import type { Subproblem } from '../subproblem.js';

/** The minimum spanning tree of some nodes, without the branches that lead to no terminal. */
export function spanningTree({ graph, terminals }: Subproblem, nodes: ReadonlySet<number>): number[] {
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const within: number[] = [];
  for (const node of nodes) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      if (arcHead[arc] > node && nodes.has(arcHead[arc])) within.push(arcEdge[arc]);
    }
  }
  const local = subgraph(
    graph,
    within.sort((a, b) => cost[a] - cost[b]),
    terminals,
  );
  const { nodeCount, source, target } = local.graph;
  const parts = new UnionFind(nodeCount);
  const chosen = Uint8Array.from(within, (_, edge) => (parts.join(source[edge], target[edge]) ? 1 : 0));
  const tree = buildGraph(nodeCount, local.graph, (edge) => chosen[edge] === 1);

  const index = terminalIndex(nodeCount, local.terminals);
  const degrees = Int32Array.from(index, (_, node) => degree(tree, node));
  for (let leaf of index.keys()) {
    while (degrees[leaf] === 1 && index[leaf] < 0) {
      let arc = tree.firstArc[leaf];
      while (chosen[tree.arcEdge[arc]] === 0) arc++;
      chosen[tree.arcEdge[arc]] = degrees[leaf] = 0;
      degrees[(leaf = tree.arcHead[arc])]--;
    }
  }
  return within.filter((_, edge) => chosen[edge] === 1);
}

/** Takahashi and Matsuyama's heuristic, by `weight`, from the first terminal. The terminals must be connected. */
export function* growTree(subproblem: Subproblem, weight: Float64Array): Task<number[]> {
  const { graph, terminals } = subproblem;
  const search = new SearchTree(graph.nodeCount);
  const missing = new Set(terminals.slice(1));
  const nodes = new Set([terminals[0]]);
  search.start(terminals[0]);
  while (missing.size > 0) {
    const key = search.heap.minKey;
    const node = search.heap.pop();
    if (key > search.distance[node]) continue;
    relaxArcs(graph, weight, search, node);
    if (!missing.has(node)) continue;
    // The new branch becomes part of the root, and the search spreads from it once more.
    for (let at = node; !nodes.has(at);) {
      const before = otherEnd(graph, search.parentEdge[at], at);
      nodes.add(at);
      missing.delete(at);
      search.reach(at, 0, -1, 0);
      at = before;
    }
    yield;
  }
  return spanningTree(subproblem, nodes);
}
