/** What a randomized method promises, in words. */
import type { Result } from '../model/result.js';
import { amount, field } from './words.js';

/** A proof needs no guarantee beside it. */
export function guaranteeLines({ status, guarantee }: Result): string[] {
  if (guarantee === null || status === 'optimal') return [];
  const { ratio, failureProbability } = guarantee;
  const quality = ratio === 1 ? 'the cheapest design' : `at most ${amount(ratio)} times the cheapest cost`;
  const claim = status === 'infeasible' ? 'no design exists' : quality;
  return [field('Guarantee', `${claim}, but for a chance of at most ${failureProbability}`)];
}
