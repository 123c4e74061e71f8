/** Terminals that lie close together need only the district around them, however large the network is. */
import { totalCost } from '../graph/graph.js';
import { SearchTree } from '../graph/search-tree.js';
import { searchUntil } from '../graph/shortest-paths.js';
import type { Task } from '../model/task.js';
import type { Piece } from '../reduce/split.js';
import { compose, subgraph } from '../reduce/subgraph.js';
import { buildDesign } from './heuristics/designs.js';

/** Smaller graphs are quicker to keep than to cut. */
const FEWEST_NODES = 20_000;
/** Terminals are close together if one search finds them all among this share of the nodes. */
const DISTRICT_SHARE = 0.05;
/** Distances are sums of many costs, so the radius is widened by this share. */
const RADIUS_MARGIN = 1e-9;

/** The part of the piece that holds every design as cheap as a first one, or the whole piece if that would be much of it. */
export function* district(piece: Piece): Task<Piece> {
  const { graph, terminals, problem } = piece;
  if (graph.nodeCount < FEWEST_NODES) return piece;
  const tree = new SearchTree(graph.nodeCount);
  const missing = new Set(terminals);
  let seen = 0;
  searchUntil(
    graph,
    graph.cost,
    tree,
    terminals[0],
    (node) => (missing.delete(node) && missing.size === 0) || ++seen > DISTRICT_SHARE * graph.nodeCount,
  );
  if (missing.size > 0) return piece;
  // An `edge` design is one for `flexible` too, and the district must hold one for that problem's first step.
  const design = yield* buildDesign({ ...piece, problem: problem === 'flexible' ? 'edge' : problem });
  if (design === null) return piece;

  // Each node of a design has a path to the first terminal, and two that share no edge unless bridges are allowed.
  const paths = problem === 'tree' || problem === 'flexible' ? 1 : 2;
  const radius = ((1 + RADIUS_MARGIN) * totalCost(graph, design)) / paths;
  const edges: number[] = [];
  searchUntil(graph, graph.cost, tree, terminals[0], (node) => {
    if (tree.distance[node] > radius) return true;
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      if (tree.settled[graph.arcHead[arc]] === 1) edges.push(graph.arcEdge[arc]);
    }
    return false;
  });
  return { ...compose(piece, subgraph(graph, edges, terminals)), problem };
}
