/** Questions on the corpus networks, and how long the library takes over them. */
import { resolve } from 'node:path';
import { seededRandom } from '../../src/algebraic/field/random.js';
import { blocksBetween } from '../../src/graph/blocks.js';
import { buildGraph } from '../../src/graph/graph.js';
import { UnionFind } from '../../src/graph/union-find.js';
import { InputError, type Network, type Result, solve, type SolveOptions } from '../../src/index.js';
import { indexNetwork } from '../../src/model/indexed-network.js';
import { readNetwork } from '../../src/node.js';

export async function loadNetwork(corpus: string, name: string, unitCosts: boolean): Promise<Network> {
  return (await readNetwork(resolve(corpus, 'networks', `${name}.csv`), { unitCosts })).network;
}

/** Random nodes of the network's largest block, where a bridge or a cut node cannot settle the question. */
export function drawTerminals(network: Network, count: number, seed: number): string[] {
  const indexed = indexNetwork(network);
  const graph = buildGraph(indexed.nodeIds.length, indexed);
  const parts = new UnionFind(graph.nodeCount);
  graph.source.forEach((source, edge) => parts.join(source, graph.target[edge]));
  const members = indexed.nodeIds.map((): number[] => []);
  indexed.nodeIds.forEach((_, node) => members[parts.find(node)].push(node));
  const blocks =
    blocksBetween(
      graph,
      members.reduce((a, b) => (b.length > a.length ? b : a)),
    ) ?? [];
  const nodes = blocks.reduce((a, b) => (b.edges.length > a.edges.length ? b : a)).terminals.toSorted((a, b) => a - b);
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => indexed.nodeIds[nodes.splice(random() % nodes.length, 1)[0]]);
}

/** Returns the function that says how many seconds of processor time have gone by since this call. */
export function stopwatch(): () => number {
  const before = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  };
}

export interface Timed {
  /** Null if the question was refused as too large. */
  readonly result: Result | null;
  readonly isFinished: boolean;
  readonly seconds: number;
}

export async function timeAlgebraic(network: Network, options: SolveOptions): Promise<Timed> {
  const elapsed = stopwatch();
  const result = await solve(network, { ...options, method: 'algebraic', seed: 1 }).catch((error: unknown) => {
    if (error instanceof InputError && error.code === 'too-large') return null;
    throw error;
  });
  return { result, isFinished: result?.guarantee != null || result?.status === 'infeasible', seconds: elapsed() };
}

export function printRow(...cells: readonly (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(...headings: readonly string[]): void {
  console.log();
  printRow(...headings);
  printRow(...headings.map(() => '---'));
}
