/** One or two terminals, which the paper sets aside as easy. These need no table and no chance, and take any costs. */
import { DisjointPaths } from '../graph/disjoint-paths.js';
import { shortestCycleThrough } from '../graph/shortest-cycle.js';
import { shortestPath } from '../graph/shortest-paths.js';
import type { Task } from '../model/task.js';
import { minimalDesign } from '../reduce/minimal.js';
import type { Job } from './job.js';
import { Metric } from './metric.js';
import { edgesOf, LEAF, ProtectedPaths, type Subtree } from './protected-paths.js';

function* protectedPath({ piece: { graph, terminals }, run }: Job): Task<number[] | null> {
  const subtrees: (Subtree | undefined)[] = [];
  subtrees[terminals[0]] = LEAF;
  yield* new ProtectedPaths(graph, new Metric(graph, run), run).extend(
    subtrees,
    new Float64Array(graph.nodeCount).fill(Infinity),
  );
  return edgesOf(subtrees[terminals[1]] ?? LEAF);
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
  const edges =
    problem === 'flexible'
      ? yield* protectedPath(job)
      : new DisjointPaths(graph).find(
          from,
          (node) => node === to,
          problem === 'edge' ? 'edges' : 'inner-nodes',
          graph.cost,
        );
  return edges && minimalDesign(graph, terminals, problem, edges);
}
