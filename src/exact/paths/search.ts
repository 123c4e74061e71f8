/** The path engine: branch and price. */
import type { Task } from '../../model/task.js';
import { branchAndBound, type Explored } from '../branch-and-bound.js';
import { type Disjunction, BranchingRule, type Side } from '../branching-rule.js';
import type { Incumbent } from '../incumbent.js';
import { candidateDisjunctions, mergedLeafSets } from './branching.js';
import type { Support } from './columns.js';
import { narrow } from './narrow.js';
import { type Centre, NO_CENTRE, type Relaxation } from './relaxation.js';
import { type Decision, Restrictions } from './restrictions.js';
import { roundSolution } from './rounding.js';

/** Edges are deleted again whenever the room under the best design has shrunk to this share. */
const NARROWING_STEP = 0.5;
/** With more terminals times arcs than this, that waits until the room is this share of the cost for each terminal. */
const CHEAP_NARROWING = 1e5;
const USEFUL_ROOM = 0.2;
/** Trees are added ahead of need if their reduced cost is under this share of the gap. */
const TREE_MARGIN = 0.1;
/** A leaf set that was priced ahead of need is then left alone for this many branches. */
const TREE_REST = 25;
/** Trying a disjunction is cheap on so small an LP. */
const PATIENCE = 4;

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
  private readonly rule = new BranchingRule<Decision>(PATIENCE);
  /** By key of a leaf set: the count of solved branches from which it may be priced ahead of need again. */
  private readonly restingUntil = new Map<string, number>();
  private root = NO_CENTRE;
  private room = Infinity;

  constructor(relaxation: Relaxation, incumbent: Incumbent) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
  }

  run(): Task {
    const root: Branch = { sides: [], bound: 0, centre: NO_CENTRE };
    return branchAndBound(root, this.incumbent, (branch, report) => this.explore(branch, report));
  }

  private *explore(branch: Branch, report: (bound: number) => void): Task<Explored<Branch>> {
    const { relaxation, incumbent } = this;
    const { sides } = branch;
    const decisions = sides.map(({ decision }) => decision);
    const { bound, centre, support } = yield* relaxation.solve(new Restrictions(decisions), branch, report);
    if (sides.length === 0) this.root = centre;
    else this.rule.learn(sides[sides.length - 1], Math.min(bound, incumbent.cost) - branch.bound);
    if (support === null) return { bound, children: [] };

    const costBefore = incumbent.cost;
    yield* roundSolution(relaxation.pricing, support, bound, incumbent, this.solved++);
    if (incumbent.beats(bound)) return { bound, children: [] };
    yield* this.deleteEdges();

    const disjunction = yield* this.chooseDisjunction(decisions, support, centre);
    if (disjunction !== null)
      return { bound, children: disjunction.map((side) => ({ sides: [...sides, side], bound, centre })) };
    // A better design rescales the LP, which may then be precise enough.
    return { bound, children: incumbent.cost < costBefore ? [{ sides, bound, centre }] : [] };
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

    if (pricing.traits.shape !== 'ring') {
      // Without the trees that would step in, banning a path looks far more telling than it is.
      const leafSets = mergedLeafSets(support).filter(({ key }) => (this.restingUntil.get(key) ?? 0) <= this.solved);
      for (const { key } of leafSets) this.restingUntil.set(key, this.solved + TREE_REST);
      yield* relaxation.addNearColumns(
        new Restrictions(decisions),
        centre.duals,
        leafSets,
        TREE_MARGIN * (cost - value),
      );
    }
    return yield* this.rule.choose(disjunctions, value, function* (decision) {
      master.restrict(new Restrictions([...decisions, decision]));
      const solution = yield* master.solve();
      yield;
      return Math.min(solution?.value ?? value, cost) - value;
    });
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
