/** Runs the command in this process. However it ends, the user gets a line of words and a telling exit status. */
import { exitStatusOf, failureOf } from './failure.js';
import { complain, guardStreams } from './print.js';
import { tuneEngine } from './tune-engine.js';

function report(error: unknown): number {
  const failure = failureOf(error);
  complain(failure.message);
  return exitStatusOf(failure);
}

/** `main` resolves with the exit status. */
export async function launch(main: () => Promise<number>): Promise<void> {
  // Node's own report would print the source line, which in the LP solver's package is the whole program.
  process.on('uncaughtException', (error) => process.exit(report(error)));
  process.on('unhandledRejection', (error) => process.exit(report(error)));
  guardStreams();
  tuneEngine();
  // Setting the status, where calling `exit` would cut off output that a pipe has not yet taken.
  process.exitCode = await main().catch(report);
}
