/**
 * How large a field, and how many evaluations, a failure probability needs. A route of at most `hops` edges gives a
 * polynomial of at most that degree, which vanishes at a random point of GF(2^q) with probability at most hops / 2^q
 * (Schwartz and Zippel). Independent evaluations all vanish with that probability to the power of their number.
 */
import { MOST_BITS } from './field.js';

/** Up to this degree, an evaluation in the largest field succeeds at least every other time. */
export const MOST_HOPS = 2 ** (MOST_BITS - 1);

/** The least number r for which (hops / 2^bits)^r is at most `failureProbability`. Infinity if the field is too small. */
export function repetitionsFor(hops: number, bits: number, failureProbability: number): number {
  const miss = hops / 2 ** bits;
  if (miss > 1 / 2) return Infinity;
  let repetitions = 1;
  for (let allMiss = miss; allMiss > failureProbability; allMiss *= miss) repetitions++;
  return repetitions;
}

/** The smallest field that needs no more repetitions than the largest. Its tables sit best in the cache. */
export function bitsFor(hops: number, failureProbability: number): number {
  const fewest = repetitionsFor(hops, MOST_BITS, failureProbability);
  if (fewest === Infinity) return MOST_BITS;
  let bits = 1;
  while (repetitionsFor(hops, bits, failureProbability) > fewest) bits++;
  return bits;
}
