/** What is known about one piece, in its own costs. It is true at every moment, whatever the random choices were. */
import { type Graph, totalCost } from '../graph/graph.js';
import { ROUNDING_MARGIN } from './lengths.js';

export class PieceRecord {
  design: readonly number[] | null = null;
  cost = Infinity;
  /** No design costs less. */
  bound = 0;
  /** Whether the search ran on rounded costs. */
  isRounded = false;
  private readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  get isProven(): boolean {
    return this.bound >= this.cost;
  }

  offer(design: readonly number[] | null): void {
    const cost = design === null ? Infinity : totalCost(this.graph, design);
    if (cost < this.cost) [this.design, this.cost] = [design, cost];
  }

  /** Takes a bound that was added up in floating point. */
  raiseBound(bound: number): void {
    const safe = bound * (1 - ROUNDING_MARGIN);
    this.bound = Math.max(this.bound, this.graph.cost.every(Number.isInteger) ? Math.ceil(safe) : safe);
  }

  /** The design is the cheapest, or there is none. */
  prove(): void {
    this.bound = this.cost;
  }
}
