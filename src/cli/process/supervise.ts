/**
 * Runs the command in a second process, and speaks for it if it dies. V8 answers a full heap with an abort and a page
 * of addresses, and nothing inside the process can catch that.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { UnsupervisedInputs } from '../input/input-source.js';
import { complain } from '../output/print.js';
import { exitStatusOf, HEAP_REPORT, reportOf, reportOfExit } from './error-report.js';
import { SIGNALS, type UnsupervisedSignals } from './signals.js';
import type { ChildMessage, ParentState, PipeContent, SignalMessage } from './supervised.js';

/** Resolves with the exit status, or with null if the time for reading ran out and nothing has been printed or written. */
export async function supervise(
  args: readonly string[],
  nodeFlags: readonly string[],
  inputs: UnsupervisedInputs,
  signals: UnsupervisedSignals,
): Promise<number | null> {
  if (inputs.timeUp.aborted) return null;
  const { isTTY, columns } = process.stderr;
  const parentState: ParentState = { screen: { isTTY, columns }, elapsed: process.uptime() };
  const child = fork(process.argv[1], args, {
    execArgv: [...process.execArgv, ...nodeFlags],
    env: { ...process.env, SURVNET_SUPERVISED: JSON.stringify(parentState) },
    stdio: ['inherit', 'inherit', 'pipe', 'ipc'],
    serialization: 'advanced',
  });
  // Until it listens, it has written no file and may be too busy to answer. So this process answers, and ends it.
  signals.endOn(SIGNALS);
  const kill = (): void => void child.kill('SIGKILL');
  process.on('exit', kill);
  inputs.timeUp.addEventListener('abort', kill);

  // A process that cannot be reached is about to close, and that is handled.
  const send = (message: PipeContent | SignalMessage): void => void child.send(message, () => {});
  child.on('message', (message: ChildMessage) => {
    if (message === 'listening') {
      inputs.timeUp.removeEventListener('abort', kill);
      // A real signal could reach it just as it exits, and hide its exit status.
      return signals.passTo((signal) => send({ signal }));
    }
    if ('seconds' in message) return inputs.limitTime(message.seconds);
    if ('when' in message) return signals.endOn(SIGNALS, message.when);
    // It cannot open this process's pipes, and some are used up already.
    inputs.readPipe(message.pipe).then(
      (bytes) => send({ bytes }),
      (error: unknown) => send({ refusal: reportOf(error).message }),
    );
  });

  let heapReport = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    const reportAt = heapReport === '' ? text.search(HEAP_REPORT) : 0;
    process.stderr.write(reportAt < 0 ? text : text.slice(0, reportAt));
    if (reportAt >= 0) heapReport += text.slice(reportAt);
  });

  const [status, signal] = (await once(child, 'close')) as [number | null, string | null];
  if (status !== null && heapReport === '') return status;
  if (child.killed) return null;
  // A terminal or a scheduler signals both processes, and this one may hear of it second.
  if (signal === 'SIGINT' || signal === 'SIGTERM') signals.end(signal);
  const report = reportOfExit(status, signal, heapReport);
  complain(report.message);
  return exitStatusOf(report);
}
