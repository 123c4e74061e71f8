/** One thread of a crew. */
import { parentPort, workerData } from 'node:worker_threads';
import { distancesFrom } from '../../exact/paths/distances.js';
import { terminalIndex } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import type { Delivery, Order } from './crew.js';

const { site, taken } = workerData as Order;
const terminalAt = terminalIndex(site.graph.nodeCount, site.terminals);
const tree = new SearchTree(site.graph.nodeCount);
for (let terminal = taken.length - 1; terminal >= 0; terminal--) {
  if (Atomics.exchange(taken, terminal, 1) === 1) continue;
  const distances = distancesFrom(site, terminalAt, tree, terminal);
  parentPort?.postMessage({ terminal, distances } satisfies Delivery, [distances.buffer]);
}
