/** Lets two engines work on one incumbent in turns. Turns are measured in effort, not time, so every run is the same. */
import type { Task } from '../model/task.js';
import type { Incumbent } from './incumbent.js';

export interface Engine {
  readonly task: Task;
  /** The work done so far, in the units of `LinearProgram.effort`. */
  readonly effort: () => number;
}

/** Runs `task`, and calls `count` at each of its steps. */
export function* metered<T>(task: Task<T>, count: () => void): Task<T> {
  try {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      count();
      yield step.value;
    }
  } finally {
    task.return(undefined as T);
  }
}

/** For a task with no measure of its own. It can only race against another such. */
export function byItsSteps(task: Task): Engine & { readonly isDone: () => boolean } {
  let steps = 0;
  let isDone = false;
  function* counted(): Task {
    yield* metered(task, () => steps++);
    isDone = true;
  }
  return { task: counted(), effort: () => steps, isDone: () => isDone };
}

/**
 * Runs `main`. After each of its steps, `second` is asked for a engine that is to get as much effort from then on, or
 * for a fresh one in its place. Ends when the incumbent is finished, or when both have given up.
 */
export function* race(incumbent: Incumbent, main: Engine, second: (current: Engine | null) => Engine | null): Task {
  let partner: Engine | null = null;
  let headStart = 0;
  const ended = new Set<Engine>();
  try {
    while (!incumbent.finished) {
      const isPartnersTurn =
        partner !== null && !ended.has(partner) && (ended.has(main) || headStart + partner.effort() < main.effort());
      const engine: Engine = partner !== null && isPartnersTurn ? partner : main;
      if (ended.has(engine)) return;
      const step = engine.task.next();
      if (step.done) ended.add(engine);
      else yield step.value;
      if (engine !== main || incumbent.finished) continue;

      const next = second(partner);
      if (next === partner) continue;
      partner?.task.return();
      [partner, headStart] = [next, main.effort()];
    }
  } finally {
    main.task.return();
    partner?.task.return();
  }
}
