/** The kernel in WebAssembly with SIMD; see sweep.wat. Its memory holds the product tables, the steps, then the rows. */
import { type Field, MOST_BITS, multiply } from './field.js';
import { FACTOR, type Kernel, plainKernel, STEP_SIZE } from './kernel.js';
import { SWEEP_BINARY } from './sweep-binary.js';

/** The lanes that one pass of the inner loop takes. Rows are padded to a multiple of this. */
export const VECTOR_LANES = 16;
/** With fewer lanes, the padding costs more than the vectors save. */
const FEWEST_LANES = 3;
const TABLE_BYTES = 128;
const STEPS_ADDRESS = TABLE_BYTES << MOST_BITS;
const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer; grow: (pages: number) => number };
  readonly sweep: (steps: number, stepsEnd: number, rows: number, stride: number, level: number, end: number) => void;
}

/** The part in use here. TypeScript declares it only along with the DOM. */
declare const WebAssembly: {
  readonly Module: new (binary: Uint8Array) => object;
  readonly Instance: new (module: object) => { readonly exports: Exports };
};

let compiled: object | undefined;

/** Null where WebAssembly or its SIMD is missing, or forbidden by a page's security policy. */
function instantiate(): Exports | null {
  try {
    return new WebAssembly.Instance((compiled ??= new WebAssembly.Module(SWEEP_BINARY))).exports;
  } catch {
    return null;
  }
}

function writeTable(bytes: Uint8Array, field: Field, factor: number): void {
  for (let place = 0; place < 4; place++) {
    const table = TABLE_BYTES * factor + 32 * place;
    for (let nibble = 0; nibble < 16 && nibble << (4 * place) < 1 << field.bits; nibble++) {
      const product = multiply(field, factor, nibble << (4 * place));
      bytes[table + nibble] = product;
      bytes[table + 16 + nibble] = product >> 8;
    }
  }
}

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** Null where it cannot run. Each kernel has memory of its own, so that solves can take turns. */
export function simdKernel(): Kernel | null {
  const exports = instantiate();
  if (exports === null) return null;
  const { memory, sweep } = exports;
  /** By factor: the bits of the field that its table was written for, or 0. */
  const tableBits = new Uint8Array(1 << MOST_BITS);

  return (field, steps, rowCount, laneCount) => {
    const stride = roundUp(laneCount, VECTOR_LANES);
    const stepsEnd = STEPS_ADDRESS + steps.byteLength;
    const rowsAddress = roundUp(stepsEnd, CACHE_LINE_BYTES);
    const missing = rowsAddress + 2 * rowCount * stride - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));

    const bytes = new Uint8Array(memory.buffer);
    for (let at = FACTOR; at < steps.length; at += STEP_SIZE) {
      if (tableBits[steps[at]] !== field.bits) writeTable(bytes, field, steps[at]);
      tableBits[steps[at]] = field.bits;
    }
    new Int32Array(memory.buffer, STEPS_ADDRESS, steps.length).set(steps);
    return {
      rows: new Uint16Array(memory.buffer, rowsAddress, rowCount * stride).fill(0),
      stride,
      sweep: (first, end) => sweep(STEPS_ADDRESS, stepsEnd, rowsAddress, 2 * stride, first, end),
    };
  };
}

/** SIMD for wide rows where it runs, and the plain kernel for the rest. Both give the same elements. */
export function fastestKernel(): Kernel {
  const plain = plainKernel();
  let wide: Kernel | undefined;
  return (field, steps, rowCount, laneCount) => {
    const kernel = laneCount < FEWEST_LANES ? plain : (wide ??= simdKernel() ?? plain);
    return kernel(field, steps, rowCount, laneCount);
  };
}
