/** The working memory of a search for trees. A label is a tree that joins a set of leaves to a node. */
import { Heap } from '../../../graph/heap.js';
import { doubled } from '../../../model/arrays.js';

const INITIAL_CAPACITY = 256;
export const NONE = -1;

export class TreeLabels {
  /** The open labels of one leaf, and those of several. */
  readonly legs = new Heap();
  readonly forks = new Heap();
  /** By node: its latest label. */
  readonly lastAt: Int32Array;
  /** All the rest is by label. This is the one before it at its node. */
  before = new Int32Array(INITIAL_CAPACITY);
  node = new Int32Array(INITIAL_CAPACITY);
  /** A bit mask. */
  set = new Int32Array(INITIAL_CAPACITY);
  /** It leaves out the node's toll. */
  weight = new Float64Array(INITIAL_CAPACITY);
  settled = new Int32Array(INITIAL_CAPACITY);
  /** A label is `from` and one more `edge`, or `from` and `merged` joined at the node, or a bare leaf. */
  from = new Int32Array(INITIAL_CAPACITY);
  edge = new Int32Array(INITIAL_CAPACITY);
  merged = new Int32Array(INITIAL_CAPACITY);
  size = 0;

  constructor(nodeCount: number) {
    this.lastAt = new Int32Array(nodeCount).fill(NONE);
  }

  clear(): void {
    for (let label = 0; label < this.size; label++) this.lastAt[this.node[label]] = NONE;
    this.size = 0;
    this.legs.clear();
    this.forks.clear();
  }

  /** The label of a node and a set, or NONE. */
  find(node: number, set: number): number {
    let label = this.lastAt[node];
    while (label !== NONE && this.set[label] !== set) label = this.before[label];
    return label;
  }

  /** The same, but a missing label is made, infinitely heavy. */
  at(node: number, set: number): number {
    const found = this.find(node, set);
    if (found !== NONE) return found;
    if (this.size === this.node.length) this.grow();
    const label = this.size++;
    this.before[label] = this.lastAt[node];
    this.lastAt[node] = label;
    this.node[label] = node;
    this.set[label] = set;
    this.weight[label] = Infinity;
    this.settled[label] = 0;
    return label;
  }

  edgesOf(top: number): number[] {
    const edges: number[] = [];
    const open = [top];
    for (let label = open.pop(); label !== undefined; label = open.pop()) {
      if (this.edge[label] !== NONE) edges.push(this.edge[label]);
      if (this.from[label] !== NONE) open.push(this.from[label]);
      if (this.merged[label] !== NONE) open.push(this.merged[label]);
    }
    return edges;
  }

  private grow(): void {
    for (const field of ['before', 'node', 'set', 'settled', 'from', 'edge', 'merged'] as const)
      this[field] = doubled(this[field]);
    this.weight = doubled(this.weight);
  }
}
