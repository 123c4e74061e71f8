/** A hash table of labels, each a node and a set of terminals, in flat arrays. */
import { doubled } from '../../model/arrays.js';

const FIRST_CAPACITY = 1024;

export class Labels {
  count = 0;
  /** By label: its node, its set's number, and the least cost so far of a tree that joins them. */
  node = new Int32Array(FIRST_CAPACITY);
  set = new Int32Array(FIRST_CAPACITY);
  cost = new Float64Array(FIRST_CAPACITY);
  /** By label: the label that it was made from, or -1; and a second label merged with that, or else ~edge. */
  from = new Int32Array(FIRST_CAPACITY);
  step = new Int32Array(FIRST_CAPACITY);
  settled = new Uint8Array(FIRST_CAPACITY);
  /** By slot: a label plus one, or 0. At most half are in use. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);

  /** The label, or -1. */
  find(node: number, set: number): number {
    return this.slots[this.slotOf(node, set)] - 1;
  }

  add(node: number, set: number): number {
    if (this.count === this.node.length) this.grow();
    this.node[this.count] = node;
    this.set[this.count] = set;
    this.slots[this.slotOf(node, set)] = ++this.count;
    return this.count - 1;
  }

  /** Whether it was made of two labels. */
  isFork(label: number): boolean {
    return this.from[label] >= 0 && this.step[label] >= 0;
  }

  /** The edges of a label's tree. */
  edgesOf(top: number): number[] {
    const edges: number[] = [];
    const open = [top];
    for (const label of open) {
      if (this.from[label] < 0) continue;
      open.push(this.from[label]);
      if (this.step[label] < 0) edges.push(~this.step[label]);
      else open.push(this.step[label]);
    }
    return edges;
  }

  private slotOf(node: number, set: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = Math.imul(Math.imul(set, 0x9e3779b1) ^ node, 0x85ebca6b) >>> Math.clz32(mask);
    while (slots[slot] !== 0 && (this.node[slots[slot] - 1] !== node || this.set[slots[slot] - 1] !== set)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(): void {
    this.node = doubled(this.node);
    this.set = doubled(this.set);
    this.cost = doubled(this.cost);
    this.from = doubled(this.from);
    this.step = doubled(this.step);
    this.settled = doubled(this.settled);
    this.slots = new Int32Array(2 * this.node.length);
    for (let label = 0; label < this.count; label++)
      this.slots[this.slotOf(this.node[label], this.set[label])] = label + 1;
  }
}
