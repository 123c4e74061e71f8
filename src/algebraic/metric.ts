/**
 * Distances, found as they are needed, and the bounds that prune the guesses. None of them depends on chance.
 *
 * A design that joins some nodes twice over is at least as long as the subtour relaxation on their distances (Goemans
 * and Bertsimas's parsimonious property), and for up to five nodes that relaxation's optimum is the shortest tour.
 */
import type { Graph } from '../graph/graph.js';
import { SearchTree } from '../graph/search-tree.js';
import { searchUntil } from '../graph/shortest-paths.js';
import { SEARCH_WORK } from './route/walk-bounds.js';
import type { Run } from './run.js';

/** With six nodes, a design that branches can be shorter than every tour. */
const MOST_TOUR_NODES = 5;
/** What a bound costs, in the steps that a run counts. */
export const BOUND_WORK = 200;

export class Metric {
  private readonly graph: Graph;
  private readonly run: Run;
  private readonly rows: (Float64Array | undefined)[];
  /** The distances among the nodes of the tour in hand. */
  private readonly legs = new Float64Array(MOST_TOUR_NODES ** 2);

  constructor(graph: Graph, run: Run) {
    this.graph = graph;
    this.run = run;
    this.rows = Array.from({ length: graph.nodeCount }, () => undefined);
  }

  /** Searches from `a` unless either end has been searched from, so `a` should be the one that recurs. */
  distance(a: number, b: number): number {
    return this.rows[a]?.[b] ?? this.rows[b]?.[a] ?? this.searchFrom(a)[b];
  }

  /** The first `count` of `nodes` when each next one is the farthest from those before. */
  spreadOut(nodes: readonly number[], count: number): number[] {
    const gaps = nodes.map((node) => this.distance(nodes[0], node));
    const chosen: number[] = [];
    while (chosen.length < count) {
      const at = gaps.indexOf(Math.max(...gaps));
      const isFirst = chosen.push(nodes[at]) === 1;
      gaps[at] = -1;
      nodes.forEach((node, other) => {
        if (gaps[other] < 0) return;
        const distance = other < at ? this.distance(node, nodes[at]) : this.distance(nodes[at], node);
        gaps[other] = isFirst ? distance : Math.min(gaps[other], distance);
      });
    }
    return chosen;
  }

  /** No design that joins `nodes` twice over is shorter. */
  tourBound(nodes: readonly number[]): number {
    const tour = nodes.length > MOST_TOUR_NODES ? this.spreadOut(nodes, MOST_TOUR_NODES) : nodes;
    if (tour.length < 2) return 0;
    for (let i = 0; i < tour.length; i++) {
      for (let j = i + 1; j < tour.length; j++) {
        this.legs[i * MOST_TOUR_NODES + j] = this.legs[j * MOST_TOUR_NODES + i] = this.distance(tour[i], tour[j]);
      }
    }
    return this.finishTour(0, (1 << tour.length) - 2);
  }

  /** Returns a bound for `nodes` and any one more, which is quick to work out however many they are. */
  tourBoundWith(nodes: readonly number[]): (node: number) => number {
    const few = nodes.length < MOST_TOUR_NODES ? nodes : this.spreadOut(nodes, MOST_TOUR_NODES - 1);
    const without = this.tourBound(nodes);
    return (node) => Math.max(without, this.tourBound([...few, node]));
  }

  /** No path from `from` to `to` through `via` is shorter: it takes any two of those in one order or the other. */
  pathBound(from: number, to: number, via: readonly number[]): number {
    let bound = 0;
    for (let i = 0; i < via.length; i++) {
      for (let j = i; j < via.length; j++) {
        const forwards = this.distance(via[i], from) + this.distance(via[j], to);
        const backwards = this.distance(via[j], from) + this.distance(via[i], to);
        bound = Math.max(bound, this.distance(via[i], via[j]) + Math.min(forwards, backwards));
      }
    }
    return bound;
  }

  /** The shortest way from position `at` through the positions in the mask `open` to position 0. */
  private finishTour(at: number, open: number): number {
    if (open === 0) return this.legs[at];
    let least = Infinity;
    for (let next = 1; open >> next !== 0; next++) {
      if ((open & (1 << next)) === 0) continue;
      least = Math.min(least, this.legs[at * MOST_TOUR_NODES + next] + this.finishTour(next, open ^ (1 << next)));
    }
    return least;
  }

  private searchFrom(root: number): Float64Array {
    const { graph } = this;
    const tree = new SearchTree(graph.nodeCount);
    searchUntil(graph, graph.cost, tree, root, () => false);
    this.run.spend(SEARCH_WORK * graph.arcHead.length);
    return (this.rows[root] = tree.distance);
  }
}
