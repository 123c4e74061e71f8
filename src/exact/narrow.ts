/**
 * Deletion by reduced cost. A design costs at least the root's bound plus the reduced cost of any one of its columns,
 * and each edge of a tree lies on two of the half-weight paths that make it up. So an edge can go if every path
 * through it has a reduced cost above the room that is left under the best design.
 */
import { buildGraph } from '../graph/graph.js';
import type { Task } from '../model/task.js';
import { type Arena, buildArena } from './arena.js';
import type { Prices } from './pricing/prices.js';
import { lightestRoutes } from './pricing/routes.js';

/** The arena without the edges that no path of reduced cost under `room` uses. Ids stay as they are. */
export function* narrow(arena: Arena, prices: Prices, room: number): Task<Arena> {
  const { graph, terminals } = arena;
  const usable = new Uint8Array(graph.cost.length);
  for (let from = 0; from < terminals.length; from++) {
    const goals = terminals.map((_, terminal) => ({ terminal, budget: prices.pairPrize[from][terminal] + room }));
    lightestRoutes(arena, prices.toll, from, goals.slice(from + 1), usable);
    yield;
  }
  return yield* buildArena({ ...arena, graph: buildGraph(graph.nodeCount, graph, (edge) => usable[edge] === 1) });
}
