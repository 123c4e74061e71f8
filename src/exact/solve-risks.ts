/**
 * Shared risks. A ring is solved by the path engine, with a row for each risk. Any other design may need more than
 * one route can show, so the work is shared: merged networks give the bound, the path engine gives designs in which no
 * risk touches two columns, and the edge engine solves what the bound leaves.
 */
import { halveSafeEdges } from '../graph/graph.js';
import type { Instance } from '../model/instance.js';
import { heedsSafety } from '../model/problems.js';
import type { Task } from '../model/task.js';
import { compose, type Reduced } from '../reduce/subgraph.js';
import { edgeEngine } from './edges/search.js';
import type { RiskSearches } from './exact.js';
import { buildDesign, designAmong } from './heuristics/designs.js';
import { FEW_EDGES, improveAndProve } from './improve-and-prove.js';
import { type Incumbent, incumbentFor } from './incumbent.js';
import { fitsPathEngine } from './paths/pricing-problem.js';
import { byItsSteps, race } from './race.js';
import { edgeFilter } from './risks/elimination.js';
import { mergedRounds } from './risks/merged-bound.js';
import type { Risks } from './risks/risks.js';
import { riskFinder } from './risks/sources.js';
import { searchPaths, solveRings } from './solve-rings.js';
import { solveRoles } from './solve-roles.js';
import { spanningBound } from './spanning-bound.js';
import { edgesLeft, type Subproblem, subproblemWithin } from './subproblem.js';

/** Its bound holds only for designs of that kind, and is not passed on. */
function* separateColumns(subproblem: Subproblem, incumbent: Incumbent): Task {
  const own = incumbent.fork(null);
  let passedOn = Infinity;
  function* passOn(): Task {
    if (own.design === null || own.cost >= passedOn) return;
    passedOn = own.cost;
    incumbent.offer(yield* designAmong(subproblem, own.design));
  }
  for (const step of searchPaths({ ...subproblem, traits: { ...subproblem.traits, failingEdges: 'all' } }, own)) {
    yield step;
    yield* passOn();
  }
  yield* passOn();
}

function* boundAndProve(base: Subproblem, risks: Risks, chains: Subproblem & Reduced, incumbent: Incumbent): Task {
  const chainOf = new Int32Array(base.graph.cost.length).fill(-1);
  for (const chain of chains.graph.cost.keys()) for (const edge of chains.expand([chain])) chainOf[edge] = chain;
  const round = yield* mergedRounds(base, risks, {
    prove: (bound) => incumbent.prove(bound),
    *suggest(edges) {
      const hints = new Map(edges.flatMap((edge) => (chainOf[edge] < 0 ? [] : [[chainOf[edge], 1] as const])));
      const copies = [...hints.keys()].flatMap((chain) => Array<number>(chains.traits.copies).fill(chain));
      incumbent.offer((yield* designAmong(chains, copies)) ?? (yield* buildDesign(chains, hints)));
    },
  });
  const filter = yield* edgeFilter(round);
  yield* improveAndProve(chains, incumbent, [], function* () {
    const usable = new Set(filter ? yield* filter((bound) => incumbent.room(bound)) : base.graph.cost.keys());
    return (chain) => chains.expand([chain]).every((edge) => usable.has(edge));
  });
}

/** `base` is a block of the network with its `risks`. `chains` is the same with its chains contracted, and has the incumbent. */
export function* solveRisks(base: Subproblem, risks: Risks, chains: Subproblem & Reduced, incumbent: Incumbent): Task {
  if (chains.demands || chains.prizes) return yield* solveRoles(chains, incumbent);
  if (chains.traits.shape === 'ring') return yield* solveRings(chains, incumbent);
  incumbent.prove(
    spanningBound(heedsSafety(chains.traits) ? { ...chains, graph: halveSafeEdges(chains.graph) } : chains),
  );
  incumbent.offer(yield* buildDesign(chains));
  // Repair fails only where the whole block does not survive.
  if (incumbent.design === null) return incumbent.prove(Infinity);
  if (edgesLeft(chains) <= FEW_EDGES)
    return yield* edgeEngine(subproblemWithin(chains, chains.graph.arcEdge), incumbent).task;
  const columns = fitsPathEngine(chains) ? byItsSteps(separateColumns(chains, incumbent)) : null;
  yield* race(incumbent, byItsSteps(boundAndProve(base, risks, chains, incumbent)), () => columns);
}

export function riskSearches(instance: Instance): RiskSearches {
  const risksOf = riskFinder(instance);
  return (piece) => {
    const risks = risksOf(piece);
    if (!risks) return null;
    const chains = subproblemWithin({ ...piece, risks }, piece.graph.cost.keys());
    const incumbent = incumbentFor(chains, piece.graph.cost);
    return {
      piece: { ...compose(piece, chains), traits: piece.traits },
      incumbent,
      task: solveRisks(piece, risks, chains, incumbent),
    };
  };
}
