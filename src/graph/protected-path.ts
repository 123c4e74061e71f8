/**
 * The cheapest 1-protected path: edges that keep two nodes connected when any one unsafe edge fails. It is a chain of
 * safe edges and rings, so it is a shortest path whose steps are safe edges and pairs of edge-disjoint paths
 * (Adjiashvili, Hommelsheim, Mühlenthaler and Schaudt, 2022).
 *
 * The search is A*. Two rings in a row are one ring, so a ring need only start where a safe edge has just ended, and
 * end where one starts.
 */
import type { Task } from '../model/task.js';
import { DisjointPaths } from './disjoint-paths.js';
import { buildGraph, type Graph, otherEnd } from './graph.js';
import { RingSearch } from './ring-search.js';
import { SearchTree } from './search-tree.js';
import { relaxArcs } from './shortest-paths.js';

/** The step that reached a node was a ring, not an edge. */
const BY_RING = -2;
/** The debts are worked out afresh once the searches for rings have covered the graph this many times. */
const REFRESH_INTERVAL = 4;

/** By node: a consistent lower bound on the way to `goal`. It is the cheapest ring when a safe edge is two halves. */
function boundsTo(graph: Graph, goal: number): Float64Array {
  const edges = [...graph.cost.keys()].flatMap((edge) => (graph.safe[edge] === 1 ? [edge, edge] : edge));
  const halves = buildGraph(graph.nodeCount, {
    source: Int32Array.from(edges, (edge) => graph.source[edge]),
    target: Int32Array.from(edges, (edge) => graph.target[edge]),
    cost: Float64Array.from(edges, (edge) => graph.cost[edge] / (1 + graph.safe[edge])),
    safe: new Uint8Array(edges.length),
  });
  const bounds = new Float64Array(graph.nodeCount).fill(Infinity);
  bounds[goal] = 0;
  const anywhere = new Float64Array(graph.nodeCount).fill(-Infinity);
  new RingSearch(halves).explore(goal, anywhere, 0, anywhere, 0, (node, cost) => (bounds[node] = cost));
  return bounds;
}

export class ProtectedPathSearch {
  private readonly graph: Graph;
  private readonly from: number;
  private readonly to: number;
  private readonly ahead: Float64Array;
  private readonly steps: SearchTree;
  /** By node reached by a ring: where that ring starts. */
  private readonly ringStart: Int32Array;
  /** By node: minus the most that may be paid in all for a ring that ends there to be of use. */
  private readonly endDebt: Float64Array;
  /** Its distances are, by node, the least of half an end's debt plus the distance to that end. */
  private readonly innerDebt: SearchTree;
  private budget: number;

  /** Only paths that cost less than `budget` are sought. */
  constructor(graph: Graph, from: number, to: number, budget: number) {
    this.graph = graph;
    this.from = from;
    this.to = to;
    this.budget = budget;
    this.ahead = boundsTo(graph, to);
    this.steps = new SearchTree(graph.nodeCount);
    this.ringStart = new Int32Array(graph.nodeCount);
    this.endDebt = new Float64Array(graph.nodeCount);
    this.innerDebt = new SearchTree(graph.nodeCount);
  }

  /** The path's edges, some perhaps twice, or null if there is none under the budget. `onBound` hears lower bounds. */
  *run(onBound?: (bound: number) => void): Task<number[] | null> {
    const { graph, steps, ringStart, endDebt } = this;
    const { firstArc, arcHead, arcEdge, cost, safe } = graph;
    const innerDebt = this.innerDebt.distance;
    const rings = new RingSearch(graph);
    let covered = Infinity;
    steps.start(this.from);
    for (let node = steps.settleNext(); node >= 0 && node !== this.to; node = steps.settleNext()) {
      const paid = steps.distance[node];
      onBound?.(Math.min(paid + this.ahead[node], this.budget));
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (safe[arcEdge[arc]] === 1) this.offer(arcHead[arc], paid + cost[arcEdge[arc]], arcEdge[arc]);
      }
      if (steps.parentEdge[node] === BY_RING) continue;
      if (covered >= REFRESH_INTERVAL * graph.nodeCount) {
        this.refreshDebts();
        // The first rings give most nodes their first cost, so they are followed by a refresh at once.
        covered = node === this.from ? Infinity : 0;
      }
      // A ring through an inner node goes there, on to its end, and from the start to that end once more.
      covered += rings.explore(node, innerDebt, paid + innerDebt[node], endDebt, paid, (end, ring) => {
        if (this.offer(end, paid + ring, BY_RING)) ringStart[end] = node;
      });
      yield;
    }
    return steps.distance[this.to] < Infinity ? yield* this.retrace() : null;
  }

  private offer(node: number, paid: number, edge: number): boolean {
    const { steps, ahead } = this;
    if (steps.settled[node] === 1 || paid >= steps.distance[node] || paid + ahead[node] >= this.budget) return false;
    steps.reach(node, paid, edge, paid + ahead[node]);
    this.endDebt[node] = Math.max(this.endDebt[node], -paid);
    if (node === this.to) this.budget = paid;
    return true;
  }

  /** A ring is of use if it reaches the goal for less, or leads over a safe edge to somewhere for less. */
  private refreshDebts(): void {
    const { graph, steps, endDebt, innerDebt } = this;
    const worth = (node: number): number =>
      steps.settled[node] === 1 ? -Infinity : Math.min(steps.distance[node], this.budget - this.ahead[node]);
    innerDebt.clear();
    for (let node = 0; node < graph.nodeCount; node++) {
      let onward = node === this.to ? Infinity : -Infinity;
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        const edge = graph.arcEdge[arc];
        if (graph.safe[edge] === 1) onward = Math.max(onward, worth(graph.arcHead[arc]) - graph.cost[edge]);
      }
      endDebt[node] = -Math.min(worth(node), onward);
      if (endDebt[node] < 0) innerDebt.reach(node, endDebt[node] / 2, -1, endDebt[node] / 2);
    }
    for (let node = innerDebt.settleNext(); node >= 0; node = innerDebt.settleNext())
      relaxArcs(graph, graph.cost, innerDebt, node);
  }

  private *retrace(): Task<number[]> {
    const { graph, steps } = this;
    const pairs = new DisjointPaths(graph);
    const parts: number[][] = [];
    for (let node = this.to; node !== this.from;) {
      const edge = steps.parentEdge[node];
      const before = edge === BY_RING ? this.ringStart[node] : otherEnd(graph, edge, node);
      parts.push(edge === BY_RING ? (pairs.find(node, (end) => end === before, 'edges', graph.cost) ?? []) : [edge]);
      node = before;
      yield;
    }
    return parts.flat();
  }
}
