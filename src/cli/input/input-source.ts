/** Where a command gets the bytes of its inputs, and how large they may be. */
import { once, setMaxListeners } from 'node:events';
import { statSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { checkSize } from '../../formats/size-limit.js';
import { nameOf, readBytes } from '../../node/read-bytes.js';
import { freeHeap } from '../../solve/memory-guard.js';

export interface InputSource {
  readonly readBytes: (path: string) => Promise<Uint8Array>;
  /** For the readers' option of this name. Infinite where another process would report a full heap. */
  readonly sizeLimit: number;
  /** Gives up reading once the command has run for so long. `readBytes` then rejects with an `OutOfTimeError`. */
  readonly limitTime?: (seconds: number) => void;
}

export class OutOfTimeError extends Error {}

/** Allows for the worst: each row of a short-named edge list is an edge of five designs and their report. */
const HEAP_PER_BYTE = 1000;
/** Parsing this many bytes takes up to about a second, during which no signal's handler can run. */
const MOST_UNSUPERVISED_BYTES = 4e6;
/** A timer that is set for longer fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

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

/** The inputs of the process that the user started. One that passes the limit has the command run under `supervise`. */
export class UnsupervisedInputs implements InputSource {
  /** Before Node 20.16, `freeHeap` cannot measure. */
  readonly sizeLimit = Math.min(
    MOST_UNSUPERVISED_BYTES,
    Math.min(freeHeap(), getHeapStatistics().heap_size_limit) / HEAP_PER_BYTE,
  );
  /** By path: what came from pipes, and cannot be read again. */
  readonly piped = new Map<string, Uint8Array>();
  /** A pipe that is read by its path blocks one of Node's threads, and `process.exit` waits for that. */
  isBlocked = false;
  /** The time ran out during the read of a pipe, which would keep the process alive. */
  hasAbandonedPipe = false;
  private readonly clock = new AbortController();
  readonly timeUp: AbortSignal = this.clock.signal;

  constructor() {
    // Each pipe that is read adds one.
    setMaxListeners(0, this.timeUp);
  }

  readonly limitTime = (seconds: number): void => {
    const delay = Math.min(Math.max(0, 1000 * (seconds - process.uptime())), LONGEST_DELAY);
    setTimeout(() => this.clock.abort(new OutOfTimeError()), delay).unref();
  };

  readonly readBytes = async (path: string): Promise<Uint8Array> => {
    this.timeUp.throwIfAborted();
    const size = plainSize(path);
    if (size === undefined) {
      const bytes = await this.readPipe(path);
      this.piped.set(path, bytes);
      return bytes;
    }
    // A large file need not be read twice.
    checkSize({ name: nameOf(path), sizeLimit: this.sizeLimit }, size);
    return readBytes(path);
  };

  /** Hands over what was kept of a pipe, or else reads it. */
  async readPipe(path: string): Promise<Uint8Array> {
    this.timeUp.throwIfAborted();
    const kept = this.piped.get(path);
    this.piped.delete(path);
    if (kept) return kept;
    this.isBlocked = path !== '-';
    const reading = readBytes(path).finally(() => (this.isBlocked = false));
    const bytes = await Promise.race([reading, once(this.timeUp, 'abort').then(() => null)]);
    if (bytes) return bytes;
    this.hasAbandonedPipe = true;
    throw new OutOfTimeError();
  }
}
