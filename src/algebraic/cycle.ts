/**
 * `cycle`, and so `path`, for any costs: Theorem 5 on exact lengths, or Proposition 6 on rounded ones.
 *
 * Whether a cycle exists is asked first with every length 1, where the table is smallest. Rounding then needs a lower
 * bound within a factor n of the optimum. The least cost c such that the edges up to c hold a cycle is one, since every
 * cycle has an edge that dear and that cycle has at most n edges; so is any bound above it.
 */
import { buildGraph, type Graph, totalCost } from '../graph/graph.js';
import type { Task } from '../model/task.js';
import type { Job } from './job.js';
import { costUnit, scaleCosts } from './lengths.js';
import { shortestRoute } from './route/shortest-route.js';
import { type RouteQuery, walkBounds } from './route/walk-bounds.js';

/** The last terminal is the one that a path has gained, and the best start, since it leaves only two ways to go. */
function cycleQuery({ piece: { terminals } }: Job, graph: Graph): RouteQuery {
  const from = terminals[terminals.length - 1];
  return { graph, from, to: from, via: terminals.slice(0, -1) };
}

/** Whether the edges that cost at most `dearest` hold a cycle, which is then offered. A yes is certain. */
function* hasCycle(job: Job, dearest: number, failureProbability: number): Task<boolean> {
  const { graph } = job.piece;
  const hops = { ...graph, cost: graph.cost.map(() => 1) };
  const query = cycleQuery(
    job,
    buildGraph(graph.nodeCount, hops, (edge) => graph.cost[edge] <= dearest),
  );
  const cycle = yield* shortestRoute(query, { limit: Infinity, failureProbability, onRoute: () => true }, job.run);
  job.record.offer(cycle);
  return cycle !== null;
}

/** The bound for rounding, by binary search. A wrong no would raise it, so it is never reported as a bound. */
function* roundingBound(job: Job, failureProbability: number): Task<number> {
  const { piece, record } = job;
  const { cost } = piece.graph;
  const { bound } = record;
  const dearest = (record.design ?? []).reduce((most, edge) => Math.max(most, cost[edge]), 0);
  const candidates = [bound, ...new Set(cost.filter((value) => value > bound && value <= dearest).sort())];
  const share = failureProbability / Math.ceil(Math.log2(candidates.length + 1));
  let [low, high] = [0, candidates.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (yield* hasCycle(job, candidates[middle], share)) high = middle;
    else low = middle + 1;
  }
  return candidates[low];
}

/**
 * Free edges stretch exact lengths, and every `path` has two. A cycle has two edge ends at each terminal, so a charge on
 * each such end changes all cycles alike, and those edges are no longer free.
 */
function chargeTerminals({ piece: { graph, terminals }, record }: Job): { graph: Graph; charge: number } {
  if (!graph.cost.includes(0)) return { graph, charge: 0 };
  const unit = costUnit(graph.cost, record.cost);
  const cost = graph.cost.slice();
  for (const node of terminals) {
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) cost[graph.arcEdge[arc]] += unit;
  }
  return { graph: { ...graph, cost }, charge: 2 * terminals.length * unit };
}

export function* solveCycle(job: Job): Task {
  const { piece, record, epsilon, run } = job;
  // The steps that can err: whether a cycle exists, the bound for rounding, and the shortest cycle.
  const failureProbability = job.failureProbability / (epsilon === undefined ? 2 : 3);
  record.raiseBound((yield* walkBounds(cycleQuery(job, piece.graph), run)).least);
  if (record.isProven) return;

  let doubts = run.doubts;
  if (!(yield* hasCycle(job, Infinity, failureProbability))) {
    if (run.doubts === doubts) record.prove();
    return;
  }
  const lowerBound = epsilon === undefined ? record.bound : yield* roundingBound(job, failureProbability);
  if (record.isProven) return;

  const { graph: costs, charge } = epsilon === undefined ? chargeTerminals(job) : { graph: piece.graph, charge: 0 };
  const bracket = { lowerBound, upperBound: record.cost + charge, mostEdges: costs.nodeCount };
  const { graph, isRounded } = scaleCosts(costs, bracket, epsilon);
  record.isRounded = isRounded;
  const onRoute = (cycle: number[]): boolean => {
    record.offer(cycle);
    return record.isProven;
  };
  doubts = run.doubts;
  const limit = totalCost(graph, record.design ?? []);
  yield* shortestRoute(cycleQuery(job, graph), { limit, failureProbability, onRoute }, run);
  if (!isRounded && run.doubts === doubts) record.prove();
}
