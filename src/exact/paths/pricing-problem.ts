/** The graph in which columns are priced, with the distances that guide and bound every search for a route. */
import { terminalIndex } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import { relaxArcs } from '../../graph/shortest-paths.js';
import type { Task } from '../../model/task.js';
import type { Subproblem } from '../subproblem.js';
import { TreeLabels } from './pricing/tree-labels.js';

/** A subproblem with three terminals or more. In the path engine, "terminal" means a position in `terminals`. */
export interface PricingProblem extends Subproblem {
  /** By node: which terminal it is, or -1. */
  readonly terminalAt: Int32Array;
  /** By terminal and node: a consistent lower bound on the cost of a path between them with no terminal inside. */
  readonly reach: readonly Float64Array[];
  /** By two terminals: the cost of the cheapest such path, or Infinity. */
  readonly between: readonly Float64Array[];
  /** Working memory for one search at a time. */
  readonly tree: SearchTree;
  readonly labels: TreeLabels;
}

/** Beyond this many terminals, the tables by pairs of them make each round too slow. */
const MOST_TERMINALS = 800;
/** The most distances that are kept, one for each terminal and node: 1.5 GiB. */
const MOST_DISTANCES = 2e8;

export function fitsPathEngine({ graph, terminals }: Subproblem): boolean {
  return terminals.length <= MOST_TERMINALS && terminals.length * graph.nodeCount <= MOST_DISTANCES;
}

/** Dijkstra until every terminal is settled. Nodes farther out get the radius reached, which keeps searches local. */
function distancesFrom(
  { graph, terminals }: Subproblem,
  terminalAt: Int32Array,
  tree: SearchTree,
  root: number,
): Float64Array {
  let missing = terminals.length;
  let radius = Infinity;
  tree.start(root);
  for (let node = tree.settleNext(); node >= 0; node = tree.settleNext()) {
    if (terminalAt[node] >= 0 && --missing === 0) {
      radius = tree.distance[node];
      break;
    }
    if (terminalAt[node] < 0 || node === root) relaxArcs(graph, graph.cost, tree, node);
  }
  const distances = tree.distance.slice();
  for (let node = 0; node < distances.length; node++) if (distances[node] > radius) distances[node] = radius;
  return distances;
}

export function* buildPricingProblem(subproblem: Subproblem): Task<PricingProblem> {
  const { graph, traits, terminals, prizes, risks } = subproblem;
  const terminalAt = terminalIndex(graph.nodeCount, terminals);
  const tree = new SearchTree(graph.nodeCount);
  const reach: Float64Array[] = [];
  for (const root of terminals) {
    reach.push(distancesFrom(subproblem, terminalAt, tree, root));
    yield;
  }
  const between = reach.map((distances) => Float64Array.from(terminals, (terminal) => distances[terminal]));
  return {
    graph,
    traits,
    terminals,
    prizes,
    risks,
    terminalAt,
    reach,
    between,
    tree,
    labels: new TreeLabels(graph.nodeCount),
  };
}

/** The cost of a minimum spanning tree of some terminals, by `between`. */
export function spanningCost({ between }: PricingProblem, terminals: readonly number[]): number {
  const outside = terminals.slice(1);
  const costs = outside.map((terminal) => between[terminals[0]][terminal]);
  let total = 0;
  for (let left = outside.length; left > 0; left--) {
    let nearest = 0;
    for (let i = 1; i < left; i++) if (costs[i] < costs[nearest]) nearest = i;
    total += costs[nearest];
    const lengths = between[outside[nearest]];
    outside[nearest] = outside[left - 1];
    costs[nearest] = costs[left - 1];
    for (let i = 0; i < left - 1; i++) costs[i] = Math.min(costs[i], lengths[outside[i]]);
  }
  return total;
}
