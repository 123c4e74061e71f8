/**
 * Theorem 5 and the path subroutine: the shortest simple cycle or path through given nodes, for whole positive lengths.
 *
 * The polynomial is evaluated under a cap that grows from the walk bound, since a table just wide enough is far smaller
 * than the full one. A route that is found is certain. That none is shorter is then put to more evaluations, all with
 * fresh elements: the answer is wrong only if each of them misses the shortest route.
 */
import { type Graph, totalCost } from '../../graph/graph.js';
import type { Task } from '../../model/task.js';
import { fieldOf } from '../field/field.js';
import { bitsFor, MOST_HOPS, repetitionsFor } from '../field/trials.js';
import { refuseSize } from '../limits.js';
import type { Run } from '../run.js';
import { evaluate } from './evaluation.js';
import { rulesOutRoutes } from './existence.js';
import { recoverRoute } from './recover.js';
import { type RouteQuery, walkBounds } from './walk-bounds.js';

/** The second cap lies this share above the walk bound. Routes seldom come closer to it without meeting it. */
const FIRST_SLACK = 1 / 64;
/** The work rises steeply with the slack, so overshooting costs more than a few more rounds do. */
const SLACK_GROWTH = 1.5;
/** Most routes lie within this share of the walk bound. Past it, a search with no limit asks whether there is any. */
const SUSPICIOUS_SLACK = 1 / 5;

export interface RouteSearch {
  /** Only routes shorter than this are wanted. */
  readonly limit: number;
  readonly failureProbability: number;
  /** Called with each route that is shorter than those before. Returning true ends the search there. */
  readonly onRoute?: (edges: number[]) => boolean;
}

/** A route leaves each node at most once, at worst by its longest edge. */
function longestRoute({ nodeCount, firstArc, arcEdge, cost }: Graph): number {
  let total = 0;
  for (let node = 0; node < nodeCount; node++) {
    let longest = 0;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) longest = Math.max(longest, cost[arcEdge[arc]]);
    total += longest;
  }
  return total;
}

/** The most edges that a route of at most `cap` can have, given the lengths in rising order. */
function mostHops(lengths: Float64Array, nodeCount: number, cap: number): number {
  let hops = 0;
  for (let total = lengths[0]; hops < nodeCount && total <= cap; total += lengths[hops]) hops++;
  return hops;
}

/** The edges of the shortest route under the limit, or null if there is none; wrong with at most the given probability. */
export function* shortestRoute(query: RouteQuery, search: RouteSearch, run: Run): Task<number[] | null> {
  const { graph } = query;
  let mayAskExistence = search.limit === Infinity;
  const failureProbability = search.failureProbability / (mayAskExistence ? 2 : 1);
  const bounds = yield* walkBounds(query, run);
  const { least } = bounds;
  let ceiling = Math.min(search.limit - 1, longestRoute(graph));
  if (least > ceiling) return null;

  const lengths = graph.cost.toSorted();
  const field = fieldOf(bitsFor(mostHops(lengths, graph.nodeCount, ceiling), failureProbability));
  let best: number[] | null = null;
  let slack = 0;
  /** How many evaluations so far would have shown any route up to the ceiling, but for chance. */
  let trials = 0;
  while (least <= ceiling) {
    if (mayAskExistence && best === null && slack > SUSPICIOUS_SLACK * least) {
      mayAskExistence = false;
      if (yield* rulesOutRoutes(bounds, failureProbability, run)) break;
    }
    const cap = Math.min(least + slack, ceiling);
    const hops = mostHops(lengths, graph.nodeCount, cap);
    if (hops > MOST_HOPS) refuseSize(`routes of ${hops} edges, above its limit of ${MOST_HOPS}`, 'nodes');
    if (trials >= repetitionsFor(hops, field.bits, failureProbability)) break;
    const witness = yield* evaluate(bounds, cap, field, run);
    if (witness !== null) {
      best = yield* recoverRoute(witness, run);
      if (search.onRoute?.(best)) return best;
      ceiling = totalCost(graph, best) - 1;
    }
    if (cap >= ceiling) trials++;
    else slack = Math.ceil(Math.max(SLACK_GROWTH * slack, FIRST_SLACK * least));
  }
  // Unless the route meets the walk bound, only chance speaks against a shorter one.
  if (least <= ceiling) run.doubts++;
  return best;
}
