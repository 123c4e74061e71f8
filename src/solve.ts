/** Options in, checked result out. */
import { algebraicMethod } from './algebraic/algebraic.js';
import { chosenEdges } from './chosen-edges.js';
import { drive } from './drive.js';
import { exactMethod } from './exact/exact.js';
import { checkOptions } from './model/check-options.js';
import { type Instance, toInstance } from './model/instance.js';
import type { Network } from './model/network.js';
import type { SolveOptions } from './model/options.js';
import { FORMAT_VERSION, type Result } from './model/result.js';
import { relativeGap, type Standing } from './model/task.js';
import { splitInstance } from './reduce/split.js';
import { checkDesign } from './verify/check-design.js';
import { explainInfeasibility, noRoute } from './verify/explain.js';
import { unprotectedFailures } from './verify/unprotected.js';

type Findings = Pick<Result, 'status'> & Partial<Result>;

/** The verifier must agree that no design exists. Only for cycles and paths can that take a search to prove. */
function infeasible(instance: Instance, searched: boolean): Findings {
  const needsSearch = searched && (instance.problem === 'cycle' || instance.problem === 'path');
  const infeasibility = explainInfeasibility(instance) ?? (needsSearch ? noRoute(instance) : null);
  if (infeasibility === null) throw new Error('the solver found no design, but the verifier says that one exists');
  return { status: 'infeasible', unprotected: unprotectedFailures(instance), infeasibility };
}

/** A randomized search found no cycle or path. That is no proof, so the result says how likely it is to be wrong. */
function probablyInfeasible(instance: Instance, guarantee: NonNullable<Result['guarantee']>): Findings {
  const { infeasibility, ...findings } = infeasible(instance, true);
  const caveat = `by a randomized search, which errs with probability at most ${guarantee.failureProbability}`;
  return {
    ...findings,
    guarantee,
    infeasibility: infeasibility && { ...infeasibility, message: `${caveat}, ${infeasibility.message}` },
  };
}

function checked(instance: Instance, design: readonly number[], { cost: claimed, bound }: Standing): Findings {
  const [fault] = checkDesign(instance, design);
  if (fault !== undefined) throw new Error(`the solver's design failed verification: ${fault.message}`);
  const edges = chosenEdges(instance, design);
  const cost = edges.reduce((sum, edge) => sum + edge.copies * edge.cost, 0);
  const isProven = bound >= claimed;
  const lowerBound = isProven ? cost : Math.min(bound, cost);
  return {
    status: isProven ? 'optimal' : 'feasible',
    cost,
    lowerBound,
    gap: relativeGap({ cost, bound: lowerBound }),
    edges,
  };
}

async function search(instance: Instance, options: SolveOptions, started: number): Promise<Findings> {
  const split = splitInstance(instance);
  if (split === null) return infeasible(instance, false);
  const attempt =
    options.method === 'algebraic'
      ? algebraicMethod(instance.network, split, options)
      : exactMethod(instance.network, split);
  const unprotected = instance.bestEffort ? unprotectedFailures(instance) : [];
  await drive(attempt, options, started);

  const design = attempt.design();
  const standing = attempt.standing();
  const guarantee = attempt.guarantee?.() ?? null;
  if (design !== null) return { ...checked(instance, design, standing), guarantee, unprotected };
  if (standing.bound === Infinity) return infeasible(instance, true);
  if (guarantee !== null) return probablyInfeasible(instance, guarantee);
  return { status: 'unknown', lowerBound: standing.bound, unprotected };
}

function noticesOn({ problem, network }: Instance): string[] {
  const hasNoSafeEdge = problem === 'flexible' && !network.safe.includes(1);
  return hasNoSafeEdge ? ['no edge is marked safe, so flexible was solved as edge'] : [];
}

/**
 * Finds the cheapest design that meets the options' requirement. Every design is checked by an independent verifier
 * before it is returned. Without a time limit or an abort, the same input gives the same result; the algebraic
 * method needs a `seed` for that.
 *
 * Rejects with an `InputError` for bad input. That no design exists is a result, not an error.
 */
export async function solve(network: Network, options: SolveOptions): Promise<Result> {
  const started = performance.now();
  checkOptions(options);
  const instance = toInstance(network, options);
  const { status, ...findings } = await search(instance, options, started);
  return {
    formatVersion: FORMAT_VERSION,
    problem: instance.problem,
    method: options.method ?? 'exact',
    terminals: instance.terminals.map((node) => instance.network.nodeIds[node]),
    bestEffort: instance.bestEffort,
    status,
    cost: null,
    lowerBound: null,
    gap: null,
    edges: [],
    guarantee: null,
    unprotected: [],
    notices: noticesOn(instance),
    infeasibility: null,
    ...findings,
  };
}
