import { type EdgeArrays, otherEnd } from './graph.js';
import { Heap } from './heap.js';

/** The working memory of a shortest-path search. Starting anew costs only as much as the last search touched. */
export class SearchTree {
  readonly heap = new Heap();
  /** By node: the best distance so far, or Infinity. */
  readonly distance: Float64Array;
  /** By reached node: the edge that it was reached by, or -1 at the root. */
  readonly parentEdge: Int32Array;
  /** By node: 1 once its distance is final. */
  readonly settled: Uint8Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;

  constructor(nodeCount: number) {
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.parentEdge = new Int32Array(nodeCount);
    this.settled = new Uint8Array(nodeCount);
    this.reached = new Int32Array(nodeCount);
  }

  /** Forgets the last search. */
  clear(): void {
    for (let i = 0; i < this.reachedCount; i++) {
      this.distance[this.reached[i]] = Infinity;
      this.settled[this.reached[i]] = 0;
    }
    this.reachedCount = 0;
    this.heap.clear();
  }

  /** Begins a search from `root`. */
  start(root: number): void {
    this.clear();
    this.reach(root, 0, -1, 0);
  }

  /** Records a better way to `node`, and queues it under `key`. */
  reach(node: number, distance: number, edge: number, key: number): void {
    if (this.distance[node] === Infinity) this.reached[this.reachedCount++] = node;
    this.distance[node] = distance;
    this.parentEdge[node] = edge;
    this.heap.push(key, node);
  }

  /** Settles and returns the queued node of least key, or -1 when none is left. */
  settleNext(): number {
    while (this.heap.size > 0) {
      const node = this.heap.pop();
      if (this.settled[node] === 1) continue;
      this.settled[node] = 1;
      return node;
    }
    return -1;
  }

  /** The edges from `node` back to the root. */
  pathFrom(edges: EdgeArrays, node: number): number[] {
    const path: number[] = [];
    for (let edge = this.parentEdge[node]; edge >= 0; edge = this.parentEdge[node]) {
      path.push(edge);
      node = otherEnd(edges, edge, node);
    }
    return path;
  }
}
