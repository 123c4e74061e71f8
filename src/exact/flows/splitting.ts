/**
 * Approaches the optimum of the flow model's LP by Douglas-Rachford splitting. One half of a step buys each edge for the
 * flows that want it. The other mends their conservation by electrical flows, which carries news across the whole graph
 * at once, and closes the rings. Nothing here needs to be accurate: `certify` makes a true bound of any payments.
 */
import { degree } from '../../graph/graph.js';
import { isProtected } from '../../model/problems.js';
import type { Task } from '../../model/task.js';
import { CycleCone, type RingCut } from './cycle-cone.js';
import type { FlowModel, Payments } from './flow-model.js';
import { type Elimination, solvePotentials } from './laplacian.js';
import { thinRingCuts } from './thin-ring-cuts.js';
import { entryFees } from './weights.js';

/** The ring of an edge weighs as much as the flows of this many sites. */
const RING_WEIGHT = 2;
/** Steps are stretched by this. Anything below 2 converges. */
const OVER_RELAXATION = 1.7;
/** A toll moves by this share of what would remove its node's excess traffic. */
const TOLL_STEP = 0.5;
/** Ring cuts are sought once in this many steps, from the third time on. */
const CUT_INTERVAL = 12;
/** They must be short by this much over the number of steps so far, or by the most that is ever asked. */
const SHORTFALL_STEPS = 5;
const LARGEST_SHORTFALL = 0.05;

/**
 * The level, zero or more, above which `values[from]` to `values[to - 1]` rise by `volume` in all, and by `spring` times
 * the level more.
 */
function waterLevel(values: Float64Array, from: number, to: number, volume: number, spring: number): number {
  for (let level = 0, before = -1; ;) {
    let sum = 0;
    let count = spring;
    for (let i = from; i < to; i++) {
      if (values[i] <= level) continue;
      sum += values[i];
      count++;
    }
    if (count === before || count === 0 || (sum - volume) / count <= level) return level;
    level = (sum - volume) / count;
    before = count;
  }
}

export class Splitting implements Payments {
  readonly shares: Float64Array;
  readonly tolls: Float64Array;
  /** By edge: how much of it is bought. */
  readonly bought: Float64Array;
  private readonly model: FlowModel;
  private readonly conductance: Float64Array;
  private readonly elimination: Elimination;
  /** By edge and site: the flow that the site wants, but for the pull of the potentials. What it does not get, it pays for. */
  private readonly wanted: Float64Array;
  /** By node and site. The currents of one step become the potentials of the next. */
  private potentials: Float64Array;
  private currents: Float64Array;
  private readonly traffic: Float64Array;
  /** By node: the change in its toll for a unit of excess traffic. */
  private readonly tollStep: Float64Array;
  /** For one edge. The wishes: backward ones, then those for a ring, then forward ones. And by site, what it gets. */
  private readonly wishes: Float64Array;
  private readonly granted: Float64Array;
  /** The most flow that a ring edge can carry. */
  private readonly ringCapacity: number;
  /** Null if ring edges need not lie on cycles. */
  private readonly cone: CycleCone | null;
  /** By edge, in units of flow: the ring that the cone wants, the ring that is bought, and the nearest in the cone. */
  private readonly ringWanted: Float64Array;
  private readonly ringBought: Float64Array;
  private readonly ringClosed: Float64Array;
  private steps = 0;

  constructor(model: FlowModel, conductance: Float64Array, elimination: Elimination) {
    const { graph, root, sites, traits } = model;
    this.model = model;
    this.conductance = conductance;
    this.elimination = elimination;
    this.wanted = new Float64Array(graph.cost.length * sites.length);
    this.shares = this.wanted.slice();
    this.potentials = new Float64Array(graph.nodeCount * sites.length);
    this.currents = this.potentials.slice();
    this.traffic = this.potentials.slice();
    this.tolls = this.potentials.slice();
    this.bought = new Float64Array(graph.cost.length);
    this.ringWanted = this.bought.slice();
    this.ringBought = this.bought.slice();
    this.ringClosed = this.bought.slice();
    this.ringCapacity = isProtected(traits) ? traits.copies / 2 : 0;
    this.cone = model.hasCycles
      ? new CycleCone(
          graph,
          conductance.map((each) => (2 * each) / RING_WEIGHT),
        )
      : null;
    this.wishes = new Float64Array(2 * sites.length);
    this.granted = new Float64Array(sites.length);
    // Two routes that share no edge cannot share a node with three.
    this.tollStep = Float64Array.from({ length: graph.nodeCount }, (_, node) => {
      if (model.nodeDisjoint === 0 || degree(graph, node) <= 3 || node === root) return 0;
      const edges = graph.arcEdge.subarray(graph.firstArc[node], graph.firstArc[node + 1]);
      return TOLL_STEP / edges.reduce((sum, edge) => sum + conductance[edge], 0);
    });
    const fees = entryFees(model);
    sites.forEach((site, k) => {
      this.potentials[site * sites.length + k] = fees[site] / OVER_RELAXATION;
      this.potentials[root * sites.length + k] = -fees[root] / sites.length / OVER_RELAXATION;
    });
  }

  get ringCuts(): readonly RingCut[] {
    return this.cone?.cuts ?? [];
  }

  isFullRing(edge: number): boolean {
    return this.ringCapacity > 0 && this.ringBought[edge] >= this.ringCapacity;
  }

  /** Afterwards, the payments are those of the last step. */
  *advance(steps: number): Task {
    const { cone, model } = this;
    for (let left = steps; left > 0; left--, this.steps++) {
      if (cone && this.steps % CUT_INTERVAL === 0 && this.steps > CUT_INTERVAL) {
        const shortfall = Math.min(LARGEST_SHORTFALL, SHORTFALL_STEPS / this.steps);
        cone.add(
          yield* thinRingCuts(
            model.graph,
            this.ringClosed.map((half) => 2 * half),
            shortfall,
          ),
        );
      }
      this.step(left === 1);
      yield;
    }
  }

  private step(notesShares: boolean): void {
    const { currents, model } = this;
    const { graph, sites, root } = model;
    currents.fill(0);
    sites.forEach((site, k) => {
      currents[site * sites.length + k] = 1;
      currents[root * sites.length + k] = -1;
    });
    for (let edge = 0; edge < graph.cost.length; edge++) this.trade(edge, notesShares);
    solvePotentials(this.elimination, currents, sites.length);
    [this.potentials, this.currents] = [currents, this.potentials];
    if (this.cone) this.closeRings(this.cone);
    if (model.nodeDisjoint > 0) this.adjustTolls();
  }

  /** Updates what the sites want of an edge, buys it for them, and adds to the currents what is then amiss. */
  private trade(edge: number, notesShares: boolean): void {
    const { model, wanted, potentials, currents, granted } = this;
    const width = model.sites.length;
    const at = edge * width;
    const source = model.graph.source[edge] * width;
    const target = model.graph.target[edge] * width;
    const conductance = this.conductance[edge];
    const price = model.graph.cost[edge] * conductance;
    const pull = OVER_RELAXATION * conductance;
    let all = 0;
    let net = 0;
    for (let k = 0; k < width; k++) {
      const wish = wanted[at + k] + pull * (potentials[target + k] - potentials[source + k]);
      wanted[at + k] = wish;
      all += Math.abs(wish);
      net += wish;
    }

    // Most edges are wanted too little for any of them to be bought.
    const asBridge = model.ringOnly[edge] < width ? all + Math.abs(net) : 0;
    if (!notesShares && Math.max(asBridge, all + RING_WEIGHT * this.ringWanted[edge]) <= 2 * price) {
      this.ringBought[edge] = 0;
      for (let k = 0; k < width; k++) {
        const wish = wanted[at + k];
        wanted[at + k] = (1 - OVER_RELAXATION) * wish;
        currents[source + k] -= wish;
        currents[target + k] += wish;
      }
      return;
    }
    this.buy(edge);
    for (let k = 0; k < width; k++) {
      const unmet = wanted[at + k] - granted[k];
      if (notesShares) this.shares[at + k] = unmet / conductance;
      wanted[at + k] -= OVER_RELAXATION * unmet;
      currents[source + k] += granted[k] - unmet;
      currents[target + k] -= granted[k] - unmet;
    }
  }

  /** Grants flow until the wishes that are left would no longer pay for more of the edge. */
  private buy(edge: number): void {
    const { model, wanted, tolls, traffic, wishes, granted } = this;
    const width = model.sites.length;
    const at = edge * width;
    const source = model.graph.source[edge] * width;
    const target = model.graph.target[edge] * width;
    const conductance = this.conductance[edge];
    const price = model.graph.cost[edge] * conductance;
    const ringOnly = model.ringOnly[edge];

    let start = width;
    let end = width + ringOnly;
    for (let k = 0; k < ringOnly; k++)
      wishes[width + k] = Math.abs(wanted[at + k]) - (tolls[source + k] + tolls[target + k]) * conductance;
    for (let k = ringOnly; k < width; k++) {
      const wish = wanted[at + k];
      if (wish > 0) wishes[end++] = wish;
      else wishes[--start] = -wish;
    }
    // More ring spares a bridge in each direction that has one. The least of these levels is the one that counts.
    const spring = this.cone ? RING_WEIGHT : 0;
    const pull = spring * this.ringWanted[edge];
    let ring =
      this.ringCapacity > 0 ? Math.min(this.ringCapacity, waterLevel(wishes, start, end, 2 * price - pull, spring)) : 0;
    if (ring > 0 && ringOnly < width) {
      ring = Math.min(
        ring,
        waterLevel(wishes, width, end, price - pull, spring),
        waterLevel(wishes, start, width + ringOnly, price - pull, spring),
        waterLevel(wishes, width, width + ringOnly, -pull, spring),
      );
    }
    const forward = Math.max(ring, waterLevel(wishes, width + ringOnly, end, price, 0));
    const backward = Math.max(ring, waterLevel(wishes, start, width, price, 0));
    this.ringBought[edge] = ring;
    this.bought[edge] = forward + backward;

    for (let k = 0; k < ringOnly; k++) {
      const size = Math.max(0, Math.min(ring, wishes[width + k]));
      traffic[source + k] += size;
      traffic[target + k] += size;
      granted[k] = wanted[at + k] > 0 ? size : -size;
    }
    for (let k = ringOnly; k < width; k++) {
      const wish = wanted[at + k];
      granted[k] = wish > forward ? forward : wish < -backward ? -backward : wish;
    }
  }

  private closeRings(cone: CycleCone): void {
    const { ringWanted, ringBought, ringClosed } = this;
    for (let edge = 0; edge < ringClosed.length; edge++) ringClosed[edge] = 2 * ringBought[edge] - ringWanted[edge];
    cone.project(ringClosed);
    for (let edge = 0; edge < ringClosed.length; edge++) {
      if (ringClosed[edge] < 0) ringClosed[edge] = 0;
      ringWanted[edge] += OVER_RELAXATION * (ringClosed[edge] - ringBought[edge]);
    }
  }

  private adjustTolls(): void {
    const { tolls, traffic, tollStep } = this;
    const { sites, nodeDisjoint } = this.model;
    for (let node = 0; node < tollStep.length; node++) {
      if (tollStep[node] === 0) continue;
      for (let k = 0, at = node * sites.length; k < nodeDisjoint; k++, at++)
        if (node !== sites[k]) tolls[at] = Math.max(0, tolls[at] + tollStep[node] * (traffic[at] - 1));
    }
    traffic.fill(0);
  }
}
