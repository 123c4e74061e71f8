/** Settings of the JavaScript engine that suit the command. A library must not make them for its host's process. */
import { setFlagsFromString } from 'node:v8';

/**
 * V8 optimises busy functions in the background, and Node cannot exit until it has finished. By default that starts so
 * early that a short run spends a third of its time on code that it never uses. Long runs still get the optimised code.
 */
const OPTIMISE_WASM_LATER = '--wasm-tiering-budget=100000000';

/** Most of the LP solver is never called, so it need not be checked, and then loading it is not worth a thread. */
const LOAD_WASM_LAZILY = ['--wasm-lazy-validation', '--no-wasm-async-compilation'];

/** By Node's major version, since V8 renames its flags and complains of one that it does not know. */
const BY_VERSION: Partial<Record<number, readonly string[]>> = {
  20: [...LOAD_WASM_LAZILY, '--interrupt-budget=700000'],
  22: [...LOAD_WASM_LAZILY, '--invocation-count-for-turbofan=15000'],
  24: LOAD_WASM_LAZILY,
};

export const ENGINE_FLAGS = [OPTIMISE_WASM_LATER, ...(BY_VERSION[parseInt(process.versions.node)] ?? [])];

export function tuneEngine(): void {
  for (const flag of ENGINE_FLAGS) setFlagsFromString(flag);
}
