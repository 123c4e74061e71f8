/**
 * `flexible`. The path engine gives a first design, the `edge` optimum, and the flow engine does the rest. Where flows do
 * not suit, the path engine also gives a bound, by selling a safe edge as two halves at half price. That bound deletes
 * edges; windows improve the design; the edge engine solves what is left.
 */
import { halveSafeEdges } from '../graph/graph.js';
import { eachStep, type Task } from '../model/task.js';
import { edgeEngine } from './edges/search.js';
import { solveByFlows } from './flows/search.js';
import { designAmong } from './heuristics/designs.js';
import { protectedTrees } from './heuristics/protected-trees.js';
import { improveAmong } from './heuristics/windows.js';
import { FEW_EDGES, improveAndProve } from './improve-and-prove.js';
import type { Incumbent } from './incumbent.js';
import { buildPricingProblem, fitsPathEngine } from './paths/pricing-problem.js';
import { usableEdges } from './paths/narrow.js';
import { NO_CENTRE, type Relaxation } from './paths/relaxation.js';
import { Restrictions } from './paths/restrictions.js';
import { withRelaxation } from './paths/root.js';
import { byItsSteps, race } from './race.js';
import { edgesLeft, type Subproblem, subproblemWithin } from './subproblem.js';
import { solveRings } from './solve-rings.js';
import { spanningBound } from './spanning-bound.js';
import { flexibleBound } from './trees/flexible-bound.js';

/** The search for the `edge` optimum gets this many steps to itself, or more until it has a design. Then it takes turns. */
const EDGE_HEAD_START = 20_000;

/** Passes on each design of problem `edge` as it is found. */
function* solveAsEdge(subproblem: Subproblem, incumbent: Incumbent): Task {
  const asEdge = incumbent.fork(null);
  let passedOn = Infinity;
  function* passOn(): Task {
    if (asEdge.design === null || asEdge.cost >= passedOn) return;
    passedOn = asEdge.cost;
    incumbent.offer(yield* designAmong(subproblem, asEdge.design));
  }
  yield* eachStep(solveRings({ ...subproblem, traits: { ...subproblem.traits, failingEdges: 'all' } }, asEdge), passOn);
}

function* boundAndProve(
  subproblem: Subproblem,
  incumbent: Incumbent,
  relaxation: Relaxation,
  ring: readonly number[],
): Task {
  const known = { bound: 0, centre: NO_CENTRE };
  const { centre } = yield* relaxation.solve(new Restrictions([]), known, (bound) => incumbent.prove(bound));
  yield* improveAndProve(subproblem, incumbent, ring, function* () {
    const usable = yield* usableEdges(relaxation, centre, incumbent.room(centre.bound));
    return (edge) => usable[edge] === 1;
  });
}

/** Rings suit some parts of a network and trees others, so the best mixture of the designs is sought too. */
function* mixWithTrees(subproblem: Subproblem, incumbent: Incumbent, ring: readonly number[]): Task {
  const trees = yield* protectedTrees(subproblem);
  for (const tree of trees) incumbent.offer(tree);
  incumbent.prove(yield* flexibleBound(subproblem));
  yield* improveAmong(subproblem, incumbent, [...ring, ...trees.flat()]);
}

function* afterFirstDesign(subproblem: Subproblem, halved: Subproblem, incumbent: Incumbent): Task {
  const ring = incumbent.design ?? [];
  if (edgesLeft(subproblem) > FEW_EDGES) {
    yield* mixWithTrees(subproblem, incumbent, ring);
    if (incumbent.finished || (incumbent.design !== null && (yield* solveByFlows(subproblem, incumbent)))) return;
  }
  if (!fitsPathEngine(subproblem))
    return yield* edgeEngine(subproblemWithin(subproblem, subproblem.graph.arcEdge), incumbent).task;
  const pricing = yield* buildPricingProblem(halved);
  yield* withRelaxation(pricing, incumbent, (relaxation) => boundAndProve(subproblem, incumbent, relaxation, ring));
}

/** The subproblem has three terminals or more, and no bridge. */
export function* solveFlexible(subproblem: Subproblem, incumbent: Incumbent): Task {
  const halved = { ...subproblem, graph: halveSafeEdges(subproblem.graph) };
  incumbent.prove(spanningBound(halved));
  const first = byItsSteps(solveAsEdge(subproblem, incumbent));
  const hasHadHeadStart = (): boolean =>
    first.isDone() || (first.effort() >= EDGE_HEAD_START && incumbent.design !== null);
  yield* race(
    incumbent,
    first,
    (rest) => rest ?? (hasHadHeadStart() ? byItsSteps(afterFirstDesign(subproblem, halved, incumbent)) : null),
  );
}
