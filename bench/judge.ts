/** Holds an answer against what the corpus knows, since a time means nothing if the answer is wrong. */
import type { Result } from '../src/model/result.js';
import type { Case } from './cases.js';

/** What survnet and the peers print. */
export type Answer = Pick<Result, 'status' | 'cost' | 'lowerBound'>;

/** Allows for rounding in a bound. The corpus's costs are whole, so this hides no real difference. */
const COST_TOLERANCE = 1e-6;

export function isProof({ status }: Answer): boolean {
  return status === 'optimal' || status === 'infeasible';
}

/** How the answer contradicts the case, or null if it does not. */
export function contradiction({ lower = 0, upper = Infinity, infeasible }: Case, answer: Answer): string | null {
  const { status, cost, lowerBound } = answer;
  if (status === 'infeasible') return infeasible ? null : 'called infeasible, but a design exists';
  if (lowerBound !== null && lowerBound > upper + COST_TOLERANCE) {
    return `the bound ${lowerBound} is above a known design at ${upper}`;
  }
  if (status === 'unknown') return null;
  if (infeasible) return 'gave a design, but none exists';
  if (typeof cost !== 'number') return 'gave a design without a cost';
  if (cost < lower - COST_TOLERANCE) return `the cost ${cost} is below the known bound ${lower}`;
  if (status === 'optimal' && cost > upper + COST_TOLERANCE) return `called ${cost} optimal, but ${upper} is known`;
  return null;
}
