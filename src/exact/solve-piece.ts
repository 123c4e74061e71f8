/** The exact method on one piece: directly for one or two terminals, else by the engines that suit its problem. */
import { DisjointPaths } from '../graph/disjoint-paths.js';
import { ProtectedPathSearch } from '../graph/protected-path.js';
import { shortestCycleThrough } from '../graph/shortest-cycle.js';
import { shortestPath } from '../graph/shortest-paths.js';
import type { Task } from '../model/task.js';
import { minimalDesign } from '../reduce/minimal.js';
import { designAmong } from './heuristics/designs.js';
import type { Incumbent } from './incumbent.js';
import type { Site } from './site.js';
import { solveFlexible } from './solve-flexible.js';
import { solveRings } from './solve-rings.js';
import { solveTree } from './solve-tree.js';

/** A shortest cycle, a shortest path, or a minimum-cost flow: the optimum for one or two terminals, if no edge is safe. */
function* solveDirectly({ graph, problem, terminals: [from, to] }: Site): Task<number[] | null> {
  if (to === undefined) return shortestCycleThrough(graph, from);
  if (problem === 'path' || problem === 'tree') return shortestPath(graph, from, to);
  if (problem === 'multi') return shortestPath(graph, from, to)?.flatMap((edge) => [edge, edge]) ?? null;
  const apart = problem === 'edge' || problem === 'flexible' ? 'edges' : 'inner-nodes';
  const flow = new DisjointPaths(graph).find(from, (node) => node === to, apart, graph.cost);
  return flow && (yield* minimalDesign(graph, [from, to], problem, flow));
}

/** Makes the `edge` optimum for two terminals into the `flexible` one. */
function* collapseOntoSafeEdges(site: Site, incumbent: Incumbent): Task {
  const [from, to] = site.terminals;
  const search = new ProtectedPathSearch(site.graph, from, to, incumbent.cost);
  const edges = yield* search.run((bound) => incumbent.prove(bound));
  incumbent.offer(edges && (yield* designAmong(site, edges)));
}

export function* solvePiece(site: Site, incumbent: Incumbent): Task {
  if (site.terminals.length <= 2) {
    incumbent.offer(yield* solveDirectly(site));
    if (site.problem === 'flexible') yield* collapseOntoSafeEdges(site, incumbent);
    incumbent.prove(Infinity);
    return;
  }
  if (site.problem === 'tree') yield* solveTree(site, incumbent);
  else if (site.problem === 'flexible') yield* solveFlexible(site, incumbent);
  else yield* solveRings(site, incumbent);
}
