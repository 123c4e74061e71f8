/**
 * Lower bounds on a route, from the walks that visit each stop once but may repeat other nodes: shortest legs between
 * the stops, put in their best order by the Held-Karp recurrence. They hold for every walk that the polynomial counts.
 */
import { type Graph, terminalIndex } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import { relaxArcs } from '../../graph/shortest-paths.js';
import type { Task } from '../../model/task.js';
import { requireRoom } from '../limits.js';
import type { Run } from '../run.js';

/** Asks for a simple path from `from` to `to` through all of `via`, or for a simple cycle if those two are one node. */
export interface RouteQuery {
  readonly graph: Graph;
  readonly from: number;
  readonly to: number;
  /** At least one node, and neither of the ends. */
  readonly via: readonly number[];
}

/** The searches from one stop, which may end at another but not pass it. */
export interface Reach {
  /** By node. */
  readonly distance: Float64Array;
  /** The nodes within reach that are not stops, nearest first. */
  readonly nearest: readonly number[];
}

/** Stops are numbered: those of `via`, then the start, then the goal. A set of the former is a bit mask. */
export interface WalkBounds extends RouteQuery {
  /** By stop: its node. */
  readonly stops: readonly number[];
  /** By node: a stop that it is, or -1. */
  readonly stopAt: Int32Array;
  readonly reach: readonly Reach[];
  /** At set * via.length + stop: the least length to the goal, from that stop of a set that has been visited. */
  readonly rest: Float64Array;
  /** No route is shorter. Infinity if none exists. */
  readonly least: number;
}

/** A heap operation against a step of an inner loop. */
export const SEARCH_WORK = 20;

function reachFrom(graph: Graph, root: number, stopAt: Int32Array, tree: SearchTree): Reach {
  const nearest: number[] = [];
  tree.start(root);
  for (let node = tree.settleNext(); node >= 0; node = tree.settleNext()) {
    if (stopAt[node] < 0) nearest.push(node);
    if (stopAt[node] < 0 || node === root) relaxArcs(graph, graph.cost, tree, node);
  }
  return { distance: tree.distance.slice(), nearest };
}

/** Fills the entries of `set` from those of the sets above it. `legs` is by pair of stops. */
function fillRest(rest: Float64Array, legs: Float64Array, count: number, set: number): void {
  for (let open = ~set & ((1 << count) - 1); open !== 0; open &= open - 1) {
    const next = 31 - Math.clz32(open & -open);
    const onward = rest[(set | (1 << next)) * count + next];
    for (let visited = set; visited !== 0; visited &= visited - 1) {
      const stop = 31 - Math.clz32(visited & -visited);
      const length = legs[next * count + stop] + onward;
      if (length < rest[set * count + stop]) rest[set * count + stop] = length;
    }
  }
}

/** The least length to the goal from any node but a stop that is still to come, once `set` has been visited. */
export function restFrom({ via, reach, rest }: Omit<WalkBounds, 'least'>, set: number, node: number): number {
  const count = via.length;
  if (set === (1 << count) - 1) return reach[count + 1].distance[node];
  let least = Infinity;
  for (let next = 0; next < count; next++) {
    if (set & (1 << next)) continue;
    least = Math.min(least, reach[next].distance[node] + rest[(set | (1 << next)) * count + next]);
  }
  return least;
}

export function requireRoomForStops(viaCount: number): void {
  requireRoom(2 ** viaCount * viaCount * Float64Array.BYTES_PER_ELEMENT, 'terminals');
}

/** Costs may be any numbers here, zero included. */
export function* walkBounds({ graph, from, to, via }: RouteQuery, run: Run): Task<WalkBounds> {
  const count = via.length;
  requireRoomForStops(count);
  const stops = [...via, from, to];
  const stopAt = terminalIndex(graph.nodeCount, stops);
  const tree = new SearchTree(graph.nodeCount);
  const reach: Reach[] = [];
  for (const node of stops) {
    reach.push(reach[stops.indexOf(node)] ?? reachFrom(graph, node, stopAt, tree));
    if (run.isDue(SEARCH_WORK * graph.arcHead.length)) yield;
  }

  const legs = new Float64Array(count * count);
  via.forEach((node, stop) => via.forEach((_, other) => (legs[stop * count + other] = reach[other].distance[node])));
  const full = (1 << count) - 1;
  const rest = new Float64Array((full + 1) * count);
  via.forEach((_, stop) => (rest[full * count + stop] = reach[stop].distance[to]));
  for (let set = full - 1; set > 0; set--) {
    for (let stop = 0; stop < count; stop++) rest[set * count + stop] = Infinity;
    fillRest(rest, legs, count, set);
    if (run.isDue(count * count)) yield;
  }
  const bounds = { graph, from, to, via, stops, stopAt, reach, rest };
  return { ...bounds, least: restFrom(bounds, 0, from) };
}
