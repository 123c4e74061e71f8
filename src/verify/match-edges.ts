/**
 * Finds the network's edge for each entry of a design.
 *
 * The most specific entries choose first: those with an id, then those with a cost, then those with only their ends. A
 * vague entry thus never takes the one parallel edge that another entry must have.
 */
import type { IndexedNetwork } from '../model/indexed-network.js';
import { quote } from '../model/text.js';
import { refuseEntry, type Entry } from './design.js';
import { edgeName } from './weak-points.js';

const UNMATCHED = -1;

/** Edges that fit an entry equally well, cheapest first, and how many have been handed out or passed over. */
interface Queue {
  readonly edges: number[];
  cursor: number;
}

function matchIds(network: IndexedNetwork, entries: readonly Entry[]): number[] {
  const edgeWithId = new Map<string | undefined, number>(entries.map(({ id }) => [id, UNMATCHED]));
  for (let edge = 0; edge < network.cost.length; edge++) {
    const id = network.edgeId(edge);
    if (edgeWithId.has(id)) edgeWithId.set(id, edge);
  }
  return entries.map(({ id, source, target }, position) => {
    if (id === undefined) return UNMATCHED;
    const edge = edgeWithId.get(id) ?? UNMATCHED;
    if (edge === UNMATCHED) refuseEntry(position, `the network has no edge with the id ${quote(id)}`);
    const [a, b] = [network.nodeIds[network.source[edge]], network.nodeIds[network.target[edge]]];
    const runs = (from: string, to: string): boolean => (source ?? from) === from && (target ?? to) === to;
    if (!runs(a, b) && !runs(b, a)) {
      const ends = [source, target].flatMap((end) => (end === undefined ? [] : quote(end))).join(' and ');
      refuseEntry(position, `it ends at ${ends}, but the network has ${edgeName(network, edge)}`);
    }
    return edge;
  });
}

function pairKey(a: number, b: number): string {
  return a < b ? `${a} ${b}` : `${b} ${a}`;
}

function costKey(pair: string, cost: number): string {
  return `${pair} ${cost}`;
}

/** The edges between each of the pairs of nodes, filed under the pair and again under the pair with their cost. */
function fileEdges({ source, target, cost }: IndexedNetwork, pairs: ReadonlySet<string>): Map<string, Queue> {
  const pairOf = (edge: number): string => pairKey(source[edge], target[edge]);
  const wanted = Array.from(cost.keys()).filter((edge) => pairs.has(pairOf(edge)));
  const queues = new Map<string, Queue>();
  for (const edge of wanted.sort((a, b) => cost[a] - cost[b])) {
    for (const key of [pairOf(edge), costKey(pairOf(edge), cost[edge])]) {
      const queue = queues.get(key);
      if (queue) queue.edges.push(edge);
      else queues.set(key, { edges: [edge], cursor: 0 });
    }
  }
  return queues;
}

/** The first edge not yet taken. Once all are, they are handed out again in turn, as further copies. */
function take(queue: Queue, taken: Set<number>): number {
  const { edges } = queue;
  while (queue.cursor < edges.length && taken.has(edges[queue.cursor])) queue.cursor++;
  const edge = edges[queue.cursor++ % edges.length];
  taken.add(edge);
  return edge;
}

/** By entry: the index of its edge. */
export function matchEdges(network: IndexedNetwork, entries: readonly Entry[]): number[] {
  const matched = matchIds(network, entries);
  const open = entries.flatMap(({ id, source = '', target = '', cost }, position) => {
    if (id !== undefined) return [];
    const [a, b] = [source, target].map(
      (end) => network.nodeIndex.get(end) ?? refuseEntry(position, `${quote(end)} is not a node of the network`),
    );
    return { position, source, target, cost, pair: pairKey(a, b) };
  });
  if (open.length === 0) return matched;

  const queues = fileEdges(network, new Set(open.map(({ pair }) => pair)));
  const taken = new Set(matched);
  for (const { position, pair, cost } of open) {
    const queue = cost === undefined ? undefined : queues.get(costKey(pair, cost));
    if (queue) matched[position] = take(queue, taken);
  }
  for (const { position, pair, source, target } of open) {
    if (matched[position] !== UNMATCHED) continue;
    const queue = queues.get(pair);
    if (!queue) refuseEntry(position, `the network has no edge between ${quote(source)} and ${quote(target)}`);
    matched[position] = take(queue, taken);
  }
  return matched;
}
