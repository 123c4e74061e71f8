/** Solves for the potentials of electrical flows, for many currents at once. Nodes are eliminated by least degree. */
import type { Graph } from '../../graph/graph.js';
import { Heap } from '../../graph/heap.js';
import type { Task } from '../../model/task.js';

/** Elimination gives up after this many updates for each edge. A street map needs a few hundred. */
const MOST_UPDATES_PER_EDGE = 2000;
/** After a few, it also does so once the nodes that are left have this many links for each edge. */
const FEW_UPDATES = 1e6;
const MOST_LINKS_PER_EDGE = 6;
const UPDATES_PER_STEP = 100_000;

/** Node `order[i]` went i-th, with conductance `total[i]`. Entries `first[i]` to `first[i + 1] - 1` are its neighbours then. */
export interface Elimination {
  readonly order: Int32Array;
  readonly total: Float64Array;
  readonly first: Int32Array;
  readonly neighbour: Int32Array;
  /** By entry: that neighbour's share of the conductance. Entries with none fill each node's up to a multiple of three. */
  readonly share: Float64Array;
}

/** `conductance` is by edge. Null if the graph is too far from planar. */
export function* eliminateNodes(graph: Graph, conductance: Float64Array): Task<Elimination | null> {
  const links = Array.from({ length: graph.nodeCount }, () => new Map<number, number>());
  const heap = new Heap();
  links.forEach((around, node) => {
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++)
      around.set(graph.arcHead[arc], (around.get(graph.arcHead[arc]) ?? 0) + conductance[graph.arcEdge[arc]]);
    heap.push(around.size, node);
  });
  const [order, total, first, neighbour, share]: number[][] = [[], [], [0], [], []];
  const isGone = new Uint8Array(graph.nodeCount);
  for (let updates = 0, steps = 0; heap.size > 0;) {
    const degree = heap.minKey;
    const node = heap.pop();
    if (isGone[node] === 1 || degree !== links[node].size) continue;
    const isFillingUp = degree * (graph.nodeCount - order.length) > MOST_LINKS_PER_EDGE * graph.cost.length;
    if (isFillingUp && updates > FEW_UPDATES) return null;
    isGone[node] = 1;
    const [others, weights] = [[...links[node].keys()], [...links[node].values()]];
    const sum = weights.reduce((all, weight) => all + weight, 0);
    for (let i = 0; i < degree; i++) {
      const around = links[others[i]];
      around.delete(node);
      for (let j = 0; j < degree; j++)
        if (j !== i) around.set(others[j], (around.get(others[j]) ?? 0) + (weights[i] / sum) * weights[j]);
      heap.push(around.size, others[i]);
      neighbour.push(others[i]);
      share.push(weights[i] / sum);
    }
    while (share.length % 3 !== 0 || share.length === first[order.length]) {
      neighbour.push(node);
      share.push(0);
    }
    links[node].clear();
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
