/** Turns Ctrl-C and SIGTERM into a request to stop. Before the search, they end the process. */
import { complain } from './print.js';

/** `npm` and `timeout` pass on a signal that the process also gets directly. Within this many ms, two are one. */
const ECHO_TIME = 250;

/** What a shell reports for a process that the signal ended. */
const SIGNAL_STATUS = { SIGINT: 130, SIGTERM: 143 } as const;

function endEarly(): void {
  complain('stopped by SIGTERM while reading the input; nothing was written');
  process.exit(SIGNAL_STATUS.SIGTERM);
}

/** Whoever presses Ctrl-C knows why the command ended. The reader of a scheduler's log does not. */
export function explainEarlyTermination(): void {
  process.on('SIGTERM', endEarly);
}

/** The first signal aborts what this returns. A second calls `tidy` and exits at once. */
export function abortOnSignals(tidy: () => void): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const [name, status] of Object.entries(SIGNAL_STATUS)) {
    process.on(name, () => {
      firstAt ??= performance.now();
      controller.abort();
      if (performance.now() - firstAt < ECHO_TIME) return;
      tidy();
      process.exit(status);
    });
  }
  process.off('SIGTERM', endEarly);
  return controller.signal;
}
