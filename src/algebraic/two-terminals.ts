/** One or two terminals, which the paper sets aside as easy. These need no table and no chance, and take any costs. */
import { DisjointPaths } from '../graph/disjoint-paths.js';
import { totalCost } from '../graph/graph.js';
import { shortestCycleThrough } from '../graph/shortest-cycle.js';
import { shortestPath } from '../graph/shortest-paths.js';
import type { Task } from '../model/task.js';
import { minimalDesign } from '../reduce/minimal.js';
import type { Job } from './job.js';
import { requireRoom } from './limits.js';
import { halveSafeEdges, Metric } from './metric.js';
import { edgesOf, LEAF, ProtectedPaths, type Subtree } from './protected-paths.js';

/** `ring` joins the terminals by two edge-disjoint paths, and is the design to beat. */
function* protectedPath({ piece: { graph, terminals }, run }: Job, ring: number[]): Task<number[]> {
  const [from, to] = terminals;
  const metric = new Metric(halveSafeEdges(graph), run);
  const limit = totalCost(graph, ring);
  const limits = Float64Array.from({ length: graph.nodeCount }, (_, node) => limit - metric.tourBound([to, node]));
  requireRoom(limits.filter((left) => left > 0).length * limits.byteLength, 'nodes');
  const subtrees: (Subtree | undefined)[] = [];
  subtrees[from] = LEAF;
  yield* new ProtectedPaths(graph, new Metric(graph, run), run).extend(subtrees, limits);
  return subtrees[to] === undefined ? ring : edgesOf(subtrees[to]);
}

/** The cheapest design, or null if there is none. */
export function* joinDirectly(job: Job): Task<number[] | null> {
  const { graph, terminals, problem } = job.piece;
  const [from, to] = terminals;
  if (terminals.length === 1) return shortestCycleThrough(graph, from);
  if (problem === 'path' || problem === 'tree' || problem === 'multi') {
    const path = shortestPath(graph, from, to);
    return path && problem === 'multi' ? [...path, ...path] : path;
  }
  const apart = problem === 'edge' || problem === 'flexible' ? 'edges' : 'inner-nodes';
  const ring = new DisjointPaths(graph).find(from, (node) => node === to, apart, graph.cost);
  if (ring === null) return null;
  return minimalDesign(graph, terminals, problem, problem === 'flexible' ? yield* protectedPath(job, ring) : ring);
}
