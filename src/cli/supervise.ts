/**
 * Runs the command in a second process, and speaks for it if it dies. A reader cannot pause to look at the heap as a
 * search does, and V8 answers a full one with an abort and a page of addresses.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { EXIT } from './exit-status.js';
import { exitStatusOf, failureOfProcess, HEAP_REPORT } from './failure.js';
import { complain } from './print.js';

/** Marks the second process, and tells it about the screen behind its standard error. */
const SCREEN_VARIABLE = 'SURVNET_SUPERVISED';
const PASSED_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

async function runChild(): Promise<number> {
  const { isTTY, columns } = process.stderr;
  const child = fork(process.argv[1], process.argv.slice(2), {
    stdio: ['inherit', 'inherit', 'pipe', 'ipc'],
    env: { ...process.env, [SCREEN_VARIABLE]: JSON.stringify({ isTTY, columns }) },
  });
  let lastWords = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    const reportAt = lastWords === '' ? text.search(HEAP_REPORT) : 0;
    process.stderr.write(reportAt < 0 ? text : text.slice(0, reportAt));
    if (reportAt >= 0) lastWords += text.slice(reportAt);
  });
  for (const name of PASSED_SIGNALS) process.on(name, () => child.kill(name));

  const [status, signal] = (await once(child, 'close')) as [number | null, string | null];
  if (status !== null && lastWords === '') return status;
  const passed = PASSED_SIGNALS.find((name) => name === signal);
  if (passed) process.removeAllListeners(passed).kill(process.pid, passed);
  const failure = failureOfProcess(status, signal, lastWords);
  complain(failure.message);
  return exitStatusOf(failure);
}

/** Resolves with the exit status. In the second process, this is what calls `run`. */
export function supervise(run: () => Promise<number>): Promise<number> {
  const screen = process.env[SCREEN_VARIABLE];
  if (screen === undefined) return runChild();
  Object.assign(process.stderr, JSON.parse(screen));
  process.on('disconnect', () => process.exit(EXIT.stopped));
  process.channel?.unref();
  return run();
}
