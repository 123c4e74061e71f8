/** Options in, checked result out. */
import { heedsSafety, isProtected, isRoute } from '../model/problems.js';
import { without } from '../model/roles.js';
import { chosenEdges } from './chosen-edges.js';
import { drive, type Ending } from './drive.js';
import { BreakdownError, isAllocationFailure, tooLarge } from '../model/breakdown.js';
import { checkOptions } from '../model/check-options.js';
import { type Instance, toInstance } from '../model/instance.js';
import type { Network } from '../model/network.js';
import type { SolveOptions } from '../model/options.js';
import { FORMAT_VERSION, noFindings, type Result } from '../model/result.js';
import { statedSeparation } from '../model/shared-risks.js';
import { type Solver, relativeGap, type CostBounds } from '../model/task.js';
import { checkDesign } from '../verify/check-design.js';
import { explainInfeasibility, noRoute } from '../verify/explain.js';
import { statedHubs, statedRoles } from '../verify/stated-roles.js';
import { unprotectedFailures } from '../verify/unprotected.js';
import { withNormalCosts } from './rewrite.js';
import { startSolver } from './start.js';

type Findings = Pick<Result, 'status'> & Partial<Result>;

/** The verifier must agree that no design exists. Only for cycles and paths can that take a search to prove. */
function infeasible(instance: Instance, searched: boolean): Findings {
  const needsSearch = searched && isRoute(instance.traits);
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

function checked(
  instance: Instance,
  design: readonly number[],
  { cost: claimed, bound }: CostBounds,
  forgone: number,
): Findings {
  const [fault] = checkDesign(instance, design);
  if (fault !== undefined) throw new Error(`the solver's design failed verification: ${fault.message}`);
  const edges = chosenEdges(instance, design);
  const cost = edges.reduce((sum, edge) => sum + edge.copies * edge.cost, 0);
  const isProven = bound >= claimed;
  const lowerBound = isProven ? cost + forgone : Math.min(bound, cost + forgone);
  return {
    status: isProven ? 'optimal' : 'feasible',
    cost,
    lowerBound,
    gap: relativeGap({ cost: cost + forgone, bound: lowerBound }),
    edges,
    ...statedHubs(instance, design),
  };
}

async function search(instance: Instance, options: SolveOptions, started: number): Promise<Findings> {
  const { instance: scaled, restore } = withNormalCosts(instance);
  const given = await startSolver(scaled, options, started);
  if (given === null) return infeasible(instance, false);
  const solver = restore(given);
  const ending = await drive(solver, options, started);
  const findings = conclude(instance, solver);
  return { ...findings, ...breakdownOf(instance, ending, findings) };
}

function conclude(instance: Instance, solver: Solver): Findings {
  const design = solver.design();
  const bounds = solver.bounds();
  const guarantee = solver.guarantee?.() ?? null;
  const skipped = new Set(design === null ? instance.roles.prizes.keys() : solver.skipped?.());
  const served = without(instance, skipped);
  const unprotected = (): Result['unprotected'] =>
    instance.bestEffort ? unprotectedFailures(served, design ?? undefined) : [];
  if (design !== null) {
    const losses = lossesOf(instance, skipped);
    return {
      ...checked(served, design, bounds, losses.forgone ?? 0),
      ...losses,
      guarantee,
      unprotected: unprotected(),
    };
  }
  if (bounds.bound === Infinity) return infeasible(served, true);
  if (guarantee !== null) return probablyInfeasible(instance, guarantee);
  return { status: 'unknown', lowerBound: bounds.bound, unprotected: unprotected() };
}

function lossesOf({ network, terminals, roles }: Instance, skipped: ReadonlySet<number>): Partial<Result> {
  if (roles.prizes.size === 0) return {};
  const sites = terminals.filter((site) => skipped.has(site));
  const forgone = sites.reduce((sum, site) => sum + (roles.prizes.get(site) ?? 0), 0);
  return { skipped: sites.map((site) => network.nodeIds[site]), forgone };
}

function noticesOn({ problem, traits, network, asksSharedRisks }: Instance): string[] {
  if (asksSharedRisks && !isProtected(traits)) {
    return [`problem ${problem} survives no failure, so it ignores shared risks and separation`];
  }
  const hasNoSafeEdge = heedsSafety(traits) && !network.safe.includes(1);
  return hasNoSafeEdge ? ['no edge is marked safe, so flexible was solved as edge'] : [];
}

/** Says why a search that the user did not stop has no proof. One that breaks down after its proof has lost nothing. */
function breakdownOf(instance: Instance, ending: Ending, { status, guarantee }: Findings): Partial<Result> {
  if (ending === 'stopped' || status === 'optimal' || status === 'infeasible' || guarantee) return {};
  const { kind, message } =
    ending === 'done' ? new BreakdownError('lp-failure', 'the LP solver gave no answer fit for a proof') : ending;
  return { breakdown: kind, notices: [...noticesOn(instance), `the search ended early: ${message}`] };
}

async function solveChecked(network: Network, options: SolveOptions): Promise<Result> {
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
    ...statedSeparation(instance),
    ...statedRoles(instance),
    status,
    cost: null,
    ...(instance.roles.prizes.size > 0 && { skipped: [], forgone: null }),
    lowerBound: null,
    ...noFindings(noticesOn(instance)),
    ...findings,
  };
}

/**
 * Finds the cheapest design that meets the options' requirement. Every design is checked by an independent verifier
 * before it is returned. Without a time limit or an abort, the same input gives the same result; the algebraic
 * method needs a `seed` for that.
 *
 * Rejects with an `InputError` for bad input. That no design exists is a result, not an error. So is a search that
 * breaks down: see `Result.breakdown`.
 */
export async function solve(network: Network, options: SolveOptions): Promise<Result> {
  try {
    return await solveChecked(network, options);
  } catch (error) {
    throw isAllocationFailure(error) ? tooLarge(error.message) : error;
  }
}
