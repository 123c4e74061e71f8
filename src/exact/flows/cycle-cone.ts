/**
 * Ring edges lie on cycles, so no cut holds more of one than of all its others together. This moves amounts of ring to
 * the nearest that obey some such cuts: the one around each node, and those that are added. Each cut has a multiplier,
 * which is set right for that cut alone, one cut after another (Hildreth's method).
 */
import type { Graph } from '../../graph/graph.js';

/** A cut that has no multiplier is looked at only once in this many projections. */
const LOOK_INTERVAL = 8;
/** An added cut is dropped when it has had no multiplier in this many projections in a row. */
const IDLE_PROJECTIONS = 50;

/** The cuts that are added at one time have about this many entries for each edge of the graph. Short ones go first. */
const ENTRIES_PER_EDGE = 2;

export interface RingCut {
  readonly edges: Int32Array;
  /** The edge that the others must outweigh, and the price of that. */
  heaviest: number;
  multiplier: number;
  lastUsed: number;
}

export class CycleCone {
  private readonly graph: Graph;
  /** By node: the cut around it, and 1 if that may need a multiplier. */
  private readonly stars: RingCut[] = [];
  private readonly isBusy: Uint8Array;
  /** By a hash of their edges. */
  private readonly added = new Map<number, RingCut>();
  private busy: RingCut[] = [];
  /** By edge: how far the multipliers move its amount. */
  private readonly shift: Float64Array;
  private readonly conductance: Float64Array;
  private projections = 0;

  /** `conductance` is by edge: how readily its amount changes. */
  constructor(graph: Graph, conductance: Float64Array) {
    const { nodeCount, firstArc, arcEdge } = graph;
    this.graph = graph;
    this.isBusy = new Uint8Array(nodeCount);
    this.conductance = conductance;
    this.shift = new Float64Array(conductance.length);
    for (let node = 0; node < nodeCount; node++)
      this.stars.push(this.cutOf(arcEdge.subarray(firstArc[node], firstArc[node + 1])));
  }

  get cuts(): RingCut[] {
    return [...this.stars, ...this.added.values()];
  }

  add(cuts: readonly Int32Array[]): void {
    const { added } = this;
    for (const [key, { lastUsed }] of added) if (lastUsed < this.projections - IDLE_PROJECTIONS) added.delete(key);
    let room = ENTRIES_PER_EDGE * this.shift.length;
    for (const edges of cuts.toSorted((a, b) => a.length - b.length)) {
      let key = 0;
      for (const edge of edges) key += Math.imul(edge + 1, Math.imul(edge + 7, 0x9e3779b1) >>> 7) >>> 0;
      if (added.has(key)) continue;
      if (room < 0) break;
      room -= edges.length;
      added.set(key, this.cutOf(edges));
    }
    this.busy = [...added.values()];
  }

  /** Moves `amounts`, which are by edge, in place. The multipliers carry over, so one sweep for each call is enough. */
  project(amounts: Float64Array): void {
    const { shift, stars, isBusy } = this;
    const { source, target } = this.graph;
    for (let edge = 0; edge < shift.length; edge++)
      if ((amounts[edge] += shift[edge]) > 0) isBusy[source[edge]] = isBusy[target[edge]] = 1;
    for (let node = 0; node < isBusy.length; node++) {
      if (isBusy[node] === 0) continue;
      this.settle(stars[node], amounts);
      if (stars[node].multiplier === 0) isBusy[node] = 0;
    }
    if (++this.projections % LOOK_INTERVAL === 0) this.busy = [...this.added.values()];
    for (const cut of this.busy) this.settle(cut, amounts);
    this.busy = this.busy.filter(({ lastUsed }) => lastUsed > this.projections - LOOK_INTERVAL / 2);
  }

  private cutOf(edges: Int32Array): RingCut {
    return { edges, heaviest: -1, multiplier: 0, lastUsed: this.projections - LOOK_INTERVAL };
  }

  /** An amount below zero counts as none, until the multiplier has raised it. */
  private settle(cut: RingCut, amounts: Float64Array): void {
    const { conductance } = this;
    const { edges } = cut;
    if (cut.multiplier > 0) this.move(cut, amounts, -cut.multiplier);
    cut.multiplier = 0;
    let most = 0;
    let total = 0;
    for (let i = 0; i < edges.length; i++) {
      const amount = amounts[edges[i]];
      if (amount <= 0) continue;
      total += amount;
      if (amount <= most) continue;
      most = amount;
      cut.heaviest = edges[i];
    }
    if (2 * most <= total) return;
    let multiplier = (2 * most - total) / conductance[cut.heaviest];
    for (;;) {
      let excess = most;
      let give = conductance[cut.heaviest];
      for (let i = 0; i < edges.length; i++) {
        const edge = edges[i];
        if (edge === cut.heaviest || amounts[edge] + multiplier * conductance[edge] <= 0) continue;
        excess -= amounts[edge];
        give += conductance[edge];
      }
      if (!(excess / give < multiplier)) break;
      multiplier = excess / give;
    }
    if (!(multiplier > 0)) return;
    cut.multiplier = multiplier;
    cut.lastUsed = this.projections;
    this.move(cut, amounts, multiplier);
  }

  private move({ edges, heaviest }: RingCut, amounts: Float64Array, by: number): void {
    const { conductance, shift } = this;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const change = (edge === heaviest ? -by : by) * conductance[edge];
      amounts[edge] += change;
      shift[edge] += change;
    }
  }
}
