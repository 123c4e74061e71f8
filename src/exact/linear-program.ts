/** A minimising LP that keeps its basis between solves. The only file that speaks to HiGHS. */
import type { Highs, IndexSelection, Model, SparseMatrix } from 'highs';
import { BreakdownError, isAllocationFailure, LpLostError, outOfMemory } from '../model/breakdown.js';
import type { Task } from '../model/task.js';
import { quote } from '../model/text.js';

/** A call into HiGHS blocks, so it is handed back after about this many pivots times nonzeros. */
const WORK_PER_SLICE = 2e7;
const FEWEST_PIVOTS_PER_SLICE = 50;
/** A simplex run that takes this many pivots per row and column is cycling. */
const PIVOT_ALLOWANCE = 50;
const SIMPLEX = { choose: 0, dual: 1, primal: 4 } as const;
/** HiGHS's tolerance on reduced costs, in its own scaled units. */
const LP_TOLERANCE = 1e-7;
/** The cost of a design is scaled to lie between these: finer is not needed, and coarser is not stable. */
const SMALLEST_SCALED_COST = 2 ** 12;
const LARGEST_SCALED_COST = 2 ** 30;
/** What any call into HiGHS costs, in units of effort. */
const CALL_EFFORT = 5000;

/** A power of two to multiply costs by, so that an LP of value near `size` tells reduced costs apart to `precision`. */
export function costScale(size: number, precision: number): number {
  // The precision underflows to zero for the very smallest costs, and the quotient is then Infinity.
  const scaled = Math.min(Math.max(LP_TOLERANCE * (size / precision), SMALLEST_SCALED_COST), LARGEST_SCALED_COST);
  return 2 ** Math.min(1000, Math.ceil(Math.log2(scaled / size)));
}

export interface Bounds {
  readonly lower: number;
  readonly upper: number;
}

/** The nonzeros of a row or a column. */
export interface Entries {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

export interface LpSolution {
  readonly colValue: Float64Array;
  readonly rowDual: Float64Array;
}

/** Multipliers of the rows, up to their sign, that are meant to show that the LP has no solution. */
export interface LpRay {
  readonly ray: Float64Array;
}

let runtime: Promise<Highs> | undefined;
/** A call that throws may leave a runtime's memory in any state, so none of these is called again. */
const broken = new WeakSet<Highs>();

/** Lets go of the runtime, so that the next LP gets a fresh one. */
function breakdown(error: unknown): BreakdownError {
  runtime = undefined;
  if (isAllocationFailure(error)) return outOfMemory('the LP solver could get no more');
  const detail =
    error instanceof Error ? error.message.replace(/\. Build with .*/, '') : 'an exception in its C++ code';
  return new BreakdownError('lp-failure', `the LP solver failed or ran out of memory (${quote(detail)})`);
}

/** Loads the WebAssembly module, once unless it breaks down. */
export function loadHighs(): Promise<Highs> {
  const silence = (): void => undefined;
  // The package's types describe its CommonJS build, where the loader sits one level deeper.
  type Module = { default: (options: object) => Promise<Highs> };
  runtime ??= import('highs')
    .then((module) => (module as unknown as Module).default({ print: silence, printErr: silence }))
    .catch((error: unknown) => Promise.reject(breakdown(error)));
  return runtime;
}

function pack(lines: readonly Entries[]): Pick<SparseMatrix, 'starts' | 'indices' | 'values'> {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, i) => (starts[i + 1] = starts[i] + line.indices.length));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  lines.forEach((line, i) => {
    indices.set(line.indices, starts[i]);
    values.set(line.values, starts[i]);
  });
  return { starts, indices, values };
}

const select = (indices: readonly number[]): IndexSelection => ({ kind: 'set', indices });
const lowers = (bounds: readonly Bounds[]): Float64Array => Float64Array.from(bounds, ({ lower }) => lower);
const uppers = (bounds: readonly Bounds[]): Float64Array => Float64Array.from(bounds, ({ upper }) => upper);

/** Lists of indices must be in rising order. Dispose of every instance: its memory is not collected. */
export class LinearProgram {
  /** A measure of the time spent that is the same on every run: about one unit per matrix entry handled. */
  effort = 0;
  private readonly highs: Highs;
  private readonly model: Model;

  constructor(highs: Highs) {
    this.highs = highs;
    this.model = this.guarded(() => highs.createModel());
    this.guarded(() =>
      this.model.options.set({
        output_flag: false,
        presolve: 'off',
        solver: 'simplex',
        simplex_strategy: SIMPLEX.choose,
        simplex_scale_strategy: 0,
      }),
    );
  }

  addColumns(columns: readonly (Bounds & Entries & { readonly cost: number })[]): void {
    const { numRows } = this.guarded(() => this.model.getDimensions());
    this.guarded(() =>
      this.model.addCols({
        cost: Float64Array.from(columns, ({ cost }) => cost),
        lower: lowers(columns),
        upper: uppers(columns),
        matrix: { format: 'csc', numRows, numCols: columns.length, ...pack(columns) },
      }),
    );
  }

  addRows(rows: readonly (Bounds & Entries)[]): void {
    const { numCols } = this.guarded(() => this.model.getDimensions());
    this.guarded(() =>
      this.model.addRows({
        lower: lowers(rows),
        upper: uppers(rows),
        matrix: { format: 'csr', numRows: rows.length, numCols, ...pack(rows) },
      }),
    );
  }

  setCosts(costs: readonly number[]): void {
    this.guarded(() => this.model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs));
  }

  boundColumns(indices: readonly number[], bounds: readonly Bounds[]): void {
    if (indices.length > 0)
      this.guarded(() => this.model.changeColsBounds(select(indices), lowers(bounds), uppers(bounds)));
  }

  boundRows(indices: readonly number[], bounds: readonly Bounds[]): void {
    if (indices.length > 0)
      this.guarded(() => this.model.changeRowsBounds(select(indices), lowers(bounds), uppers(bounds)));
  }

  /** Deletes those of the given columns and rows that the basis can do without, and returns them. */
  dropIdle(columns: readonly number[], rows: readonly number[]): { columns: Set<number>; rows: Set<number> } {
    const { colStatus, rowStatus } = this.guarded(() => this.model.getBasis());
    const { basic } = this.highs.constants.basisStatus;
    const idleColumns = columns.filter((column) => colStatus[column] !== basic);
    const idleRows = rows.filter((row) => rowStatus[row] === basic);
    if (idleColumns.length > 0) this.guarded(() => this.model.deleteCols(select(idleColumns)));
    if (idleRows.length > 0) this.guarded(() => this.model.deleteRows(select(idleRows)));
    return { columns: new Set(idleColumns), rows: new Set(idleRows) };
  }

  /** Null if HiGHS comes to no answer, from the last basis or afresh. */
  *solve(): Task<LpSolution | LpRay | null> {
    let answer = yield* this.run();
    for (const strategy of [SIMPLEX.dual, SIMPLEX.primal]) {
      if (answer !== null) break;
      this.guarded(() => this.model.clearSolver());
      this.guarded(() => this.model.options.set('simplex_strategy', strategy));
      answer = yield* this.run();
      this.guarded(() => this.model.options.set('simplex_strategy', SIMPLEX.choose));
    }
    return answer;
  }

  dispose(): void {
    if (!broken.has(this.highs)) this.guarded(() => this.model.dispose());
  }

  /** Every call into HiGHS goes through here. */
  private guarded<T>(call: () => T): T {
    if (broken.has(this.highs)) throw new LpLostError();
    try {
      return call();
    } catch (error) {
      broken.add(this.highs);
      throw breakdown(error);
    }
  }

  private *run(): Task<LpSolution | LpRay | null> {
    const { model } = this;
    const { modelStatus, status } = this.highs.constants;
    const { numRows, numCols, numNonzeros } = this.guarded(() => model.getDimensions());
    const pivots = Math.max(FEWEST_PIVOTS_PER_SLICE, Math.ceil(WORK_PER_SLICE / (numNonzeros + 1)));
    this.guarded(() => model.options.set('simplex_iteration_limit', pivots));
    for (let left = PIVOT_ALLOWANCE * (numRows + numCols); left > 0; left -= pivots) {
      if (this.guarded(() => model.raw.run()).status === status.error) return null;
      this.effort +=
        CALL_EFFORT +
        numNonzeros +
        Number(this.guarded(() => model.info.get('simplex_iteration_count'))) * (numRows + numCols);
      switch (this.guarded(() => model.getModelStatus())) {
        case modelStatus.optimal:
          return this.guarded(() => model.getSolution());
        case modelStatus.infeasible: {
          const ray = this.guarded(() => model.raw.getDualRay()).value?.values;
          return ray === undefined ? null : { ray };
        }
        case modelStatus.iterationLimit:
          yield;
          break;
        default:
          return null;
      }
    }
    return null;
  }
}
