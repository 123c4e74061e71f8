/**
 * Cheapest routes from one terminal to others, under tolls. It is an A* search: tolls only add to costs, so the
 * pricing's distances stay lower bounds, and a node is skipped once no goal could be reached from it within its budget.
 */
import type { PricingProblem } from '../pricing-problem.js';

export interface Goal {
  readonly terminal: number;
  /** Only routes that weigh less than this are wanted. */
  readonly budget: number;
}

export interface Route {
  readonly goal: Goal;
  /** Its cost and tolls. */
  readonly weight: number;
  readonly edges: number[];
}

/** The least that is still to be paid from `node` to a goal, less that goal's budget. */
export function outlook({ reach, terminalAt }: PricingProblem, goals: readonly Goal[], node: number): number {
  const here = terminalAt[node];
  let least = Infinity;
  for (let i = 0; i < goals.length; i++) {
    const { terminal, budget } = goals[i];
    // A route ends at the first terminal that it meets.
    if (here >= 0 && here !== terminal) continue;
    const rest = reach[terminal][node] - budget;
    if (rest < least) least = rest;
  }
  return least;
}

/**
 * The lightest route with no terminal inside to each goal that has one within its budget. `toll` is by element.
 * With `keepsGoals` it returns none, and leaves in the pricing problem's tree every node of every route within a budget.
 */
export function lightestRoutes(
  pricing: PricingProblem,
  toll: Float64Array,
  from: number,
  wanted: readonly Goal[],
  keepsGoals = false,
): Route[] {
  const { graph, terminalAt, tree } = pricing;
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const { distance, settled, heap } = tree;
  const root = pricing.terminals[from];
  const goals = wanted.filter(({ terminal, budget }) => pricing.between[from][terminal] < budget);
  const routes: Route[] = [];

  tree.start(root);
  while (heap.size > 0 && goals.length > 0) {
    const key = heap.minKey;
    const node = heap.pop();
    if (settled[node] === 1) continue;
    if (routes.length > 0) {
      // The key may date from before a goal was met and struck off.
      const fresh = distance[node] + outlook(pricing, goals, node);
      if (fresh > key) {
        if (fresh < 0) heap.push(fresh, node);
        continue;
      }
    }
    settled[node] = 1;
    if (terminalAt[node] >= 0 && node !== root) {
      if (keepsGoals) continue;
      const index = goals.findIndex(({ terminal }) => terminal === terminalAt[node]);
      routes.push({ goal: goals.splice(index, 1)[0], weight: distance[node], edges: tree.pathFrom(graph, node) });
      continue;
    }
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const head = arcHead[arc];
      const edge = arcEdge[arc];
      const weight = distance[node] + cost[edge] + toll[edge] + toll[cost.length + head];
      if (!(weight < distance[head]) || settled[head] === 1) continue;
      const excess = weight + outlook(pricing, goals, head);
      if (excess < 0) tree.reach(head, weight, edge, excess);
    }
  }
  return routes;
}

/**
 * Shares out the pairs of terminals that could have a route within their prize plus `extra`, each to a search from one of its ends.
 *
 * A search strays as far as the tolls that still lie ahead of it. Pairs with much to spare have a high toll on their
 * way, most likely close to the terminal that they have in common, so that terminal searches first, for them all.
 */
export function planSearches(
  { between }: PricingProblem,
  pairPrize: readonly Float64Array[],
  extra: number,
): [from: number, Goal[]][] {
  const partners = between.map((): { goal: Goal; spare: number }[] => []);
  const total = new Float64Array(between.length);
  for (let a = 0; a < between.length; a++) {
    const [prizes, lengths] = [pairPrize[a], between[a]];
    for (let b = a + 1; b < between.length; b++) {
      const budget = prizes[b] + extra;
      const spare = budget - lengths[b];
      if (!(spare > 0)) continue;
      partners[a].push({ goal: { terminal: b, budget }, spare });
      partners[b].push({ goal: { terminal: a, budget }, spare });
      total[a] += spare;
      total[b] += spare;
    }
  }
  const isDone = new Uint8Array(between.length);
  const searches: [number, Goal[]][] = [];
  for (let left = between.length; left > 1; left--) {
    let from = isDone.indexOf(0);
    for (let other = from + 1; other < total.length; other++)
      if (total[other] > total[from] && isDone[other] === 0) from = other;
    isDone[from] = 1;
    const waiting = partners[from].filter(({ goal }) => isDone[goal.terminal] === 0);
    for (const { goal, spare } of waiting) total[goal.terminal] -= spare;
    if (waiting.length > 0) searches.push([from, waiting.map(({ goal }) => goal)]);
  }
  return searches;
}
