/** Designs from hints: from nothing, from a round trip, or from a fractional solution of the master problem. */
import type { Task } from '../../model/task.js';
import { minimalDesign } from '../../reduce/minimal.js';
import type { Arena, Site } from '../arena.js';
import { roundedEdges } from '../branching.js';
import { byLink, loads, type Support } from '../columns.js';
import type { Incumbent } from '../incumbent.js';
import { buildByEars } from './ears.js';
import { routeRing } from './ring.js';
import { shortTour } from './tour.js';

/** The slower heuristics run at each of the first few branches, and then at one in this many. */
const SLOW_INTERVAL = 8;
/** The share of its cost that a fully hinted edge or link keeps, so that the shorter of two hints wins. */
const HINTED_SHARE = 0.01;

function discounted(cost: number, hint: number): number {
  return cost * Math.max(HINTED_SHARE, 1 - hint);
}

/** A minimal design among `edges`, or null if they hold none. For a cycle, they must be the cycle. */
function designAmong(
  site: Site,
  edges: readonly number[],
  urge?: (chain: readonly number[]) => number,
): number[] | null {
  const { graph, terminals, problem } = site;
  const design = minimalDesign(graph, terminals, problem, edges, urge);
  if (design === null || problem !== 'cycle') return design;
  // A 2-connected graph with as many nodes as edges is a cycle.
  return new Set(design.flatMap((edge) => [graph.source[edge], graph.target[edge]])).size === design.length
    ? design
    : null;
}

/** Builds a design by ears, along hinted edges where it can. `hints` is by element, from 0 to 1. */
export function* designByEars(site: Site, hints: ReadonlyMap<number, number>): Task<number[] | null> {
  const weight = site.graph.cost.slice();
  for (const [edge, hint] of hints) if (edge < weight.length) weight[edge] = discounted(weight[edge], hint);
  const edges = yield* buildByEars(site, weight);
  return edges && designAmong(site, edges);
}

/** Routes a short round trip, along hinted links where it can. If its legs still clash, mends that with ears. */
export function* designByTour(arena: Arena, hints: Support): Task<number[] | null> {
  const lengths = arena.between.map((row) => row.slice());
  for (const { link, weight } of byLink(hints)) {
    const [a, b] = link.leaves;
    if (link.leaves.length === 2) lengths[a][b] = lengths[b][a] = discounted(lengths[a][b], weight);
  }
  const ring = yield* routeRing(arena, yield* shortTour(lengths));
  if (ring === null) return null;
  const design = designAmong(arena, ring);
  if (design !== null || arena.problem === 'cycle') return design;
  return yield* designByEars(arena, new Map(ring.map((edge) => [edge, 1])));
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
  incumbent.offer(designAmong(arena, roundedEdges(support)));
  if (incumbent.beats(bound)) return;

  const load = loads(support);
  const used = [...load.keys()].filter((element) => element < graph.cost.length);
  const edges = problem === 'multi' ? [...used, ...used] : used;
  const waste = (chain: readonly number[]): number =>
    chain.reduce((sum, edge) => sum + discounted(graph.cost[edge], load.get(edge) ?? 0), 0);
  incumbent.offer(designAmong(arena, edges, waste));
  yield;
  if (incumbent.beats(bound) || (count > 1 && count % SLOW_INTERVAL !== 0)) return;
  if (problem !== 'cycle') incumbent.offer(yield* designByEars(arena, load));
  incumbent.offer(yield* designByTour(arena, support));
}
