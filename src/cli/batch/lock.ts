/**
 * Lets one run at a time write a results file. The lock is a file beside it that names its holder, who touches it
 * every few seconds. So it works across machines, and one that `kill -9` left behind is known for what it is.
 */
import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';

/** In milliseconds. Stale is many missed touches, and more than the clocks of a cluster differ. */
const TOUCH_INTERVAL = 2000;
const STALE_AFTER = 30_000;
const RETRY_INTERVAL = 200;

export interface Lock {
  /** False if another run has taken it, as it may from one that was suspended. */
  readonly isHeld: () => boolean;
  readonly release: () => void;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function holderOf(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

function isStale(path: string, holder: string): boolean {
  const [host, pid] = holder.split('\n');
  if (host === hostname() && !isAlive(Number(pid))) return true;
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity) > STALE_AFTER;
}

function tryToTake(path: string, name: string): boolean {
  const holder = holderOf(path);
  if (holder !== undefined && !isStale(path, holder)) return false;
  if (holder !== undefined && holderOf(path) === holder) rmSync(path, { force: true });
  try {
    writeFileSync(path, name, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    // A full disk lets the file be made, but not filled.
    if (holderOf(path) === '') rmSync(path, { force: true });
    throw error;
  }
}

/** Calls `onWait`, once, if it has to wait its turn. */
export async function takeLock(path: string, onWait: () => void): Promise<Lock> {
  const name = [hostname(), process.pid, randomUUID()].join('\n');
  for (let tries = 0; !tryToTake(path, name); tries++) {
    if (tries === 0) onWait();
    await sleep(RETRY_INTERVAL);
  }
  const isHeld = (): boolean => holderOf(path) === name;
  const ifHeld = (act: () => void): void => {
    try {
      if (isHeld()) act();
    } catch {
      // The lock goes stale by itself, and trouble with the disk shows when a result is written.
    }
  };
  const timer = setInterval(() => ifHeld(() => utimesSync(path, new Date(), new Date())), TOUCH_INTERVAL).unref();
  return {
    isHeld,
    release() {
      clearInterval(timer);
      ifHeld(() => rmSync(path));
    },
  };
}
