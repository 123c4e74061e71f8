/** Solves for the potentials of electrical flows, for many currents at once. Nodes are eliminated by least degree. */
import type { Graph } from '../../graph/graph.js';
import { Heap } from '../../graph/heap.js';
import type { Task } from '../../model/task.js';

/** Elimination gives up after this many updates for each edge. A street map needs a few hundred. */
const MOST_UPDATES_PER_EDGE = 2000;
/** After a few, it also does so once the nodes that are left have this many links for each edge. */
const FEW_UPDATES = 1e6;
const MOST_LINKS_PER_EDGE = 6;
export const UPDATES_PER_STEP = 500_000;

/** Node `order[i]` went i-th, with conductance `total[i]`. Entries `first[i]` to `first[i + 1] - 1` are its neighbours then. */
export interface Elimination {
  readonly order: Int32Array;
  readonly total: Float64Array;
  readonly first: Int32Array;
  readonly neighbour: Int32Array;
  /** By entry: that neighbour's share of the conductance. Entries with none fill each node's up to a multiple of three. */
  readonly share: Float64Array;
}

/** By node: its neighbours, and the conductance to each. */
class Links {
  readonly others: number[][];
  readonly weights: number[][];
  /** By node: where it stands among the neighbours of the node in hand, or -1. */
  private readonly position: Int32Array;

  constructor(nodeCount: number) {
    this.others = Array.from({ length: nodeCount }, () => []);
    this.weights = Array.from({ length: nodeCount }, () => []);
    this.position = new Int32Array(nodeCount).fill(-1);
  }

  /** Links `node` to each of `heads` but itself by `factor` times its amount more, and unlinks it from `gone`. */
  add(node: number, heads: readonly number[], amounts: readonly number[], factor: number, gone: number): void {
    const { position } = this;
    const [others, weights] = [this.others[node], this.weights[node]];
    const at = others.indexOf(gone);
    if (at >= 0) {
      others[at] = others[others.length - 1];
      weights[at] = weights[weights.length - 1];
      others.pop();
      weights.pop();
    }
    for (let i = 0; i < others.length; i++) position[others[i]] = i;
    for (let i = 0; i < heads.length; i++) {
      const head = heads[i];
      if (position[head] >= 0) weights[position[head]] += factor * amounts[i];
      else if (head !== node) {
        position[head] = others.push(head) - 1;
        weights.push(factor * amounts[i]);
      }
    }
    for (let i = 0; i < others.length; i++) position[others[i]] = -1;
  }
}

/** `conductance` is by edge. Null if the graph is too far from planar. */
export function* eliminateNodes(graph: Graph, conductance: Float64Array): Task<Elimination | null> {
  const links = new Links(graph.nodeCount);
  const heap = new Heap();
  for (let node = 0; node < graph.nodeCount; node++) {
    const [heads, amounts]: number[][] = [[], []];
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      heads.push(graph.arcHead[arc]);
      amounts.push(conductance[graph.arcEdge[arc]]);
    }
    links.add(node, heads, amounts, 1, -1);
    heap.push(links.others[node].length, node);
  }
  const [order, total, first, neighbour, share]: number[][] = [[], [], [0], [], []];
  const isGone = new Uint8Array(graph.nodeCount);
  for (let updates = 0, steps = 0; heap.size > 0;) {
    const degree = heap.minKey;
    const node = heap.pop();
    if (isGone[node] === 1 || degree !== links.others[node].length) continue;
    const isFillingUp = degree * (graph.nodeCount - order.length) > MOST_LINKS_PER_EDGE * graph.cost.length;
    if (isFillingUp && updates > FEW_UPDATES) return null;
    isGone[node] = 1;
    const [others, weights] = [links.others[node], links.weights[node]];
    const sum = weights.reduce((all, weight) => all + weight, 0);
    for (let i = 0; i < degree; i++) {
      links.add(others[i], others, weights, weights[i] / sum, node);
      heap.push(links.others[others[i]].length, others[i]);
      neighbour.push(others[i]);
      share.push(weights[i] / sum);
    }
    while (share.length % 3 !== 0 || share.length === first[order.length]) {
      neighbour.push(node);
      share.push(0);
    }
    others.length = weights.length = 0;
    order.push(node);
    total.push(sum);
    first.push(neighbour.length);
    updates += degree * degree;
    if (updates > MOST_UPDATES_PER_EDGE * graph.cost.length) return null;
    for (; steps < updates / UPDATES_PER_STEP; steps++) yield;
  }
  return {
    order: Int32Array.from(order),
    total: Float64Array.from(total),
    first: Int32Array.from(first),
    neighbour: Int32Array.from(neighbour),
    share: Float64Array.from(share),
  };
}

/**
 * `values` holds `width` numbers for each node: currents that sum to zero on the way in, and potentials on the way out.
 * Neighbours are taken three at a time, which spares most reading and writing of the node's own numbers.
 */
export function solvePotentials(elimination: Elimination, values: Float64Array, width: number): void {
  const { order, total, first, neighbour, share } = elimination;
  for (let i = 0; i < order.length; i++) {
    const own = order[i] * width;
    for (let entry = first[i]; entry < first[i + 1]; entry += 3) {
      const a = neighbour[entry] * width,
        b = neighbour[entry + 1] * width,
        c = neighbour[entry + 2] * width;
      const ofA = share[entry],
        ofB = share[entry + 1],
        ofC = share[entry + 2];
      for (let k = 0; k < width; k++) {
        const current = values[own + k];
        values[(a + k) | 0] += ofA * current;
        values[(b + k) | 0] += ofB * current;
        values[(c + k) | 0] += ofC * current;
      }
    }
  }
  for (let i = order.length - 1; i >= 0; i--) {
    const own = order[i] * width;
    let kept = total[i] > 0 ? 1 / total[i] : 0;
    for (let entry = first[i]; entry < first[i + 1]; entry += 3, kept = 1) {
      const a = neighbour[entry] * width,
        b = neighbour[entry + 1] * width,
        c = neighbour[entry + 2] * width;
      const ofA = share[entry],
        ofB = share[entry + 1],
        ofC = share[entry + 2];
      for (let k = 0; k < width; k++)
        values[(own + k) | 0] =
          kept * values[(own + k) | 0] +
          ofA * values[(a + k) | 0] +
          ofB * values[(b + k) | 0] +
          ofC * values[(c + k) | 0];
    }
  }
}
