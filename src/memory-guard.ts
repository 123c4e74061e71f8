/**
 * Tells when memory is about to run out. A full JavaScript heap, or a container's limit, ends the process with nothing
 * to catch, so a search has to stop short of both. Where Node's measures are missing, as in a browser, it never tells.
 */
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';

const MIB = 2 ** 20;
/** V8's stated limit includes this much for young objects, which lasting ones cannot use. */
const YOUNG_BYTES = 48 * MIB;
/** Young objects that turn out to last are moved among the others all at once. This much room is kept for them. */
const SURVIVOR_BYTES = 8 * MIB;
/** V8 may give up on a heap that stays fuller than this. Garbage counts here, so it only calls for a collection. */
const SUSPECT_SHARE = 0.8;
/** A search stops if this much outlives the collection. The rest is room to check and write its design. */
const FULL_SHARE = 0.7;
/** The share of a container's limit that the process may fill. */
const CONTAINER_SHARE = 0.9;

/** Node 20.16 and later have it. An import would have to be hidden from bundlers, and would slow every start. */
interface Builtins {
  getBuiltinModule(name: 'node:v8'): typeof V8;
  getBuiltinModule(name: 'node:vm'): typeof Vm;
}

/** The bytes that lasting objects may take. */
export function heapLimit(v8: typeof V8): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const stated = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Math.min(v8.getHeapStatistics().heap_size_limit - YOUNG_BYTES, Number(stated) * MIB || Infinity);
}

/** Only a context that is made while the flag is set has `gc`, so the program's own is left as it was. */
function collectGarbage(node: Builtins): void {
  if (globalThis.gc) return void globalThis.gc();
  const v8 = node.getBuiltinModule('node:v8');
  v8.setFlagsFromString('--expose-gc');
  const collect = node.getBuiltinModule('node:vm').runInNewContext('gc') as () => void;
  v8.setFlagsFromString('--no-expose-gc');
  collect();
}

/** What is nearly used up, in words. Null while there is room. */
export function memoryShortage(): string | null {
  if (typeof process === 'undefined' || !('getBuiltinModule' in process)) return null;
  const node = process as Builtins;
  const inMib = (bytes: number): string => `${Math.round(bytes / MIB)} MiB`;
  const allowed = process.constrainedMemory() || Infinity;
  if (process.memoryUsage.rss() > CONTAINER_SHARE * allowed) {
    return `the process is near the ${inMib(allowed)} that the system allows it`;
  }
  const v8 = node.getBuiltinModule('node:v8');
  const limit = heapLimit(v8);
  const isBelow = (share: number): boolean => v8.getHeapStatistics().used_heap_size < share * (limit - SURVIVOR_BYTES);
  if (isBelow(SUSPECT_SHARE)) return null;
  collectGarbage(node);
  if (isBelow(FULL_SHARE)) return null;
  return `the JavaScript heap of ${inMib(limit)} is nearly full; Node's --max-old-space-size raises it`;
}
