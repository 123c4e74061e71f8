import type { Result } from './result.js';

/**
 * Long work is written as a generator that yields wherever it is safe to stop. It never looks at a clock, so its
 * course is the same on every run; whoever drives it decides when to pause, report or give up. A yielded promise is
 * awaited before the work goes on.
 */
export type Task<T = void> = Generator<Promise<unknown> | void, T, void>;

/** What a task has achieved so far. It is true at every yield. */
export interface CostBounds {
  /** The cost of the best design, or Infinity before the first. */
  readonly cost: number;
  /** No design costs less. It equals `cost` once that is proven optimal, and is Infinity if no design exists. */
  readonly bound: number;
}

/** A method at work on an instance. */
export interface Solver {
  readonly task: Task;
  readonly bounds: () => CostBounds;
  /** The best design's edges, twice where two are bought, or null before the first. */
  readonly design: () => number[] | null;
  /** The sites that this design skips. Their prizes are part of `cost`. */
  readonly skipped?: () => number[];
  /**
   * What a randomized method promises of its design or, if it has none, of there being none. Null until the task has
   * run to its end.
   */
  readonly guarantee?: () => Result['guarantee'];
}

/** `await`, for a task. */
export function* waitFor<T>(promise: Promise<T>): Task<T> {
  let value: T | undefined;
  yield promise.then((result) => (value = result));
  return value as T;
}

/** Runs `task`, and `after` at each of its steps and at its end. */
export function* eachStep(task: Task, after: () => Task): Task {
  for (const step of task) {
    yield step;
    yield* after();
  }
  yield* after();
}

/** Runs a short task that awaits nothing straight to its end. */
export function finish<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

export function relativeGap({ cost, bound }: CostBounds): number | null {
  if (cost === Infinity) return null;
  return bound >= cost ? 0 : (cost - bound) / cost;
}
