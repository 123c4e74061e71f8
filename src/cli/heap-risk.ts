/** Guesses, from the sizes of the files on the command line, whether reading them could fill the JavaScript heap. */
import { fstatSync, statSync } from 'node:fs';

const READING_COMMANDS = ['solve', 'verify', 'inspect'];
/** Heap bytes for each byte of a file, on the high side: an edge list with short names needs the most. */
const HEAP_PER_BYTE = 40;
const PACKING_RATIO = 10;
/** Less than any heap that Node picks by itself, so that small inputs need not even ask. */
const HARMLESS_BYTES = 2 ** 26;
const STANDARD_INPUT = 0;

function heapNeed(path: string): number {
  try {
    const { size } = path === '-' ? fstatSync(STANDARD_INPUT) : statSync(path);
    // Each pair of a TSPLIB file's lines is an edge.
    if (/\.tsp$/i.test(path)) return size ** 2 / 2;
    return size * HEAP_PER_BYTE * (/\.(gz|zip|pbf|xlsx)$/i.test(path) ? PACKING_RATIO : 1);
  } catch {
    // It is no file, or reading it will say what is wrong.
    return 0;
  }
}

export async function mayFillHeap([command, ...rest]: readonly string[]): Promise<boolean> {
  // A second process would not inherit the pipes of a shell's <(…).
  if (!READING_COMMANDS.includes(command) || rest.some((arg) => /\/(dev|proc\/self)\/fd\//.test(arg))) return false;
  const need = rest.reduce((sum, arg) => sum + heapNeed(arg), 0);
  return need > HARMLESS_BYTES && need > (await import('../memory-guard.js')).heapLimit(await import('node:v8'));
}
