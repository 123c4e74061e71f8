/**
 * The paper's 2-FST routine, from Adjiashvili, Hommelsheim, Mühlenthaler and Schaudt. A 1-protected path is a chain of
 * safe edges and rings, so the shortest is a shortest path in which a step is a safe edge, or the shortest two
 * edge-disjoint paths between any two nodes. This form starts from many designs at once, for Algorithm 2.
 */
import { DisjointPaths } from '../graph/disjoint-paths.js';
import type { Graph } from '../graph/graph.js';
import { Heap } from '../graph/heap.js';
import { RingSearch } from '../graph/ring-search.js';
import type { Task } from '../model/task.js';
import type { Part } from './job.js';
import type { Run } from './run.js';

/** What a node costs a search for rings, in the steps that a run counts. */
const NODE_WORK = 100;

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
  private readonly run: Run;
  private readonly rings: RingSearch;
  private readonly flows: DisjointPaths;

  constructor(graph: Graph, run: Run) {
    this.graph = graph;
    this.run = run;
    this.rings = new RingSearch(graph);
    this.flows = new DisjointPaths(graph);
  }

  /**
   * Extends the designs in `subtrees`, which is by node, along 1-protected paths, until each node has the shortest
   * that is under its entry in `limits`. Those entries fall to the lengths found.
   */
  *extend(subtrees: (Subtree | undefined)[], limits: Float64Array): Task {
    const { nodeCount, firstArc, arcHead, arcEdge, cost, safe } = this.graph;
    const hasUnsafeEdges = safe.includes(0);
    const noDebt = new Float64Array(nodeCount);
    const endDebt = limits.map((limit) => -limit);
    const heap = new Heap();
    const reach = (node: number, subtree: Subtree): void => {
      subtrees[node] = subtree;
      limits[node] = subtree.length;
      endDebt[node] = -subtree.length;
      heap.push(subtree.length, node);
    };
    subtrees.forEach((subtree, node) => subtree && reach(node, subtree));
    const highestLimit = limits.reduce((highest, limit) => Math.max(highest, limit));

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
      let searched = 1;
      // Two rings in a row are no shorter than the ring between their far ends.
      if (hasUnsafeEdges && !subtree.isRing) {
        // No node of a ring is farther from its start than half its length.
        searched += this.rings.explore(node, noDebt, (length - highestLimit) / 2, endDebt, length, (end, ring) => {
          if (length + ring < limits[end]) reach(end, this.ringStep(node, end, length + ring, below));
        });
      }
      if (this.run.isDue(searched * NODE_WORK)) yield;
    }
  }

  /** Few steps end up in a design, so a ring's edges are found only when they are asked for. */
  private ringStep(from: number, to: number, length: number, below: readonly Subtree[]): Subtree {
    const { flows, graph } = this;
    return {
      length,
      below,
      isRing: true,
      get edges() {
        return flows.find(from, (node) => node === to, 'edges', graph.cost) ?? [];
      },
    };
  }
}
