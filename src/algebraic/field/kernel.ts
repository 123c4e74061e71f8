/**
 * The inner loop. Rows of field elements lie in one array, with a lane for each set of terminals. A step adds a
 * multiple of one row to another, and moves on by one row at each level.
 */
import type { Field } from './field.js';

/** A step is five integers: at each level from START to END - 1, row TO + level gains FACTOR times row FROM + level. */
export const FROM = 0;
export const TO = 1;
export const START = 2;
export const END = 3;
export const FACTOR = 4;
export const STEP_SIZE = 5;

export interface Sheet {
  /** Row r starts at r * stride. All is zero at first. */
  readonly rows: Uint16Array;
  readonly stride: number;
  /** Takes all the steps in order at each level from `first` to `end` - 1. */
  readonly sweep: (first: number, end: number) => void;
}

/** Sets up a sheet. A kernel may reuse its memory, so only its latest sheet is good. */
export type Kernel = (field: Field, steps: Int32Array, rowCount: number, laneCount: number) => Sheet;

function sweepPlainly(
  { log, power }: Field,
  steps: Int32Array,
  rows: Uint16Array,
  stride: number,
  level: number,
): void {
  for (let step = 0; step < steps.length; step += STEP_SIZE) {
    if (level < steps[step + START] || level >= steps[step + END] || steps[step + FACTOR] === 0) continue;
    const from = (steps[step + FROM] + level) * stride;
    const to = (steps[step + TO] + level) * stride;
    const exponent = log[steps[step + FACTOR]];
    for (let lane = 0; lane < stride; lane++) {
      const element = rows[from + lane];
      if (element !== 0) rows[to + lane] ^= power[log[element] + exponent];
    }
  }
}

export function plainKernel(): Kernel {
  let memory = new Uint16Array(0);
  return (field, steps, rowCount, stride) => {
    const size = rowCount * stride;
    if (memory.length < size) memory = new Uint16Array(size);
    const rows = memory.subarray(0, size).fill(0);
    const sweep: Sheet['sweep'] = (first, end) => {
      for (let level = first; level < end; level++) sweepPlainly(field, steps, rows, stride, level);
    };
    return { rows, stride, sweep };
  };
}
