/**
 * Splits an instance into independent pieces. Every route between two blocks takes the same cut nodes, so a design is
 * a design within each block between the terminals, for the block's own terminals and the cut nodes that lead to
 * others. Best effort asks for exactly that, and for the bridges between.
 */
import { type Block, blocksBetween } from '../graph/blocks.js';
import { buildGraph, type Graph } from '../graph/graph.js';
import type { Instance } from '../model/instance.js';
import type { Problem } from '../model/options.js';
import { type Reduced, subgraph } from './subgraph.js';

/** A part of the instance that is solved alone: a 2-connected graph, unless it has a `path` or a lone terminal. */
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
function pieceOf(graph: Graph, { edges, terminals }: Block, problem: Problem): Piece {
  const reduced = subgraph(graph, edges, terminals);
  const { safe } = reduced.graph;
  if (problem !== 'flexible') return { ...reduced, problem };
  return { ...reduced, problem: !safe.includes(1) ? 'edge' : !safe.includes(0) ? 'tree' : problem };
}

function splitGraph(graph: Graph, terminals: readonly number[], problem: Problem, bestEffort: boolean): Split | null {
  const blocks = blocksBetween(graph, terminals);
  if (blocks === null || !(bestEffort || problem === 'multi' || blocksSurvive(graph, blocks, problem))) return null;
  const bridges = blocks.filter(isBridge).map(({ edges }) => edges[0]);
  return {
    forced: problem === 'multi' ? [...bridges, ...bridges] : bridges,
    pieces: blocks.filter((block) => !isBridge(block)).map((block) => pieceOf(graph, block, problem)),
  };
}

/** A path is a cycle through one more terminal, which free edges join to both of its ends. */
function splitPath({ network, terminals }: Instance): Split | null {
  const edgeCount = network.cost.length;
  const extra = network.nodeIds.length;
  const source = new Int32Array(edgeCount + 2).fill(extra);
  const target = new Int32Array(edgeCount + 2);
  const cost = new Float64Array(edgeCount + 2);
  source.set(network.source);
  target.set(network.target);
  target.set([terminals[0], terminals[terminals.length - 1]], edgeCount);
  cost.set(network.cost);
  const graph = buildGraph(extra + 1, { source, target, cost, safe: new Uint8Array(edgeCount + 2) });
  const split = splitGraph(graph, [...terminals, extra], 'cycle', false);
  if (split === null) return null;
  const [piece] = split.pieces;
  const expand: Piece['expand'] = (edges) => piece.expand(edges).filter((edge) => edge < edgeCount);
  return { forced: [], pieces: [{ ...piece, expand }] };
}

/** Returns null if a bridge, a cut node or a gap rules out every design. */
export function splitInstance(instance: Instance): Split | null {
  const { network, terminals, problem, bestEffort } = instance;
  if (terminals.length === 1 && problem !== 'cycle') return { forced: [], pieces: [] };
  if (problem === 'path' && terminals.length > 2) return splitPath(instance);
  const graph = buildGraph(network.nodeIds.length, network);
  if (problem === 'path' || terminals.length === 1) {
    return { forced: [], pieces: [{ graph, terminals, problem, expand: (edges) => [...edges] }] };
  }
  return splitGraph(graph, terminals, problem, bestEffort);
}
