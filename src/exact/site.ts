import type { Graph } from '../graph/graph.js';
import type { Problem } from '../model/options.js';
import { shrink } from '../reduce/contract.js';
import type { Piece } from '../reduce/split.js';
import { subgraph } from '../reduce/subgraph.js';

/** A problem on a graph, as the engines see it. */
export interface Site {
  readonly graph: Graph;
  readonly problem: Problem;
  /** Nodes of `graph`. */
  readonly terminals: readonly number[];
}

/** The same problem on some of the edges alone, shrunk. Its `expand` leads back to the site's graph. */
export function siteWithin({ graph, problem, terminals }: Site, edges: Iterable<number>): Piece {
  return { ...shrink(subgraph(graph, [...new Set(edges)], terminals), problem), problem };
}

/** How many edges a graph has left. */
export function edgesLeft({ graph }: Site): number {
  return graph.arcEdge.length / 2;
}
