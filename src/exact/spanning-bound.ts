/**
 * A bound for `node`, `edge`, `multi` and `cycle` that needs no LP. A design's half-weight paths cross every split of
 * the terminals twice, so they cost at least a minimum spanning tree of the terminals' distances. That tree is found in
 * one search, among the paths that cross from one terminal's nearest nodes to another's (Mehlhorn).
 */
import { otherEnd } from '../graph/graph.js';
import { SearchTree } from '../graph/search-tree.js';
import { relaxArcs } from '../graph/shortest-paths.js';
import { UnionFind } from '../graph/union-find.js';
import type { Site } from './site.js';

/** Sums of many costs are trusted up to this share. */
const SUM_ERROR = 1e-10;

export function spanningBound({ graph, terminals }: Site): number {
  const tree = new SearchTree(graph.nodeCount);
  const { distance, parentEdge, settled } = tree;
  const nearest = new Int32Array(graph.nodeCount);
  const crossings: { ends: [number, number]; length: number }[] = [];
  for (const terminal of terminals) tree.reach(terminal, 0, -1, 0);
  for (let node = tree.settleNext(); node >= 0; node = tree.settleNext()) {
    nearest[node] = parentEdge[node] < 0 ? node : nearest[otherEnd(graph, parentEdge[node], node)];
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      const head = graph.arcHead[arc];
      if (settled[head] === 0 || nearest[head] === nearest[node]) continue;
      crossings.push({
        ends: [nearest[node], nearest[head]],
        length: distance[node] + graph.cost[graph.arcEdge[arc]] + distance[head],
      });
    }
    relaxArcs(graph, graph.cost, tree, node);
  }

  const parts = new UnionFind(graph.nodeCount);
  let total = 0;
  for (const { ends, length } of crossings.sort((a, b) => a.length - b.length))
    if (parts.join(...ends)) total += length;
  return total * (1 - SUM_ERROR);
}
