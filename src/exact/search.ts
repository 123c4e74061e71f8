/**
 * Branch and price. The search dives while it can, which finds designs, and otherwise takes the open branch of least
 * bound, which proves them. The least bound among the branches not yet ruled out is true at every moment.
 */
import { Heap } from '../graph/heap.js';
import type { Task } from '../model/task.js';
import { candidateForks, type Fork, mergedLinks } from './branching.js';
import { ForkChooser } from './fork-chooser.js';
import type { Support } from './columns.js';
import { roundSolution } from './heuristics/rounding.js';
import type { Incumbent } from './incumbent.js';
import { narrow } from './narrow.js';
import { Prices } from './pricing/prices.js';
import { type Centre, type Relaxation } from './relaxation.js';
import { type Decision, Restrictions } from './restrictions.js';

/** Edges are deleted again whenever the room under the best design has shrunk to this share. */
const NARROWING_STEP = 0.5;
/** A dive ends once its bound has used up this share of the gap. */
const DIVE_DEPTH = 0.5;

/** Trees are added ahead of need if their reduced cost is under this share of the gap, and then left alone for so many branches. */
const TREE_MARGIN = 0.1;
const TREE_REST = 25;

interface Branch {
  readonly decisions: readonly Decision[];
  readonly bound: number;
  readonly centre: Centre;
  /** How much weight its last decision forced to move. */
  readonly shift: number;
}

export class Search {
  private readonly relaxation: Relaxation;
  private readonly incumbent: Incumbent;
  /** The open branches, and a queue of their keys by bound. */
  private readonly open = new Map<number, Branch>();
  private readonly queue = new Heap();
  private readonly chooser = new ForkChooser();
  /** By key of a merged link: the count of solved branches from which it may be priced again. */
  private readonly restingUntil = new Map<string, number>();
  private opened = 0;
  private solved = 0;
  /** The least bound of a branch that could be neither closed nor split, for want of precision. */
  private abandoned = Infinity;
  private root: Centre | null = null;
  private room = Infinity;

  constructor(relaxation: Relaxation, incumbent: Incumbent) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
  }

  *run(): Task {
    let branch: Branch | undefined = { decisions: [], bound: 0, centre: { duals: [], bound: 0 }, shift: 0 };
    while (branch !== undefined && !this.incumbent.finished) {
      const children: Branch[] = this.incumbent.beats(branch.bound) ? [] : yield* this.explore(branch);
      const dive = children.length > 0 && this.isWorthDiving(children[0]) ? children.shift() : undefined;
      for (const child of children) {
        this.open.set(this.opened, child);
        this.queue.push(child.bound, this.opened++);
      }
      this.proveWith(dive?.bound ?? Infinity);
      branch = dive ?? this.takeLowest();
    }
  }

  private get lowestOpen(): number {
    return this.queue.size > 0 ? this.queue.minKey : Infinity;
  }

  /** Reports the overall bound, given that of the branch in hand. */
  private proveWith(bound: number): void {
    this.incumbent.prove(Math.min(bound, this.lowestOpen, this.abandoned));
  }

  private takeLowest(): Branch | undefined {
    if (this.queue.size === 0) return undefined;
    const key = this.queue.pop();
    const branch = this.open.get(key);
    this.open.delete(key);
    return branch;
  }

  private isWorthDiving({ bound }: Branch): boolean {
    const lowest = Math.min(bound, this.lowestOpen);
    return bound - lowest <= DIVE_DEPTH * (this.incumbent.cost - lowest);
  }

  /** Solves a branch, and returns the branches that take its place. */
  private *explore(branch: Branch): Task<Branch[]> {
    const { relaxation, incumbent } = this;
    const { decisions } = branch;
    const restrictions = new Restrictions(decisions);
    const { bound, centre, support } = yield* relaxation.solve(restrictions, branch, (better) =>
      this.proveWith(better),
    );
    if (branch.shift > 0)
      this.chooser.learn(decisions[decisions.length - 1], branch.shift, Math.min(bound, incumbent.cost) - branch.bound);
    const costBefore = incumbent.cost;
    if (support !== null) yield* roundSolution(relaxation.arena, support, bound, incumbent, this.solved++);
    if (incumbent.beats(bound)) return [];
    if (decisions.length === 0) this.root = centre;
    yield* this.deleteEdges();

    const fork = support && (yield* this.chooseFork(decisions, support, centre));
    if (fork)
      return fork.sides.map((side, i) => ({ decisions: [...decisions, side], bound, centre, shift: fork.shifts[i] }));
    // A better design rescales the LP, which may then be precise enough.
    if (incumbent.cost < costBefore) return [{ decisions, bound, centre, shift: 0 }];
    this.abandoned = Math.min(this.abandoned, bound);
    return [];
  }

  private *chooseFork(decisions: readonly Decision[], support: Support, centre: Centre): Task<Fork | null> {
    const { arena, master } = this.relaxation;
    const { cost } = this.incumbent;
    const forks = candidateForks(arena, support);
    if (forks.length <= 1) return forks.at(0) ?? null;
    const value = support.reduce((sum, { column, weight }) => sum + weight * column.cost, 0);

    if (arena.problem !== 'cycle') {
      // Without the trees that would step in, banning a path looks far more telling than it is.
      const links = mergedLinks(support).filter(({ key }) => (this.restingUntil.get(key) ?? 0) <= this.solved);
      for (const { key } of links) this.restingUntil.set(key, this.solved + TREE_REST);
      yield* this.relaxation.addNearColumns(
        new Restrictions(decisions),
        centre.duals,
        links,
        TREE_MARGIN * (cost - value),
      );
    }
    return yield* this.chooser.choose(forks, value, function* (decision) {
      master.restrict(new Restrictions([...decisions, decision]));
      const solution = yield* master.solve();
      yield;
      return Math.min(solution?.value ?? value, cost) - value;
    });
  }

  private *deleteEdges(): Task {
    const { root, relaxation, incumbent } = this;
    if (root === null || incumbent.design === null) return;
    // Measured to the design's cost, not to the cutoff below it, so that rounding cannot lose an edge.
    const room = incumbent.cost - root.bound;
    if (room > NARROWING_STEP * this.room) return;
    this.room = room;
    const prices = new Prices(relaxation.arena, root.duals, new Restrictions([]), relaxation.toll);
    relaxation.arena = yield* narrow(relaxation.arena, prices, room);
  }
}
