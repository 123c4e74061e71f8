/**
 * Finds columns of negative reduced cost, or proves that there are none, among paths and trees with any number of leaves.
 *
 * At a fork of a tree, leave out each of the three branches in turn. Half the sum of those three smaller columns costs
 * what the tree does and meets every row at least as well. So a tree can only pay off if one of them would, which
 * branching must then have ruled out. It follows that the smallest tree that pays off has as its leaves one hindered
 * link and one more terminal, or two hindered links. docs/exact-method.md has the proof.
 */
import type { Task } from '../../../model/task.js';
import type { Arena } from '../arena.js';
import { type Column, type Link, linkOf, makeColumn } from '../columns.js';
import { affordableGrafts, type Graft, type Stem } from './grafts.js';
import type { Prices } from './prices.js';
import { lightestRoutes, planSearches } from './routes.js';
import { lightestTree, MOST_LEAVES, type Tree, treeCorridor } from './steiner-tree.js';

/** One round of pricing, under one set of duals. */
export class Pricer {
  /** The columns found whose reduced cost is below `-tolerance` for each two leaves. */
  readonly columns: Column[] = [];
  /** By terminal: no column priced so far that ends there has a reduced cost below minus this, for each two leaves. */
  readonly deficit: Float64Array;
  private readonly arena: Arena;
  readonly prices: Prices;
  private readonly tolerance: number;
  /** By two terminals: a lower bound on the reduced cost of a path between them, were it not branched on. */
  private readonly pairBound: Float64Array[];

  constructor(arena: Arena, prices: Prices, tolerance: number) {
    this.arena = arena;
    this.prices = prices;
    this.tolerance = tolerance;
    this.deficit = new Float64Array(arena.terminals.length).fill(tolerance);
    this.pairBound = prices.pairPrize.map((row, a) =>
      row.map((prize, b) => Math.max(-tolerance, arena.between[a][b] - prize)),
    );
  }

  /** Prices every path. */
  *pricePaths(): Task {
    const { arena, prices } = this;
    const { named } = prices.restrictions;
    for (const [from, goals] of planSearches(arena, (a, b) => prices.pairPrize[a][b] - this.tolerance)) {
      for (const { goal, weight, edges } of lightestRoutes(arena, prices.toll, from, goals)) {
        const link = linkOf([from, goal.terminal]);
        const reducedCost = weight - prices.prize(link.leaves);
        this.pairBound[from][goal.terminal] = this.pairBound[goal.terminal][from] = reducedCost;
        if (named.has(link.key)) continue;
        const column = makeColumn(arena, link, edges);
        const own = prices.ownTolls(link);
        if (own.size > 0 && column.elements.some((element) => own.has(element))) yield* this.priceLink(link);
        else this.record(column, reducedCost);
      }
      yield;
    }
    for (const { link, banned } of named.values()) if (!banned && link.leaves.length === 2) yield* this.priceLink(link);
  }

  /**
   * Prices enough trees that, if neither they nor the paths yield a column, no tree does. Call it after `pricePaths`.
   * Returns false if some tree had too many leaves to be priced.
   */
  *priceTrees(): Task<boolean> {
    const { arena, prices } = this;
    const { named } = prices.restrictions;
    if ([...named.values()].some(({ link }) => link.leaves.length > MOST_LEAVES / 2)) return false;
    const links = new Map<string, Link>();
    for (const { link, banned } of named.values()) if (!banned && link.leaves.length > 2) links.set(link.key, link);

    const stems = arena.terminals.map((node, terminal): Stem => ({
      leaves: [terminal],
      corridor: new Map([[node, 0]]),
    }));
    for (const { link, banned, capped, forbidden } of named.values()) {
      if (link.isTwin || !(banned || capped || forbidden.length > 0) || !this.mayPayOff(link.leaves)) continue;
      const stem = yield* this.stemOf(link);
      if (stem.corridor.size === 0) continue;
      const grafts = stems.flatMap((other): Graft[] => {
        const leaves = [...stem.leaves, ...other.leaves];
        if (other.leaves.some((leaf) => stem.leaves.includes(leaf)) || !this.mayPayOff(leaves)) return [];
        const link = linkOf(leaves);
        return named.has(link.key) ? [] : [{ other, link, budget: this.budget(link) }];
      });
      for (const { link } of affordableGrafts(arena, prices.toll, stem, grafts)) links.set(link.key, link);
      stems.push(stem);
      yield;
    }
    for (const link of links.values()) yield* this.priceLink(link);
    return true;
  }

  /** Finds the lightest column of each link, if its reduced cost is under `margin`. */
  *priceNear(links: readonly Link[], margin: number): Task {
    for (const link of links) {
      if (link.leaves.length <= MOST_LEAVES && this.mayPayOff(link.leaves, margin)) yield* this.priceLink(link, margin);
    }
  }

  /** Where the columns of a hindered link would pay off, were it not hindered. */
  private *stemOf({ leaves }: Link): Task<Stem> {
    const { arena, prices } = this;
    const tolls = prices.detourTolls(leaves);
    prices.swapTolls(tolls);
    const corridor = yield* treeCorridor(
      arena,
      prices.toll,
      leaves,
      prices.prize(leaves) - (this.tolerance * leaves.length) / 2,
    );
    prices.swapTolls(tolls);
    return { leaves, corridor };
  }

  /** A column of this link pays off if it weighs less than this. */
  private budget(link: Link): number {
    return this.prices.fullPrize(link) - (this.tolerance * link.leaves.length) / 2;
  }

  /** False if no column on these leaves would pay off. A walk around it is two paths at each leaf, each half as dear. */
  private mayPayOff(leaves: readonly number[], margin = 0): boolean {
    const { pairBound, tolerance } = this;
    if (leaves.length === 2) return pairBound[leaves[0]][leaves[1]] + tolerance < margin;
    let total = 0;
    for (const leaf of leaves) {
      let [least, second] = [Infinity, Infinity];
      for (const other of leaves) {
        if (other === leaf) continue;
        const bound = pairBound[leaf][other] + tolerance;
        if (bound < second) second = Math.max(least, bound);
        if (bound < least) least = bound;
      }
      total += least + second;
    }
    return total / 4 < margin;
  }

  /** Prices one link under its own tolls. */
  private *priceLink(link: Link, margin = 0): Task {
    const { arena, prices } = this;
    const { leaves } = link;
    const budget = this.budget(link) + margin;
    const own = prices.ownTolls(link);
    prices.swapTolls(own);
    const lightest: Tree | undefined =
      leaves.length === 2
        ? lightestRoutes(arena, prices.toll, leaves[0], [{ terminal: leaves[1], budget }]).at(0)
        : yield* lightestTree(arena, prices.toll, leaves, budget);
    prices.swapTolls(own);
    if (lightest) this.record(makeColumn(arena, link, lightest.edges), lightest.weight - prices.fullPrize(link));
    yield;
  }

  private record(column: Column, reducedCost: number): void {
    const { leaves } = column.link;
    this.columns.push(column);
    for (const leaf of leaves) this.deficit[leaf] = Math.max(this.deficit[leaf], (-2 * reducedCost) / leaves.length);
  }
}
