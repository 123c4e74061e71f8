/**
 * The table of walks that have just reached a stop, by set of visited stops, stop, length and last edge. It has room
 * only for the states that the walk bounds allow on a walk of at most `cap`; the others cannot add to such a walk.
 */
import { degree } from '../../graph/graph.js';
import type { Task } from '../../model/task.js';
import { requireRoom } from '../limits.js';
import type { Run } from '../run.js';
import { SEARCH_WORK, type WalkBounds } from './walk-bounds.js';

/** The walks that have visited one set of stops, and end at one of them. */
export interface Arrival {
  readonly set: number;
  readonly stop: number;
  /** The lengths that it has room for. */
  earliest: number;
  readonly latest: number;
  /** The least length whose sum is not zero, or Infinity. */
  first: number;
  /** The sum for a length and a last arc of the stop is at offset + (length - earliest) * degree + (arc - first arc). */
  offset: number;
  /** The arrivals that one more leg leads to. */
  readonly next: Arrival[];
}

export interface Layout {
  readonly bounds: WalkBounds;
  /** Arrivals by the number of legs behind them. The first layer is the start alone, and the last the goal. */
  readonly layers: readonly (readonly Arrival[])[];
  /** The number of sums. */
  readonly size: number;
}

/** What an arrival takes on the heap, roughly, with its list of successors. */
const ARRIVAL_BYTES = 250;

/** Calls `visit` for each stop that may come next, with the set then visited and the least length that is left. */
function forEachLeg(
  { via, rest }: WalkBounds,
  { set }: Arrival,
  visit: (set: number, stop: number, rest: number) => void,
): void {
  const count = via.length;
  if (set === (1 << count) - 1) return visit(set, count + 1, 0);
  for (let stop = 0; stop < count; stop++) {
    const larger = set | (1 << stop);
    if (larger !== set) visit(larger, stop, rest[larger * count + stop]);
  }
}

/** `cap` is at least `bounds.least`. */
export function* layOut(bounds: WalkBounds, cap: number, run: Run): Task<Layout> {
  const { graph, stops, reach, via } = bounds;
  const latest = cap - bounds.least;
  const layers: Arrival[][] = [[{ set: 0, stop: via.length, earliest: 0, latest, first: 0, offset: 0, next: [] }]];
  let size = 0;
  let arrivalCount = 0;
  for (let legs = 0; legs <= via.length; legs++) {
    const layer = new Map<number, Arrival>();
    for (const arrival of layers[legs]) {
      forEachLeg(bounds, arrival, (set, stop, rest) => {
        const earliest = arrival.earliest + reach[arrival.stop].distance[stops[stop]];
        if (earliest + rest > cap) return;
        const key = set * stops.length + stop;
        let next = layer.get(key);
        if (next === undefined) {
          layer.set(key, (next = { set, stop, earliest, latest: cap - rest, first: Infinity, offset: 0, next: [] }));
        }
        next.earliest = Math.min(next.earliest, earliest);
        arrival.next.push(next);
      });
      if (run.isDue(SEARCH_WORK * stops.length)) yield;
    }
    for (const arrival of layer.values()) {
      arrival.offset = size;
      size += (arrival.latest - arrival.earliest + 1) * degree(graph, stops[arrival.stop]);
    }
    layers.push([...layer.values()]);
    requireRoom(ARRIVAL_BYTES * (arrivalCount += layer.size), 'terminals');
  }
  requireRoom(size * Uint16Array.BYTES_PER_ELEMENT, 'lengths');
  return { bounds, layers, size };
}
