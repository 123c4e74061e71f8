import type { Row } from './rows.js';

/** The price of a row. It has the sign that the row's sense calls for. */
export interface Dual {
  readonly row: Row;
  readonly price: number;
}

/** Rows that are not listed have a price of zero. */
export type Duals = readonly Dual[];

/** Any price may be dropped without harm to a bound's truth. This keeps old ones from piling up. */
const NEGLIGIBLE_SHARE = 1e-7;

/** The duals `step` of the way from `from` to `to`. */
export function blend(from: Duals, to: Duals, step: number): Duals {
  if (step === 1) return to;
  const least = NEGLIGIBLE_SHARE * from.reduce((most, { price }) => Math.max(most, Math.abs(price)), 0);
  const mixed = new Map<string, Dual>();
  for (const { row, price } of from) {
    if (Math.abs(price) > least) mixed.set(row.key, { row, price: (1 - step) * price });
  }
  for (const { row, price } of to) mixed.set(row.key, { row, price: (mixed.get(row.key)?.price ?? 0) + step * price });
  return [...mixed.values()];
}
