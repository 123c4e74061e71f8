/**
 * The flow engine. The flows bound the whole graph and narrow it. Then it branches on nodes: one child gains the node as
 * a terminal, and the other loses it. What is small goes to the edge engine.
 */
import { eachStep, type Task } from '../../model/task.js';
import { branchAndBound, type Explored } from '../branch-and-bound.js';
import { edgeEngine } from '../edges/search.js';
import { designAmong } from '../heuristics/designs.js';
import { FEW_EDGES, improveAndProve } from '../improve-and-prove.js';
import type { Incumbent } from '../incumbent.js';
import { race } from '../race.js';
import { type Derived, edgesLeft, narrowed, type Subproblem, subproblemWithin } from '../subproblem.js';
import { doubtfulNode, withAndWithout } from './branching.js';
import { type Schedule, relaxByFlows, RESTART_SHARE } from './relaxation.js';

const AT_ROOT: Schedule = { settledShare: 0.08, designsOften: true };
const IN_BRANCH: Schedule = { settledShare: 0.15, designsOften: false };
/** The edge engine is quicker where terminals lie close, so it gets this many more edges for each. */
const FEW_EDGES_PER_TERMINAL = 4;
/** It also gets a branch whose bound lies within this share of the incumbent's cost, since flows are not precise enough for it. */
const LEAST_GAP = 1e-6;
/** The flows can stall, so after this much effort the edge engine also works on the whole, if that has so few edges. */
const JOIN_EFFORT = 2e7;
const MOST_RIVAL_EDGES = 2000;

interface Branch {
  /** Null if its terminals are apart. */
  readonly part: Derived | null;
  readonly bound: number;
}

function hasFewEdges(part: Subproblem): boolean {
  return edgesLeft(part) <= FEW_EDGES + FEW_EDGES_PER_TERMINAL * part.terminals.length;
}

/** The subproblem has no prizes, and the incumbent has a design. */
export class FlowSearch {
  private readonly whole: Subproblem;
  private readonly incumbent: Incumbent;
  private readonly isSmall: (part: Subproblem) => boolean;
  /** The work done so far, in the units of `LinearProgram.effort`. */
  effort = 0;
  private readonly spend = (effort: number): void => void (this.effort += effort);

  /** `isSmall` says which parts are left to the edge engine. */
  constructor(whole: Subproblem, incumbent: Incumbent, isSmall = hasFewEdges) {
    this.isSmall = isSmall;
    this.whole = whole;
    this.incumbent = incumbent;
  }

  /**
   * Bounds `first`, which holds a design that is worth finding if there is one. Returns a way to ask for as little of it as
   * still does so, or null if the graph is small or does not suit the flows.
   */
  *narrow(first: Derived): Task<(() => Task<Derived | null>) | null> {
    const { whole, incumbent } = this;
    let narrowing: (() => Task<Derived | null>) | null = null;
    for (let rest = first; !this.isSmall(rest);) {
      const part = rest;
      const solution = yield* relaxByFlows(
        whole,
        part,
        incumbent,
        AT_ROOT,
        (bound) => incumbent.prove(bound),
        this.spend,
      );
      if (solution === null) break;
      narrowing = function* () {
        const left = incumbent.finished ? null : narrowed(part, yield* solution.hopeful());
        if (left === null) incumbent.prove(Infinity);
        return left;
      };
      const left = yield* narrowing();
      if (left === null || edgesLeft(left) > RESTART_SHARE * edgesLeft(part)) break;
      rest = left;
    }
    return narrowing;
  }

  /** The subproblem must have no shared risks. */
  branchOn(rest: Derived): Task {
    const { incumbent, effort: before } = this;
    const root = { part: narrowed(rest, [...rest.graph.cost.keys()]), bound: incumbent.certainBound };
    const task = branchAndBound<Branch>(root, incumbent, (branch, report) => this.explore(branch, report));
    const isRivalled = (): boolean =>
      this.effort > before + JOIN_EFFORT && edgesLeft(rest) <= MOST_RIVAL_EDGES && !this.isSmall(rest);
    return race(
      incumbent,
      { task, effort: () => this.effort },
      (rival) => rival ?? (isRivalled() ? edgeEngine(rest, incumbent) : null),
    );
  }

  private *explore(branch: Branch, tell: (bound: number) => void): Task<Explored<Branch>> {
    const { whole, incumbent } = this;
    const { part } = branch;
    if (part === null) return { bound: Infinity, children: [] };
    let { bound } = branch;
    const report = (proven: number): void => tell((bound = Math.max(bound, proven)));
    const solution = this.isSmall(part)
      ? null
      : yield* relaxByFlows(whole, part, incumbent, IN_BRANCH, report, this.spend);
    if (incumbent.beats(bound)) return { bound, children: [] };

    let rest: Derived | null = part;
    if (solution !== null) {
      const edges = yield* solution.hopeful();
      rest = narrowed(part, edges);
      if (rest === null || edgesLeft(rest) <= RESTART_SHARE * edgesLeft(part))
        return { bound, children: [{ part: rest, bound }] };
      const node = doubtfulNode(part, solution.bought);
      if (node >= 0 && incumbent.cost - bound > LEAST_GAP * incumbent.cost)
        return { bound, children: withAndWithout(part, edges, node).map((child) => ({ part: child, bound })) };
    }
    yield* this.leaveToEdgeEngine(rest, report);
    return { bound, children: [] };
  }

  /** Its designs may serve terminals that the whole has not, so they are stripped. */
  private *leaveToEdgeEngine(part: Derived, report: (bound: number) => void): Task {
    const { whole, incumbent } = this;
    const local = incumbent.fork(incumbent.design);
    const { task, effort } = edgeEngine(part, local);
    let [passedOn, counted] = [local.design, 0];
    const { spend } = this;
    yield* eachStep(task, function* () {
      const { design } = local;
      if (design !== null && design !== passedOn) incumbent.offer((yield* designAmong(whole, design)) ?? design);
      report(local.bound);
      spend(effort() - counted);
      [passedOn, counted] = [design, effort()];
    });
  }
}

/** Narrows, and then branches. Returns false if the graph is small or does not suit the flows. */
export function* solveByFlows(whole: Subproblem, incumbent: Incumbent): Task<boolean> {
  const search = new FlowSearch(whole, incumbent);
  const narrowing = yield* search.narrow(subproblemWithin(whole, whole.graph.arcEdge));
  if (narrowing === null) return false;
  if (whole.risks) {
    // The flows know nothing of shared risks, so no branching would close their gap.
    yield* improveAndProve(whole, incumbent, [], function* () {
      const rest = yield* narrowing();
      const usable = new Set(rest?.expand([...rest.graph.cost.keys()]));
      return (edge) => usable.has(edge);
    });
    return true;
  }
  const rest = yield* narrowing();
  if (rest !== null) yield* search.branchOn(rest);
  return true;
}
