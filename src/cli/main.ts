/** The command's entry. However it ends, the user gets a line of words and a telling exit status. */
import { SizeLimitError } from '../formats/size-limit.js';
import { UnsupervisedInputs } from './input/input-source.js';
import { complain, guardStreams } from './output/print.js';
import { missingNodeFlags } from './process/address-space.js';
import { exitStatusOf, reportOf } from './process/error-report.js';
import { SIGNALS, UnsupervisedSignals } from './process/signals.js';
import { joinSupervisor } from './process/supervised.js';
import { run } from './program.js';

function fail(error: unknown): number {
  const report = reportOf(error);
  complain(report.message);
  return exitStatusOf(report);
}

/** Runs the command here, or under supervision if it needs that. */
async function runSafely(
  args: readonly string[],
  source: UnsupervisedInputs,
  signals: UnsupervisedSignals,
): Promise<number> {
  const runHere = (): Promise<number> => run(args, { source, signals, elapsed: () => process.uptime() });
  const nodeFlags = missingNodeFlags();
  try {
    if (nodeFlags.length === 0) return await runHere();
  } catch (error) {
    // Sizes are checked before anything is printed or written, so the command can start again.
    if (!(error instanceof SizeLimitError)) throw error;
  }
  const { supervise } = await import('./process/supervise.js');
  // Once the time is up, the command can read nothing, and answers accordingly.
  return (await supervise(args, nodeFlags, source, signals)) ?? runHere();
}

async function main(args: readonly string[]): Promise<number> {
  const supervised = joinSupervisor();
  if (supervised) return run(args, supervised);
  const source = new UnsupervisedInputs();
  const status = await runSafely(args, source, new UnsupervisedSignals(source)).catch(fail);
  if (!source.hasAbandonedPipe) return status;
  // If a blocked read holds up the exit, only a signal that is not handled can end it.
  for (const name of SIGNALS) process.removeAllListeners(name);
  return process.exit(status);
}

// Node's own report would print the source line, which in the LP solver's package is the whole program.
process.on('uncaughtException', (error) => process.exit(fail(error)));
process.on('unhandledRejection', (error) => process.exit(fail(error)));
guardStreams();

// Setting the status, where calling `exit` would cut off output that a pipe has not yet taken.
void main(process.argv.slice(2))
  .catch(fail)
  .then((status) => (process.exitCode = status));
