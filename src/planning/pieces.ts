/** The connected pieces of a network. */
import { UnionFind } from '../graph/union-find.js';
import { indexNetwork } from '../model/indexed-network.js';
import type { Network } from '../model/network.js';

export interface Pieces {
  /** From a node's id to a number that its piece shares. */
  readonly pieceOf: (id: string) => number;
  /** The piece with the most nodes. */
  readonly largest: number;
}

export function findPieces(network: Network): Pieces {
  const { nodeIds, nodeIndex, source, target } = indexNetwork(network);
  const sets = new UnionFind(nodeIds.length);
  source.forEach((from, edge) => sets.join(from, target[edge]));
  const sizes = new Int32Array(nodeIds.length);
  nodeIds.forEach((_, node) => sizes[sets.find(node)]++);
  const largest = sizes.reduce((best, size, piece) => (size > sizes[best] ? piece : best), 0);
  return { pieceOf: (id) => sets.find(nodeIndex.get(id) ?? 0), largest };
}
