/** The graphs that the verifier searches: the whole network, or just what a design buys. */
import type { Instance } from '../model/instance.js';

/** A multigraph with its own numbering. A link is one copy of an edge of the network. */
export interface Subgraph {
  readonly nodeCount: number;
  /** By link: its ends. */
  readonly source: ArrayLike<number>;
  readonly target: ArrayLike<number>;
  /** In the instance's order. A terminal's position here is its rank. */
  readonly terminals: readonly number[];
  /** The network's numbers for a node and for a link. */
  readonly networkNode: (node: number) => number;
  readonly networkEdge: (link: number) => number;
}

export function wholeNetwork({ network, terminals }: Pick<Instance, 'network' | 'terminals'>): Subgraph {
  const { nodeIds, source, target } = network;
  const same = (index: number): number => index;
  return { nodeCount: nodeIds.length, source, target, terminals, networkNode: same, networkEdge: same };
}

/** The given edges and the terminals, renumbered so that the size of the network does not matter. */
export function designGraph({ network, terminals }: Instance, edges: readonly number[]): Subgraph {
  const nodes: number[] = [];
  const numbers = new Map<number, number>();
  const renumber = (node: number): number => {
    let number = numbers.get(node);
    if (number === undefined) numbers.set(node, (number = nodes.push(node) - 1));
    return number;
  };
  return {
    terminals: terminals.map(renumber),
    source: edges.map((edge) => renumber(network.source[edge])),
    target: edges.map((edge) => renumber(network.target[edge])),
    nodeCount: nodes.length,
    networkNode: (node) => nodes[node],
    networkEdge: (link) => edges[link],
  };
}

/** The names of the terminals with these ranks. */
export function terminalNames({ network, terminals }: Instance, ranks: readonly number[]): string[] {
  return ranks.map((rank) => network.nodeIds[terminals[rank]]);
}
