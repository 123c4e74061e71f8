/**
 * Each edge's share of the polynomial: its element times the derivative by that element. For the shortest routes, that
 * is the sum over those that use the edge. One pass backwards through the evaluation gives all shares at once, by the
 * chain rule: the weight of a state is the sum over the ways from there to the goal.
 */
import type { Task } from '../../model/task.js';
import { type Field, multiply } from '../field/field.js';
import { END, FACTOR, FROM, START, STEP_SIZE, TO } from '../field/kernel.js';
import type { Run } from '../run.js';
import type { Band } from './band.js';
import { bandOf, goalOf, inStretches, lengthAt, portCount, slotOf, sweepBand, type Witness } from './evaluation.js';
import type { Arrival } from './table.js';

/** Undoes one level of a sweep of one lane: hands each row's weight back along the steps, and credits their edges. */
function sweepBack(
  field: Field,
  { steps, edges }: Band,
  level: number,
  rows: Uint16Array,
  rowWeights: Uint16Array,
  shares: Uint16Array,
): void {
  for (let step = steps.length - STEP_SIZE; step >= 0; step -= STEP_SIZE) {
    if (level < steps[step + START] || level >= steps[step + END]) continue;
    const weight = multiply(field, rowWeights[steps[step + TO] + level], steps[step + FACTOR]);
    if (weight === 0) continue;
    const from = steps[step + FROM] + level;
    rowWeights[from] ^= weight;
    shares[edges[step / STEP_SIZE]] ^= multiply(field, weight, rows[from]);
  }
}

/** The weights of a band's last rows, from those of the arrivals that they lead to. Null if all are zero. */
function exitWeights(witness: Witness, band: Band, arrival: Arrival, weights: Uint16Array): Uint16Array | null {
  let rowWeights: Uint16Array | null = null;
  for (const next of arrival.next) {
    const least = lengthAt(witness, arrival, next);
    const ports = portCount(witness, next);
    for (let length = Math.max(least, next.first); length <= next.latest; length++) {
      const { row, levels } = band.exits[next.stop];
      const slot = slotOf(witness, next, length);
      for (let port = 0; port < ports; port++) {
        if (weights[slot + port] === 0) continue;
        (rowWeights ??= new Uint16Array(band.rowCount))[row + port * levels + length - least] = weights[slot + port];
      }
    }
  }
  return rowWeights;
}

/** A walk that arrived by one edge goes on by all the others. Returns whether any weight is not zero. */
function weighArrival(
  witness: Witness,
  band: Band,
  arrival: Arrival,
  rowWeights: Uint16Array,
  weights: Uint16Array,
): boolean {
  const { levelCount } = band;
  const ports = portCount(witness, arrival);
  let any = 0;
  for (let level = Math.min(levelCount - 1, arrival.latest - arrival.first); level >= 0; level--) {
    const slot = slotOf(witness, arrival, arrival.first + level);
    let total = 0;
    for (let port = 0; port < ports; port++) total ^= rowWeights[port * levelCount + level];
    for (let port = 0; port < ports; port++)
      any |= weights[slot + port] = total ^ rowWeights[port * levelCount + level];
  }
  return any !== 0;
}

/** By edge: its share of the sum at the witness's length. */
export function* edgeShares(witness: Witness, run: Run): Task<Uint16Array> {
  const shares = new Uint16Array(witness.factors.length);
  const weights = new Uint16Array(witness.size);
  const goal = goalOf(witness);
  const slot = slotOf(witness, goal, witness.length);
  weights.fill(1, slot, slot + portCount(witness, goal));
  const weighty = new Set([goal]);

  for (const layer of witness.layers.toReversed()) {
    for (const arrival of layer) {
      if (run.isDue(arrival.next.length)) yield;
      if (arrival.first === Infinity || !arrival.next.some((next) => weighty.has(next))) continue;
      const band = bandOf(witness, [arrival]);
      if (run.isDue(witness.bounds.graph.arcHead.length)) yield;
      const rowWeights = exitWeights(witness, band, arrival, weights);
      if (rowWeights === null) continue;
      // The rows between stops were not kept, so the few lanes that matter are swept again.
      const { rows } = yield* sweepBand(witness, band, [arrival], run);
      yield* inStretches(band, 1, run, (first, end) => {
        for (let undone = first; undone < end; undone++) {
          sweepBack(witness.field, band, band.levelCount - 1 - undone, rows, rowWeights, shares);
        }
      });
      if (arrival.set !== 0 && weighArrival(witness, band, arrival, rowWeights, weights)) weighty.add(arrival);
    }
  }
  return shares;
}
