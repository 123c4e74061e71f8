/**
 * Splits an instance into independent pieces. Every route between two blocks takes the same cut nodes, so a design is
 * a design within each block between the terminals, for the block's own terminals and the cut nodes that lead to
 * others. Best effort asks for exactly that, and for the bridges between.
 */
import { type Block, blocksBetween } from '../graph/blocks.js';
import { buildGraph, type Graph } from '../graph/graph.js';
import type { Instance } from '../model/instance.js';
import type { Problem } from '../model/options.js';
import { compose, type Reduced, subgraph } from './subgraph.js';

/** A part of the instance that is solved alone. Once split, it is 2-connected, unless it has a `path` or a lone terminal. */
export interface Piece extends Reduced {
  /** `path` is left only where it has two terminals; with more it becomes a `cycle`. */
  readonly problem: Problem;
}

export interface Split {
  /** Edges that every design holds, twice where it must buy two. */
  readonly forced: readonly number[];
  readonly pieces: readonly Piece[];
}

const isBridge = (block: Block): boolean => block.edges.length === 1;

/** Whether terminals with these blocks between them survive every failure that `problem` considers. */
export function blocksSurvive({ safe }: Graph, blocks: readonly Block[], problem: Problem): boolean {
  if (problem === 'tree') return true;
  if (blocks.some((block) => isBridge(block) && !(problem === 'flexible' && safe[block.edges[0]] === 1))) return false;
  return blocks.length <= 1 || (problem !== 'node' && problem !== 'cycle');
}

/** `flexible` is `edge` where no edge is safe, and `tree` where all are. */
function pieceOf(whole: Piece, { edges, terminals }: Block): Piece {
  const reduced = compose(whole, subgraph(whole.graph, edges, terminals));
  const { safe } = reduced.graph;
  const { problem } = whole;
  if (problem !== 'flexible') return { ...reduced, problem };
  return { ...reduced, problem: !safe.includes(1) ? 'edge' : !safe.includes(0) ? 'tree' : problem };
}

/** A path is a cycle through one more terminal, which free edges join to both of its ends. */
function pathAsCycle({ network, terminals }: Instance): Piece {
  const edgeCount = network.cost.length;
  const extra = network.nodeIds.length;
  const source = new Int32Array(edgeCount + 2).fill(extra);
  const target = new Int32Array(edgeCount + 2);
  const cost = new Float64Array(edgeCount + 2);
  source.set(network.source);
  target.set(network.target);
  target.set([terminals[0], terminals[terminals.length - 1]], edgeCount);
  cost.set(network.cost);
  return {
    graph: buildGraph(extra + 1, { source, target, cost, safe: new Uint8Array(edgeCount + 2) }),
    terminals: [...terminals, extra],
    problem: 'cycle',
    expand: (edges) => edges.filter((edge) => edge < edgeCount),
  };
}

/** The instance before it is split. */
export function wholePiece(instance: Instance): Piece {
  const { network, terminals, problem } = instance;
  if (problem === 'path' && terminals.length > 2) return pathAsCycle(instance);
  return { graph: buildGraph(network.nodeIds.length, network), terminals, problem, expand: (edges) => [...edges] };
}

/** Returns null if a bridge, a cut node or a gap rules out every design. */
export function splitPiece(whole: Piece, bestEffort: boolean): Split | null {
  const { graph, terminals, problem } = whole;
  if (terminals.length === 1 && problem !== 'cycle') return { forced: [], pieces: [] };
  if (terminals.length === 1 || problem === 'path') return { forced: [], pieces: [whole] };
  const blocks = blocksBetween(graph, terminals);
  if (blocks === null || !(bestEffort || problem === 'multi' || blocksSurvive(graph, blocks, problem))) return null;
  const bridges = whole.expand(blocks.filter(isBridge).map(({ edges }) => edges[0]));
  return {
    forced: problem === 'multi' ? [...bridges, ...bridges] : bridges,
    pieces: blocks.filter((block) => !isBridge(block)).map((block) => pieceOf(whole, block)),
  };
}
