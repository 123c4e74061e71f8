/**
 * The master problem's duals, as pricing sees them. A column earns a prize that depends only on its leaf set, and pays its
 * cost plus a toll on some elements. Its reduced cost is what it pays less what it earns.
 */
import { BoundSum } from '../../bound-sum.js';
import type { PricingProblem } from '../pricing-problem.js';
import type { LeafSet } from '../columns.js';
import type { Duals } from '../lp/duals.js';
import { crossing, type SplitRow } from '../lp/rows.js';
import type { Restrictions } from '../restrictions.js';
import type { RiskTolls } from './risk-routes.js';

interface PricedSplit {
  readonly row: SplitRow;
  readonly price: number;
}

export class Prices {
  /** The dual objective, less an allowance for rounding. With the reduced costs of its columns, it bounds a design. */
  readonly objective: number;
  /** By element: the toll of an ordinary column, which is Infinity where it is reserved. */
  readonly toll: Float64Array;
  /** By two terminals: the prize of an ordinary path between them. */
  readonly pairPrize: Float64Array[];
  readonly restrictions: Restrictions;
  /** Null if no risk has one. They are not in `toll`, which therefore never overstates what a column pays. */
  readonly riskTolls: RiskTolls | null = null;
  private readonly splits: PricedSplit[] = [];
  /** The splits that a column earns nothing from if it passes their failed node. To it, that is a toll. */
  private readonly detours: PricedSplit[] = [];
  private readonly capacityToll = new Map<number, number>();
  private readonly leafSetPrize = new Map<string, number>();

  /** `toll` is working memory, by element. */
  constructor(pricing: PricingProblem, duals: Duals, restrictions: Restrictions, toll: Float64Array) {
    this.restrictions = restrictions;
    this.toll = toll.fill(0);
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
      else this.splits.push({ row, price });
    }
    this.objective = objective.lower;
    if (amounts.length > 0) this.riskTolls = { amounts, byEdge };
    this.detours = this.splits.filter(({ row }) => row.avoid >= 0);
    for (const element of restrictions.reserved.keys()) toll[element] = Infinity;
    this.pairPrize = pairPrizes(pricing.terminals.length, this.splits);
  }

  /** The prize of a column on these leaves, without what branching adds. */
  prize(leaves: readonly number[]): number {
    if (leaves.length === 2) return this.pairPrize[leaves[0]][leaves[1]];
    const countIn = (row: SplitRow): number =>
      leaves.length > 1 ? crossing(row, leaves) : row.unless.includes(leaves[0]) ? row.rhs : 0;
    let prize = 0;
    for (const { row, price } of this.splits) prize += price * countIn(row);
    return prize;
  }

  /** The prize of a column of this leaf set. */
  fullPrize(leafSet: LeafSet): number {
    return this.prize(leafSet.leaves) + (this.leafSetPrize.get(leafSet.key) ?? 0);
  }

  /** The tolls, by element, in which a column on these leaves differs from `toll`, without what branching adds. */
  detourTolls(leaves: readonly number[], own = new Map<number, number>()): Map<number, number> {
    for (const { row, price } of this.detours) {
      if (crossing(row, leaves) > 0) own.set(row.avoid, (own.get(row.avoid) ?? this.toll[row.avoid]) + price);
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
    return this.detourTolls(leafSet.leaves, own);
  }

  /** Exchanges the amounts in `tolls` with those in `toll`. Doing so again undoes it. */
  swapTolls(tolls: Map<number, number>): void {
    for (const [element, amount] of tolls) {
      tolls.set(element, this.toll[element]);
      this.toll[element] = amount;
    }
  }
}

function pairPrizes(count: number, splits: readonly PricedSplit[]): Float64Array[] {
  const prizes = Array.from({ length: count }, () => new Float64Array(count));
  // Each split is entered in the rows of its smaller side alone, and the table is then added to its mirror image.
  for (const { row, price } of splits) {
    const { fewer, more } = row;
    for (const a of fewer) {
      const line = prizes[a];
      for (let i = 0; i < more.length; i++) line[more[i]] += price;
    }
  }
  for (let a = 0; a < count; a++) for (let b = 0; b < a; b++) prizes[b][a] = prizes[a][b] += prizes[b][a];
  return prizes;
}
