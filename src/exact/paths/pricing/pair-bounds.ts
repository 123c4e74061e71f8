/**
 * What the pricing of paths tells of trees. A walk around a tree is a ring of paths that together cost twice as much. The
 * reduced costs here ignore branching, teeth and a leaf set's own tolls, and include the tolerance.
 */
import type { Prices } from './prices.js';

export class PairBounds {
  private readonly between: readonly Float64Array[];
  private readonly prices: Prices;
  private readonly tolerance: number;
  /** By `pairKey`: the reduced cost of each pair whose lightest path pays off. */
  private readonly paying = new Map<number, number>();

  constructor(prices: Prices, tolerance: number) {
    this.between = prices.pricing.between;
    this.prices = prices;
    this.tolerance = tolerance;
  }

  /** Must hear of every pair with a path that is lighter than its prize, less the tolerance. */
  record(a: number, b: number, weight: number): void {
    this.paying.set(this.pairKey(a, b), weight - this.prices.pairPrize[a][b] + this.tolerance);
  }

  payingPairs(): number[][] {
    const count = this.between.length;
    return [...this.paying.keys()].map((key) => [Math.floor(key / count), key % count]);
  }

  /** A lower bound on the reduced cost of a path. */
  ofPair(a: number, b: number): number {
    const least = this.between[a][b] - this.prices.pairPrize[a][b] + this.tolerance;
    return least >= 0 ? least : (this.paying.get(this.pairKey(a, b)) ?? 0);
  }

  /** A lower bound on the reduced cost of a column. The walk has two paths at each leaf. */
  ofLeaves(leaves: readonly number[]): number {
    if (leaves.length === 2) return this.ofPair(leaves[0], leaves[1]);
    let total = 0;
    for (const leaf of leaves) {
      let least = Infinity;
      let second = Infinity;
      for (const other of leaves) {
        if (other === leaf) continue;
        const bound = this.ofPair(leaf, other);
        if (bound < second) second = Math.max(least, bound);
        if (bound < least) least = bound;
      }
      total += least + second;
    }
    // A blossom rounds up a tree that lies within its handle. Any other walk crosses its border, and is rounded up too.
    const rounding =
      leaves.length % 2 === 0 ? 0 : this.prices.blossomPrice(leaves, (inside) => inside === leaves.length);
    return total / 4 - rounding / 2;
  }

  /** By terminal: a lower bound on a path from it to one of the leaves. */
  nearest(leaves: readonly number[]): Float64Array {
    const nearest = new Float64Array(this.between.length).fill(Infinity);
    for (const leaf of leaves) {
      const [lengths, prizes] = [this.between[leaf], this.prices.pairPrize[leaf]];
      for (let other = 0; other < nearest.length; other++) {
        const least = lengths[other] - prizes[other];
        const bound = least >= 0 ? least : this.ofPair(leaf, other);
        if (bound < nearest[other]) nearest[other] = bound;
      }
    }
    return nearest;
  }

  /** The most that a chain of paths through all the leaves can gain. */
  mostGain(leaves: readonly number[]): number {
    let least = 0;
    for (const a of leaves) for (const b of leaves) if (a < b) least = Math.min(least, this.ofPair(a, b));
    return -least * (leaves.length - 1);
  }

  private pairKey(a: number, b: number): number {
    return Math.min(a, b) * this.between.length + Math.max(a, b);
  }
}
