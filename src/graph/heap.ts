import { doubled } from '../model/arrays.js';

const INITIAL_CAPACITY = 256;

/** A binary min-heap of integers under numeric keys. To lower a key, push again and skip the stale entry. */
export class Heap {
  size = 0;
  private keys = new Float64Array(INITIAL_CAPACITY);
  private items = new Int32Array(INITIAL_CAPACITY);

  get minKey(): number {
    return this.keys[0];
  }

  clear(): void {
    this.size = 0;
  }

  push(key: number, item: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, items } = this;
    let slot = this.size++;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (keys[parent] <= key) break;
      keys[slot] = keys[parent];
      items[slot] = items[parent];
      slot = parent;
    }
    keys[slot] = key;
    items[slot] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const top = items[0];
    const size = --this.size;
    const key = keys[size];
    let slot = 0;
    for (let child = 1; child < size; child = 2 * slot + 1) {
      // The slot past the end still holds `key`, so it is safe to read and never moves up.
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      keys[slot] = keys[child];
      items[slot] = items[child];
      slot = child;
    }
    keys[slot] = key;
    items[slot] = items[size];
    return top;
  }

  private grow(): void {
    this.keys = doubled(this.keys);
    this.items = doubled(this.items);
  }
}
