/** The nodes of an extract. Most belong to no street, so each costs three numbers in typed arrays and nothing more. */
import { doubled } from '../../model/arrays.js';
import type { Position } from '../../model/network.js';

const FIRST_CAPACITY = 1024;

/** Nodes are numbered in the order of their coming. */
export class OsmNodes {
  count = 0;
  private ids: Float64Array = new Float64Array(FIRST_CAPACITY);
  /** Longitude and latitude in turn. */
  private degrees: Float64Array = new Float64Array(2 * FIRST_CAPACITY);

  add(id: number, longitude: number, latitude: number): void {
    if (this.count === this.ids.length) [this.ids, this.degrees] = [doubled(this.ids), doubled(this.degrees)];
    this.ids[this.count] = id;
    this.degrees[2 * this.count] = longitude;
    this.degrees[2 * this.count + 1] = latitude;
    this.count++;
  }

  position(node: number): Position {
    return [this.degrees[2 * node], this.degrees[2 * node + 1]];
  }

  /** Gives the first node so far with an id, or -1. There are too many for a `Map`, but they mostly come sorted. */
  finder(): (id: number) => number {
    const ids = this.ids.subarray(0, this.count);
    const isSorted = ids.every((id, node) => node === 0 || ids[node - 1] <= id);
    const order = isSorted
      ? undefined
      : new Int32Array(ids.length).map((_, node) => node).sort((a, b) => ids[a] - ids[b]);
    const sorted = order ? ids.map((_, rank) => ids[order[rank]]) : ids;
    return (id) => {
      let low = 0;
      for (let high = sorted.length; low < high;) {
        const middle = (low + high) >>> 1;
        if (sorted[middle] < id) low = middle + 1;
        else high = middle;
      }
      return sorted[low] === id ? (order?.[low] ?? low) : -1;
    };
  }
}
