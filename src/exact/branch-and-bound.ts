/**
 * The order of a tree search. It dives while it can, which finds designs, and otherwise takes the open branch of least
 * bound, which proves them. The least bound among the branches not yet ruled out is true at every moment.
 */
import { Heap } from '../graph/heap.js';
import type { Task } from '../model/task.js';
import type { Incumbent } from './incumbent.js';

/** A dive ends once its bound has used up this share of the gap. */
const DIVE_DEPTH = 0.2;

interface Bounded {
  /** No design of the branch that is worth finding costs less. */
  readonly bound: number;
}

export interface Explored<Branch> extends Bounded {
  /**
   * The branches that take its place, the one to dive into first. If there are none, its bound stays in the overall
   * bound for good: so a branch that is given up for want of precision can never pass for a proof.
   */
  readonly children: Branch[];
}

/** `explore` may report better bounds for its branch as it goes. */
export function* branchAndBound<Branch extends Bounded>(
  root: Branch,
  incumbent: Incumbent,
  explore: (branch: Branch, report: (bound: number) => void) => Task<Explored<Branch>>,
): Task {
  const open = new Map<number, Branch>();
  const queue = new Heap();
  let opened = 0;
  let lowestLeaf = Infinity;
  const lowestOpen = (): number => (queue.size > 0 ? queue.minKey : Infinity);
  const report = (bound: number): void => incumbent.prove(Math.min(bound, lowestOpen(), lowestLeaf));
  const isWorthDiving = ({ bound }: Branch): boolean => {
    const lowest = Math.min(bound, lowestOpen());
    return bound - lowest <= DIVE_DEPTH * (incumbent.cost - lowest);
  };

  let branch: Branch | undefined = root;
  while (branch !== undefined && !incumbent.finished) {
    const { bound, children }: Explored<Branch> = incumbent.beats(branch.bound)
      ? { bound: branch.bound, children: [] }
      : yield* explore(branch, report);
    if (children.length === 0) lowestLeaf = Math.min(lowestLeaf, bound);
    branch = children.length > 0 && isWorthDiving(children[0]) ? children.shift() : undefined;
    for (const child of children) {
      open.set(opened, child);
      queue.push(child.bound, opened++);
    }
    report(branch?.bound ?? Infinity);
    if (branch !== undefined || queue.size === 0) continue;
    const key = queue.pop();
    branch = open.get(key);
    open.delete(key);
  }
}
