/** Reductions that keep an optimal design: a chain is used whole or not at all, and few parallel edges are ever needed. */
import { degree, type Graph, terminalIndex } from '../graph/graph.js';
import { compose, type Reduced, subgraph } from './subgraph.js';

/** Another pass is not worth its time once one removes less than this share of the edges. */
const WORTHWHILE_SHARE = 0.02;

/** Replaces each chain of optional nodes of degree 2 by one edge. Edges without arcs vanish. */
export function contractChains(graph: Graph, terminals: readonly number[]): Reduced {
  const { nodeCount, firstArc, arcHead, arcEdge } = graph;
  const index = terminalIndex(nodeCount, terminals);
  const isInner = (node: number): boolean => index[node] < 0 && degree(graph, node) === 2;
  const capacity = arcEdge.length / 2;
  const source = new Int32Array(capacity);
  const target = new Int32Array(capacity);
  const cost = new Float64Array(capacity);
  /** The edges of chain c are members[start[c]] to members[start[c + 1] - 1]. */
  const members = new Int32Array(capacity);
  const start = new Int32Array(capacity + 1);
  const taken = new Uint8Array(graph.cost.length);
  const chains: number[] = [];
  let memberCount = 0;

  for (let node = 0; node < nodeCount; node++) {
    if (isInner(node)) continue;
    for (let first = firstArc[node]; first < firstArc[node + 1]; first++) {
      if (taken[arcEdge[first]] === 1) continue;
      const chain = chains.length;
      let arc = first;
      for (;;) {
        const edge = arcEdge[arc];
        taken[edge] = 1;
        members[memberCount++] = edge;
        cost[chain] += graph.cost[edge];
        if (!isInner(arcHead[arc])) break;
        arc = firstArc[arcHead[arc]];
        if (arcEdge[arc] === edge) arc++;
      }
      source[chain] = node;
      target[chain] = arcHead[arc];
      start[chain + 1] = memberCount;
      chains.push(chain);
    }
  }
  return {
    ...subgraph({ nodeCount, source, target, cost }, chains, terminals),
    expand: (chosen) => chosen.flatMap((chain) => [...members.subarray(start[chain], start[chain + 1])]),
  };
}

/** The edges that are among the `limit` cheapest between their ends. */
function cheapestParallels(graph: Graph, limit: 1 | 2): number[] {
  const { nodeCount, firstArc, arcHead, arcEdge, cost } = graph;
  /** By neighbour of the node in hand: its cheapest and second cheapest edge to that node. */
  const best = new Int32Array(nodeCount).fill(-1);
  const second = new Int32Array(nodeCount).fill(-1);
  const kept: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const head = arcHead[arc];
      const edge = arcEdge[arc];
      if (head < node) continue;
      if (best[head] < 0 || cost[edge] < cost[best[head]]) {
        second[head] = best[head];
        best[head] = edge;
      } else if (second[head] < 0 || cost[edge] < cost[second[head]]) second[head] = edge;
    }
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const head = arcHead[arc];
      if (best[head] >= 0) kept.push(best[head]);
      if (second[head] >= 0 && limit === 2) kept.push(second[head]);
      best[head] = second[head] = -1;
    }
  }
  return kept;
}

/** Contracts chains and drops parallel edges beyond `parallelLimit`, in turns, since each makes room for the other. */
export function shrink(block: Reduced, parallelLimit: 1 | 2): Reduced {
  for (;;) {
    block = compose(block, contractChains(block.graph, block.terminals));
    const kept = cheapestParallels(block.graph, parallelLimit);
    const dropped = block.graph.cost.length - kept.length;
    if (dropped <= WORTHWHILE_SHARE * kept.length) return block;
    block = compose(block, subgraph(block.graph, kept, block.terminals));
  }
}
