/**
 * A true bound from any payments. Each site gets potentials by a shortest-path search. The bound is the sum of their rises
 * from the root to the sites, less the tolls, less whatever the rises along an edge exceed its cost by.
 */
import { SearchTree } from '../../graph/search-tree.js';
import type { Task } from '../../model/task.js';
import { BoundSum } from '../bound-sum.js';
import { ring } from '../edges/variables.js';
import { fullCosts } from '../trees/dual-ascent.js';
import type { FlowModel, Payments } from './flow-model.js';

/** A site may take this share of what the others leave of an edge. More adds little to the bound, and lowers the reduced costs. */
const GREED = 0.03;

export interface Certificate {
  readonly bound: number;
  /** By variable of the edge model: a design that uses it costs at least this much more than `bound`. */
  readonly reducedCost: Float64Array;
  /** By site and node: how far the site's potential lies below its top, which is at the site. */
  readonly depths: readonly Float64Array[];
}

/** The tolls at the ends of an edge, for site `k`. */
function toll({ graph, sites, nodeDisjoint }: FlowModel, tolls: Float64Array, edge: number, k: number): number {
  if (k >= nodeDisjoint) return 0;
  return tolls[graph.source[edge] * sites.length + k] + tolls[graph.target[edge] * sites.length + k];
}

/** Adds to `load`, which is by variable, what site `k` pays for `shares`, which are by edge, times `sign`. */
function pay(
  model: FlowModel,
  tolls: Float64Array,
  load: Float64Array,
  k: number,
  shares: Float64Array,
  sign = 1,
): void {
  const { ringOnly } = model;
  for (let edge = 0; edge < shares.length; edge++) {
    const share = shares[edge];
    if (share === 0) continue;
    load[ring(edge)] += (sign * Math.max(0, Math.abs(share) - toll(model, tolls, edge, k))) / 2;
    if (k >= ringOnly[edge]) load[ring(edge) + (share > 0 ? 1 : 2)] += sign * Math.abs(share);
  }
}

/** By node: the distance to site `k`, but no more than the root's. `price` is for flow from source to target, or else back. */
function depthsBelow(
  { graph, root, sites }: FlowModel,
  k: number,
  tree: SearchTree,
  price: (edge: number, isForward: boolean) => number,
): Float64Array {
  const { firstArc, arcHead, arcEdge, target } = graph;
  const { distance, settled } = tree;
  tree.start(sites[k]);
  for (let node = tree.settleNext(); node >= 0 && node !== root; node = tree.settleNext()) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      if (settled[arcHead[arc]] === 1) continue;
      const length = distance[node] + price(arcEdge[arc], target[arcEdge[arc]] === node);
      if (length < distance[arcHead[arc]]) tree.reach(arcHead[arc], length, arcEdge[arc], length);
    }
  }
  const depths = distance.slice();
  for (let node = 0; node < depths.length; node++) if (depths[node] > distance[root]) depths[node] = distance[root];
  return depths;
}

/** Every site must be within reach of the root. */
export function* certify(model: FlowModel, payments: Payments): Task<Certificate> {
  const { graph, root, sites, ringOnly, traits } = model;
  const { tolls, ringCuts } = payments;
  const tree = new SearchTree(graph.nodeCount);
  const shares = new Float64Array(graph.cost.length);
  const readOffers = (k: number): void => {
    for (let edge = 0; edge < shares.length; edge++) shares[edge] = payments.shares[edge * sites.length + k];
  };

  // A ring cut lends its multiplier to its heaviest edge, and takes it from each of the others.
  const funds = fullCosts(graph);
  const load = new Float64Array(funds.length);
  for (const { edges, heaviest, multiplier } of ringCuts) {
    if (multiplier > 0) for (const edge of edges) (edge === heaviest ? funds : load)[ring(edge)] += multiplier;
  }
  const trial = load.slice();
  for (const k of sites.keys()) {
    readOffers(k);
    pay(model, tolls, trial, k, shares);
  }
  // Where no more ring can be bought, paying too much for it can be worth while.
  const limit = funds.slice();
  for (let edge = 0; edge < shares.length; edge++)
    if (payments.isFullRing(edge)) limit[ring(edge)] = Math.max(funds[ring(edge)], trial[ring(edge)]);

  // Each site in turn takes its share and a little of what the others leave, and hands back what it does not need.
  const bound = new BoundSum();
  const depths: Float64Array[] = [];
  for (const k of sites.keys()) {
    readOffers(k);
    pay(model, tolls, trial, k, shares, -1);
    const depth = depthsBelow(model, k, tree, (edge, isForward) => {
      const bridge = ring(edge) + (isForward ? 1 : 2);
      let most = 2 * Math.max(0, limit[ring(edge)] - trial[ring(edge)]) + toll(model, tolls, edge, k);
      if (k >= ringOnly[edge]) most = Math.min(most, Math.max(0, limit[bridge] - trial[bridge]));
      return Math.min(most, Math.abs(shares[edge]) + GREED * most);
    });
    for (let edge = 0; edge < shares.length; edge++)
      shares[edge] = depth[graph.source[edge]] - depth[graph.target[edge]];
    pay(model, tolls, trial, k, shares);
    pay(model, tolls, load, k, shares);
    bound.add(depth[root]);
    depths.push(depth);
    yield;
  }

  // The proof rests on `funds` and `load` alone. `margin` covers the rounding of their sums, and the allowance that
  // `bound` makes for the tolls covers that of taking them off the shares.
  const margin = (sites.length + ringCuts.length + 4) * Number.EPSILON;
  for (const each of tolls) bound.add(-each);
  const reducedCost = funds.map((fund, variable) => {
    const left = (1 - margin) * fund - (1 + margin) * load[variable];
    if (!(left >= 0)) bound.add((variable % 3 === 0 ? traits.copies : 1) * left);
    return Math.max(0, left);
  });
  return { bound: bound.lower, reducedCost, depths };
}
