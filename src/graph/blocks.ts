/** The blocks (maximal 2-connected parts, and bridges) that lie between terminals, by one depth-first search. */
import type { Graph } from './graph.js';

export interface Block {
  /** A bridge is a block of one edge. */
  readonly edges: Int32Array;
  /** The block's own terminals, and the cut nodes behind which others lie. At least two. */
  readonly terminals: number[];
}

/** Returns null if the terminals are not connected. */
export function blocksBetween(graph: Graph, terminals: readonly number[]): Block[] | null {
  const { nodeCount, firstArc, arcHead, arcEdge } = graph;
  /** By node: when the search found it, from 1, and the earliest node that its subtree has an edge to. */
  const found = new Int32Array(nodeCount);
  const low = new Int32Array(nodeCount);
  const nextArc = firstArc.slice();
  const parentEdge = new Int32Array(nodeCount).fill(-1);
  /** By node: how many edges were open when the search entered it. */
  const edgesBefore = new Int32Array(nodeCount);
  /** By node: 1 if it is a terminal, or the top of a block that was kept. */
  const needed = new Uint8Array(nodeCount);
  for (const terminal of terminals) needed[terminal] = 1;

  // Edges, and finished nodes that are needed, which no block has claimed yet.
  const openEdges = new Int32Array(arcEdge.length / 2);
  const openNodes: number[] = [];
  let openCount = 0;
  let clock = 0;
  const blocks: Block[] = [];

  let node = terminals[0];
  found[node] = low[node] = ++clock;
  for (;;) {
    if (nextArc[node] < firstArc[node + 1]) {
      const head = arcHead[nextArc[node]];
      const edge = arcEdge[nextArc[node]++];
      if (found[head] === 0) {
        found[head] = low[head] = ++clock;
        parentEdge[head] = edge;
        edgesBefore[head] = openCount;
        openEdges[openCount++] = edge;
        node = head;
      } else if (found[head] < found[node] && edge !== parentEdge[node]) {
        openEdges[openCount++] = edge;
        low[node] = Math.min(low[node], found[head]);
      }
      continue;
    }
    if (parentEdge[node] < 0) break;

    const parent = graph.source[parentEdge[node]] + graph.target[parentEdge[node]] - node;
    if (needed[node] === 1) openNodes.push(node);
    low[parent] = Math.min(low[parent], low[node]);
    if (low[node] >= found[parent]) {
      let from = openNodes.length;
      while (from > 0 && found[openNodes[from - 1]] >= found[node]) from--;
      if (from < openNodes.length) {
        needed[parent] = 1;
        blocks.push({
          edges: openEdges.slice(edgesBefore[node], openCount),
          terminals: [parent, ...openNodes.splice(from)],
        });
      }
      openCount = edgesBefore[node];
    }
    node = parent;
  }
  return terminals.every((terminal) => found[terminal] > 0) ? blocks : null;
}
