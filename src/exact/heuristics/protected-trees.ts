/**
 * Designs for `flexible` that follow a tree, with a small ring around each unsafe stretch. Where most edges are safe,
 * they cost far less than any design that starts from one large ring.
 */
import type { Graph } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import { searchUntil } from '../../graph/shortest-paths.js';
import type { Task } from '../../model/task.js';
import type { Subproblem } from '../subproblem.js';
import { growTree } from '../trees/grow.js';
import { improveTree } from '../trees/local-search.js';
import { buildDesign } from './designs.js';

/** One tree is grown for each: an unsafe edge weighs this share of its detour more. Neighbours can share a detour. */
const DETOUR_SHARES = [0.3, 0.6, 1];
/** A detour is sought among this many nodes. If it is not there, it is guessed from how far they reach. */
const DETOUR_NODES = 100;
const EDGES_PER_STEP = 2000;

/** By edge: about the cost of the cheapest other way between its ends, or 0 if it is safe. */
function* detours(graph: Graph): Task<Float64Array> {
  const { source, target, cost, safe } = graph;
  const tree = new SearchTree(graph.nodeCount);
  const weight = cost.slice();
  const detour = new Float64Array(cost.length);
  for (let edge = 0; edge < cost.length; edge++) {
    if (edge % EDGES_PER_STEP === 0) yield;
    if (safe[edge] === 1) continue;
    let seen = 0;
    weight[edge] = Infinity;
    const end = searchUntil(
      graph,
      weight,
      tree,
      source[edge],
      (node) => node === target[edge] || ++seen > DETOUR_NODES,
    );
    weight[edge] = cost[edge];
    if (end >= 0) detour[edge] = (end === target[edge] ? 1 : 2) * tree.distance[end];
  }
  return detour;
}

export function* protectedTrees(subproblem: Subproblem): Task<number[][]> {
  const { graph } = subproblem;
  const detour = yield* detours(graph);
  const designs: number[][] = [];
  for (const share of DETOUR_SHARES) {
    const cost = graph.cost.map((own, edge) => own + share * detour[edge]);
    const weighted = { ...subproblem, graph: { ...graph, cost } };
    const tree = yield* improveTree(weighted, yield* growTree(weighted, cost));
    const design = yield* buildDesign(subproblem, new Map(tree.map((edge) => [edge, 1])));
    if (design !== null) designs.push(design);
  }
  return designs;
}
