/** The finite field GF(2^q). Its elements are the integers below 2^q; addition is XOR, and products go by logarithms. */

/** Elements must fit the 16-bit lanes of a row. */
export const MOST_BITS = 16;

export interface Field {
  readonly bits: number;
  /** By element other than 0: its logarithm to the base x. */
  readonly log: Uint16Array;
  /** By exponent, up to the sum of any two logarithms: that power of x. */
  readonly power: Uint16Array;
}

/** Writes the powers of x modulo the polynomial `modulus` until they return to 1. Returns how many there are. */
function listPowers(modulus: number, size: number, power: Uint16Array): number {
  let count = 0;
  let element = 1;
  do {
    power[count++] = element;
    element <<= 1;
    if (element >= size) element ^= modulus;
  } while (element !== 1);
  return count;
}

function buildField(bits: number): Field {
  const size = 1 << bits;
  const power = new Uint16Array(2 * size);
  // If the powers of x reach every element but 0, each has an inverse, so the modulus gives a field.
  let modulus = size + 1;
  while (listPowers(modulus, size, power) < size - 1) modulus += 2;
  power.copyWithin(size - 1, 0, size - 1);
  const log = new Uint16Array(size);
  for (let exponent = 0; exponent < size - 1; exponent++) log[power[exponent]] = exponent;
  return { bits, log, power };
}

const fields: Field[] = [];

/** GF(2^bits), for 1 to `MOST_BITS` bits. */
export function fieldOf(bits: number): Field {
  return (fields[bits] ??= buildField(bits));
}

export function multiply({ log, power }: Field, a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : power[log[a] + log[b]];
}
