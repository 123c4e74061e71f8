/** Most costs and many names are plain runs of digits, and reading those by hand is far quicker than a pattern. */

/** Whole numbers of up to this many digits are summed digit by digit without rounding. */
const EXACT_DIGITS = 15;
const ZERO = '0'.charCodeAt(0);

/** The value of a short run of digits, else -1. */
export function wholeNumber(text: string): number {
  if (text.length === 0 || text.length > EXACT_DIGITS) return -1;
  let value = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const digit = text.charCodeAt(offset) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}
