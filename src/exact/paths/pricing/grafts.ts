/** Tells which trees could pay off that consist of two stems and a path between them. */
import type { PricingProblem } from '../pricing-problem.js';
import type { LeafSet } from '../columns.js';
import { CompletionBound } from './steiner-tree.js';

/** A bare terminal, or the columns of a hindered leaf set that would pay off. */
export interface Stem {
  readonly leaves: readonly number[];
  /** By node at which a path could be grafted on: the least weight of the stem, without that node's toll. */
  readonly corridor: ReadonlyMap<number, number>;
}

export interface Graft {
  readonly other: Stem;
  /** The leaf set of the two stems together. */
  readonly leafSet: LeafSet;
  readonly budget: number;
}

/** Those of `grafts` that join `stem` to their other stem for less than their budget: one search serves them all. */
export function affordableGrafts(
  pricing: PricingProblem,
  toll: Float64Array,
  stem: Stem,
  grafts: readonly Graft[],
): Graft[] {
  const { graph, terminalAt, tree } = pricing;
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const { distance, heap } = tree;
  let open = grafts.map((graft) => ({ ...graft, stillNeeded: new CompletionBound(pricing, graft.other.leaves) }));
  /** The least by which an open graft would exceed its budget, by way of `node`. */
  const excess = (node: number, weight: number): number => {
    let least = Infinity;
    for (let i = 0; i < open.length; i++) {
      const rest = open[i].stillNeeded.at(node) - open[i].budget;
      if (rest < least) least = rest;
    }
    return weight + least;
  };
  const offer = (node: number, weight: number): void => {
    const key = weight < distance[node] ? excess(node, weight) : 0;
    if (!(key < 0)) return;
    tree.reach(node, weight, -1, key);
    tree.settled[node] = 0;
  };
  const ends = new Set(grafts.flatMap(({ other }) => [...other.corridor.keys()]));

  // The search heads for the graft with most to spare, and forgets each one as soon as it is met.
  tree.clear();
  for (const [node, weight] of stem.corridor) offer(node, weight);
  while (heap.size > 0 && open.length > 0) {
    const key = heap.minKey;
    const node = heap.pop();
    if (tree.settled[node] === 1) continue;
    const fresh = open.length < grafts.length ? excess(node, distance[node]) : key;
    if (fresh > key) {
      if (fresh < 0) heap.push(fresh, node);
      continue;
    }
    tree.settled[node] = 1;
    if (ends.has(node))
      open = open.filter(({ other, budget }) => !(distance[node] + (other.corridor.get(node) ?? Infinity) < budget));
    if (terminalAt[node] >= 0) continue;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const edge = arcEdge[arc];
      offer(arcHead[arc], distance[node] + toll[cost.length + node] + cost[edge] + toll[edge]);
    }
  }
  return grafts.filter(({ other, budget }) =>
    [...other.corridor].some(([node, weight]) => distance[node] + weight < budget),
  );
}
