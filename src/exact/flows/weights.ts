/** How much a change of flow weighs on each edge. Any weights lead to the optimum, but ones like the costs do so soonest. */
import { SearchTree } from '../../graph/search-tree.js';
import { searchUntil } from '../../graph/shortest-paths.js';
import type { FlowModel } from './flow-model.js';

/** A change of flow by one unit weighs as much as this many times the edge's cost. */
const STIFFNESS = 0.5;
/** No edge weighs less than if it had this share of the usual cost. */
const LEAST_WEIGHT = 0.2;
/** This share of the edges may be far dearer than is usual. */
const HUGE_SHARE = 0.02;

/** By node: the least that any design pays for an edge there, if it is a site or the root. */
export function entryFees({ graph, root, sites }: FlowModel): Float64Array {
  const fees = new Float64Array(graph.nodeCount);
  const isTerminal = new Set([root, ...sites]);
  for (const node of isTerminal) {
    let least = Infinity;
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++)
      least = Math.min(least, graph.cost[graph.arcEdge[arc]] / (isTerminal.has(graph.arcHead[arc]) ? 2 : 1));
    fees[node] = least;
  }
  return fees;
}

/** A size of cost that neither many token ones nor a few huge ones sway. `costs` are by edge. */
function usualCost({ graph, root, sites }: FlowModel, costs: Float64Array): number {
  const paid = costs.filter((each) => each > 0).sort();
  if (paid.length === 0) return 1;
  const most = paid[Math.floor((1 - HUGE_SHARE) * paid.length)];
  const mean = paid.reduce((sum, each) => sum + Math.min(each, most) / paid.length, 0);
  const tree = new SearchTree(graph.nodeCount);
  searchUntil(graph, costs, tree, root, () => false);
  return sites.reduce((least, site) => Math.max(least, tree.distance[site] / costs.length), mean);
}

/** By edge: how readily its flow changes. The entry fees are paid from the start, so they add no weight. */
export function conductances(model: FlowModel): Float64Array {
  const { source, target, cost } = model.graph;
  const fees = entryFees(model);
  const open = cost.map((each, edge) => Math.max(0, each - fees[source[edge]] - fees[target[edge]]));
  const least = LEAST_WEIGHT * usualCost(model, open);
  return open.map((each) => 1 / (STIFFNESS * Math.max(each, least)));
}
