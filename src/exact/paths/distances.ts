/** One search from each terminal. On large graphs this is much of a solve, and other threads can take a share. */
import type { SearchTree } from '../../graph/search-tree.js';
import { relaxArcs } from '../../graph/shortest-paths.js';
import type { Task } from '../../model/task.js';
import type { Site } from '../site.js';

/** Other threads at work on one site's searches. */
export interface Crew {
  /**
   * Null if the search from this terminal is left to the caller. Otherwise its distances to come, which are null if
   * the thread fails. Each terminal is asked for once, in order.
   */
  readonly claim: (terminal: number) => Promise<Float64Array | null> | null;
  readonly dismiss: () => void;
}

let hireCrew: (site: Site) => Crew | null = () => null;

/** For the owner of the process: every later solve asks `hire` for help. Results do not depend on it. */
export function shareSearches(hire: typeof hireCrew): void {
  hireCrew = hire;
}

/** Dijkstra until every terminal is settled. Nodes farther out get the radius reached, which keeps searches local. */
export function distancesFrom(
  { graph, terminals }: Site,
  terminalAt: Int32Array,
  tree: SearchTree,
  terminal: number,
): Float64Array<ArrayBuffer> {
  const root = terminals[terminal];
  let missing = terminals.length;
  let radius = Infinity;
  tree.start(root);
  for (let node = tree.settleNext(); node >= 0; node = tree.settleNext()) {
    if (terminalAt[node] >= 0 && --missing === 0) {
      radius = tree.distance[node];
      break;
    }
    if (terminalAt[node] < 0 || node === root) relaxArcs(graph, graph.cost, tree, node);
  }
  const distances = tree.distance.slice();
  for (let node = 0; node < distances.length; node++) if (distances[node] > radius) distances[node] = radius;
  return distances;
}

/** By terminal and node. It takes one step for each terminal whoever searches, since tasks take turns by steps. */
export function* allDistances(site: Site, terminalAt: Int32Array, tree: SearchTree): Task<Float64Array[]> {
  const all: Float64Array[] = [];
  const crew = hireCrew(site);
  try {
    for (const terminal of site.terminals.keys()) {
      const keep = (distances: Float64Array | null): void => {
        all.push(distances ?? distancesFrom(site, terminalAt, tree, terminal));
      };
      const coming = crew?.claim(terminal);
      yield coming ? coming.then(keep) : keep(null);
    }
  } finally {
    crew?.dismiss();
  }
  return all;
}
