/** Designs from a round trip, and from a fractional solution of the master problem. */
import type { Task } from '../../model/task.js';
import { designAmong, buildDesign, discounted } from '../heuristics/designs.js';
import { shortTour } from '../heuristics/tour.js';
import type { Incumbent } from '../incumbent.js';
import type { Arena } from './arena.js';
import { roundedEdges } from './branching.js';
import { byLink, isNodeElement, loads, type Support } from './columns.js';
import { routeRing } from './ring.js';

/** The slower heuristics run at the first two branches, and then at one in this many. */
const SLOW_INTERVAL = 8;

/** Routes a short round trip, along hinted links where it can. If its legs still clash, builds a design along them. */
export function* designByTour(arena: Arena, hints: Support): Task<number[] | null> {
  const lengths = arena.between.map((row) => row.slice());
  for (const { link, weight } of byLink(hints)) {
    const [a, b] = link.leaves;
    if (link.leaves.length === 2) lengths[a][b] = lengths[b][a] = discounted(lengths[a][b], weight);
  }
  const ring = yield* routeRing(arena, yield* shortTour(lengths));
  if (ring === null) return null;
  const design = yield* designAmong(arena, ring);
  if (design !== null) return design;
  return yield* buildDesign(arena, new Map(ring.map((edge) => [edge, 1])));
}

/** Offers the incumbent what can be made of the LP optimum of the search's `count`th branch, whose bound is `bound`. */
export function* roundSolution(
  arena: Arena,
  support: Support,
  bound: number,
  incumbent: Incumbent,
  count: number,
): Task {
  const { graph, problem } = arena;
  incumbent.offer(yield* designAmong(arena, roundedEdges(support)));
  if (incumbent.beats(bound)) return;

  const load = loads(support);
  const used = [...load.keys()].filter((element) => !isNodeElement(graph, element));
  incumbent.offer(yield* designAmong(arena, problem === 'multi' ? [...used, ...used] : used, load));
  yield;
  if (incumbent.beats(bound) || (count > 1 && count % SLOW_INTERVAL !== 0)) return;
  incumbent.offer(yield* buildDesign(arena, load));
  incumbent.offer(yield* designByTour(arena, support));
}
