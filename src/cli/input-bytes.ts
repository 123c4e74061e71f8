/**
 * Gets the bytes of the command's inputs. They lie outside the JavaScript heap, so any input can be looked at safely.
 * If parsing one could fill the heap, the command is given up, to be run again under `supervise`.
 */
import { statSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { unpack } from '../formats/text/unpack.js';
import { heapRoom } from '../memory-guard.js';
import { nameOf, readBytes } from '../read-bytes.js';
import { type Need, needByContent, needBySize } from './heap-risk.js';

export type ByteSource = (path: string) => Promise<Uint8Array>;

/** Nothing has been printed or written when this is thrown. */
export class NeedsSupervision extends Error {
  /** By path: what was taken from pipes, and cannot be read again. */
  readonly taken: Map<string, Uint8Array>;

  constructor(taken: Map<string, Uint8Array>) {
    super('an input is too large to read without a second process');
    this.taken = taken;
  }
}

/** Parsing an input that needs this much takes up to about a second, during which no signal's handler can run. */
const BRIEF_NEED = 2 ** 28;

let source: ByteSource = readBytes;
let mostNeed = Infinity;

/** The size of a file that any process can read again by this path. Undefined for pipes and inherited descriptors. */
export function plainSize(path: string): number | undefined {
  if (path === '-' || /^\/(dev\/(fd\/|stdin)|proc\/)/.test(path)) return undefined;
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}

/** The source for a process that nobody watches. */
export function cautiousSource(): ByteSource {
  const taken = new Map<string, Uint8Array>();
  // Before Node 20.16, only a program that imports from Node can measure the heap.
  const room = Math.min(heapRoom(), getHeapStatistics().heap_size_limit);
  let needed = 0;
  const check = ({ usual, worst }: Need): void => {
    if (needed + usual > mostNeed || needed + worst > room) throw new NeedsSupervision(taken);
  };
  return async (path) => {
    const size = plainSize(path);
    check(needBySize(size ?? 0));
    const packed = await readBytes(path);
    if (size === undefined) taken.set(path, packed);
    const bytes = await unpack(packed, { name: nameOf(path) });
    const need = needByContent(bytes);
    check(need);
    needed += need.usual;
    return bytes;
  };
}

export function takeInputsFrom(chosen: ByteSource): void {
  source = chosen;
}

/** Has every input that takes long to parse supervised too, so that a process is free to answer signals. */
export function superviseSlowInputs(): void {
  mostNeed = BRIEF_NEED;
}

export function inputBytes(path: string): Promise<Uint8Array> {
  return source(path);
}
