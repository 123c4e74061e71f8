/**
 * Names the few leaf sets whose trees could pay off although no path does.
 *
 * At a fork of a tree, leave out each of the three branches in turn. Half the sum of those three smaller columns costs
 * what the tree does, and meets every row as well, but for a blossom that has to round up. So the smallest tree that pays
 * off is two stems and a path between them. A stem is a terminal, or a column that would pay off but for branching or a
 * tooth, or two stems and a path that come within a blossom's price of it. docs/exact-blossoms.md has the proof.
 */
import type { Task } from '../../../model/task.js';
import { type LeafSet, leafSetOf } from '../columns.js';
import { type BlossomRow, leavesInHandle } from '../lp/rows.js';
import type { PricingProblem } from '../pricing-problem.js';
import { affordableGrafts, type Graft, Stem } from './grafts.js';
import type { PairBounds } from './pair-bounds.js';
import type { Prices } from './prices.js';
import { CompletionBound, type Corridor, treeCorridor } from './steiner-tree.js';

/** Grafting is given up once it yields a stem with more leaves than this. */
const MOST_STEM_LEAVES = 7;
/** Or once one pass yields this many more stems than there were at first. */
const MOST_NEW_STEMS = 100;

export class Stems {
  /** The leaf sets that may be stems, and have not been grafted on yet. */
  private readonly waiting: LeafSet[] = [];
  private readonly firstCount: number;
  private readonly pricing: PricingProblem;
  private readonly prices: Prices;
  private readonly bounds: PairBounds;
  private readonly tolerance: number;
  /** By key: each leaf set that may be a stem, with its corridor once that is found. */
  private readonly known = new Map<string, Corridor | null>();
  /** Those that have been grafted on, without the terminals. `gain` is the most that a walk along the leaves can gain. */
  private readonly stems: { readonly stem: Stem; readonly gain: number }[] = [];
  /** By terminal, made when first needed. */
  private readonly bare: Stem[] = [];

  /** All paths have been priced. */
  constructor(prices: Prices, bounds: PairBounds, tolerance: number) {
    this.pricing = prices.pricing;
    this.prices = prices;
    this.bounds = bounds;
    this.tolerance = tolerance;
    for (const { leafSet, banned, capped, forbidden } of prices.restrictions.named.values())
      if (!leafSet.isTwin && (banned || capped || forbidden.length > 0)) this.suspect(leafSet);
    for (const tooth of prices.teeth.values()) this.suspect(tooth);
    for (const pair of bounds.payingPairs()) if (this.edgeSlack(pair) > 0) this.suspect(leafSetOf(pair));
    for (const { row } of prices.blossoms) {
      for (const a of row.handle) {
        const most = prices.blossomPrice([a]);
        for (const b of row.handle) if (a < b && bounds.ofPair(a, b) < most) this.suspect(leafSetOf([a, b]));
      }
    }
    this.firstCount = this.waiting.length;
  }

  get isComplete(): boolean {
    return this.waiting.length === 0;
  }

  /** If the new stems are too large or too many to go on: the dearest blossom on each of the largest. */
  tangled(): BlossomRow[] {
    const largest = this.waiting.reduce((most, { leaves }) => Math.max(most, leaves.length), 0);
    if (largest <= MOST_STEM_LEAVES && this.waiting.length <= this.firstCount + MOST_NEW_STEMS) return [];
    return this.waiting
      .filter(({ leaves }) => leaves.length === largest)
      .map(({ leaves }) => this.prices.blossomsOn(leaves).reduce((a, b) => (b.price > a.price ? b : a)).row);
  }

  /** Grafts each waiting stem on all before it. Gives the leaf sets that may pay off, and leaves new stems waiting. */
  *graft(): Task<LeafSet[]> {
    const { pricing, prices, bounds } = this;
    const found: LeafSet[] = [];
    for (const waiting of this.waiting.splice(0)) {
      const { leaves } = waiting;
      const corridor = yield* this.corridorOf(waiting);
      if (corridor.nodes.length === 0) continue;
      const stem = new Stem(pricing, leaves, corridor);
      const gain = bounds.mostGain(leaves);
      for (const { other, spare } of affordableGrafts(pricing, prices.toll, stem, this.graftsOn(stem, gain))) {
        const leafSet = leafSetOf([...leaves, ...other.leaves]);
        if (this.margin(stem, other) > 0 || this.edgeSlack(leafSet.leaves) > 0) this.suspect(leafSet);
        // A blossom without an edge has charged neither stem a toll, so a tree that pays off needs none of its margin.
        const unneeded = this.margin(stem, other, ({ edge }) => edge < 0);
        if (spare > unneeded - this.tolerance && (yield* this.mayPayOff(leafSet))) found.push(leafSet);
      }
      this.stems.push({ stem, gain });
      yield;
    }
    return found;
  }

  /** False if no column on these leaves would pay off, even unhindered. For a stem its corridor tells, which a proof needs anyway. */
  *mayPayOff(leafSet: LeafSet): Task<boolean> {
    if (this.bounds.ofLeaves(leafSet.leaves) >= 0) return false;
    if (!this.known.has(leafSet.key) || leafSet.leaves.length > MOST_STEM_LEAVES) return true;
    const budget = this.budget(leafSet.leaves);
    return (yield* this.corridorOf(leafSet)).weights.some((weight) => weight < budget);
  }

  private suspect(leafSet: LeafSet): void {
    const { key, leaves } = leafSet;
    if (this.known.has(key)) return;
    this.known.set(key, null);
    if (this.bounds.ofLeaves(leaves) < this.slack(leaves)) this.waiting.push(leafSet);
  }

  private *corridorOf({ key, leaves }: LeafSet): Task<Corridor> {
    const { pricing, prices } = this;
    let corridor = this.known.get(key);
    if (corridor) return corridor;
    const tolls = prices.plainTolls(leaves);
    const budget = this.budget(leaves) + this.slack(leaves) + this.edgeSlack(leaves);
    prices.swapTolls(tolls);
    corridor = yield* treeCorridor(pricing, prices.toll, leaves, budget);
    prices.swapTolls(tolls);
    this.known.set(key, corridor);
    return corridor;
  }

  /** The grafts that the pricing of paths leaves in doubt. */
  private graftsOn(stem: Stem, gain: number): Graft[] {
    const { pricing, bounds, prices } = this;
    // The walk around a graft passes twice between the two stems.
    const nearest = bounds.nearest(stem.leaves);
    const most = prices.blossomPrice(stem.leaves) + gain / 2;
    const near: Stem[] = [];
    for (let leaf = 0; leaf < nearest.length; leaf++) {
      if (nearest[leaf] < most)
        near.push((this.bare[leaf] ??= new Stem(pricing, [leaf], { nodes: [pricing.terminals[leaf]], weights: [0] })));
    }
    for (const other of this.stems) {
      const { leaves } = other.stem;
      let least = Infinity;
      for (let i = 0; i < leaves.length; i++) if (nearest[leaves[i]] < least) least = nearest[leaves[i]];
      if (least < most + other.gain / 2) near.push(other.stem);
    }
    const grafts: Graft[] = [];
    for (const other of near) {
      if (other.leaves.some((leaf) => stem.leaves.includes(leaf))) continue;
      const leaves = stem.leaves.concat(other.leaves);
      const margin = this.margin(stem, other);
      if (bounds.ofLeaves(leaves) < margin) grafts.push({ other, budget: this.budget(leaves) + margin });
    }
    return grafts;
  }

  /** A column on these leaves would pay off, but for branching and teeth, if it weighed less than this. */
  private budget(leaves: readonly number[]): number {
    return this.prices.prize(leaves) - (this.tolerance * leaves.length) / 2;
  }

  /** The most that blossoms can round up at a fork where two stems meet, twice over. */
  private margin(stem: Stem, other: Stem, counts: (row: BlossomRow) => boolean = () => true): number {
    return this.prices.blossomPrice(
      other.leaves,
      (inside, row) => inside % 2 === 1 && leavesInHandle(row, stem.leaves) % 2 === 1 && counts(row),
    );
  }

  /** The most that `margin` can be for two stems with these leaves. */
  private slack(leaves: readonly number[]): number {
    return this.prices.blossomPrice(leaves, (inside) => inside % 2 === 0);
  }

  /** The total toll of the blossoms' edges that a column on these leaves could use. It makes an even branch odd. */
  private edgeSlack(leaves: readonly number[]): number {
    const { pricing } = this;
    const isInReach = (edge: number): boolean => {
      const bound = new CompletionBound(pricing, leaves);
      const most = this.budget(leaves) + this.prices.blossomPrice(leaves);
      const ends = [pricing.graph.source[edge], pricing.graph.target[edge]];
      return ends.every((end) => pricing.terminalAt[end] >= 0 || bound.at(end) < most);
    };
    return this.prices.blossomPrice(leaves, (inside, { edge }) => edge >= 0 && inside % 2 === 1 && isInReach(edge));
  }
}
