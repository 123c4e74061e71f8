/** A minimising LP that keeps its basis between solves. The only file that speaks to HiGHS. */
import type { Highs, IndexSelection, Model, SparseMatrix } from 'highs';
import type { Task } from '../../model/task.js';

/** A call into HiGHS blocks, so it is handed back after about this many pivots times nonzeros. */
const WORK_PER_SLICE = 1e8;
const FEWEST_PIVOTS_PER_SLICE = 50;
/** A simplex run that takes this many pivots per row and column is cycling. */
const PIVOT_ALLOWANCE = 50;
const SIMPLEX = { choose: 0, dual: 1, primal: 4 } as const;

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
  readonly colDual: Float64Array;
  readonly rowDual: Float64Array;
  readonly rowValue: Float64Array;
}

let runtime: Promise<Highs> | undefined;

/** Loads the WebAssembly module, once. */
export function loadHighs(): Promise<Highs> {
  const silence = (): void => undefined;
  // The package's types describe its CommonJS build, where the loader sits one level deeper.
  type Module = { default: (options: object) => Promise<Highs> };
  runtime ??= import('highs').then((module) =>
    (module as unknown as Module).default({ print: silence, printErr: silence }),
  );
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
  private readonly highs: Highs;
  private readonly model: Model;

  constructor(highs: Highs) {
    this.highs = highs;
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
      simplex_strategy: SIMPLEX.choose,
      simplex_scale_strategy: 0,
    });
  }

  addColumns(columns: readonly (Bounds & Entries & { readonly cost: number })[]): void {
    const { numRows } = this.model.getDimensions();
    this.model.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: lowers(columns),
      upper: uppers(columns),
      matrix: { format: 'csc', numRows, numCols: columns.length, ...pack(columns) },
    });
  }

  addRows(rows: readonly (Bounds & Entries)[]): void {
    const { numCols } = this.model.getDimensions();
    this.model.addRows({
      lower: lowers(rows),
      upper: uppers(rows),
      matrix: { format: 'csr', numRows: rows.length, numCols, ...pack(rows) },
    });
  }

  setCosts(costs: readonly number[]): void {
    this.model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs);
  }

  boundColumns(indices: readonly number[], bounds: readonly Bounds[]): void {
    if (indices.length > 0) this.model.changeColsBounds(select(indices), lowers(bounds), uppers(bounds));
  }

  boundRows(indices: readonly number[], bounds: readonly Bounds[]): void {
    if (indices.length > 0) this.model.changeRowsBounds(select(indices), lowers(bounds), uppers(bounds));
  }

  /** Deletes those of the given columns and rows that the basis can do without, and returns them. */
  dropIdle(columns: readonly number[], rows: readonly number[]): { columns: Set<number>; rows: Set<number> } {
    const { colStatus, rowStatus } = this.model.getBasis();
    const { basic } = this.highs.constants.basisStatus;
    const idleColumns = columns.filter((column) => colStatus[column] !== basic);
    const idleRows = rows.filter((row) => rowStatus[row] === basic);
    if (idleColumns.length > 0) this.model.deleteCols(select(idleColumns));
    if (idleRows.length > 0) this.model.deleteRows(select(idleRows));
    return { columns: new Set(idleColumns), rows: new Set(idleRows) };
  }

  /** An optimal solution, or null if HiGHS finds none from the last basis nor afresh. */
  *solve(): Task<LpSolution | null> {
    if (yield* this.run()) return this.model.getSolution();
    for (const strategy of [SIMPLEX.dual, SIMPLEX.primal]) {
      this.model.clearSolver();
      this.model.options.set('simplex_strategy', strategy);
      const solved = yield* this.run();
      this.model.options.set('simplex_strategy', SIMPLEX.choose);
      if (solved) return this.model.getSolution();
    }
    return null;
  }

  dispose(): void {
    this.model.dispose();
  }

  private *run(): Task<boolean> {
    const { modelStatus, status } = this.highs.constants;
    const { numRows, numCols, numNonzeros } = this.model.getDimensions();
    const pivots = Math.max(FEWEST_PIVOTS_PER_SLICE, Math.ceil(WORK_PER_SLICE / (numNonzeros + 1)));
    this.model.options.set('simplex_iteration_limit', pivots);
    for (let left = PIVOT_ALLOWANCE * (numRows + numCols); left > 0; left -= pivots) {
      if (this.model.raw.run().status === status.error) return false;
      const outcome = this.model.getModelStatus();
      if (outcome !== modelStatus.iterationLimit) return outcome === modelStatus.optimal;
      yield;
    }
    return false;
  }
}
