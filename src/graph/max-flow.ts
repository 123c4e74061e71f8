/**
 * Maximum flow by Dinic's method, from one node to a set, stopping at a wanted amount.
 *
 * Each edge e has two directions: 2e runs from its source to its target, and 2e + 1 back.
 */
import type { Graph } from './graph.js';

/** Residual capacities this small count as none. */
const NEGLIGIBLE = 1e-9;

/** The direction of `edge` that leaves `node`. */
export function directionFrom(graph: Graph, edge: number, node: number): number {
  return 2 * edge + (graph.source[edge] === node ? 0 : 1);
}

export class MaxFlow {
  /** By direction. Set it to the capacities before a flow; raising an entry between calls of `push` is allowed. */
  readonly residual: Float64Array;
  private readonly graph: Graph;
  /** By arc: its direction. */
  private readonly direction: Int32Array;
  private readonly level: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly queue: Int32Array;
  private queued = 0;

  constructor(graph: Graph) {
    const { nodeCount, firstArc, arcEdge } = graph;
    this.graph = graph;
    this.residual = new Float64Array(2 * graph.cost.length);
    this.direction = new Int32Array(arcEdge.length);
    for (let node = 0; node < nodeCount; node++) {
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        this.direction[arc] = directionFrom(graph, arcEdge[arc], node);
      }
    }
    this.level = new Int32Array(nodeCount).fill(-1);
    this.nextArc = new Int32Array(nodeCount);
    this.queue = new Int32Array(nodeCount);
  }

  /** Sends up to `wanted` more from `from` to the nodes marked in `isSink`, and returns how much it sent. */
  push(from: number, isSink: Uint8Array, wanted: number): number {
    let sent = 0;
    while (sent < wanted - NEGLIGIBLE && this.layer([from], isSink, 0))
      sent += this.saturate(from, isSink, wanted - sent);
    return sent;
  }

  /** After a `push` that fell short: the source's side of the minimum cut that lies nearest to the source. */
  nearSide(): Int32Array {
    return this.queue.slice(0, this.queued);
  }

  /** After a `push` that fell short: the sinks' side of the minimum cut that lies nearest to the sinks. */
  farSide(sinks: readonly number[]): Int32Array {
    this.layer(sinks, null, 1);
    return this.nearSide();
  }

  /** Breadth-first levels, along arcs or (with `flip` 1) against them, until a sink is met. Says whether one was. */
  private layer(roots: readonly number[], isSink: Uint8Array | null, flip: 0 | 1): boolean {
    const { residual, direction, level, nextArc, queue } = this;
    const { firstArc, arcHead } = this.graph;
    for (let i = 0; i < this.queued; i++) level[queue[i]] = -1;
    let queued = 0;
    for (const root of roots) level[(queue[queued++] = root)] = 0;
    let found = false;
    for (let i = 0; i < queued; i++) {
      const node = queue[i];
      if (isSink !== null && isSink[node] === 1) found = true;
      nextArc[node] = firstArc[node];
      if (found) continue;
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const head = arcHead[arc];
        if (level[head] >= 0 || residual[direction[arc] ^ flip] <= NEGLIGIBLE) continue;
        level[head] = level[node] + 1;
        queue[queued++] = head;
      }
    }
    this.queued = queued;
    return found;
  }

  /** A blocking flow in the levels, of at most `wanted`. */
  private saturate(from: number, isSink: Uint8Array, wanted: number): number {
    const { residual, direction, level, nextArc } = this;
    const { firstArc, arcHead } = this.graph;
    const path: number[] = [];
    let sent = 0;
    let node = from;
    while (sent < wanted - NEGLIGIBLE) {
      if (isSink[node] === 1) {
        let amount = wanted - sent;
        for (const arc of path) amount = Math.min(amount, residual[direction[arc]]);
        for (const arc of path) {
          residual[direction[arc]] -= amount;
          residual[direction[arc] ^ 1] += amount;
        }
        sent += amount;
        let open = 0;
        while (open < path.length && residual[direction[path[open]]] > NEGLIGIBLE) open++;
        path.length = open < path.length ? open : 0;
      } else if (nextArc[node] < firstArc[node + 1]) {
        const arc = nextArc[node];
        if (level[arcHead[arc]] === level[node] + 1 && residual[direction[arc]] > NEGLIGIBLE) path.push(arc);
        else nextArc[node]++;
      } else {
        if (path.pop() === undefined) break;
        nextArc[path.length > 0 ? arcHead[path[path.length - 1]] : from]++;
      }
      node = path.length > 0 ? arcHead[path[path.length - 1]] : from;
    }
    return sent;
  }
}
