/** Designs from a round trip, and from a fractional solution of the master problem. */
import type { Task } from '../../model/task.js';
import { demandOf } from '../../reduce/demands.js';
import { designAmong, buildDesign, discounted } from '../heuristics/designs.js';
import { offerSkipping } from '../heuristics/serving.js';
import { shortTour } from '../heuristics/tour.js';
import type { Incumbent } from '../incumbent.js';
import type { PricingProblem } from './pricing-problem.js';
import { roundedEdges } from './branching.js';
import { byLeafSet, isNodeElement, loads, skipsIn, type Support } from './columns.js';
import { routeRing } from './ring.js';

/** The slower heuristics run at the first branch, and then after this many, twice as many, and so on. */
const SLOW_INTERVAL = 8;
/** On many terminals, diving does better. So with a design, they wait until the branches are this share of the terminals. */
const SLOW_START = 0.25;
/** All that the LP buys is stripped down to a design at every branch if it has this many columns, and else less often. */
const STRIPPED_COLUMNS = 40;

/** Routes a short round trip, along hinted leaf sets where it can. If its legs still clash, builds a design along them. */
export function* designByTour(pricing: PricingProblem, hints: Support): Task<number[] | null> {
  const lengths = pricing.between.map((row) => row.slice());
  for (const { leafSet, weight } of byLeafSet(hints)) {
    const [a, b] = leafSet.leaves;
    if (leafSet.leaves.length === 2) lengths[a][b] = lengths[b][a] = discounted(lengths[a][b], weight);
  }
  const served = [...pricing.terminals.keys()].filter((terminal) => demandOf(pricing, terminal) !== 'none');
  if (served.length === 1) return [];
  const tour = yield* shortTour(served.map((from) => Float64Array.from(served, (to) => lengths[from][to])));
  const ring = yield* routeRing(
    pricing,
    tour.map((at) => served[at]),
  );
  if (ring === null) return null;
  const design = yield* designAmong(pricing, ring);
  if (design !== null) return design;
  return yield* buildDesign(pricing, new Map(ring.map((edge) => [edge, 1])));
}

/** Offers the incumbent what can be made of the LP optimum of the search's `count`th branch, whose bound is `bound`. */
export function* roundSolution(
  pricing: PricingProblem,
  support: Support,
  bound: number,
  incumbent: Incumbent,
  count: number,
): Task {
  const { graph, traits } = pricing;
  const skips = skipsIn(pricing.prizes ?? [], support);
  const skipped = [...skips.keys()].filter((terminal) => skips[terminal] > 0.5);
  const offer = (make: (fixed: PricingProblem) => Task<number[] | null>): Task<boolean> =>
    offerSkipping(pricing, incumbent, skipped, make);
  yield* offer((fixed) => designAmong(fixed, roundedEdges(support)));
  const isDue = Number.isInteger(Math.log2(count)) && count >= SLOW_START * pricing.terminals.length;
  const isSlowTurn = count === 0 || (count % SLOW_INTERVAL === 0 && (incumbent.design === null || isDue));
  if (incumbent.beats(bound) || (!isSlowTurn && count % Math.ceil(support.length / STRIPPED_COLUMNS) !== 0)) return;

  const load = loads(support);
  const used = [...load.keys()].filter((element) => !isNodeElement(graph, element));
  yield* offer((fixed) => designAmong(fixed, traits.copies > 1 ? [...used, ...used] : used, load));
  yield;
  if (incumbent.beats(bound) || !isSlowTurn) return;
  yield* offer((fixed) => buildDesign(fixed, load));
  yield* offer((fixed) => designByTour(fixed, support));
}
