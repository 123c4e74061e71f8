/**
 * The lightest tree whose leaves are given terminals, under tolls: Dreyfus and Wagner's recurrence, run as one Dijkstra
 * search over labels (node, set of leaves). A label is dropped once it cannot be completed within the budget.
 */
import { Heap } from '../../../graph/heap.js';
import type { Task } from '../../../model/task.js';
import { type PricingProblem, spanningCost } from '../pricing-problem.js';

/** Sets of leaves are bit masks. */
export const MOST_LEAVES = 30;
const LABELS_PER_SLICE = 2000;

/** A tree that joins a set of leaves to a node. Until it has every leaf, its weight leaves out that node's toll. */
interface Label {
  readonly node: number;
  readonly set: number;
  weight: number;
  settled: boolean;
  /** It is `from` and one more edge, or `from` and `merged` joined at the node, or a bare leaf. */
  from: Label | null;
  edge: number;
  merged: Label | null;
}

export interface Tree {
  /** Its cost and tolls. */
  readonly weight: number;
  readonly edges: number[];
}

function edgesOf(top: Label): number[] {
  const edges: number[] = [];
  const open = [top];
  for (let label = open.pop(); label !== undefined; label = open.pop()) {
    if (label.edge >= 0) edges.push(label.edge);
    if (label.from !== null) open.push(label.from);
    if (label.merged !== null) open.push(label.merged);
  }
  return edges;
}

/**
 * By node: a lower bound on joining it to the leaves. It must reach the farthest; and a walk around it, twice its cost,
 * goes out to one leaf, spans them all and comes back from another.
 */
export class CompletionBound {
  private readonly reach: readonly Float64Array[];
  private readonly span: number;

  constructor(pricing: PricingProblem, leaves: readonly number[]) {
    this.reach = leaves.map((leaf) => pricing.reach[leaf]);
    this.span = spanningCost(pricing, leaves);
  }

  at(node: number): number {
    const { reach } = this;
    if (reach.length <= 1) return reach.length === 0 ? 0 : reach[0][node];
    let nearest = Infinity;
    let second = Infinity;
    let farthest = 0;
    for (let i = 0; i < reach.length; i++) {
      const distance = reach[i][node];
      if (distance < second) second = distance < nearest ? nearest : distance;
      if (distance < nearest) nearest = distance;
      if (distance > farthest) farthest = distance;
    }
    const walk = (nearest + second + this.span) / 2;
    return walk > farthest ? walk : farthest;
  }
}

/** Hands `visit` the lightest tree through each optional node, lightest first, until it returns false or none is in budget. */
function* searchTrees(
  pricing: PricingProblem,
  toll: Float64Array,
  leaves: readonly number[],
  budget: number,
  visit: (tree: Label) => boolean,
): Task {
  const { graph, terminals, terminalAt } = pricing;
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const everyLeaf = 2 ** leaves.length - 1;
  /** By set of leaves: the bound for the others. */
  const stillNeeded: CompletionBound[] = [];
  const boundOutside = (set: number): CompletionBound =>
    new CompletionBound(
      pricing,
      leaves.filter((_, bit) => (set & (1 << bit)) === 0),
    );
  const labelsAt = new Map<number, Label[]>();
  const queued: Label[] = [];
  const heap = new Heap();

  const offer = (
    node: number,
    set: number,
    weight: number,
    from: Label | null,
    edge: number,
    merged: Label | null,
  ): void => {
    const withToll = weight + toll[cost.length + node];
    if (!(withToll + (stillNeeded[set] ??= boundOutside(set)).at(node) < budget)) return;
    if (set === everyLeaf) weight = withToll;
    let here = labelsAt.get(node);
    if (here === undefined) labelsAt.set(node, (here = []));
    let label = here.find((other) => other.set === set);
    if (label === undefined) here.push((label = { node, set, weight, settled: false, from, edge, merged }));
    else if (weight < label.weight) Object.assign(label, { weight, from, edge, merged });
    else return;
    heap.push(weight, queued.push(label) - 1);
  };

  leaves.forEach((leaf, bit) => offer(terminals[leaf], 1 << bit, 0, null, -1, null));
  for (let popped = 1; heap.size > 0; popped++) {
    if (popped % LABELS_PER_SLICE === 0) yield;
    const label = queued[heap.pop()];
    if (label.settled) continue;
    label.settled = true;
    const { node, set, weight } = label;
    if (set === everyLeaf) {
      if (visit(label)) continue;
      return;
    }
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const edge = arcEdge[arc];
      if (edge === label.edge || terminalAt[arcHead[arc]] >= 0) continue;
      offer(arcHead[arc], set, weight + toll[cost.length + node] + cost[edge] + toll[edge], label, edge, null);
    }
    for (const other of labelsAt.get(node) ?? []) {
      if (other.settled && (other.set & set) === 0)
        offer(node, set | other.set, weight + other.weight, label, -1, other);
    }
  }
}

/** The lightest tree on three leaves or more, if it weighs less than `budget`. `toll` is by element. */
export function* lightestTree(
  pricing: PricingProblem,
  toll: Float64Array,
  leaves: readonly number[],
  budget: number,
): Task<Tree | undefined> {
  let lightest: Tree | undefined;
  yield* searchTrees(pricing, toll, leaves, budget, (top) => {
    lightest = { weight: top.weight, edges: edgesOf(top) };
    return false;
  });
  return lightest;
}

/** By optional node: the weight, without that node's toll, of the lightest tree through it that is within `budget`. */
export function* treeCorridor(
  pricing: PricingProblem,
  toll: Float64Array,
  leaves: readonly number[],
  budget: number,
): Task<Map<number, number>> {
  const corridor = new Map<number, number>();
  yield* searchTrees(pricing, toll, leaves, budget, ({ node, from, merged }) => {
    corridor.set(node, (from?.weight ?? 0) + (merged?.weight ?? 0));
    return true;
  });
  return corridor;
}
