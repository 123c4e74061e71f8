/**
 * The restricted master problem: the columns and rows found so far, as a warm LP.
 *
 * Column 0 is a stand-in for a whole design. It meets every row exactly and costs `ceiling`, so the LP always has a
 * solution, its value is the lesser of the ceiling and the true value, and its duals stay of the size of real costs.
 */
import type { Highs } from 'highs';
import type { Task } from '../../../model/task.js';
import { type Column, type Support, WEIGHT_TOLERANCE } from '../columns.js';
import type { PricingProblem } from '../pricing-problem.js';
import type { Restrictions } from '../restrictions.js';
import type { Dual, Duals } from './duals.js';
import { type Bounds, costScale, type Entries, LinearProgram } from '../../linear-program.js';
import { coefficient, type Row } from './rows.js';

/** Columns dearer than this many ceilings are useless, and are entered at that cost to spare the LP. */
const DEAREST_COLUMN = 2 ** 10;
/** How many columns and rows the LP keeps. Each slows every solve, but a column is dear to find again on a large graph. */
const ROOM = {
  columns: (terminals: number, nodes: number): number => 250 + 4 * terminals + Math.ceil(nodes / 40),
  rows: (terminals: number): number => 200 + 2 * terminals,
};
/** What has played a part in this many of the latest solves is kept, whatever the room. */
const RECENT_SOLVES = 10;
const NEGLIGIBLE_WEIGHT = 1e-9;

export interface MasterSolution {
  readonly value: number;
  /** Null if the stand-in is used: the columns so far hold nothing under the ceiling. */
  readonly support: Support | null;
  readonly duals: Duals;
}

interface Slot<T> {
  readonly item: T;
  active: boolean;
  lastUsed: number;
}

function rowBounds({ item: { sense, rhs }, active }: Slot<Row>): Bounds {
  return { lower: active && sense !== '<=' ? rhs : -Infinity, upper: active && sense !== '>=' ? rhs : Infinity };
}

function columnBounds({ active }: Slot<Column>): Bounds {
  return { lower: 0, upper: active ? Infinity : 0 };
}

export class Master {
  readonly lp: LinearProgram;
  private rows: Slot<Row>[] = [];
  /** Slot i is LP column i + 1. */
  private columns: Slot<Column>[] = [];
  private readonly keys = new Set<string>();
  private ceiling = 1;
  private scale = 1;
  private solves = 0;
  private lastTidied = 0;

  constructor(highs: Highs) {
    this.lp = new LinearProgram(highs);
    this.lp.addColumns([{ cost: 1, lower: 0, upper: Infinity, indices: [], values: [] }]);
  }

  /** Sets the stand-in's cost, and scales the LP so that it tells reduced costs apart to `precision`. */
  setCeiling(ceiling: number, precision: number): void {
    if (ceiling === this.ceiling && this.solves > 0) return;
    this.ceiling = ceiling;
    this.scale = costScale(ceiling, precision);
    this.lp.setCosts([ceiling * this.scale, ...this.columns.map(({ item }) => this.scaledCost(item))]);
  }

  /** Adds the columns that are new, and returns how many those are. All must be allowed at the current branch. */
  addColumns(candidates: readonly Column[]): number {
    const fresh = this.admit(candidates);
    if (fresh.length === 0) return 0;
    this.lp.addColumns(
      fresh.map((slot) => ({
        cost: this.scaledCost(slot.item),
        ...columnBounds(slot),
        ...nonzeros(this.rows, (row) => coefficient(row, slot.item), [], []),
      })),
    );
    this.columns = this.columns.concat(fresh);
    return fresh.length;
  }

  /** Adds the rows that are new, and returns how many those are. */
  addRows(candidates: readonly Row[]): number {
    const fresh = this.admit(candidates);
    if (fresh.length === 0) return 0;
    this.lp.addRows(
      fresh.map((slot) => ({
        ...rowBounds(slot),
        ...nonzeros(this.columns, (column) => coefficient(slot.item, column), [0], [slot.item.rhs]),
      })),
    );
    this.rows = this.rows.concat(fresh);
    return fresh.length;
  }

  /** Moves to another branch. */
  restrict(restrictions: Restrictions): void {
    this.addRows([...restrictions.rows.values()]);
    this.switchRows(({ item, active }) => (item.kind === 'leafSet' ? restrictions.rows.has(item.key) : active));
    const columns = switchSlots(this.columns, ({ item }) => restrictions.allows(item));
    this.lp.boundColumns(
      columns.map((index) => index + 1),
      columns.map((index) => columnBounds(this.columns[index])),
    );
  }

  /** Lets these rows bind no more, and returns how many did. */
  retire(rows: readonly Row[]): number {
    const keys = new Set(rows.map(({ key }) => key));
    return this.switchRows(({ item, active }) => active && !keys.has(item.key));
  }

  /** Null if HiGHS fails. */
  *solve(): Task<MasterSolution | null> {
    const solution = yield* this.lp.solve();
    if (solution === null || 'ray' in solution) return null;
    const now = ++this.solves;
    let value = solution.colValue[0] * this.ceiling;
    const support: Support[number][] = [];
    this.columns.forEach((slot, index) => {
      const weight = solution.colValue[index + 1];
      if (!slot.active || weight <= NEGLIGIBLE_WEIGHT) return;
      slot.lastUsed = now;
      value += weight * slot.item.cost;
      support.push({ column: slot.item, weight });
    });
    const duals: Dual[] = [];
    this.rows.forEach((slot, index) => {
      const price = solution.rowDual[index] / this.scale;
      const { sense } = slot.item;
      if (!slot.active || !((price > 0 && sense !== '<=') || (price < 0 && sense !== '>='))) return;
      slot.lastUsed = now;
      duals.push({ row: slot.item, price });
    });
    return { value, support: solution.colValue[0] > WEIGHT_TOLERANCE / 100 ? null : support, duals };
  }

  /** Deletes the longest idle rows and columns of an LP that has outgrown its room. Call it right after a solve. */
  tidy({ terminals, graph }: PricingProblem): void {
    if (this.solves < this.lastTidied + RECENT_SOLVES) return;
    const stale = <T>(slots: readonly Slot<T>[], room: number, canGo: (slot: Slot<T>) => boolean): number[] => {
      if (slots.length <= room) return [];
      const ages = Int32Array.from(slots, ({ lastUsed }) => lastUsed).sort();
      const before = Math.min(ages[slots.length - Math.ceil((2 * room) / 3)] + 1, this.solves - RECENT_SOLVES);
      return slots.flatMap((slot, index) => (slot.lastUsed < before && canGo(slot) ? [index] : []));
    };
    const columns = stale(this.columns, ROOM.columns(terminals.length, graph.nodeCount), () => true).map(
      (index) => index + 1,
    );
    const rows = stale(this.rows, ROOM.rows(terminals.length), ({ item, active }) =>
      item.kind === 'leafSet' ? !active : item.sense !== '=',
    );
    if (columns.length + rows.length === 0) return;
    this.lastTidied = this.solves;
    const dropped = this.lp.dropIdle(columns, rows);
    const stays = ({ item }: Slot<Row | Column>, gone: boolean): boolean => !(gone && this.keys.delete(item.key));
    this.columns = this.columns.filter((slot, index) => stays(slot, dropped.columns.has(index + 1)));
    this.rows = this.rows.filter((slot, index) => stays(slot, dropped.rows.has(index)));
  }

  private switchRows(isActive: (slot: Slot<Row>) => boolean): number {
    const changed = switchSlots(this.rows, isActive);
    this.lp.boundRows(
      changed,
      changed.map((index) => rowBounds(this.rows[index])),
    );
    return changed.length;
  }

  private scaledCost(column: Column): number {
    return Math.min(column.cost, DEAREST_COLUMN * this.ceiling) * this.scale;
  }

  private admit<T extends Row | Column>(candidates: readonly T[]): Slot<T>[] {
    const fresh = candidates.filter(({ key }) => !this.keys.has(key) && this.keys.add(key));
    return fresh.map((item) => ({ item, active: true, lastUsed: this.solves }));
  }
}

/** Appends an entry for each slot whose value is not zero, numbered after the entries that are already there. */
function nonzeros<T>(
  slots: readonly Slot<T>[],
  valueOf: (item: T) => number,
  indices: number[],
  values: number[],
): Entries {
  const offset = indices.length;
  for (let index = 0; index < slots.length; index++) {
    const value = valueOf(slots[index].item);
    if (value === 0) continue;
    indices.push(index + offset);
    values.push(value);
  }
  return { indices, values };
}

/** Sets which slots are active, and returns those that changed. */
function switchSlots<T>(slots: readonly Slot<T>[], isActive: (slot: Slot<T>) => boolean): number[] {
  const changed: number[] = [];
  slots.forEach((slot, index) => {
    if (slot.active === isActive(slot)) return;
    slot.active = !slot.active;
    changed.push(index);
  });
  return changed;
}
