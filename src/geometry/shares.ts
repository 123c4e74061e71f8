/** Divides the cost of a line among its pieces. */

/** Shares are rounded to cents, or finer to keep this many digits of the whole. Round costs are quicker to prove. */
const KEPT_DIGITS = 5;
const LEAST_DECIMALS = 2;
/** Hides the rounding noise of a subtraction or a product. */
const EXACT_DIGITS = 14;

export function withoutNoise(value: number): number {
  return Number(value.toPrecision(EXACT_DIGITS));
}

/** In proportion to the lengths. The shares add up to `cost`. */
export function shareOut(cost: number, lengths: readonly number[]): number[] {
  if (lengths.length === 1 || cost === 0) return lengths.map(() => cost);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const steps = 10 ** Math.max(LEAST_DECIMALS, KEPT_DIGITS - 1 - Math.floor(Math.log10(cost)));
  const whole = withoutNoise(cost * steps);
  let [covered, given] = [0, 0];
  return lengths.map((length, piece) => {
    covered += total > 0 ? length / total : 1 / lengths.length;
    const before = given;
    given = piece === lengths.length - 1 ? whole : Math.min(whole, Math.round(whole * covered));
    return withoutNoise((given - before) / steps) || 0;
  });
}
