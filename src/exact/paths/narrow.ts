/**
 * Deletion by reduced cost. A design costs at least the root's bound plus the reduced cost of any one of its columns,
 * and each edge of a tree lies on two of the half-weight paths that make it up. So an edge can go if every path
 * through it has a reduced cost above the room that is left under the best design.
 */
import { buildGraph } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import type { Task } from '../../model/task.js';
import { type PricingProblem, buildPricingProblem } from './pricing-problem.js';
import { Prices } from './pricing/prices.js';
import { type Goal, lightestRoutes, planSearches } from './pricing/routes.js';
import type { Centre, Relaxation } from './relaxation.js';
import { Restrictions } from './restrictions.js';

/** After a search that kept its goals: walks back from them, and marks each edge of a route that is within its budget. */
function markRoutes(
  pricing: PricingProblem,
  toll: Float64Array,
  goals: readonly Goal[],
  back: SearchTree,
  usable: Uint8Array,
  spare?: Float64Array,
): void {
  const { graph, terminals, terminalAt } = pricing;
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const ahead = pricing.tree;
  back.clear();
  for (const { terminal, budget } of goals) back.reach(terminals[terminal], -budget, -1, -budget);
  for (let node = back.settleNext(); node >= 0; node = back.settleNext()) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const head = arcHead[arc];
      const edge = arcEdge[arc];
      const excess = back.distance[node] + toll[cost.length + node] + cost[edge] + toll[edge];
      const isOtherTerminal = terminalAt[head] >= 0 && ahead.parentEdge[head] >= 0;
      if (isOtherTerminal || !(ahead.distance[head] + excess < 0)) continue;
      usable[edge] = 1;
      if (spare) spare[head] = Math.max(spare[head], -(ahead.distance[head] + excess));
      if (terminalAt[head] < 0 && excess < back.distance[head]) back.reach(head, excess, edge, excess);
    }
  }
}

/**
 * By edge: 1 if a design could use it and still cost under `room` more than the bound that `root` proves.
 * `spare` gets, by optional node, the most of that room that a path through it leaves.
 */
export function* usableEdges(
  { pricing, toll }: Relaxation,
  root: Centre,
  room: number,
  spare?: Float64Array,
): Task<Uint8Array> {
  const { pairPrize } = new Prices(pricing, root.duals, new Restrictions([]), toll);
  const usable = new Uint8Array(pricing.graph.cost.length);
  const back = new SearchTree(pricing.graph.nodeCount);
  for (const [from, goals] of planSearches(pricing, pairPrize, room)) {
    lightestRoutes(pricing, toll, from, goals, true);
    markRoutes(pricing, toll, goals, back, usable, spare);
    yield;
  }
  return usable;
}

/** The pricing problem with only its usable edges. Ids stay as they are. */
export function* narrow(relaxation: Relaxation, root: Centre, room: number): Task<PricingProblem> {
  const { pricing } = relaxation;
  const usable = yield* usableEdges(relaxation, root, room);
  return yield* buildPricingProblem({
    ...pricing,
    graph: buildGraph(pricing.graph.nodeCount, pricing.graph, (edge) => usable[edge] === 1),
  });
}
