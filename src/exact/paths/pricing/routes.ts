/**
 * Cheapest routes from one terminal to others, under tolls. It is an A* search: tolls only add to costs, so the
 * arena's distances stay lower bounds, and a node is skipped once no goal could be reached from it within its budget.
 */
import type { Arena } from '../arena.js';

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
function outlook({ reach, terminalAt }: Arena, goals: readonly Goal[], node: number): number {
  const here = terminalAt[node];
  let least = Infinity;
  for (const { terminal, budget } of goals) {
    // A route ends at the first terminal that it meets.
    if (here >= 0 && here !== terminal) continue;
    const rest = reach[terminal][node] - budget;
    if (rest < least) least = rest;
  }
  return least;
}

/**
 * The lightest route with no terminal inside to each goal that has one within its budget. `toll` is by element.
 * Given `usable`, it also marks there every edge that might lie on any route within a budget.
 */
export function lightestRoutes(
  arena: Arena,
  toll: Float64Array,
  from: number,
  wanted: readonly Goal[],
  usable?: Uint8Array,
): Route[] {
  const { graph, terminalAt, tree } = arena;
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const { distance, settled, heap } = tree;
  const root = arena.terminals[from];
  const goals = wanted.filter(({ terminal, budget }) => arena.between[from][terminal] < budget);
  const routes: Route[] = [];

  tree.start(root);
  while (heap.size > 0 && goals.length > 0) {
    const key = heap.minKey;
    const node = heap.pop();
    if (settled[node] === 1) continue;
    if (routes.length > 0) {
      // The key may date from before a goal was met and struck off.
      const fresh = distance[node] + outlook(arena, goals, node);
      if (fresh > key) {
        if (fresh < 0) heap.push(fresh, node);
        continue;
      }
    }
    settled[node] = 1;
    if (terminalAt[node] >= 0 && node !== root) {
      if (usable !== undefined) continue;
      const index = goals.findIndex(({ terminal }) => terminal === terminalAt[node]);
      routes.push({ goal: goals.splice(index, 1)[0], weight: distance[node], edges: tree.pathFrom(graph, node) });
      continue;
    }
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const head = arcHead[arc];
      const edge = arcEdge[arc];
      const weight = distance[node] + cost[edge] + toll[edge] + toll[cost.length + head];
      const improves = weight < distance[head] && settled[head] === 0;
      if (!improves && usable === undefined) continue;
      const excess = weight + outlook(arena, goals, head);
      if (!(excess < 0)) continue;
      if (usable !== undefined) usable[edge] = 1;
      if (improves) tree.reach(head, weight, edge, excess);
    }
  }
  return routes;
}
