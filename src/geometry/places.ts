/** Numbers positions in the order of first sight. It hashes their bits, since spelling out numbers is slow. */
import type { Position } from '../model/network.js';

/** The golden ratio's share of 2 to the 32, which scatters near values widely. */
const SCATTER = 0x9e3779b1;

const pair = new Float64Array(2);
const words = new Int32Array(pair.buffer);

function hashOf(x: number, y: number): number {
  // Adding zero turns -0 into 0.
  pair[0] = x + 0;
  pair[1] = y + 0;
  let hash = 0;
  for (let at = 0; at < words.length; at++) {
    hash = Math.imul(hash ^ words[at], SCATTER);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}

/** The two sides of the date line are one place, and so are positions that differ only in height. */
export class Places {
  /** By number: the first position that was seen there. */
  readonly points: Position[] = [];
  /** An open hash table of numbers, with -1 for none. It is never more than half full. */
  private readonly slots: Int32Array;

  /** `most` bounds the number of places. */
  constructor(
    most: number,
    private readonly isGlobe: boolean,
  ) {
    this.slots = new Int32Array(2 * most + 1).fill(-1);
  }

  private xOf(point: Position): number {
    return this.isGlobe && point[0] === -180 ? 180 : point[0];
  }

  private slotOf(point: Position): number {
    const { slots, points } = this;
    const x = this.xOf(point);
    for (let slot = hashOf(x, point[1]) % slots.length; ; slot = (slot + 1) % slots.length) {
      const place = slots[slot];
      if (place < 0 || (this.xOf(points[place]) === x && points[place][1] === point[1])) return slot;
    }
  }

  get(point: Position): number | undefined {
    const place = this.slots[this.slotOf(point)];
    return place < 0 ? undefined : place;
  }

  /** The place's number, old or new. */
  add(point: Position): number {
    const slot = this.slotOf(point);
    if (this.slots[slot] < 0) this.slots[slot] = this.points.push(point) - 1;
    return this.slots[slot];
  }
}
