/** Tells which trees could pay off that consist of two stems and a path between them. */
import type { PricingProblem } from '../pricing-problem.js';
import { CompletionBound, type Corridor } from './steiner-tree.js';

/** A bare terminal, or the columns of a leaf set that a path could be grafted on. */
export class Stem {
  readonly leaves: readonly number[];
  readonly corridor: Corridor;
  private readonly bound: CompletionBound;
  /** The least by which the corridor's weights exceed that bound, as tolls make them do. */
  private readonly offset: number;

  constructor(pricing: PricingProblem, leaves: readonly number[], corridor: Corridor) {
    this.leaves = leaves;
    this.corridor = corridor;
    this.bound = new CompletionBound(pricing, leaves);
    this.offset = corridor.nodes.reduce(
      (least, node, at) => Math.min(least, corridor.weights[at] - this.bound.at(node)),
      Infinity,
    );
  }

  /** A lower bound on the weight of the stem and a path from it to `node`. */
  from(node: number): number {
    return this.bound.at(node) + this.offset;
  }

  /** Whether, by their lower bounds, the other stem and a path to this one could weigh less than `budget`. */
  mayJoin(other: Stem, budget: number): boolean {
    const { nodes, weights } = this.corridor;
    for (let at = 0; at < nodes.length; at++) if (weights[at] + other.from(nodes[at]) < budget) return true;
    return false;
  }
}

export interface Graft {
  readonly other: Stem;
  readonly budget: number;
}

/** Those of `grafts` that join `stem` to their other stem for less than their budget, and by how much. One search serves all. */
export function affordableGrafts(
  { graph, terminalAt, tree }: PricingProblem,
  toll: Float64Array,
  stem: Stem,
  grafts: readonly Graft[],
): { other: Stem; spare: number }[] {
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const { distance } = tree;
  const open = grafts.filter(({ other, budget }) => other.mayJoin(stem, budget) && stem.mayJoin(other, budget));
  if (open.length === 0) return [];
  const offer = (node: number, weight: number): void => {
    if (!(weight < distance[node])) return;
    for (let i = 0; i < open.length; i++)
      if (weight + open[i].other.from(node) < open[i].budget) return tree.reach(node, weight, -1, weight);
  };

  tree.clear();
  stem.corridor.nodes.forEach((node, at) => offer(node, stem.corridor.weights[at]));
  for (let node = tree.settleNext(); node >= 0; node = tree.settleNext()) {
    if (terminalAt[node] >= 0) continue;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const edge = arcEdge[arc];
      offer(arcHead[arc], distance[node] + toll[cost.length + node] + cost[edge] + toll[edge]);
    }
  }
  return open.flatMap(({ other, budget }) => {
    const { nodes, weights } = other.corridor;
    const weight = nodes.reduce((least, node, at) => Math.min(least, distance[node] + weights[at]), Infinity);
    return weight < budget ? { other, spare: budget - weight } : [];
  });
}
