/**
 * The edge model's LP: the variables not yet ruled out, and the rows found so far.
 *
 * Its bounds never rest on the LP solver's word. Every variable lies between 0 and an upper bound, so any duals of the
 * right sign give a true bound, which is summed up here.
 */
import type { Highs } from 'highs';
import type { Task } from '../../model/task.js';
import { BoundSum } from '../bound-sum.js';
import { costScale, LinearProgram } from '../linear-program.js';
import { edgeOf, type Inequality } from './variables.js';

/** A cut that has been slack in this many solves in a row is deleted. */
const IDLE_SOLVES = 3;
/** An edge dearer than this many designs is entered at that cost, to spare the LP. */
const DEAREST_EDGE = 4;
/** A proof of infeasibility must hold by this share of its terms, which is far more than rounding can explain. */
const RAY_MARGIN = 1e-10;

export interface EdgeSolution {
  /** No design that meets the rows costs less. Infinity if there is none. */
  readonly bound: number;
  /** By variable. Null if the LP has no solution. */
  readonly values: Float64Array | null;
  /** By variable: a design that uses it costs at least this much more than `bound`. */
  readonly reducedCost: Float64Array;
}

interface Slot {
  readonly row: Inequality;
  readonly key: string;
  /** Branching rows are active only below their branch. */
  readonly isBranching: boolean;
  active: boolean;
  lastUsed: number;
}

export class EdgeLp {
  /** By variable. Zero once it is ruled out. */
  readonly upper: Uint8Array;
  readonly lp: LinearProgram;
  private readonly cost: Float64Array;
  /** By LP column: its variable; and the reverse, or -1. */
  private columns: number[];
  private readonly columnOf: Int32Array;
  private rows: Slot[] = [];
  private readonly keys = new Set<string>();
  private size = NaN;
  private scale = 1;
  private solves = 0;

  /** `cost` is by edge. */
  constructor(highs: Highs, cost: Float64Array, upper: Uint8Array) {
    this.lp = new LinearProgram(highs);
    this.cost = cost;
    this.upper = upper;
    this.columns = [...upper.keys()].filter((variable) => upper[variable] > 0);
    this.columnOf = new Int32Array(upper.length);
    this.numberColumns();
    this.lp.addColumns(
      this.columns.map((variable) => ({ cost: 0, lower: 0, upper: upper[variable], indices: [], values: [] })),
    );
  }

  /** Scales the LP for designs that cost about `size`, to tell reduced costs apart to `precision`. */
  calibrate(size: number, precision: number): void {
    if (size === this.size) return;
    this.size = size;
    this.scale = costScale(size, precision);
    this.lp.setCosts(
      this.columns.map((variable) => this.scale * Math.min(this.cost[edgeOf(variable)], DEAREST_EDGE * size)),
    );
  }

  /** Adds the rows that are new, and returns how many those are. */
  addRows(rows: readonly Inequality[], isBranching = false): number {
    const fresh = rows
      .map((row) => ({ row, key: keyOf(row, isBranching), isBranching, active: true, lastUsed: this.solves }))
      .filter(({ key }) => !this.keys.has(key) && this.keys.add(key));
    if (fresh.length === 0) return 0;
    this.lp.addRows(
      fresh.map(({ row: { variables, coefficients, least } }) => ({
        lower: least,
        upper: Infinity,
        indices: variables.map((variable) => this.columnOf[variable]).filter((column) => column >= 0),
        values: coefficients.filter((_, i) => this.columnOf[variables[i]] >= 0),
      })),
    );
    this.rows = this.rows.concat(fresh);
    return fresh.length;
  }

  /** Moves to the branch where these branching rows hold, and no others. */
  restrict(branching: readonly Inequality[]): void {
    this.addRows(branching, true);
    const wanted = new Set(branching.map((row) => keyOf(row, true)));
    const changed = [...this.rows.keys()].filter((index) => {
      const { isBranching, active, key } = this.rows[index];
      return isBranching && active !== wanted.has(key);
    });
    const bounds = changed.map((index) => {
      const slot = this.rows[index];
      slot.active = !slot.active;
      return { lower: slot.active ? slot.row.least : -Infinity, upper: Infinity };
    });
    this.lp.boundRows(changed, bounds);
  }

  /** Fixes variables at zero for good. */
  ruleOut(variables: readonly number[]): void {
    for (const variable of variables) this.upper[variable] = 0;
    const columns = variables.map((variable) => this.columnOf[variable]).sort((a, b) => a - b);
    this.lp.boundColumns(
      columns,
      columns.map(() => ({ lower: 0, upper: 0 })),
    );
  }

  /** Null if HiGHS fails. */
  *solve(): Task<EdgeSolution | null> {
    const solution = yield* this.lp.solve();
    if (solution === null) return null;
    if ('ray' in solution) {
      // Duals that prove a bound above zero without any costs can be scaled up to prove any bound.
      const proof = [1, -1].map((sign) => this.lagrangian(solution.ray, sign, 0)).find(({ bound }) => bound > 0);
      return proof ? { ...proof, bound: Infinity, values: null } : null;
    }
    this.solves++;
    const values = new Float64Array(this.upper.length);
    this.columns.forEach((variable, column) => (values[variable] = Math.max(0, solution.colValue[column])));
    this.rows.forEach((slot, index) => {
      if (solution.rowDual[index] > 0) slot.lastUsed = this.solves;
    });
    return { ...this.lagrangian(solution.rowDual, 1 / this.scale, 1), values };
  }

  /** Deletes idle rows and the variables that are ruled out. Call it right after a solve that found values. */
  tidy(): void {
    const isIdle = ({ isBranching, active, lastUsed }: Slot): boolean =>
      !(isBranching && active) && lastUsed < this.solves - IDLE_SOLVES;
    const dropped = this.lp.dropIdle(
      [...this.columns.keys()].filter((column) => this.upper[this.columns[column]] === 0),
      [...this.rows.keys()].filter((index) => isIdle(this.rows[index])),
    );
    this.rows = this.rows.filter(({ key }, index) => !(dropped.rows.has(index) && this.keys.delete(key)));
    this.columns = this.columns.filter((_, column) => !dropped.columns.has(column));
    this.numberColumns();
  }

  private numberColumns(): void {
    this.columnOf.fill(-1);
    this.columns.forEach((variable, column) => (this.columnOf[variable] = column));
  }

  /** The bound that the duals prove, each times `factor`, when each cost is taken `costFactor` times. */
  private lagrangian(duals: Float64Array, factor: number, costFactor: number): Omit<EdgeSolution, 'values'> {
    const { upper } = this;
    const reducedCost = new Float64Array(upper.length);
    for (const variable of this.columns) reducedCost[variable] = costFactor * this.cost[edgeOf(variable)];
    const bound = new BoundSum();
    this.rows.forEach(({ row: { variables, coefficients, least }, active }, index) => {
      const price = duals[index] * factor;
      if (!active || !(price > 0)) return;
      bound.add(price * least);
      // The price is also rounded where it enters the reduced costs, even if the row's bound is zero.
      bound.magnitude += 2 * price;
      for (let i = 0; i < variables.length; i++) reducedCost[variables[i]] -= price * coefficients[i];
    });
    for (let variable = 0; variable < upper.length; variable++) {
      if (reducedCost[variable] >= 0) continue;
      bound.add(upper[variable] * reducedCost[variable]);
      reducedCost[variable] = 0;
    }
    return { bound: bound.lower - (costFactor === 0 ? RAY_MARGIN * bound.magnitude : 0), reducedCost };
  }
}

function keyOf({ variables, coefficients, least }: Inequality, isBranching: boolean): string {
  const terms = Float64Array.from(variables, (variable, i) => 8 * variable + coefficients[i] + 4).sort();
  return `${isBranching ? '!' : ''}${least}:${terms.join()}`;
}
