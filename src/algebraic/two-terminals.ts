/** One or two terminals, which the paper sets aside as easy. These need no table and no chance, and take any costs. */
import { DisjointPaths } from '../graph/disjoint-paths.js';
import { totalCost } from '../graph/graph.js';
import { ProtectedPathSearch } from '../graph/protected-path.js';
import { shortestCycleThrough } from '../graph/shortest-cycle.js';
import { shortestPath } from '../graph/shortest-paths.js';
import type { Task } from '../model/task.js';
import { minimalDesign } from '../reduce/minimal.js';
import type { Piece } from '../reduce/split.js';

/** The cheapest design, or null if there is none. */
export function* joinDirectly({ graph, terminals, problem }: Piece): Task<number[] | null> {
  const [from, to] = terminals;
  if (terminals.length === 1) return shortestCycleThrough(graph, from);
  if (problem === 'path' || problem === 'tree' || problem === 'multi') {
    const path = shortestPath(graph, from, to);
    return path && problem === 'multi' ? [...path, ...path] : path;
  }
  const apart = problem === 'edge' || problem === 'flexible' ? 'edges' : 'inner-nodes';
  const ring = new DisjointPaths(graph).find(from, (node) => node === to, apart, graph.cost);
  if (ring === null) return null;
  const search = problem === 'flexible' ? new ProtectedPathSearch(graph, from, to, totalCost(graph, ring)) : null;
  return yield* minimalDesign(graph, terminals, problem, (search && (yield* search.run())) ?? ring);
}
