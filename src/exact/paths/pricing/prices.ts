/**
 * The master problem's duals, as pricing sees them. A column earns a prize that depends only on its leaf set, and pays its
 * cost plus a toll on some elements. Its reduced cost is what it pays less what it earns.
 */
import { BoundSum } from '../../bound-sum.js';
import type { PricingProblem } from '../pricing-problem.js';
import type { LeafSet } from '../columns.js';
import type { Duals } from '../lp/duals.js';
import { type BlossomRow, crossing, isToothOf, leavesInHandle, type SplitRow } from '../lp/rows.js';
import type { Restrictions } from '../restrictions.js';
import { foreseeTolls } from './pockets.js';
import type { RiskTolls } from './risk-routes.js';

interface PricedSplit {
  readonly row: SplitRow;
  readonly price: number;
}

interface PricedBlossom {
  readonly row: BlossomRow;
  readonly price: number;
}

/** What is listed at any of the leaves, once each. */
function gather<T>(listAt: readonly (readonly T[])[], leaves: readonly number[]): readonly T[] {
  const all = listAt[leaves[0]].slice();
  for (let i = 1; i < leaves.length; i++) for (const item of listAt[leaves[i]]) if (!all.includes(item)) all.push(item);
  return all;
}

function isDegreeRow({ side, fewer, more, avoid, unless }: SplitRow): boolean {
  return fewer.length === 1 && more.length === side.length - 1 && avoid < 0 && unless.length === 0;
}

export class Prices {
  /** The dual objective, less an allowance for rounding. With the reduced costs of its columns, it bounds a design. */
  readonly objective: number;
  /** By element: the toll of an ordinary column, which is Infinity where it is reserved. */
  readonly toll: Float64Array;
  /** By two terminals: the prize of an ordinary path between them. */
  readonly pairPrize: Float64Array[];
  /** Its distances foresee some of the tolls: they bound a path's weight, and may exceed its cost. */
  readonly pricing: PricingProblem;
  readonly restrictions: Restrictions;
  /** Null if no risk has one. They are not in `toll`, which therefore never overstates what a column pays. */
  readonly riskTolls: RiskTolls | null = null;
  readonly blossoms: PricedBlossom[] = [];
  /** By key: the leaf sets that earn less than their leaves would, as teeth of those blossoms. */
  readonly teeth = new Map<string, LeafSet>();
  /** By terminal: the blossoms whose handles hold it. */
  private readonly blossomsAt: PricedBlossom[][];
  /** By terminal: the splits that have it on their smaller side. */
  private readonly splitsAt: PricedSplit[][];
  private readonly splits: PricedSplit[] = [];
  /** The splits that a column earns nothing from if it passes their failed node. To it, that is a toll. */
  private readonly detours: PricedSplit[] = [];
  private readonly capacityToll = new Map<number, number>();
  /** By terminal: what any path or tree earns for ending there, besides what `splits` and `blossoms` give. */
  private readonly leafPrize: Float64Array;
  private readonly leafSetPrize = new Map<string, number>();

  /** `toll` is working memory, by element. With `spare`, which is more, distances foresee tolls. Both are in use until the next. */
  constructor(
    pricing: PricingProblem,
    duals: Duals,
    restrictions: Restrictions,
    toll: Float64Array,
    spare?: Float64Array[],
  ) {
    this.restrictions = restrictions;
    this.toll = toll.fill(0);
    this.leafPrize = new Float64Array(pricing.terminals.length);
    this.blossomsAt = pricing.terminals.map(() => []);
    const objective = new BoundSum();
    const [amounts, byEdge]: [number[], number[][]] = [[], []];
    for (const { row, price } of duals) {
      objective.add(price * row.rhs);
      if (row.kind === 'capacity') this.capacityToll.set(row.element, (toll[row.element] = -price));
      else if (row.kind === 'leafSet')
        this.leafSetPrize.set(row.leafSet.key, (this.leafSetPrize.get(row.leafSet.key) ?? 0) + price);
      else if (row.kind === 'risk') {
        byEdge.length = pricing.graph.cost.length;
        for (const edge of row.edges) (byEdge[edge] ??= []).push(amounts.length);
        amounts.push(-price);
      } else if (row.kind === 'comb') this.splits.push(...row.parts.map((part) => ({ row: part, price })));
      else if (row.kind === 'blossom') this.addBlossom({ row, price });
      else if (isDegreeRow(row)) this.leafPrize[row.fewer[0]] += price;
      else this.splits.push({ row, price });
    }
    this.splitsAt = pricing.terminals.map(() => []);
    for (const split of this.splits) for (const terminal of split.row.fewer) this.splitsAt[terminal].push(split);
    this.objective = objective.lower;
    if (amounts.length > 0) this.riskTolls = { amounts, byEdge };
    this.detours = this.splits.filter(({ row }) => row.avoid >= 0);
    this.pairPrize = pairPrizes(this.leafPrize, this.splits, this.blossoms);
    this.pricing = spare && this.capacityToll.size > 0 ? foreseeTolls(pricing, toll, this.pairPrize, spare) : pricing;
    for (const element of restrictions.reserved.keys()) toll[element] = Infinity;
  }

  /** The prize of a column on these leaves, without what branching adds. */
  prize(leaves: readonly number[]): number {
    if (leaves.length === 2) return this.pairPrize[leaves[0]][leaves[1]];
    let prize = 0;
    if (leaves.length === 1) {
      for (const { row, price } of this.splits) if (row.unless.includes(leaves[0])) prize += price * row.rhs;
      return prize;
    }
    for (const leaf of leaves) prize += this.leafPrize[leaf];
    for (const { row, price } of gather(this.splitsAt, leaves)) prize += price * crossing(row, leaves);
    for (const { row, price } of this.blossomsOn(leaves)) prize += price * Math.ceil(leavesInHandle(row, leaves) / 2);
    return prize;
  }

  /** The total price of the blossoms that hold some of these leaves, and pass any test on how many. */
  blossomPrice(leaves: readonly number[], counts: (inside: number, row: BlossomRow) => boolean = () => true): number {
    let total = 0;
    for (const { row, price } of this.blossomsOn(leaves)) if (counts(leavesInHandle(row, leaves), row)) total += price;
    return total;
  }

  /** The blossoms whose handles hold some of these leaves. */
  blossomsOn(leaves: readonly number[]): readonly PricedBlossom[] {
    return gather(this.blossomsAt, leaves);
  }

  /** The prize of a column of this leaf set. */
  fullPrize(leafSet: LeafSet): number {
    return this.prize(leafSet.leaves) + (this.leafSetPrize.get(leafSet.key) ?? 0);
  }

  /** The tolls, by element, in which a column on these leaves differs from `toll`, if it is no tooth and not branched on. */
  plainTolls(leaves: readonly number[], own = new Map<number, number>(), leafSet?: LeafSet): Map<number, number> {
    const add = (element: number, price: number): unknown =>
      own.set(element, (own.get(element) ?? this.toll[element]) + price);
    for (const { row, price } of this.detours) if (crossing(row, leaves) > 0) add(row.avoid, price);
    for (const { row, price } of this.blossomsOn(leaves)) {
      if (row.edge >= 0 && leavesInHandle(row, leaves) % 2 === 1 && !(leafSet && isToothOf(row, leafSet)))
        add(row.edge, price);
    }
    return own;
  }

  /** The tolls, by element, in which a column of this leaf set differs from `toll`. */
  ownTolls(leafSet: LeafSet): Map<number, number> {
    const own = new Map<number, number>();
    for (const [element, owners] of this.restrictions.reserved) {
      if (owners.includes(leafSet.key)) own.set(element, this.capacityToll.get(element) ?? 0);
    }
    for (const element of this.restrictions.named.get(leafSet.key)?.forbidden ?? []) own.set(element, Infinity);
    return this.plainTolls(leafSet.leaves, own, leafSet);
  }

  /** Exchanges the amounts in `tolls` with those in `toll`. Doing so again undoes it. */
  swapTolls(tolls: Map<number, number>): void {
    for (const [element, amount] of tolls) {
      tolls.set(element, this.toll[element]);
      this.toll[element] = amount;
    }
  }

  private addBlossom(blossom: PricedBlossom): void {
    this.blossoms.push(blossom);
    for (const terminal of blossom.row.handle) this.blossomsAt[terminal].push(blossom);
    for (const guard of blossom.row.guards) this.leafPrize[guard] += blossom.price / 2;
    for (const tooth of blossom.row.teeth) {
      this.teeth.set(tooth.key, tooth);
      this.leafSetPrize.set(tooth.key, (this.leafSetPrize.get(tooth.key) ?? 0) - blossom.price);
    }
  }
}

function pairPrizes(
  leafPrize: Float64Array,
  splits: readonly PricedSplit[],
  blossoms: readonly PricedBlossom[],
): Float64Array[] {
  const count = leafPrize.length;
  const table = new Float64Array(count * count);
  const prizes = Array.from(leafPrize, (prize, a) =>
    table
      .subarray(a * count, (a + 1) * count)
      .fill(prize)
      .fill(0, a, a + 1),
  );
  // Each split is entered in the rows of its smaller side alone, and the table is then added to its mirror image.
  for (const { row, price } of splits) {
    const { fewer, more } = row;
    for (const a of fewer) {
      const line = prizes[a];
      for (let i = 0; i < more.length; i++) line[more[i]] += price;
    }
  }
  for (const { row, price } of blossoms) {
    for (const a of row.handle) {
      const line = prizes[a];
      for (let b = 0; b < count; b++) line[b] += row.inHandle[b] === 1 ? price / 2 : price;
    }
  }
  for (let a = 0; a < count; a++) for (let b = 0; b < a; b++) prizes[b][a] = prizes[a][b] += prizes[b][a];
  return prizes;
}
