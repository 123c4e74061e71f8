/**
 * Picks the fork whose two sides raise the bound most. A decision that has been taken before is judged by what it
 * gained then (pseudocosts); a new one is tried on the LP as it stands (strong branching).
 */
import type { Task } from '../model/task.js';
import type { Fork } from './branching.js';
import type { Decision } from './restrictions.js';

/** Trials at one branch end when this many in a row have not found a better fork. */
const PATIENCE = 8;
/** How much a record moves towards what a decision really gained. */
const LEARNING_RATE = 0.6;
/** A side that gains nothing counts as gaining this share of the LP's value, so that the other side still matters. */
const LEAST_GAIN = 1e-6;

const keyOf = ({ kind, link }: Decision): string => `${kind} ${link.key}`;

export class ForkChooser {
  /** By decision: the rise of the bound for each unit of weight moved. */
  private readonly rates = new Map<string, number>();

  /** Records that `decision` moved `shift` of weight and raised the bound by `gain`. */
  learn(decision: Decision, shift: number, gain: number): void {
    const rate = Math.max(gain, 0) / shift;
    const before = this.rates.get(keyOf(decision)) ?? rate;
    this.rates.set(keyOf(decision), before + LEARNING_RATE * (rate - before));
  }

  /** `trial` gives the rise of the LP, now at `value`, under one more decision. */
  *choose(forks: readonly Fork[], value: number, trial: (decision: Decision) => Task<number>): Task<Fork> {
    const isKnown = ({ sides }: Fork): boolean => sides.every((side) => this.rates.has(keyOf(side)));
    const score = ({ sides, shifts }: Fork): number =>
      sides.reduce(
        (product, side, i) => product * Math.max((shifts[i] * (this.rates.get(keyOf(side)) ?? 0)) / value, LEAST_GAIN),
        1,
      );

    let best = forks.filter(isKnown).reduce((a, b) => (score(b) > score(a) ? b : a), forks[0]);
    let misses = 0;
    for (const fork of forks.filter((each) => !isKnown(each))) {
      for (const [i, side] of fork.sides.entries()) this.learn(side, fork.shifts[i], yield* trial(side));
      if (score(fork) > score(best)) [best, misses] = [fork, 0];
      else if (++misses >= PATIENCE) break;
    }
    return best;
  }
}
