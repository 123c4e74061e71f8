/**
 * The lightest tree whose leaves are given terminals, under tolls: Dreyfus and Wagner's recurrence, run as Dijkstra
 * searches over labels (node, set of leaves): one from each leaf, and one for all larger sets. A label is dropped
 * once it cannot be completed within the budget.
 */
import type { Heap } from '../../../graph/heap.js';
import type { Task } from '../../../model/task.js';
import { type PricingProblem, spanningCost } from '../pricing-problem.js';
import { NONE } from './tree-labels.js';

/** Sets of leaves are bit masks. */
export const MOST_LEAVES = 30;
const LABELS_PER_SLICE = 2000;

const isSingle = (set: number): boolean => (set & (set - 1)) === 0;

export interface Tree {
  /** Its cost and tolls. */
  readonly weight: number;
  readonly edges: number[];
}

/** The optional nodes that some tree within a budget passes, and the weight of the lightest, without that node's toll. */
export interface Corridor {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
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

/**
 * Leaves the trees that weigh less than `budget` in the pricing problem's labels, and returns the label of the lightest.
 * Unless it `keepsAll`, the budget falls with each tree that it finds.
 */
function* searchTrees(
  pricing: PricingProblem,
  toll: Float64Array,
  leaves: readonly number[],
  budget: number,
  keepsAll: boolean,
): Task<number> {
  const { graph, terminals, terminalAt, labels } = pricing;
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const everyLeaf = 2 ** leaves.length - 1;
  let lightest = NONE;
  /** By set of leaves: the bound for the others. */
  const stillNeeded: CompletionBound[] = [];
  const boundOutside = (set: number): CompletionBound =>
    (stillNeeded[set] ??= new CompletionBound(
      pricing,
      leaves.filter((_, bit) => (set & (1 << bit)) === 0),
    ));

  /** The leaves whose own searches are done. */
  let known = 0;
  /** Whether the rest of a tree could fit the budget. If that is one leg, and known, its label says what it weighs. */
  const mayFit = (node: number, set: number, withToll: number): boolean => {
    const rest = everyLeaf ^ set;
    if (!(rest & known && isSingle(rest)) || terminalAt[node] >= 0)
      return withToll + boundOutside(set).at(node) < budget;
    const leg = labels.find(node, rest);
    return leg !== NONE && withToll + labels.weight[leg] < budget;
  };

  const offer = (node: number, set: number, weight: number, from: number, edge: number, merged: number): void => {
    const withToll = weight + toll[cost.length + node];
    if (!mayFit(node, set, withToll)) return;
    const label = labels.at(node, set);
    if (!(weight < labels.weight[label])) return;
    labels.weight[label] = weight;
    labels.from[label] = from;
    labels.edge[label] = edge;
    labels.merged[label] = merged;
    if (set !== everyLeaf) (isSingle(set) ? labels.legs : labels.forks).push(weight, label);
    else if (!keepsAll) [budget, lightest] = [withToll, label];
  };

  const settleSome = (heap: Heap): void => {
    for (let popped = 0; popped < LABELS_PER_SLICE && heap.size > 0; popped++) {
      const label = heap.pop();
      if (labels.settled[label] === 1) continue;
      labels.settled[label] = 1;
      const node = labels.node[label];
      const set = labels.set[label];
      const weight = labels.weight[label];
      if (heap === labels.forks && !mayFit(node, set, weight + toll[cost.length + node])) continue;
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const edge = arcEdge[arc];
        if (edge === labels.edge[label] || terminalAt[arcHead[arc]] >= 0) continue;
        offer(arcHead[arc], set, weight + toll[cost.length + node] + cost[edge] + toll[edge], label, edge, NONE);
      }
      for (let other = labels.lastAt[node]; other !== NONE; other = labels.before[other]) {
        if (labels.settled[other] === 1 && (labels.set[other] & set) === 0)
          offer(node, set | labels.set[other], weight + labels.weight[other], label, NONE, other);
      }
    }
  };

  labels.clear();
  for (const [bit, leaf] of leaves.entries()) {
    offer(terminals[leaf], 1 << bit, 0, NONE, NONE, NONE);
    for (settleSome(labels.legs); labels.legs.size > 0; settleSome(labels.legs)) yield;
    known |= 1 << bit;
  }
  for (settleSome(labels.forks); labels.forks.size > 0; settleSome(labels.forks)) yield;
  return lightest;
}

/** The lightest tree on three leaves or more, if it weighs less than `budget`. `toll` is by element. */
export function* lightestTree(
  pricing: PricingProblem,
  toll: Float64Array,
  leaves: readonly number[],
  budget: number,
): Task<Tree | undefined> {
  const { graph, labels } = pricing;
  const top = yield* searchTrees(pricing, toll, leaves, budget, false);
  if (top === NONE) return undefined;
  return { weight: labels.weight[top] + toll[graph.cost.length + labels.node[top]], edges: labels.edgesOf(top) };
}

export function* treeCorridor(
  pricing: PricingProblem,
  toll: Float64Array,
  leaves: readonly number[],
  budget: number,
): Task<Corridor> {
  const { labels } = pricing;
  yield* searchTrees(pricing, toll, leaves, budget, true);
  const everyLeaf = 2 ** leaves.length - 1;
  const [nodes, weights]: number[][] = [[], []];
  for (let label = 0; label < labels.size; label++) {
    if (labels.set[label] !== everyLeaf) continue;
    nodes.push(labels.node[label]);
    weights.push(labels.weight[label]);
  }
  return { nodes, weights };
}
