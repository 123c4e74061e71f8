/** Runs the flows on a part of a subproblem: for a bound, for designs among the edges that they buy, and to delete edges. */
import type { Task } from '../../model/task.js';
import { isProtected } from '../../model/problems.js';
import { growTree } from '../trees/grow.js';
import { improveTree } from '../trees/local-search.js';
import { type Amounts, buildDesign, designAmong, discounted } from '../heuristics/designs.js';
import { improveAmong } from '../heuristics/windows.js';
import type { Incumbent } from '../incumbent.js';
import { metered } from '../race.js';
import type { Derived, Subproblem } from '../subproblem.js';
import { certify } from './certificate.js';
import { hopefulEdges } from './elimination.js';
import { flowModel } from './flow-model.js';
import { eliminateNodes, UPDATES_PER_STEP } from './laplacian.js';
import { Splitting } from './splitting.js';
import { conductances } from './weights.js';

/** Edges times sites. Each takes about 40 bytes. */
const MOST_FLOWS = 5e6;
/** The steps of each round. The first gives an early bound, while the flows are still too spread out to search among. */
const ROUNDS = [30, 30, 50, 75, 100, 100, 150, 200, 300, 450, 600, 1000, 1500];
/** In the units of `LinearProgram.effort`, a step takes one for each edge and site, and this many for each edge. */
const EFFORT_PER_EDGE = 4;
/** A link of the factorised Laplacian counts as this much of an edge. */
const EFFORT_PER_LINK = 0.15;
/** Designs are sought among the edges of which more than this is bought. */
const LEAST_AMOUNT = 0.02;
/** The flows had better start afresh when no more than this share of their edges is left. */
export const RESTART_SHARE = 0.4;

export interface Schedule {
  /** The flows have settled when a round moves the bound by no more than this share of the gap that is left. */
  readonly settledShare: number;
  /** Whether designs are sought after every round, or only after the last. */
  readonly designsOften: boolean;
}

export interface FlowSolution {
  readonly bound: number;
  /** By edge of the part: how much of it is bought. */
  readonly bought: Float64Array;
  /** The edges of the part that a design worth finding could use, given the incumbent of that moment. */
  readonly hopeful: () => Task<readonly number[]>;
}

export function fitsFlows({ graph, terminals }: Subproblem): boolean {
  return graph.cost.length * (terminals.length - 1) <= MOST_FLOWS;
}

/** A design along the edges that are `bought`. */
function* designAlong(part: Subproblem, bought: Amounts): Task<number[] | null> {
  if (isProtected(part.traits)) return yield* buildDesign(part, bought);
  const weight = part.graph.cost.map((cost, edge) => discounted(cost, bought.get(edge) ?? 0));
  return yield* improveTree(part, yield* growTree(part, weight));
}

/** With `searches`, the edge engine also seeks a design among the edges that are bought. */
function* offerDesigns(
  whole: Subproblem,
  part: Derived,
  incumbent: Incumbent,
  bought: Float64Array,
  searches: boolean,
): Task {
  const edges = [...bought.keys()].filter((edge) => bought[edge] > LEAST_AMOUNT);
  const design = yield* designAlong(part, new Map(edges.map((edge) => [edge, bought[edge]])));
  // The part may have more terminals than the whole.
  incumbent.offer(design && (yield* designAmong(whole, part.expand(design))));
  if (searches && !incumbent.finished) yield* improveAmong(whole, incumbent, part.expand(edges));
}

/**
 * Ends when the flows settle, or most of the part is ruled out. Null if its graph does not suit them. The part has no
 * prizes and its terminals are connected. It expands to `whole`, for which the incumbent has a design.
 */
export function* relaxByFlows(
  whole: Subproblem,
  part: Derived,
  incumbent: Incumbent,
  { settledShare, designsOften }: Schedule,
  report: (bound: number) => void,
  spend: (effort: number) => void,
): Task<FlowSolution | null> {
  if (!fitsFlows(part)) return null;
  const model = flowModel(part);
  const { cost } = part.graph;
  const conductance = conductances(model);
  const elimination = yield* metered(eliminateNodes(part.graph, conductance), () => spend(UPDATES_PER_STEP));
  if (elimination === null) return null;

  const splitting = new Splitting(model, conductance, elimination);
  const { bought } = splitting;
  const stepEffort =
    (cost.length + elimination.share.length * EFFORT_PER_LINK) * (model.sites.length + EFFORT_PER_EDGE);
  for (let round = 0, before = 0; ; round++) {
    yield* metered(splitting.advance(ROUNDS[round]), () => spend(stepEffort));
    const certificate = yield* certify(model, splitting);
    const { bound } = certificate;
    // Costs of very different sizes can make the steps overflow.
    if (!Number.isFinite(bound) || !bought.every(Number.isFinite)) return null;
    let known: { room: number; edges: readonly number[] } | undefined;
    const hopeful = function* (): Task<readonly number[]> {
      const room = incumbent.room(bound);
      if (known?.room !== room) known = { room, edges: yield* hopefulEdges(part, model, certificate, room) };
      return known.edges;
    };
    report(bound);
    if (designsOften && !incumbent.beats(bound))
      yield* offerDesigns(whole, part, incumbent, bought, round > 1 && isProtected(part.traits));
    if (incumbent.beats(bound)) return { bound, bought, hopeful };

    const doubt = Math.abs(bound - before);
    before = bound;
    const hasSettled = round === ROUNDS.length - 1 || doubt <= settledShare * (incumbent.cost - bound);
    if (!hasSettled && (yield* hopeful()).length > RESTART_SHARE * cost.length) continue;
    if (!designsOften || (hasSettled && !isProtected(part.traits)))
      yield* offerDesigns(whole, part, incumbent, bought, true);
    return { bound, bought, hopeful };
  }
}
