/**
 * Finds columns of negative reduced cost, or proves that there are none, among paths and trees with any number of leaves.
 *
 * At a fork of a tree, leave out each of the three branches in turn. Half the sum of those three smaller columns costs
 * what the tree does and meets every row at least as well. So a tree can only pay off if one of them would, which
 * branching must then have ruled out. It follows that the smallest tree that pays off has as its leaves one hindered
 * leaf set and one more terminal, or two hindered leaf sets. docs/exact-method.md has the proof.
 */
import type { Task } from '../../../model/task.js';
import type { PricingProblem } from '../pricing-problem.js';
import { type Column, type LeafSet, leafSetOf, makeColumn, skipColumn } from '../columns.js';
import { affordableGrafts, type Graft, type Stem } from './grafts.js';
import type { Prices } from './prices.js';
import { routesPayingOnce } from './risk-routes.js';
import { type Goal, lightestRoutes, planSearches, type Route } from './routes.js';
import { lightestTree, MOST_LEAVES, type Tree, treeCorridor } from './steiner-tree.js';

/** One round of pricing, under one set of duals. */
export class Pricer {
  /** The columns found whose reduced cost is below `-tolerance` for each two leaves. */
  readonly columns: Column[] = [];
  /** By terminal: no column priced so far that ends there has a reduced cost below minus this, for each two leaves. */
  readonly deficit: Float64Array;
  /** The most by which the reduced costs of skipping terminals fall below zero in total. */
  skipDeficit = 0;
  private readonly pricing: PricingProblem;
  readonly prices: Prices;
  private readonly tolerance: number;
  /** By `pairKey`: the reduced cost of the lightest path that was found. */
  private readonly pathCosts = new Map<number, number>();

  constructor(pricing: PricingProblem, prices: Prices, tolerance: number) {
    this.pricing = pricing;
    this.prices = prices;
    this.tolerance = tolerance;
    this.deficit = new Float64Array(pricing.terminals.length).fill(tolerance);
  }

  /** Prices every path, and every skipping of a terminal. */
  *pricePaths(): Task {
    this.priceSkips();
    const { pricing, prices } = this;
    const { named } = prices.restrictions;
    for (const [from, goals] of planSearches(pricing, prices.pairPrize, -this.tolerance)) {
      for (const { goal, weight, edges } of this.routes(from, goals)) {
        const leafSet = leafSetOf([from, goal.terminal]);
        const reducedCost = weight - prices.prize(leafSet.leaves);
        this.pathCosts.set(this.pairKey(from, goal.terminal), reducedCost);
        if (named.has(leafSet.key)) continue;
        const column = makeColumn(pricing, leafSet, edges);
        const own = prices.ownTolls(leafSet);
        if (own.size > 0 && column.elements.some((element) => own.has(element))) yield* this.priceLeafSet(leafSet);
        else this.record(column, reducedCost);
      }
      yield;
    }
    for (const { leafSet, banned } of named.values())
      if (!banned && leafSet.leaves.length === 2) yield* this.priceLeafSet(leafSet);
  }

  /**
   * Prices enough trees that, if neither they nor the paths yield a column, no tree does. Call it after `pricePaths`.
   * Returns false if some tree had too many leaves to be priced.
   */
  *priceTrees(): Task<boolean> {
    const { pricing, prices } = this;
    const { named } = prices.restrictions;
    if ([...named.values()].some(({ leafSet }) => leafSet.leaves.length > MOST_LEAVES / 2)) return false;
    const leafSets = new Map<string, LeafSet>();
    for (const { leafSet, banned } of named.values())
      if (!banned && leafSet.leaves.length > 2) leafSets.set(leafSet.key, leafSet);

    const stems = pricing.terminals.map((node, terminal): Stem => ({
      leaves: [terminal],
      corridor: new Map([[node, 0]]),
    }));
    for (const { leafSet, banned, capped, forbidden } of named.values()) {
      if (leafSet.isTwin || !(banned || capped || forbidden.length > 0) || !this.mayPayOff(leafSet.leaves)) continue;
      const stem = yield* this.stemOf(leafSet);
      if (stem.corridor.size === 0) continue;
      const grafts = stems.flatMap((other): Graft[] => {
        const leaves = [...stem.leaves, ...other.leaves];
        if (other.leaves.some((leaf) => stem.leaves.includes(leaf)) || !this.mayPayOff(leaves)) return [];
        const leafSet = leafSetOf(leaves);
        return named.has(leafSet.key) ? [] : [{ other, leafSet, budget: this.budget(leafSet) }];
      });
      for (const { leafSet } of affordableGrafts(pricing, prices.toll, stem, grafts))
        leafSets.set(leafSet.key, leafSet);
      stems.push(stem);
      yield;
    }
    for (const leafSet of leafSets.values()) yield* this.priceLeafSet(leafSet);
    return true;
  }

  /** Finds the lightest column of each leaf set, if its reduced cost is under `margin`. */
  *priceNear(leafSets: readonly LeafSet[], margin: number): Task {
    for (const leafSet of leafSets) {
      if (leafSet.leaves.length <= MOST_LEAVES && this.mayPayOff(leafSet.leaves, margin))
        yield* this.priceLeafSet(leafSet, margin);
    }
  }

  /** Where the columns of a hindered leaf set would pay off, were it not hindered. */
  private *stemOf({ leaves }: LeafSet): Task<Stem> {
    const { pricing, prices } = this;
    const tolls = prices.detourTolls(leaves);
    prices.swapTolls(tolls);
    const corridor = yield* treeCorridor(
      pricing,
      prices.toll,
      leaves,
      prices.prize(leaves) - (this.tolerance * leaves.length) / 2,
    );
    prices.swapTolls(tolls);
    return { leaves, corridor };
  }

  /** A column of this leaf set pays off if it weighs less than this. */
  private budget(leafSet: LeafSet): number {
    return this.prices.fullPrize(leafSet) - (this.tolerance * leafSet.leaves.length) / 2;
  }

  private pairKey(a: number, b: number): number {
    return Math.min(a, b) * this.deficit.length + Math.max(a, b);
  }

  /** A lower bound on the reduced cost of a path between two terminals, were it not branched on. */
  private pairBound(a: number, b: number): number {
    const least = this.pricing.between[a][b] - this.prices.pairPrize[a][b];
    return least >= 0 ? least : (this.pathCosts.get(this.pairKey(a, b)) ?? Math.max(-this.tolerance, least));
  }

  /** False if no column on these leaves would pay off. A walk around it is two paths at each leaf, each half as dear. */
  private mayPayOff(leaves: readonly number[], margin = 0): boolean {
    const { tolerance } = this;
    if (leaves.length === 2) return this.pairBound(leaves[0], leaves[1]) + tolerance < margin;
    let total = 0;
    for (const leaf of leaves) {
      let [least, second] = [Infinity, Infinity];
      for (const other of leaves) {
        if (other === leaf) continue;
        const bound = this.pairBound(leaf, other) + tolerance;
        if (bound < second) second = Math.max(least, bound);
        if (bound < least) least = bound;
      }
      total += least + second;
    }
    return total / 4 < margin;
  }

  /** Prices one leaf set under its own tolls. */
  private *priceLeafSet(leafSet: LeafSet, margin = 0): Task {
    const { pricing, prices } = this;
    const { leaves } = leafSet;
    const budget = this.budget(leafSet) + margin;
    const own = prices.ownTolls(leafSet);
    prices.swapTolls(own);
    const lightest: Tree | undefined =
      leaves.length === 2
        ? this.routes(leaves[0], [{ terminal: leaves[1], budget }]).at(0)
        : yield* lightestTree(pricing, prices.toll, leaves, budget);
    prices.swapTolls(own);
    if (lightest)
      this.record(makeColumn(pricing, leafSet, lightest.edges), lightest.weight - prices.fullPrize(leafSet));
    yield;
  }

  private priceSkips(): void {
    const { prices } = this;
    this.pricing.prizes?.forEach((prize, terminal) => {
      const column = skipColumn(terminal, prize);
      const gain = prices.fullPrize(column.leafSet) - prize;
      if (!(gain > 0) || !prices.restrictions.allows(column)) return;
      this.skipDeficit += gain;
      this.columns.push(column);
    });
  }

  private routes(from: number, goals: readonly Goal[]): Route[] {
    const { toll, riskTolls } = this.prices;
    return riskTolls
      ? routesPayingOnce(this.pricing, toll, riskTolls, from, goals)
      : lightestRoutes(this.pricing, toll, from, goals);
  }

  private record(column: Column, reducedCost: number): void {
    const { leaves } = column.leafSet;
    this.columns.push(column);
    for (const leaf of leaves) this.deficit[leaf] = Math.max(this.deficit[leaf], (-2 * reducedCost) / leaves.length);
  }
}
