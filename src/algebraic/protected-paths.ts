/**
 * The paper's 2-FST routine, from Adjiashvili, Hommelsheim, Mühlenthaler and Schaudt. A 1-protected path is a chain of
 * safe edges and rings, so the shortest is a shortest path in which a step is a safe edge, or the shortest two
 * edge-disjoint paths between any two nodes. A ring is looked for only if twice the distance would be an improvement.
 */
import { DisjointPaths } from '../graph/disjoint-paths.js';
import { type Graph, totalCost } from '../graph/graph.js';
import { Heap } from '../graph/heap.js';
import type { Task } from '../model/task.js';
import type { Part } from './job.js';
import type { Metric } from './metric.js';
import { SEARCH_WORK } from './route/walk-bounds.js';
import type { Run } from './run.js';

/** A design as its last part and the designs that hang from it. `length` is that of the whole. */
export interface Subtree extends Part {
  readonly below: readonly Subtree[];
  /** Whether the last part is a ring of a 1-protected path. */
  readonly isRing?: boolean;
}

export const LEAF: Subtree = { length: 0, edges: [], below: [] };

export function edgesOf(subtree: Subtree): number[] {
  const subtrees = [subtree];
  for (const { below } of subtrees) subtrees.push(...below);
  return subtrees.flatMap(({ edges }) => edges);
}

export class ProtectedPaths {
  private readonly graph: Graph;
  private readonly metric: Metric;
  private readonly run: Run;
  private readonly flows: DisjointPaths;
  /** By pair of nodes, the lower first: the length of their shortest ring, or 0 until it is known. */
  private readonly ringLengths: (Float64Array | undefined)[] = [];

  constructor(graph: Graph, metric: Metric, run: Run) {
    this.graph = graph;
    this.metric = metric;
    this.run = run;
    this.flows = new DisjointPaths(graph);
  }

  /**
   * Extends the designs in `subtrees`, which is by node, along 1-protected paths, until each node has the shortest
   * that is under its entry in `limits`. Those entries fall to the lengths found.
   */
  *extend(subtrees: (Subtree | undefined)[], limits: Float64Array): Task {
    const { graph, metric, run } = this;
    const { nodeCount, firstArc, arcHead, arcEdge, cost, safe } = graph;
    const hasUnsafeEdges = safe.includes(0);
    const heap = new Heap();
    const reach = (node: number, subtree: Subtree): void => {
      subtrees[node] = subtree;
      limits[node] = subtree.length;
      heap.push(subtree.length, node);
    };
    subtrees.forEach((subtree, node) => subtree && reach(node, subtree));

    while (heap.size > 0) {
      const length = heap.minKey;
      const node = heap.pop();
      const subtree = subtrees[node];
      if (subtree?.length !== length) continue;
      const below = [subtree];
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const edge = arcEdge[arc];
        if (safe[edge] === 0 || length + cost[edge] >= limits[arcHead[arc]]) continue;
        reach(arcHead[arc], { length: length + cost[edge], edges: [edge], below });
      }
      // Two rings in a row are no shorter than the ring between their far ends.
      const needsRings = hasUnsafeEdges && !subtree.isRing;
      for (let other = 0; needsRings && other < nodeCount; other++) {
        if (length >= limits[other] || length + 2 * metric.distance(node, other) >= limits[other]) continue;
        const total = length + this.ringLength(node, other);
        if (total < limits[other]) reach(other, this.ringStep(node, other, total, below));
        if (run.isDue(1)) yield;
      }
      if (run.isDue(needsRings ? nodeCount : SEARCH_WORK)) yield;
    }
  }

  private ring(from: number, to: number): number[] | null {
    this.run.spend(SEARCH_WORK * this.graph.arcHead.length);
    return this.flows.find(from, (node) => node === to, 'edges', this.graph.cost);
  }

  private ringLength(a: number, b: number): number {
    const [from, to] = a < b ? [a, b] : [b, a];
    const row = (this.ringLengths[from] ??= new Float64Array(this.graph.nodeCount));
    if (row[to] === 0) {
      const ring = this.ring(from, to);
      row[to] = ring === null ? Infinity : totalCost(this.graph, ring);
    }
    return row[to];
  }

  /** Few steps end up in a design, so a ring's edges are not kept but found again. */
  private ringStep(from: number, to: number, length: number, below: readonly Subtree[]): Subtree {
    const find = (): number[] => this.ring(from, to) ?? [];
    return {
      length,
      below,
      isRing: true,
      get edges() {
        return find();
      },
    };
  }
}
