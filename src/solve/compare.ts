/** What each level of protection costs for the same sites. */
import { checkOptions } from '../model/check-options.js';
import { refuseOption } from '../model/instance.js';
import type { Network } from '../model/network.js';
import type { Progress, SolveOptions } from '../model/options.js';
import { isProtected, isRoute, TRAITS } from '../model/problems.js';
import { FORMAT_VERSION, noFindings, type Result } from '../model/result.js';
import { totalOf } from '../model/site-roles.js';
import { solve } from './solve.js';

/** From the least protection to the most. Without best effort, no level's optimum is cheaper than the one before. */
export const LEVELS = ['tree', 'flexible', 'edge', 'node', 'cycle'] as const;

export type LevelName = (typeof LEVELS)[number];

/** The baseline comes first, and the slowest last, where it inherits the time that the others did not need. */
const SOLVING_ORDER: readonly LevelName[] = ['tree', 'edge', 'node', 'cycle', 'flexible'];

const NO_RING = 'a cycle takes no hubs, so this level was not asked';

/** `timeLimit` is for all levels together. `bestEffort` applies to `flexible`, `edge` and `node`. */
export interface CompareOptions extends Omit<SolveOptions, 'problem' | 'onProgress'> {
  /** As for `solve`, with the level that is being solved. */
  readonly onProgress?: (progress: Progress, problem: LevelName) => void;
}

export interface Level {
  readonly problem: LevelName;
  /** This design's cost less the tree's, each with the prizes that it forgoes. Null unless both have a design. */
  readonly extraCost: number | null;
  /** `extraCost` as a fraction of the tree's cost; 0.5 is 50%. Also null if only the tree is free. */
  readonly premium: number | null;
  readonly result: Result;
  /** Only if this level cannot be asked, as `cycle` with hubs: why not. Its result's status is then `unknown`. */
  readonly refusal?: string;
}

export interface Comparison {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly terminals: readonly string[];
  /** In the order `tree`, `flexible`, `edge`, `node`, `cycle`. */
  readonly levels: readonly Level[];
}

/** What one question gets. */
export type Answer = Result | Comparison;

/** Those that were asked. */
export function levelsOf(answer: Answer): readonly (Pick<Level, 'result'> & Partial<Level>)[] {
  return 'levels' in answer ? answer.levels.filter(({ refusal }) => !refusal) : [{ result: answer }];
}

export function refusalsIn(answer: Answer): string[] {
  return 'levels' in answer ? answer.levels.flatMap(({ refusal }) => refusal ?? []) : [];
}

export const resultsOf = (answer: Answer): Result[] => levelsOf(answer).map(({ result }) => result);

export function withSites(answer: Answer, sites: Result['sites']): Answer {
  if (!('levels' in answer)) return { ...answer, sites };
  return { ...answer, levels: answer.levels.map((level) => ({ ...level, result: { ...level.result, sites } })) };
}

export function toLevel(problem: LevelName, result: Result, baseline: number | null): Level {
  const total = totalOf(result);
  if (total === null || baseline === null) return { problem, extraCost: null, premium: null, result };
  const extraCost = total - baseline;
  const premium = extraCost === 0 ? 0 : extraCost / baseline;
  return { problem, extraCost, premium: Number.isFinite(premium) ? premium : null, result };
}

/** Holds the place of `cycle`, with the same question as `like` and no answer. */
function refusedRing(like: Result): Level {
  const result: Result = {
    ...like,
    problem: 'cycle',
    bestEffort: false,
    status: 'unknown',
    cost: null,
    ...(like.prizes && { skipped: [], forgone: null }),
    ...(like.hubOf && { hubOf: {} }),
    lowerBound: 0,
    ...noFindings([NO_RING]),
  };
  return { ...toLevel('cycle', result, null), refusal: NO_RING };
}

/**
 * Solves every level of protection for the same terminals. A level that is infeasible, or is stopped, does not affect
 * the others. Each gets an equal share of the time that is left when it starts.
 */
export async function compare(network: Network, options: CompareOptions): Promise<Comparison> {
  const started = performance.now();
  checkOptions({ ...options } as SolveOptions);
  if ((options as SolveOptions | undefined)?.problem != null) refuseOption('compare takes no problem: it solves five');
  const { timeLimit, bestEffort, onProgress, hubs } = { ...options };
  const order = SOLVING_ORDER.filter((problem) => !hubs?.length || !isRoute(TRAITS[problem]));

  const results = {} as Record<LevelName, Result>;
  for (const [position, problem] of order.entries()) {
    const secondsLeft = timeLimit == null ? undefined : Math.max(0, timeLimit - (performance.now() - started) / 1000);
    results[problem] = await solve(network, {
      ...options,
      problem,
      bestEffort: isProtected(TRAITS[problem]) && !isRoute(TRAITS[problem]) ? bestEffort : false,
      timeLimit: secondsLeft && secondsLeft / (order.length - position),
      onProgress: onProgress && ((progress) => onProgress(progress, problem)),
    });
  }
  const { terminals } = results.tree;
  const levels = LEVELS.map((problem) =>
    order.includes(problem) ? toLevel(problem, results[problem], totalOf(results.tree)) : refusedRing(results.node),
  );
  return { formatVersion: FORMAT_VERSION, terminals, levels };
}
