/** Finds columns of negative reduced cost, or proves that there are none, among paths and trees with any number of leaves. */
import type { Task } from '../../../model/task.js';
import type { PricingProblem } from '../pricing-problem.js';
import { type Column, type LeafSet, leafSetOf, makeColumn, skipColumn } from '../columns.js';
import type { BlossomRow } from '../lp/rows.js';
import { PairBounds } from './pair-bounds.js';
import type { Prices } from './prices.js';
import { routesPayingOnce } from './risk-routes.js';
import { type Goal, lightestRoutes, planSearches, type Route } from './routes.js';
import { lightestTree, MOST_LEAVES, type Tree } from './steiner-tree.js';
import { Stems } from './stems.js';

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
  private readonly bounds: PairBounds;

  constructor(prices: Prices, tolerance: number) {
    const { pricing } = prices;
    this.pricing = pricing;
    this.prices = prices;
    this.tolerance = tolerance;
    this.bounds = new PairBounds(prices, tolerance);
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
        this.bounds.record(from, goal.terminal, weight);
        if (named.has(leafSet.key) || !(weight < this.budget(leafSet))) continue;
        const column = makeColumn(pricing, leafSet, edges);
        const own = prices.ownTolls(leafSet);
        if (own.size > 0 && column.elements.some((element) => own.has(element))) yield* this.priceLeafSet(leafSet);
        else this.record(column, weight - prices.fullPrize(leafSet));
      }
      yield;
    }
    for (const { leafSet, banned } of named.values())
      if (!banned && leafSet.leaves.length === 2) yield* this.priceLeafSet(leafSet);
  }

  /**
   * Prices enough trees that, if neither they nor the paths yield a column, no tree does. Call it after `pricePaths`.
   * It stops short if a branch names too many leaves, if `goesOn` says no, or if stems multiply around some blossoms.
   */
  *priceTrees(goesOn: () => boolean): Task<{ pricedAll: boolean; tangled: readonly BlossomRow[] }> {
    const { named } = this.prices.restrictions;
    if ([...named.values()].some(({ leafSet }) => leafSet.leaves.length > MOST_LEAVES / 2))
      return { pricedAll: false, tangled: [] };
    const stems = new Stems(this.prices, this.bounds, this.tolerance);
    for (const { leafSet, banned } of named.values())
      if (!banned && leafSet.leaves.length > 2) yield* this.priceLeafSet(leafSet);
    const priced = new Set(named.keys());
    const teeth: LeafSet[] = [];
    for (const tooth of this.prices.teeth.values())
      if (tooth.leaves.length > 2 && (yield* stems.mayPayOff(tooth))) teeth.push(tooth);
    for (;;) {
      for (const leafSet of [...teeth, ...(yield* stems.graft())])
        if (!priced.has(leafSet.key) && priced.add(leafSet.key)) yield* this.priceLeafSet(leafSet);
      const tangled = stems.tangled();
      if (stems.isComplete || tangled.length > 0 || !goesOn()) return { pricedAll: stems.isComplete, tangled };
    }
  }

  /** Finds the lightest column of each leaf set, if its reduced cost is under `margin`. */
  *priceNear(leafSets: readonly LeafSet[], margin: number): Task {
    for (const leafSet of leafSets) {
      if (leafSet.leaves.length <= MOST_LEAVES && this.bounds.ofLeaves(leafSet.leaves) < margin)
        yield* this.priceLeafSet(leafSet, margin);
    }
  }

  /** A column of this leaf set pays off if it weighs less than this. */
  private budget(leafSet: LeafSet): number {
    return this.prices.fullPrize(leafSet) - (this.tolerance * leafSet.leaves.length) / 2;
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
