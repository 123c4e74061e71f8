/** What all parts of one solve share. */
import type { Kernel } from './field/kernel.js';
import { type Random, seededRandom } from './field/random.js';
import { fastestKernel } from './field/simd-kernel.js';

/** Work is counted in inner-loop steps of a few nanoseconds, so this is a few milliseconds. */
export const WORK_PER_TURN = 500_000;
/**
 * The opening of a solve is this many turns, a few tenths of a second. That is enough to reach a table that was never
 * going to fit, as with huge costs, and far too little to fill the tables that lead up to the limit step by step.
 */
const OPENING_TURNS = 100;

export class Run {
  readonly random: Random;
  readonly kernel: Kernel;
  /** How many times a search took a zero for "no route", which is wrong by chance. Without any, its answer is a proof. */
  doubts = 0;
  private work = 0;
  private turns = 0;

  constructor(seed: number, kernel: Kernel = fastestKernel()) {
    this.random = seededRandom(seed);
    this.kernel = kernel;
  }

  spend(work: number): void {
    this.work += work;
  }

  /** Counts `work` as done, and says whether it is time to yield. */
  isDue(work: number): boolean {
    this.spend(work);
    if (this.work < WORK_PER_TURN) return false;
    this.work = 0;
    this.turns++;
    return true;
  }

  /** Whether so little has been done that a refusal would still come at once, and throw no real search away. */
  isOpening(): boolean {
    return this.turns < OPENING_TURNS;
  }
}
