/** The path engine: branch, cut and price. */
import type { Task } from '../../model/task.js';
import { branchAndBound, type Explored } from '../branch-and-bound.js';
import { type Disjunction, BranchingRule, type Side } from '../branching-rule.js';
import type { Incumbent } from '../incumbent.js';
import { candidateDisjunctions } from './branching.js';
import type { Support } from './columns.js';
import { suitsBlossoms, violatedBlossoms } from './lp/blossoms.js';
import { narrow } from './narrow.js';
import { type Centre, NO_CENTRE, type Relaxation, type Tighten } from './relaxation.js';
import { type Decision, Restrictions } from './restrictions.js';
import { roundSolution } from './rounding.js';
import { TreesAhead } from './trees-ahead.js';

/** Edges are deleted again whenever the room under the best design has shrunk to this share. */
const NARROWING_STEP = 0.5;
/** With more terminals times arcs than this, that waits until the room is this share of the cost for each terminal. */
const CHEAP_NARROWING = 1e5;
const USEFUL_ROOM = 0.2;
/** Blossoms are added at most this many times at the root, and at any other branch. */
const BLOSSOM_ROUNDS = { root: 30, below: 1 } as const;
/** Strong branching stops after this many trials in vain. */
const PATIENCE = 2;
/** A large graph makes branches dear but not trials. So it adds one trial for this many nodes per terminal. */
const NODES_PER_TRIAL = 200;

interface Branch {
  readonly sides: readonly Side<Decision>[];
  readonly bound: number;
  readonly centre: Centre;
}

export class PathSearch {
  /** How many branches have had their LP solved to the end. */
  solved = 0;
  private readonly relaxation: Relaxation;
  private readonly incumbent: Incumbent;
  private readonly rule: BranchingRule<Decision>;
  private readonly ahead: TreesAhead;
  /** The root's duals before any blossom, since deleting edges needs trees that gain nothing on their paths. */
  private root = NO_CENTRE;
  private room = Infinity;

  constructor(relaxation: Relaxation, incumbent: Incumbent) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    const { graph, terminals } = relaxation.pricing;
    this.rule = new BranchingRule(PATIENCE + Math.ceil(graph.nodeCount / (NODES_PER_TRIAL * terminals.length)));
    this.ahead = new TreesAhead(relaxation);
  }

  run(): Task {
    const root: Branch = { sides: [], bound: 0, centre: NO_CENTRE };
    return branchAndBound(root, this.incumbent, (branch, report) => this.explore(branch, report));
  }

  private *explore(branch: Branch, report: (bound: number) => void): Task<Explored<Branch>> {
    const { relaxation, incumbent } = this;
    const { sides } = branch;
    const decisions = sides.map(({ decision }) => decision);
    const restrictions = new Restrictions(decisions);
    const isFirst = this.solved === 0;
    const hasBlossoms = suitsBlossoms(relaxation.pricing);
    const rounds = hasBlossoms && !isFirst ? BLOSSOM_ROUNDS[sides.length === 0 ? 'root' : 'below'] : 0;
    const { bound, centre, support } = yield* relaxation.solve(
      restrictions,
      branch,
      report,
      this.byBlossoms(restrictions, rounds),
    );
    if (isFirst) this.root = centre;
    if (sides.length > 0) this.rule.learn(sides[sides.length - 1], Math.min(bound, incumbent.cost) - branch.bound);
    if (support === null) return { bound, children: [] };

    const costBefore = incumbent.cost;
    yield* roundSolution(relaxation.pricing, support, bound, incumbent, this.solved++);
    if (incumbent.beats(bound)) return { bound, children: [] };
    yield* this.deleteEdges();

    const again = [{ sides, bound, centre }];
    if (isFirst && hasBlossoms) return { bound, children: again };
    const disjunction = yield* this.chooseDisjunction(decisions, support, centre);
    if (disjunction !== null)
      return { bound, children: disjunction.map((side) => ({ sides: [...sides, side], bound, centre })) };
    // A better design rescales the LP, which may then be precise enough.
    return { bound, children: incumbent.cost < costBefore ? again : [] };
  }

  private *chooseDisjunction(
    decisions: readonly Decision[],
    support: Support,
    centre: Centre,
  ): Task<Disjunction<Decision> | null> {
    const { relaxation } = this;
    const { pricing, master } = relaxation;
    const { cost } = this.incumbent;
    const disjunctions = candidateDisjunctions(pricing, support);
    if (disjunctions.length === 0) return null;
    const value = support.reduce((sum, { column, weight }) => sum + weight * column.cost, 0);

    yield* this.ahead.add(new Restrictions(decisions), support, centre.duals, cost - value);
    return yield* this.rule.choose(disjunctions, value, function* (decision) {
      master.restrict(new Restrictions([...decisions, decision]));
      const solution = yield* master.solve();
      yield;
      return Math.min(solution?.value ?? value, cost) - value;
    });
  }

  /** Adds violated blossoms, and the trees that they call for, at most `rounds` times. */
  private byBlossoms(restrictions: Restrictions, rounds: number): Tighten {
    const { relaxation, incumbent, ahead } = this;
    return function* (support, value, duals) {
      if (rounds-- > 0 && relaxation.master.addRows(violatedBlossoms(relaxation.pricing, support, duals)) > 0) {
        yield* ahead.add(restrictions, support, duals, incumbent.cost - value);
        return true;
      }
      rounds = 0;
      return false;
    };
  }

  private *deleteEdges(): Task {
    const { root, relaxation, incumbent } = this;
    const room = incumbent.room(root.bound);
    if (incumbent.design === null || room > NARROWING_STEP * this.room) return;
    const { terminals, graph } = relaxation.pricing;
    const isDear = terminals.length * graph.arcEdge.length > CHEAP_NARROWING;
    if (isDear && room > (USEFUL_ROOM * incumbent.cost) / terminals.length) return;
    this.room = room;
    relaxation.pricing = yield* narrow(relaxation, root, room);
  }
}
