/**
 * A piece with connect-only sites or prizes. Prizes alone suit the path engine, and connect-only sites alone the flow
 * engine. All else goes to the edge engine, after simpler questions have given first designs and a bound.
 */
import { isProtected } from '../model/problems.js';
import type { Task } from '../model/task.js';
import { solveByFlows } from './flows/search.js';
import { buildDesign } from './heuristics/designs.js';
import { offerSkipping, skippable } from './heuristics/serving.js';
import { improveAmong } from './heuristics/windows.js';
import { FEW_EDGES, improveAndProve } from './improve-and-prove.js';
import type { Incumbent } from './incumbent.js';
import { fitsPathEngine } from './paths/pricing-problem.js';
import { tryCores } from './roles/cores.js';
import { solvePrizeTree } from './roles/prize-tree.js';
import { solveRings } from './solve-rings.js';
import { edgesLeft, type Subproblem } from './subproblem.js';

/** Better designs and a bound, which often leave nothing for the edge engine to do. */
function* prepare(subproblem: Subproblem, incumbent: Incumbent): Task {
  const { terminals, traits } = subproblem;
  if (!isProtected(traits)) {
    if (terminals.length > 2) yield* solvePrizeTree(subproblem, incumbent);
    return;
  }
  if (!fitsPathEngine(subproblem)) return;
  const cores = yield* tryCores(subproblem, incumbent);
  if (cores.length > 0 && !incumbent.finished) yield* improveAmong(subproblem, incumbent, cores);
}

export function* solveRoles(subproblem: Subproblem, incumbent: Incumbent): Task {
  const { traits, demands, prizes, risks } = subproblem;
  yield* offerSkipping(subproblem, incumbent, skippable(subproblem), buildDesign);
  // Only the search for a ring can fail where there is a design.
  if (incumbent.design === null && traits.shape !== 'ring') return incumbent.prove(Infinity);
  if (traits.failingEdges === 'all' && !demands && !risks) return yield* solveRings(subproblem, incumbent);
  if (prizes) yield* offerSkipping(subproblem, incumbent, [], buildDesign);
  if (edgesLeft(subproblem) > FEW_EDGES) {
    const suitsFlows = isProtected(traits) && !prizes && incumbent.design !== null;
    if (suitsFlows && (yield* solveByFlows(subproblem, incumbent))) return;
    yield* prepare(subproblem, incumbent);
  }
  yield* improveAndProve(subproblem, incumbent, []);
}
