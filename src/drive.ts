/** Runs a method's task in slices, so that timers, signals and progress reports get their turn. */
import type { SolveOptions } from './model/options.js';
import { type Attempt, relativeGap } from './model/task.js';

/** Milliseconds of work between turns of the event loop. */
const SLICE = 50;
/** Milliseconds between progress reports. */
const REPORT_INTERVAL = 100;

/** Returns when the task ends or a limit is met. `started` is the `performance.now()` that time counts from. */
export async function drive({ task, standing }: Attempt, options: SolveOptions, started: number): Promise<void> {
  const { signal, onProgress } = options;
  const deadline = started + 1000 * (options.timeLimit ?? Infinity);
  const wantedGap = options.gap ?? 0;
  let nextPause = started + SLICE;
  let nextReport = started;

  const report = (now: number): void => {
    const { cost, bound } = standing();
    nextReport = now + REPORT_INTERVAL;
    if (bound === Infinity) return;
    const gap = relativeGap({ cost, bound });
    onProgress?.({ cost: gap === null ? null : cost, lowerBound: bound, gap, seconds: (now - started) / 1000 });
  };

  try {
    for (;;) {
      if (performance.now() >= nextPause) {
        await new Promise((resume) => setTimeout(resume));
        nextPause = performance.now() + SLICE;
      }
      const now = performance.now();
      if (now >= nextReport) report(now);
      if (now >= deadline || signal?.aborted) break;
      if (wantedGap > 0 && (relativeGap(standing()) ?? Infinity) <= wantedGap) break;
      const step = task.next();
      if (step.done) break;
      if (step.value) await step.value;
    }
  } finally {
    task.return();
  }
  report(performance.now());
}
