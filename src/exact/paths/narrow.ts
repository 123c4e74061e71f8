/**
 * Deletion by reduced cost. A design costs at least the root's bound plus the reduced cost of any one of its columns,
 * and each edge of a tree lies on two of the half-weight paths that make it up. So an edge can go if every path
 * through it has a reduced cost above the room that is left under the best design.
 */
import { buildGraph } from '../../graph/graph.js';
import type { Task } from '../../model/task.js';
import { type Arena, buildArena } from './arena.js';
import { Prices } from './pricing/prices.js';
import { lightestRoutes } from './pricing/routes.js';
import type { Centre, Relaxation } from './relaxation.js';
import { Restrictions } from './restrictions.js';

/** By edge: 1 if a design could use it and still cost under `room` more than the bound that `root` proves. */
export function* usableEdges({ arena, toll }: Relaxation, root: Centre, room: number): Task<Uint8Array> {
  const { graph, terminals } = arena;
  const prices = new Prices(arena, root.duals, new Restrictions([]), toll);
  const usable = new Uint8Array(graph.cost.length);
  for (let from = 0; from < terminals.length; from++) {
    const goals = terminals.map((_, terminal) => ({ terminal, budget: prices.pairPrize[from][terminal] + room }));
    lightestRoutes(arena, prices.toll, from, goals.slice(from + 1), usable);
    yield;
  }
  return usable;
}

/** The arena with only its usable edges. Ids stay as they are. */
export function* narrow(relaxation: Relaxation, root: Centre, room: number): Task<Arena> {
  const { arena } = relaxation;
  const usable = yield* usableEdges(relaxation, root, room);
  return yield* buildArena({
    ...arena,
    graph: buildGraph(arena.graph.nodeCount, arena.graph, (edge) => usable[edge] === 1),
  });
}
